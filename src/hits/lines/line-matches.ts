/** Which lines of a chunk hold matches, and where. */
import { fromUtf8 } from '../../../base/bytes/utf8.ts';
import type { Meter } from '../../../base/meter.ts';
import type { Span } from '../../automata/spans.ts';
import type { TextPattern } from '../../automata/text-pattern.ts';
import { ValueScan } from '../../automata/value-scan.ts';
import type { Chunk } from './lined-value.ts';

/** Bounds the answer for a pattern such as `.` on a huge line. */
const MOST_MATCHES_PER_LINE = 1000;

/** The part of a match that lies in one line's text. */
export interface LineSpan extends Span {
  /** The match began on an earlier line. */
  readonly continued?: true;
  /** The match has the line feed too. */
  readonly line_feed?: true;
}

export interface LineMatch {
  readonly line: number;
  /** Ascending and apart. They are found only when asked for, since counting lines needs none. */
  spans(): LineSpan[];
}

export interface Start {
  readonly line: number;
  /** So many of each pattern's matches on that line are left out. */
  readonly match: number;
}

/**
 * The matching lines, in order. They are found as they are asked for.
 * Unless every pattern `judgesLinesAlone`, the chunk must be a whole value.
 */
export function* lineMatches(
  chunk: Chunk,
  patterns: readonly TextPattern[],
  from: Start,
  meter: Meter,
): Generator<LineMatch> {
  const finders = patterns.map((one) => (one.judgesLinesAlone ? lineByLine : acrossLines)(chunk, one, from, meter));
  const heads = finders.map((finder) => finder.next().value);
  while (heads.some((head) => head !== undefined)) {
    const line = Math.min(...heads.map((head) => head?.line ?? Infinity));
    const here = heads.filter((head) => head?.line === line);
    yield { line, spans: () => joinOverlaps(here.flatMap((head) => head?.spans() ?? [])) };
    for (const [at, head] of heads.entries()) if (head?.line === line) heads[at] = finders[at].next().value;
  }
}

/** The other lines. */
export function* unmatchedLines(
  chunk: Chunk,
  patterns: readonly TextPattern[],
  from: Start,
  meter: Meter,
): Generator<LineMatch> {
  let line = Math.max(from.line, chunk.firstLine);
  for (const match of lineMatches(chunk, patterns, from, meter)) {
    while (line < match.line) yield { line: line++, spans: () => [] };
    line++;
  }
  while (line < chunk.pastLastLine) yield { line: line++, spans: () => [] };
}

/** Of one line, as if there were no others. */
export const spansInLine = (text: string, patterns: readonly TextPattern[], meter: Meter): Span[] =>
  joinOverlaps(patterns.flatMap((pattern) => pattern.spans(text, meter, MOST_MATCHES_PER_LINE)));

type Finder = Generator<LineMatch, undefined>;

/** A scan of bytes is some twenty times as fast as finding spans, so it picks the lines first. */
function* lineByLine(chunk: Chunk, pattern: TextPattern, from: Start, meter: Meter): Finder {
  const { bytes, starts, firstLine } = chunk;
  const scan = new ValueScan(pattern, meter);
  for (let at = Math.max(0, from.line - firstLine); at < starts.length - 1; at++) {
    if (!scan.matches(bytes, starts[at], starts[at + 1] - 1)) continue;
    const line = firstLine + at;
    const spans = (): Span[] => {
      let skipped = line === from.line ? from.match : 0;
      const found: Span[] = [];
      for (const span of pattern.eachSpan(chunk.text(line), meter)) {
        if (skipped-- <= 0 && found.push(span) === MOST_MATCHES_PER_LINE) break;
      }
      return found;
    };
    yield { line, spans };
  }
}

/** A match that spans lines shows on each of them, without the line feeds. */
function* acrossLines(chunk: Chunk, pattern: TextPattern, from: Start, meter: Meter): Finder {
  const text = fromUtf8(chunk.bytes);
  const endOfLine = (from: number): number => (text.includes('\n', from) ? text.indexOf('\n', from) : text.length);
  const matchOn = (line: number, spans: LineSpan[]): LineMatch => ({ line, spans: () => spans });
  let [line, lineStart, lineEnd] = [chunk.firstLine, 0, endOfLine(0)];
  let spans: LineSpan[] = [];
  let seen = 0;
  for (const { start, end } of pattern.eachSpan(text, meter)) {
    for (;;) {
      const isOnLine = start <= lineEnd && line >= from.line;
      if (isOnLine && (++seen > from.match || line > from.line) && spans.length < MOST_MATCHES_PER_LINE) {
        spans.push({
          start: Math.max(start, lineStart) - lineStart,
          end: Math.min(end, lineEnd) - lineStart,
          ...(start < lineStart && { continued: true }),
          ...(end > lineEnd && { line_feed: true }),
        });
      }
      if (start <= lineEnd && end <= lineEnd + 1) break;
      if (seen > 0) yield matchOn(line, spans);
      [line, lineStart, lineEnd, spans, seen] = [line + 1, lineEnd + 1, endOfLine(lineEnd + 1), [], 0];
    }
  }
  if (seen > 0 && line < chunk.pastLastLine) yield matchOn(line, spans);
}

function joinOverlaps(spans: LineSpan[]): LineSpan[] {
  const joined: LineSpan[] = [];
  for (const span of spans.sort((a, b) => a.start - b.start || b.end - a.end)) {
    const last = joined.at(-1);
    if (last === undefined || (span.start >= last.end && span.start > last.start)) joined.push(span);
    else joined[joined.length - 1] = { ...span, ...last, end: Math.max(last.end, span.end) };
  }
  return joined;
}
