import { scriptError } from './script.ts';

/** Also bounds how deeply the closures of a long chain of operators nest. */
const MAX_TOKENS = 2000;

const TOKEN =
  /\s*(\/\/.*|\/\*[\s\S]*?(?:\*\/|$)|(?:\d+\.?\d*|\.\d+)(?:[eE][+-]?\d+)?[lLfFdD]?|[A-Za-z_]\w*|'[^'\\]*'|"[^"\\]*"|[=!<>]=|&&|\|\||\S)/y;

/** A cursor over a script's numbers, names, quoted strings and punctuation. It passes over comments. */
export class Tokens {
  private readonly tokens: string[] = [];
  private at = 0;

  constructor(source: string) {
    TOKEN.lastIndex = 0;
    for (let match = TOKEN.exec(source); match; match = TOKEN.exec(source)) {
      if (/^\/[/*]/.test(match[1])) continue;
      if (this.tokens.push(match[1]) > MAX_TOKENS) throw scriptError(`The script has more than ${MAX_TOKENS} tokens`);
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
    if (!this.accept(token)) this.fail(token === '' ? 'the end' : `[${token}]`);
  }

  name(): string {
    return /^[A-Za-z_]/.test(this.peek()) ? this.next() : this.fail('a name');
  }

  quoted(): string {
    return /^['"]./s.test(this.peek()) ? this.next().slice(1, -1) : this.fail('a quoted name');
  }

  fail(expected: string): never {
    const found = this.peek() === '' ? 'its end' : `[${this.peek()}]`;
    throw scriptError(
      `Expected ${expected} in the script but found ${found}. Skerry runs arithmetic expressions only.`,
    );
  }
}
