import { SkerryError } from '../../../base/errors.ts';
import { codePointAt, widthOf } from '../unicode/characters.ts';
import { hasFlag } from './syntax.ts';

/** The parser and the compiler recurse this deep. */
const MAX_DEPTH = 100;

/** A place in a pattern, and the flags in force there. */
export class Cursor {
  private at = 0;
  private depth = 0;
  private readonly text: string;

  constructor(
    private readonly pattern: string,
    public flags: number,
  ) {
    this.text = hasFlag(flags, 'LITERAL') ? quote(pattern) : expandQuotes(pattern);
  }

  error(problem: string): SkerryError {
    return new SkerryError('pattern_syntax_exception', `Invalid pattern [${this.pattern}]: ${problem}`);
  }

  /** The next UTF-16 unit that is not a comment; '' at the end. */
  peek(ahead = 0): string {
    if (hasFlag(this.flags, 'COMMENTS')) while (this.match(/\s+|#.*/y));
    return this.text.charAt(this.at + ahead);
  }

  accept(expected: string): boolean {
    if (this.peek() !== expected[0] || !this.text.startsWith(expected, this.at)) return false;
    this.at += expected.length;
    return true;
  }

  /** Consumes a piece of syntax described by a sticky expression. */
  match(syntax: RegExp): RegExpExecArray | undefined {
    syntax.lastIndex = this.at;
    const found = syntax.exec(this.text) ?? undefined;
    this.at += found?.[0].length ?? 0;
    return found;
  }

  take(): number {
    const code = codePointAt(this.text, this.at);
    if (code < 0) throw this.error('it ends too early');
    this.at += widthOf(code);
    return code;
  }

  nested<T>(parse: () => T): T {
    if (++this.depth > MAX_DEPTH) throw this.error(`it nests more than ${MAX_DEPTH} deep`);
    const result = parse();
    this.depth--;
    return result;
  }
}

const quote = (text: string): string => text.replace(/./gsu, (char) => `\\x{${codePointAt(char, 0).toString(16)}}`);

/** Rewrites `\Q...\E` as escapes, so that the parser need not know of it. */
const expandQuotes = (pattern: string): string =>
  pattern.replace(/\\Q(.*?)(?:\\E|$)|\\./gs, (whole, quoted?: string) =>
    quoted === undefined ? whole : quote(quoted),
  );
