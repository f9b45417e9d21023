/** The lines around a match. Text is read a byte to a character, which is quick, and all syntax is ASCII. */
import { Buffer } from 'node:buffer';
import { MARGIN_BYTES, type ValuePart } from '../../../plan/grader.ts';

const [TAB, LINE_FEED, RETURN, SPACE] = [9, 10, 13, 32];
const TAB_WIDTH = 8;
/** Enough for a long list of parameters. */
const LOOK_AHEAD_BYTES = 600;
/** Nobody defines a name further along a line than this, except in minified code. */
const LONGEST_SIDE = 200;

const WORD_BYTES = Uint8Array.from({ length: 256 }, (_, byte) =>
  Number(byte > 127 || /\w/.test(String.fromCharCode(byte))),
);

export interface Line {
  readonly start: number;
  /** In columns. */
  readonly indent: number;
  /** Without the space around it. */
  readonly text: string;
}

export class SourceText {
  /** Set once an answer has depended on text that the part lacks. */
  hasRunOut = false;
  /** For the meter. */
  bytesRead = 0;
  private readonly bytes: Buffer;

  constructor(private readonly part: ValuePart) {
    this.bytes = Buffer.from(part.bytes.buffer, part.bytes.byteOffset, part.bytes.length);
  }

  isWordAt(at: number): boolean {
    return at >= 0 && at < this.bytes.length && WORD_BYTES[this.bytes[at]] === 1;
  }

  splitsWord(at: number): boolean {
    return this.isWordAt(at - 1) && this.isWordAt(at);
  }

  /** The line as far as `end`, with any space before `end`. Undefined if that is too long. */
  lineUpTo(end: number): Line | undefined {
    const start = this.lineStart(end, end - LONGEST_SIDE);
    if (start === undefined) return undefined;
    const [indent, first] = this.indentAt(start);
    return { start, indent, text: this.slice(first, end) };
  }

  restOfLine(from: number): string {
    const { bytes } = this;
    const limit = Math.min(bytes.length, from + LONGEST_SIDE);
    let end = from;
    while (end < limit && bytes[end] !== LINE_FEED && bytes[end] !== RETURN) end++;
    return this.slice(from, end);
  }

  /** What `read` makes of the text that follows. It gives undefined if that ends too soon. */
  readOn<Result>(from: number, read: (text: string) => Result | undefined): Result | undefined {
    const end = from + LOOK_AHEAD_BYTES;
    const result = read(this.slice(from, end));
    if (result === undefined && end > this.bytes.length && this.part.lacksAfter) this.hasRunOut = true;
    return result;
  }

  /** The nearest line before `line` that is not blank and has at most that indent. It starts within a margin of `origin`. */
  lineAbove(line: Line, mostIndent: number, origin: number): Line | undefined {
    const limit = origin - MARGIN_BYTES + 1;
    for (let start: number | undefined = line.start; start > 0; ) {
      const end: number = start - 1;
      start = this.lineStart(end, limit);
      if (start === undefined) return undefined;
      const [indent, first] = this.indentAt(start);
      if (indent > mostIndent || first === end || this.bytes[first] === RETURN) continue;
      return { start, indent, text: this.restOfLine(first).trimEnd() };
    }
    if (limit < 0 && this.part.lacksBefore) this.hasRunOut = true;
    return undefined;
  }

  private lineStart(from: number, limit: number): number | undefined {
    const { bytes } = this;
    let start = from;
    while (start > 0 && start >= limit && bytes[start - 1] !== LINE_FEED) start--;
    this.bytesRead += from - start;
    if (start < limit) return undefined;
    const hasByteOrderMark = start === 0 && bytes[0] === 0xef && bytes[1] === 0xbb && bytes[2] === 0xbf;
    return hasByteOrderMark && from >= 3 ? 3 : start;
  }

  private indentAt(start: number): [columns: number, end: number] {
    let [columns, at] = [0, start];
    for (; this.bytes[at] === SPACE || this.bytes[at] === TAB; at++) {
      columns += this.bytes[at] === TAB ? TAB_WIDTH - (columns % TAB_WIDTH) : 1;
    }
    return [columns, at];
  }

  private slice(from: number, to: number): string {
    this.bytesRead += to - from;
    return this.bytes.toString('latin1', from, to);
  }
}
