/** Where exactly a term matches, in a part of a value that is known to be worth the search. */
import { fromUtf8, toUtf8 } from '../../../../base/bytes/utf8.ts';
import { COST } from '../../../../base/costs.ts';
import type { Meter } from '../../../../base/meter.ts';
import type { TextPattern } from '../../../automata/text-pattern.ts';
import { ValueScan } from '../../../automata/value-scan.ts';
import type { ValuePart } from '../../../plan/grader.ts';

/** Calls `visit` with the bytes of each match in turn, until that returns false. */
export type Finder = (part: ValuePart, meter: Meter, visit: (start: number, end: number) => boolean) => void;

const LINE_FEED = 10;
/** Finding a pattern's spans is slow, and a longer line is minified code or data. */
const LONGEST_LINE = 1000;

const SAME = Uint8Array.from({ length: 256 }, (_, byte) => byte);
const LOWER_CASE = SAME.map((byte) => (byte >= 65 && byte <= 90 ? byte + 32 : byte));

/** Horspool's algorithm. It folds the case of ASCII only. */
export function literalFinder(literal: string, caseSensitive: boolean): Finder {
  const fold = caseSensitive ? SAME : LOWER_CASE;
  const needle = toUtf8(literal).map((byte) => fold[byte]);
  const last = needle.length - 1;
  const shifts = new Uint16Array(256).fill(needle.length);
  for (let at = 0; at < last; at++) shifts[needle[at]] = last - at;
  return ({ bytes, from, to }, meter, visit) => {
    let steps = 0;
    for (let start = from; start + last < to; start += shifts[fold[bytes[start + last]]]) {
      let at = last;
      while (at >= 0 && fold[bytes[start + at]] === needle[at]) at--;
      steps += needle.length - at;
      if (at < 0 && !visit(start, start + needle.length)) break;
    }
    meter.spend(steps * COST.arrayItem);
  };
}

export function patternFinder(pattern: TextPattern): Finder {
  return ({ bytes, from, to }, meter, visit) => {
    const scan = new ValueScan(pattern, meter);
    for (let start = from, end = from; start < to; start = end + 1) {
      end = bytes.indexOf(LINE_FEED, start);
      if (end < 0 || end > to) end = to;
      if (end - start > LONGEST_LINE || !scan.matches(bytes, start, end)) continue;
      const line = fromUtf8(bytes, start, end);
      const offsetOf = (at: number): number =>
        start + (line.length === end - start ? at : toUtf8(line.slice(0, at)).length);
      for (const span of pattern.eachSpan(line, meter)) if (!visit(offsetOf(span.start), offsetOf(span.end))) return;
    }
  };
}
