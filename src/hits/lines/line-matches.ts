/** Which lines of a chunk hold matches, and where. */
import { fromUtf8 } from '../../../base/bytes/utf8.ts';
import type { Meter } from '../../../base/meter.ts';
import type { Span } from '../../automata/spans.ts';
import type { TextPattern } from '../../automata/text-pattern.ts';
import { ValueScan } from '../../automata/value-scan.ts';
import type { Chunk } from './lined-value.ts';

/** Bounds the answer for a pattern such as `.` on a huge line. */
const MOST_MATCHES_PER_LINE = 1000;

export interface LineMatch {
  readonly line: number;
  /** In the line's text, ascending and apart. */
  readonly spans: Span[];
}

/**
 * The matching lines from `fromLine` on, in order. They are found as they are asked for.
 * Unless every pattern `judgesLinesAlone`, the chunk must be a whole value.
 */
export function* lineMatches(
  chunk: Chunk,
  patterns: readonly TextPattern[],
  fromLine: number,
  meter: Meter,
): Generator<LineMatch> {
  const finders = patterns.map((one) => (one.judgesLinesAlone ? lineByLine : acrossLines)(chunk, one, fromLine, meter));
  const heads = finders.map((finder) => finder.next().value);
  while (heads.some((head) => head !== undefined)) {
    const line = Math.min(...heads.map((head) => head?.line ?? Infinity));
    const here = [...heads.keys()].filter((at) => heads[at]?.line === line);
    yield { line, spans: joinOverlaps(here.flatMap((at) => heads[at]?.spans ?? [])) };
    for (const at of here) heads[at] = finders[at].next().value;
  }
}

type Finder = Generator<LineMatch, undefined>;

/** A scan of bytes is some twenty times as fast as finding spans, so it picks the lines first. */
function* lineByLine(chunk: Chunk, pattern: TextPattern, fromLine: number, meter: Meter): Finder {
  const { bytes, starts, firstLine } = chunk;
  const scan = new ValueScan(pattern, meter);
  for (let at = Math.max(0, fromLine - firstLine); at < starts.length - 1; at++) {
    if (!scan.matches(bytes, starts[at], starts[at + 1] - 1)) continue;
    const line = firstLine + at;
    yield { line, spans: pattern.spans(chunk.text(line), meter, MOST_MATCHES_PER_LINE) };
  }
}

/** A match that spans lines shows on each of them, without the line feeds. */
function* acrossLines(chunk: Chunk, pattern: TextPattern, fromLine: number, meter: Meter): Finder {
  const text = fromUtf8(chunk.bytes);
  const endOfLine = (from: number): number => (text.includes('\n', from) ? text.indexOf('\n', from) : text.length);
  let [line, lineStart, lineEnd] = [chunk.firstLine, 0, endOfLine(0)];
  let spans: Span[] = [];
  for (const { start, end } of pattern.eachSpan(text, meter)) {
    for (;;) {
      if (start <= lineEnd && line >= fromLine && spans.length < MOST_MATCHES_PER_LINE) {
        spans.push({ start: Math.max(start, lineStart) - lineStart, end: Math.min(end, lineEnd) - lineStart });
      }
      if (start <= lineEnd && end <= lineEnd + 1) break;
      if (spans.length > 0) yield { line, spans };
      [line, lineStart, lineEnd, spans] = [line + 1, lineEnd + 1, endOfLine(lineEnd + 1), []];
    }
  }
  if (spans.length > 0 && line < chunk.pastLastLine) yield { line, spans };
}

function joinOverlaps(spans: Span[]): Span[] {
  const joined: Span[] = [];
  for (const span of spans.sort((a, b) => a.start - b.start || b.end - a.end)) {
    const last = joined.at(-1);
    if (last === undefined || (span.start >= last.end && span.start > last.start)) joined.push(span);
    else joined[joined.length - 1] = { start: last.start, end: Math.max(last.end, span.end) };
  }
  return joined;
}
