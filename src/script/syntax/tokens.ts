import { quoted, scriptError } from '../values/value.ts';

const MAX_TOKENS = 10_000;
const MAX_DEPTH = 100;

const SKIPPED = /\s+|\/\/.*|\/\*[\s\S]*?(?:\*\/|$)|java\.(?:lang|util|time|text)\.(?:[a-z]+\.)?(?=[A-Z])/y;
const NUMBER = /0[xX][\da-fA-F]+[lL]?|(?:\d+(?:\.(?![A-Za-z_])\d*)?|\.\d+)(?:[eE][+-]?\d+)?[lLfFdD]?/y;
const WORD = /[A-Za-z_]\w*|\$/y;
const STRING = /'(?:[^'\\]|\\.)*'|"(?:[^"\\]|\\.)*"/sy;
const REGEX = /\/(?:[^/\\\n]|\\.)+\/[a-zA-Z]*/y;
const PUNCTUATION = /(?:>>>|<<|>>)=?|==[=~]|!==|=~|\+\+|--|&&|\|\||->|::|\?\.(?!\d)|\?:|[-+*/%&|^=!<>]=?|[^'"]/y;

/** After these, a slash divides. Elsewhere it starts a regular expression. */
const endsValue = (token: string): boolean => token !== 'return' && /(?:[\w)\]'"]|\+\+|--|\d\.)$/.test(token);

/** A cursor over a script's numbers, names, strings, regular expressions and punctuation. */
export class Tokens {
  private readonly tokens: string[] = [];
  private readonly offsets: number[] = [];
  private at = 0;
  private depth = 0;

  constructor(source: string) {
    let offset = 0;
    const read = (pattern: RegExp): string | undefined => {
      pattern.lastIndex = offset;
      return pattern.exec(source)?.[0];
    };
    while (offset < source.length) {
      const skipped = read(SKIPPED);
      if (skipped) {
        offset += skipped.length;
        continue;
      }
      const startsRegex = source[offset] === '/' && !endsValue(this.tokens.at(-1) ?? '');
      const token = startsRegex ? read(REGEX) : (read(WORD) ?? read(NUMBER) ?? read(STRING) ?? read(PUNCTUATION));
      if (token === undefined)
        throw scriptError(`The [${source[offset]}] at offset ${offset} of the script is never closed`);
      if (this.tokens.push(token) > MAX_TOKENS) throw scriptError(`The script has more than ${MAX_TOKENS} tokens`);
      this.offsets.push(offset);
      offset += token.length;
    }
  }

  get length(): number {
    return this.tokens.length;
  }

  /** The empty string past the end. */
  peek(ahead = 0): string {
    return this.tokens[this.at + ahead] ?? '';
  }

  next(): string {
    return this.tokens[this.at++] ?? '';
  }

  /** Moves past these tokens if they are what comes next. */
  accept(...expected: string[]): boolean {
    const found = expected.every((token, ahead) => this.peek(ahead) === token);
    if (found) this.at += expected.length;
    return found;
  }

  expect(token: string): void {
    if (!this.accept(token)) this.fail(`[${token}]`);
  }

  /** Items with commas between them, and then `end`. */
  listUntil<Item>(end: string, item: () => Item): Item[] {
    const items: Item[] = [];
    while (!this.accept(end)) {
      if (items.length > 0 && !this.accept(',')) this.fail(`[,] or [${end}]`);
      items.push(item());
    }
    return items;
  }

  /** Every recursion of the parser passes through here. */
  nested<Node>(parse: () => Node): Node {
    if (++this.depth > MAX_DEPTH) throw scriptError(`The script is nested more than ${MAX_DEPTH} levels deep`);
    const node = parse();
    this.depth--;
    return node;
  }

  fail(expected: string): never {
    const found = this.peek() === '' ? 'its end' : `${quoted(this.peek())} at offset ${this.offsets[this.at]}`;
    throw scriptError(`Expected ${expected} in the script, but found ${found}`);
  }
}
