/** The line for which a file ranks as it does, for callers that show too few lines to be sure of having it. */
import type { Meter } from '../../../base/meter.ts';
import type { TextPattern } from '../../automata/text-pattern.ts';
import { type Grader, NO_TALLY, wholeValue } from '../../plan/grader.ts';
import { lineMatches } from './line-matches.ts';
import type { LinedValue } from './lined-value.ts';

export interface GradedPattern {
  readonly pattern: TextPattern;
  readonly grader: Grader;
}

/** As many as a file's score goes by. */
const MOST_LINES = 200;

/** The number of the first line with the best grade, in the first value. It searches about `maxBytes` at most. */
export async function bestLine(
  values: AsyncIterable<LinedValue> | Iterable<LinedValue>,
  terms: readonly GradedPattern[],
  maxBytes: number,
  meter: Meter,
): Promise<number | undefined> {
  const patterns = terms.map(({ pattern }) => pattern);
  let best: { line: number; grade: number } | undefined;
  let [lines, bytes] = [0, 0];
  for await (const value of values) {
    for (const [index, { mayMatch }] of value.sources.entries()) {
      if (!mayMatch || bytes > maxBytes) continue;
      const chunk = await value.chunk(index);
      bytes += chunk.bytes.length;
      for (const { line } of lineMatches(chunk, patterns, { line: 1, match: 0 }, meter)) {
        const at = line - chunk.firstLine;
        const part = { ...wholeValue(chunk.bytes), from: chunk.starts[at], to: chunk.starts[at + 1] - 1 };
        const grade = terms.reduce((sum, { grader }) => sum + (grader.add(NO_TALLY, part, meter)?.best ?? 0), 0);
        if (best === undefined || grade > best.grade) best = { line, grade };
        if (++lines === MOST_LINES) return best.line;
      }
    }
    break;
  }
  return best?.line;
}
