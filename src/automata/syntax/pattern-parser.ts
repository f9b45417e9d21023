import { SkerryError } from '../../../base/errors.ts';
import { codePointOf } from './char-set.ts';
import { MAX_NESTING, nestedTooDeeply } from './limits.ts';
import { type ClassMember, type ParseTree, unionNode } from './parse-tree.ts';

export class PatternSyntaxError extends SkerryError {
  constructor(
    readonly problem: string,
    /** In UTF-16 units, from 0. */
    readonly position: number,
    /** How to mend it, in whole sentences. */
    readonly remedy: string,
    /** Of the bracket or quote that is never closed. */
    readonly opening?: number,
  ) {
    const opened = opening === undefined ? '' : `, to close what opens at position ${opening}`;
    super(
      'query_shard_exception',
      `Invalid regular expression: ${problem} at position ${position}${opened}. ${remedy}`,
    );
  }
}

export const MAX_PATTERN_NUMBER = 2 ** 31 - 1;

const FOR_BACKSLASH = 'Write \\\\ for a backslash.';
const REPEAT_FORMS = 'A repeat is written {2}, {2,} or {2,5}. Write \\{ for the character.';
export const WHOLE_CHARACTER = 'Write the whole character.';
export const SMALLER_NUMBER = 'Use a smaller one.';

const CONTROL_ESCAPES: ReadonlyMap<string, string> = new Map([
  ['n', '\n'],
  ['r', '\r'],
  ['t', '\t'],
]);

/** Recursive descent over what the two syntaxes share: alternatives, repeats, ranges and escapes. */
export abstract class PatternParser {
  protected position = 0;
  /** Where each group that is still open began. */
  protected readonly openings: number[] = [];
  /** By closer, how to mend a slip that the syntax allows, and that has made a plain character of one. */
  protected readonly slips: Record<string, string | undefined> = {};
  private depth = 0;

  constructor(protected readonly pattern: string) {}

  parse(): ParseTree {
    if (this.atEnd) return { string: '' };
    const tree = this.union();
    if (!this.atEnd) this.fail("unmatched ')'", "Write \\) for the character, or add the '(' that it closes.");
    return tree;
  }

  /** What stands between two bars. */
  protected abstract branch(): ParseTree;

  protected union(): ParseTree {
    const branches = [this.branch()];
    while (this.take('|')) branches.push(this.branch());
    return unionNode(branches);
  }

  /** The rest of the group that opens at `opening`. */
  protected group(opening: number): ParseTree {
    this.descend();
    this.openings.push(opening);
    const tree = this.union();
    this.openings.pop();
    this.ascend();
    this.close(')', opening);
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
    if (!this.take('}')) this.fail("expected '}'", REPEAT_FORMS);
    if (max === undefined) return { repeat: { min, node } };
    if (min > max) this.fail(`the repeat {${min},${max}} is reversed`, `Write {${max},${min}}.`, start);
    return { repeat: { min, max, node } };
  }

  protected leastCount(): number {
    const count = this.number();
    if (count !== undefined) return count;
    const [, most] = /^,(\d+)\}/.exec(this.pattern.slice(this.position)) ?? [];
    return this.fail('expected a number', most ? `Write {0,${most}}.` : REPEAT_FORMS);
  }

  protected number(): number | undefined {
    const start = this.position;
    while (this.sees('0123456789')) this.position++;
    if (this.position === start) return undefined;
    const value = Number(this.pattern.slice(start, this.position));
    return value <= MAX_PATTERN_NUMBER
      ? value
      : this.fail(`a number is above ${MAX_PATTERN_NUMBER}`, SMALLER_NUMBER, start);
  }

  protected classMember(): ClassMember {
    const predefined = this.predefinedClass();
    if (predefined) return predefined;
    const start = this.position;
    const from = this.literal();
    if (!this.takeRangeDash()) return { char: from };
    const to = this.literal();
    if (codePointOf(from) > codePointOf(to)) {
      const remedy = (to === ']' && this.slips[to]) || `Write ${to}-${from}, or \\- for a hyphen.`;
      this.fail(`the range ${from}-${to} is reversed`, remedy, start);
    }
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
    if (!this.take('\\')) return this.nextChar();
    if (this.atEnd) this.fail('expected a character after the backslash', FOR_BACKSLASH);
    return this.escaped(this.nextChar(), start);
  }

  /** What `char` stands for after the backslash at `start`. */
  protected escaped(char: string, start: number): string {
    if (char === 'u') return this.unicodeEscape(start);
    if (CONTROL_ESCAPES.has(char) || !/[a-zA-Z]/.test(char)) return CONTROL_ESCAPES.get(char) ?? char;
    // Only the end of a range comes here with one of these.
    if ('dDsSwW'.includes(char)) this.fail(`a range cannot end with \\${char}`, 'Write \\- for a hyphen.', start);
    return this.fail(`unknown escape \\${char}`, FOR_BACKSLASH, start);
  }

  private unicodeEscape(start: number): string {
    let char = String.fromCharCode(this.hex(4, start));
    if (/[\ud800-\udbff]/.test(char) && this.take('\\u')) char += String.fromCharCode(this.hex(4, start));
    return /\p{Surrogate}/u.test(char) ? this.fail('half of a surrogate pair', WHOLE_CHARACTER, start) : char;
  }

  protected hex(length: number, escapeStart: number): number {
    const digits = this.pattern.slice(this.position, this.position + length);
    const isHex = /^[0-9a-fA-F]*$/.test(digits);
    if (!isHex || digits.length < length) {
      const remedy = `This escape takes ${length} of them. ${FOR_BACKSLASH}`;
      this.fail('expected hexadecimal digits', remedy, isHex ? this.pattern.length : escapeStart);
    }
    this.position += length;
    return Number.parseInt(digits, 16);
  }

  /** The text between the opener that was just taken and the next `closer`, which is taken too. */
  protected takeUntil(closer: string): string {
    const start = this.position;
    const end = this.pattern.indexOf(closer, start);
    this.position = end < 0 ? this.pattern.length : end;
    const text = this.pattern.slice(start, this.position);
    this.close(closer, start - 1);
    return text;
  }

  private nextChar(): string {
    if (this.atEnd) {
      const last = this.pattern.at(-1);
      this.fail('expected a character', `Remove the last '${last}', or write \\${last} for the character.`);
    }
    const char = String.fromCodePoint(this.pattern.codePointAt(this.position) as number);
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

  protected close(closer: string, opening: number): void {
    if (this.take(closer)) return;
    const slip = this.slips[closer];
    const remedy = slip ?? `Add the '${closer}', or write \\${this.pattern[opening]} for the character.`;
    throw new PatternSyntaxError(`expected '${closer}'`, this.position, remedy, slip ? undefined : opening);
  }

  protected fail(problem: string, remedy: string, position: number = this.position): never {
    throw new PatternSyntaxError(problem, position, remedy);
  }
}
