/** Where exactly a term matches, in a part of a value that is known to be worth the search. */
import { fromUtf8, toUtf8 } from '../../../../base/bytes/utf8.ts';
import { COST } from '../../../../base/costs.ts';
import type { Meter } from '../../../../base/meter.ts';
import { type NeedleFinder, needleFinder } from '../../../automata/needles.ts';
import { lower } from '../../../automata/syntax/lower.ts';
import type { TextPattern } from '../../../automata/text-pattern.ts';
import { ValueScan } from '../../../automata/value-scan.ts';
import type { ValuePart } from '../../../plan/grader.ts';

/** Calls `visit` with the bytes of each match in turn, until that returns false. */
export type Finder = (part: ValuePart, meter: Meter, visit: (start: number, end: number) => boolean) => void;

const LINE_FEED = 10;
/** Finding a pattern's spans is slow, and a longer line is minified code or data. */
const LONGEST_LINE = 1000;

/** Of a shorter literal, `needleFinder` may look for only a part. */
const SHORTEST_NEEDLE = 3;

const SAME = Uint8Array.from({ length: 256 }, (_, byte) => byte);
const LOWER_CASE = SAME.map((byte) => (byte >= 65 && byte <= 90 ? byte + 32 : byte));

/** It folds the case of ASCII only, so that the literal is one needle, which starts where a match does. */
export function literalFinder(literal: string, caseSensitive: boolean): Finder {
  const fold = caseSensitive ? SAME : LOWER_CASE;
  const needle = toUtf8(literal).map((byte) => fold[byte]);
  const expression = lower({ string: literal }, { ignoreAsciiCase: !caseSensitive });
  const skip: NeedleFinder = (needle.length >= SHORTEST_NEEDLE && needleFinder(expression)) || ((_, from) => from);
  return ({ bytes, from, to }, meter, visit) => {
    let [start, compared] = [skip(bytes, from, to), 0];
    while (start >= 0 && start + needle.length <= to) {
      let at = 0;
      while (at < needle.length && fold[bytes[start + at]] === needle[at]) at++;
      compared += at + 1;
      if (at === needle.length && !visit(start, start + at)) break;
      start = skip(bytes, start + 1, to);
    }
    meter.spend(((start < 0 ? to : start) - from) * COST.nativeByte + compared * COST.arrayItem);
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
