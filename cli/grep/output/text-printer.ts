/** Prints as `rg -Hn --no-heading` does, and as its other flags change that. */
import { printable } from '../../terminal/printable.ts';
import type { Format } from '../arguments/options.ts';
import type { Printer } from './printer.ts';
import { byteOffsets, follows, type Line, type Result, type Span } from './results.ts';

/** grep's own colours. */
const STYLES = { path: '35', number: '32', separator: '36', match: '1;31' } as const;

/** What is printed on one line, after the path. */
interface Row {
  readonly number: number;
  /** In bytes, from 0. */
  readonly column: number | undefined;
  /** The part of the result's text. */
  readonly span: Span;
  /** Those to mark in it. */
  readonly matches: readonly Span[];
}

export class TextPrinter implements Printer {
  private readonly hasColor: boolean;
  /** Other programs get the text as it is, as they would from grep. */
  private readonly isForTerminal: boolean;
  private shownPath = '';
  private hasPrinted = false;
  private lastLine: Line | undefined;

  constructor(
    private readonly format: Format,
    private readonly separatesGroups: boolean,
    private readonly joinsLines: boolean,
  ) {
    const { isTTY = false } = process.stdout;
    this.hasColor = format.color === 'always' || (format.color === 'auto' && isTTY && process.stdout.hasColors());
    this.isForTerminal = isTTY || this.hasColor;
  }

  path(path: string, lineEnd = this.format.lineEnd): string {
    return this.show(path, 'path') + (this.format.endsPathWithNul ? '\0' : lineEnd);
  }

  count(path: string, count: number): string {
    const { showsPath, lineEnd } = this.format;
    return (showsPath ? this.path(path, this.show(':', 'separator')) : '') + count + lineEnd;
  }

  begin(path: string): string {
    const { hasHeadings, showsPath, lineEnd } = this.format;
    const gap = hasHeadings ? lineEnd : this.groupSeparator();
    const lead = (this.hasPrinted ? gap : '') + (hasHeadings && showsPath ? this.path(path) : '');
    this.shownPath = this.show(path, 'path');
    this.hasPrinted = true;
    this.lastLine = undefined;
    return lead;
  }

  result(result: Result): string {
    const { lines, isContext } = result;
    let output = this.lastLine && !follows(lines[0], this.lastLine) ? this.groupSeparator() : '';
    this.lastLine = lines.at(-1);
    const rows = this.joinsLines && !isContext ? this.rowsOfRun(result) : this.rowsOfLine(result);
    for (const row of rows) output += this.prefix(row, isContext) + this.body(row, result);
    return output;
  }

  end(): string {
    return '';
  }

  finish(): string {
    return '';
  }

  private groupSeparator(): string {
    return this.separatesGroups ? this.show('--', 'separator') + this.format.lineEnd : '';
  }

  private rowsOfLine({ lines: [{ number }], text, matches }: Result): Row[] {
    const { onlyMatches, linePerMatch, showsColumn } = this.format;
    const whole = { start: 0, end: text.length };
    if (matches.length === 0) return [{ number, column: undefined, span: whole, matches }];
    const columnOf = showsColumn ? byteOffsets(text) : () => undefined;
    if (!onlyMatches && !linePerMatch) return [{ number, column: columnOf(matches[0].start), span: whole, matches }];
    return matches.map((match) => ({
      number,
      column: columnOf(match.start),
      span: onlyMatches ? match : whole,
      matches: [match],
    }));
  }

  /** But for `--vimgrep`, ripgrep counts columns from the start of the run. */
  private rowsOfRun({ lines, text, matches }: Result): Row[] {
    const { onlyMatches, linePerMatch } = this.format;
    const columnOf = byteOffsets(text);
    const firstColumn = matches.length > 0 ? columnOf(matches[0].start) : undefined;
    const rows: Row[] = [];
    let [start, first] = [0, 0];
    for (const { number, text: own } of lines) {
      const past = start + own.length + 1;
      const span = { start, end: past };
      while (first < matches.length && matches[first].end <= start) first++;
      const here: Span[] = [];
      for (let at = first; at < matches.length && matches[at].start < past; at++) here.push(matches[at]);
      if (matches.length === 0 || (!onlyMatches && !linePerMatch)) {
        rows.push({ number, column: firstColumn, span, matches: here });
      } else if (onlyMatches) {
        const textEnd = start + this.withoutLineEnd(text.slice(start, past)).length;
        for (const match of here) {
          const part = { start: Math.max(start, match.start), end: Math.min(textEnd, match.end) };
          if (part.start < part.end) rows.push({ number, column: columnOf(match.start), span: part, matches: [match] });
        }
      } else {
        const lineOffset = columnOf(start);
        for (const match of here.filter((one) => one.start >= span.start)) {
          rows.push({ number, column: columnOf(match.start) - lineOffset, span, matches: [match] });
        }
      }
      start = past;
    }
    return rows;
  }

  private prefix({ number, column }: Row, isContext: boolean): string {
    const { showsPath, hasHeadings, endsPathWithNul, showsNumber, showsColumn } = this.format;
    const separator = this.show(isContext ? '-' : ':', 'separator');
    let prefix = showsPath && !hasHeadings ? this.shownPath + (endsPathWithNul ? '\0' : separator) : '';
    if (showsNumber) prefix += this.show(String(number), 'number') + separator;
    return showsColumn && column !== undefined ? prefix + this.show(String(column + 1), 'number') + separator : prefix;
  }

  private body(row: Row, result: Result): string {
    const { maxColumns, lineEnd } = this.format;
    const text = result.text.slice(row.span.start, row.span.end);
    if (maxColumns < Infinity && Buffer.byteLength(text) > maxColumns)
      return this.inPlaceOf(text, row, result) + lineEnd;
    if (this.isForTerminal) return this.marked(text.replace(/\r?\n?$/, ''), row) + lineEnd;
    const isRewritten = this.joinsLines && !result.isContext && this.knowsMatches(result);
    return text.endsWith('\n') && !isRewritten ? text : this.withoutLineEnd(text) + lineEnd;
  }

  /** ripgrep looks for the matches in a line only if it must, and that shows in its output. */
  private knowsMatches({ matches }: Result): boolean {
    return matches.length > 0 && (this.format.showsColumn || this.format.onlyMatches || this.hasColor);
  }

  /** Programs that read ripgrep's output know these notes. */
  private inPlaceOf(text: string, row: Row, result: Result): string {
    const { matches, isContext } = result;
    const { maxColumns, previews, onlyMatches } = this.format;
    const knowsMatches = this.knowsMatches(result);
    if (!previews) {
      if (knowsMatches && !onlyMatches) return `[Omitted long line with ${matches.length} matches]`;
      return `[Omitted long ${isContext ? 'context' : 'matching'} line]`;
    }
    const preview = this.withoutLineEnd(firstGraphemes(text, maxColumns));
    if (!knowsMatches) return `${this.marked(preview, row)} [... omitted end of long line]`;
    const isLeftOut = ({ start }: Span): boolean => start >= row.span.start + preview.length && start < row.span.end;
    const { length } = row.matches.filter(isLeftOut);
    return `${this.marked(preview, row)} [... ${length} more ${length === 1 ? 'match' : 'matches'}]`;
  }

  private withoutLineEnd(text: string): string {
    if (!text.endsWith('\n')) return text;
    return text.slice(0, text.endsWith(this.format.lineEnd) ? -this.format.lineEnd.length : -1);
  }

  /** `text` begins where the row does. */
  private marked(text: string, { span, matches }: Row): string {
    if (!this.isForTerminal) return text;
    let shown = '';
    let at = 0;
    for (const match of matches) {
      const [start, end] = [Math.max(at, match.start - span.start), match.end - span.start];
      shown += this.show(text.slice(at, start)) + this.show(text.slice(start, end), 'match');
      at = end;
    }
    return shown + this.show(text.slice(at));
  }

  private show(text: string, style?: keyof typeof STYLES): string {
    const safe = this.isForTerminal ? printable(text) : text;
    return this.hasColor && style && safe !== '' ? `\x1b[${STYLES[style]}m${safe}\x1b[0m` : safe;
  }
}

function firstGraphemes(text: string, count: number): string {
  // Making a segmenter takes milliseconds, and most code needs none.
  if (/^[\t -~]*$/.test(text.slice(0, count + 1))) return text.slice(0, count);
  let left = count;
  for (const { index } of new Intl.Segmenter().segment(text)) if (left-- === 0) return text.slice(0, index);
  return text;
}
