import { SkerryError } from '../../../base/errors.ts';
import { codePointOf } from './char-set.ts';
import { MAX_NESTING, nestedTooDeeply } from './limits.ts';
import { type ClassMember, type ParseTree, unionNode } from './parse-tree.ts';

export class PatternSyntaxError extends SkerryError {
  constructor(
    readonly problem: string,
    /** In UTF-16 units, from 0. */
    readonly position: number,
  ) {
    super('query_shard_exception', `Invalid regular expression: ${problem} at position ${position}`);
  }
}

export const MAX_PATTERN_NUMBER = 2 ** 31 - 1;

const CONTROL_ESCAPES: ReadonlyMap<string, string> = new Map([
  ['n', '\n'],
  ['r', '\r'],
  ['t', '\t'],
]);

/** Recursive descent over what the two syntaxes share: alternatives, repeats, ranges and escapes. */
export abstract class PatternParser {
  protected position = 0;
  private depth = 0;

  constructor(protected readonly pattern: string) {}

  parse(): ParseTree {
    if (this.atEnd) return { string: '' };
    const tree = this.union();
    if (!this.atEnd) this.fail("unmatched ')'");
    return tree;
  }

  /** What stands between two bars. */
  protected abstract branch(): ParseTree;

  protected union(): ParseTree {
    const branches = [this.branch()];
    while (this.take('|')) branches.push(this.branch());
    return unionNode(branches);
  }

  /** The rest of a group, after its opening. */
  protected group(): ParseTree {
    this.descend();
    const tree = this.union();
    this.ascend();
    this.expect(')');
    return tree;
  }

  protected descend(): void {
    if (++this.depth > MAX_NESTING) throw nestedTooDeeply();
  }

  protected ascend(): void {
    this.depth--;
  }

  /** `node` under the repeat operator that comes next, if one does. */
  protected repeated(node: ParseTree): ParseTree | undefined {
    const start = this.position;
    if (this.take('?')) return { optional: node };
    if (this.take('*')) return { repeat: { min: 0, node } };
    if (this.take('+')) return { repeat: { min: 1, node } };
    if (!this.take('{')) return undefined;
    const min = this.leastCount();
    const max = this.take(',') ? this.number() : min;
    this.expect('}');
    if (max === undefined) return { repeat: { min, node } };
    if (min > max) this.fail(`the repeat {${min},${max}} is reversed`, start);
    return { repeat: { min, max, node } };
  }

  protected leastCount(): number {
    return this.number() ?? this.fail('expected a number');
  }

  protected number(): number | undefined {
    const start = this.position;
    while (this.sees('0123456789')) this.position++;
    if (this.position === start) return undefined;
    const value = Number(this.pattern.slice(start, this.position));
    return value <= MAX_PATTERN_NUMBER ? value : this.fail(`a number is above ${MAX_PATTERN_NUMBER}`, start);
  }

  protected classMember(): ClassMember {
    const predefined = this.predefinedClass();
    if (predefined) return predefined;
    const start = this.position;
    const from = this.literal();
    if (!this.takeRangeDash()) return { char: from };
    const to = this.literal();
    if (codePointOf(from) > codePointOf(to)) this.fail(`the range ${from}-${to} is reversed`, start);
    return { char_range: { from, to } };
  }

  protected takeRangeDash(): boolean {
    return this.take('-');
  }

  protected predefinedClass(): ClassMember | undefined {
    if (!this.sees('\\') || !this.sees('dDsSwW', 1)) return undefined;
    this.position += 2;
    return { predefined_class: this.pattern[this.position - 1] };
  }

  /** One character, which may be escaped. */
  protected literal(): string {
    const start = this.position;
    return this.take('\\') ? this.escaped(this.nextChar(), start) : this.nextChar();
  }

  /** What `char` stands for after the backslash at `start`. */
  protected escaped(char: string, start: number): string {
    if (char === 'u') return this.unicodeEscape(start);
    return CONTROL_ESCAPES.get(char) ?? (/[a-zA-Z]/.test(char) ? this.fail(`unknown escape \\${char}`, start) : char);
  }

  private unicodeEscape(start: number): string {
    let char = String.fromCharCode(this.hex(4, start));
    if (/[\ud800-\udbff]/.test(char) && this.take('\\u')) char += String.fromCharCode(this.hex(4, start));
    return /\p{Surrogate}/u.test(char) ? this.fail('half of a surrogate pair', start) : char;
  }

  protected hex(length: number, escapeStart: number): number {
    const digits = this.pattern.slice(this.position, this.position + length);
    if (!/^[0-9a-fA-F]*$/.test(digits)) this.fail('expected hexadecimal digits', escapeStart);
    if (digits.length < length) this.fail('expected hexadecimal digits', this.pattern.length);
    this.position += length;
    return Number.parseInt(digits, 16);
  }

  /** The text before the next `closer`, which is taken too. */
  protected takeUntil(closer: string): string {
    const end = this.pattern.indexOf(closer, this.position);
    if (end < 0) this.fail(`expected '${closer}'`, this.pattern.length);
    const text = this.pattern.slice(this.position, end);
    this.position = end + closer.length;
    return text;
  }

  private nextChar(): string {
    const char = String.fromCodePoint(this.pattern.codePointAt(this.position) ?? this.fail('expected a character'));
    this.position += char.length;
    return char;
  }

  protected get atEnd(): boolean {
    return this.position >= this.pattern.length;
  }

  /** Whether one of `chars` is next, or `ahead` units further on. */
  protected sees(chars: string, ahead = 0): boolean {
    return this.position + ahead < this.pattern.length && chars.includes(this.pattern[this.position + ahead]);
  }

  protected take(text: string): boolean {
    if (!this.pattern.startsWith(text, this.position)) return false;
    this.position += text.length;
    return true;
  }

  protected expect(text: string): void {
    if (!this.take(text)) this.fail(`expected '${text}'`);
  }

  protected fail(problem: string, position: number = this.position): never {
    throw new PatternSyntaxError(problem, position);
  }
}
