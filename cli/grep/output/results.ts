/** From the lines that the server lists to the results that ripgrep would print. */
import type { IndexedFile } from '../files/file.ts';

export interface Span {
  readonly start: number;
  readonly end: number;
}

/** As `matching_lines` gives it. */
export interface Line {
  readonly number: number;
  readonly text: string;
  readonly matches: (Span & { readonly continued?: true; readonly line_feed?: true })[];
  readonly value?: number;
  readonly byte_offset?: number;
  readonly line_feed?: boolean;
  /** Given only in an inverted listing. */
  readonly context?: boolean;
}

/** Some of one file's lines. */
export interface LinePage {
  readonly file: IndexedFile;
  readonly lines: readonly Line[];
  readonly isLast: boolean;
  /** The file's size, where it is known. */
  readonly bytes: number | undefined;
}

/** A line, or under `-U` a run of matching lines. */
export interface Result {
  readonly lines: Line[];
  readonly isContext: boolean;
  /** With the line feeds. */
  text: string;
  /** In `text`. */
  readonly matches: Span[];
}

export const isSelected = ({ context, matches }: Line): boolean =>
  context === undefined ? matches.length > 0 : !context;

export const follows = (line: Line, earlier: Line | undefined): boolean =>
  earlier?.value === line.value && earlier?.number === line.number - 1;

export interface ResultRules {
  /** Of matching lines, or of matches where lines are joined. */
  readonly maxCount: number;
  /** Of the results that are not context. */
  readonly maxResults: number;
  readonly after: number;
  readonly joinsLines: boolean;
}

/** Gathers one file's results. */
export class FileResults {
  selected = 0;
  /** Whether `maxResults` has left one out. */
  hasMore = false;
  /** Towards `maxCount`. */
  private counted = 0;
  /** It is held back, since the next line may belong to it. */
  private open: Result | undefined;
  private lastSelected: Line | undefined;
  /** Context that is shown only if the match after it is. */
  private readonly leading: Result[] = [];

  constructor(private readonly rules: ResultRules) {}

  take({ lines, isLast }: LinePage): Result[] {
    const { maxCount, maxResults, joinsLines } = this.rules;
    const done: Result[] = [];
    for (const line of lines) {
      const isMatch = isSelected(line);
      const goesOn = line.matches[0]?.continued && this.open !== undefined;
      const isCounted = isMatch && (goesOn ? this.counted <= maxCount : this.counted < maxCount);
      if (this.open && !(isCounted && joinsLines && follows(line, this.lastSelected))) {
        done.push(this.open);
        this.open = undefined;
      }
      if (this.open || (isCounted && this.selected < maxResults)) {
        if (!this.open) this.selected++;
        this.counted += joinsLines ? line.matches.filter(({ continued }) => !continued).length : 1;
        done.push(...this.leading.splice(0));
        this.open = withLine(this.open ?? emptyResult(false), line);
        this.lastSelected = line;
      } else if (this.isInTrail(line)) done.push(inTrail(line));
      else if (isCounted) this.hasMore = true;
      else if (!isMatch && this.counted < maxCount && this.selected < maxResults) {
        this.leading.push(withLine(emptyResult(true), line));
      }
    }
    if (isLast && this.open) done.push(this.open);
    return done;
  }

  private isInTrail({ value, number }: Line): boolean {
    const last = this.lastSelected;
    return last !== undefined && last.value === value && number <= last.number + this.rules.after;
  }
}

const emptyResult = (isContext: boolean): Result => ({ lines: [], isContext, text: '', matches: [] });

/** A line after the last that counts is shown as a match if it holds a whole one. */
function inTrail(line: Line): Result {
  const alone = { ...line, matches: line.matches.filter(({ continued, line_feed }) => !continued && !line_feed) };
  return withLine(emptyResult(!isSelected(alone)), alone);
}

function withLine(result: Result, line: Line): Result {
  const { matches, text } = result;
  for (const { start, end, continued, line_feed } of line.matches) {
    const earlier = continued ? matches.pop() : undefined;
    matches.push({ start: earlier?.start ?? text.length + start, end: text.length + end + (line_feed ? 1 : 0) });
  }
  result.text += line.line_feed === false ? line.text : `${line.text}\n`;
  result.lines.push(line);
  return result;
}

/** Turns places in a text into offsets in its UTF-8, quickly if they are asked for in order. */
export function byteOffsets(text: string): (place: number) => number {
  let [last, bytes] = [0, 0];
  return (place) => {
    if (place < last) [last, bytes] = [0, 0];
    bytes += Buffer.byteLength(text.slice(last, place));
    last = place;
    return bytes;
  };
}
