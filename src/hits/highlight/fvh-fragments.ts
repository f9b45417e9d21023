/** How the `fvh` highlighter cuts: a window of `fragment_size` around some matches, widened to the nearest boundaries. */
import { lowerBound } from '../../../base/bytes/arrays.ts';
import { COST } from '../../../base/costs.ts';
import { illegalArgument } from '../../../base/errors.ts';
import { remembered } from '../../../base/lazy.ts';
import type { Meter } from '../../../base/meter.ts';
import type { Span } from '../../automata/spans.ts';
import { Boundaries, endOfSentence, endOfWord } from './boundaries.ts';
import type { RunMatch } from './fvh-matches.ts';
import type { Passage } from './highlighter.ts';
import { startsOf } from './marks.ts';
import type { HighlightOptions } from './options.ts';

/** Its offsets are those of its matches. */
interface Fragment extends Span {
  readonly matches: readonly RunMatch[];
}

/** A fragment must have room for three margins. */
const MARGINS_PER_FRAGMENT = 3;

/** A passage may take in one space after the end of its value. */
export function fvhPassages(
  values: readonly string[],
  matches: readonly RunMatch[],
  options: HighlightOptions,
  meter: Meter,
): Passage[] {
  const starts = startsOf(values);
  const cut =
    options.fragments === 0 ? [{ start: 0, end: Number.POSITIVE_INFINITY, matches }] : windows(matches, options);
  meter.spend(matches.length * 2 * COST.jsonObject);
  const passages = cut.flatMap((fragment) => splitByValue(fragment, starts, meter));
  if (options.bestFirst && options.fragments > 0) passages.sort((a, b) => b.score - a.score);
  const shown = passages.length > 0 ? passages.slice(0, options.fragments || undefined) : opening(values, options);
  const wideners = new Map<number, Widener>();
  return shown.map((passage) => {
    const text = values[passage.value];
    const widener = remembered(wideners, passage.value, () => widenerOf(`${text} `, options, meter));
    const start = passage.start === 0 ? 0 : widener.start(passage.start);
    const end = passage.end > text.length ? text.length : widener.end(passage.end);
    return { ...passage, start: start - Number(splitsPair(text, start)), end: end + Number(splitsPair(text, end)) };
  });
}

const splitsPair = (text: string, at: number): boolean => (text.codePointAt(at - 1) ?? 0) > 0xffff;

function windows(matches: readonly RunMatch[], { fragmentSize: size, margin }: HighlightOptions): Fragment[] {
  const leastSize = Math.max(1, MARGINS_PER_FRAGMENT * margin);
  if (margin < 0) throw illegalArgument(`[fragment_offset] must be at least 0, but is ${margin}`);
  if (size < leastSize) {
    throw illegalArgument(
      `[fragment_size] is ${size}, but the [fvh] highlighter needs ${leastSize}: three times [fragment_offset], and at least 1`,
    );
  }
  const fragments: Fragment[] = [];
  let reached = 0;
  for (let at = 0; at < matches.length; ) {
    const first = matches[at];
    const from = at++;
    if (first.start < reached) continue;
    const limit = Math.max(first.end, Math.max(first.start - margin, reached) + size);
    while (at < matches.length && matches[at].end <= limit) at++;
    // A phrase in several pieces is left out rather than let the fragment grow.
    const kept = matches.slice(from, at).filter(({ pieces, end }) => pieces.length === 1 || end - first.start <= size);
    if (kept.length === 0) continue;
    const length = matches[at - 1].end - first.start;
    const start = Math.max(reached, first.start - Math.max(0, (size - length) >> 1));
    reached = start + Math.max(length, size);
    fragments.push({ start, end: reached, matches: kept });
  }
  return fragments;
}

type ScoredPassage = Passage & { score: number };

/** One passage for each value that has a part of a match. It scores the sum of its matches' boosts. */
function splitByValue({ start, end, matches }: Fragment, starts: readonly number[], meter: Meter): ScoredPassage[] {
  const passages: ScoredPassage[] = [];
  for (const { pieces, boost, tag } of matches) {
    let scored: ScoredPassage | undefined;
    for (const piece of pieces) {
      for (let value = lowerBound(starts, piece.start + 1) - 1; starts[value] < piece.end; value++) {
        meter.spend(COST.mapEntry);
        const [base, length] = [starts[value], starts[value + 1] - starts[value] - 1];
        if (length === 0) continue;
        if (passages.at(-1)?.value !== value) {
          passages.push({ value, start: Math.max(0, start - base), end: end - base, marks: [], score: 0 });
        }
        const passage = passages[passages.length - 1];
        passage.marks.push({
          value,
          start: Math.max(0, piece.start - base),
          end: Math.min(length, piece.end - base),
          cause: tag,
          tag,
        });
        if (passage !== scored) passage.score = Math.fround(passage.score + boost);
        scored = passage;
      }
    }
  }
  return passages;
}

/** For a field without matches. Of several values, Lucene shows the first only if that fills the fragment. */
function opening(values: readonly string[], { noMatchSize }: HighlightOptions): Passage[] {
  const isShown = values.length === 1 || (values.length > 1 && values[0] !== '' && noMatchSize <= values[0].length + 1);
  return noMatchSize > 0 && isShown ? [{ value: 0, start: 0, end: noMatchSize, marks: [] }] : [];
}

/** Moves the ends of a passage outwards. */
interface Widener {
  start(offset: number): number;
  end(offset: number): number;
}

function widenerOf(
  text: string,
  { boundaries, boundaryChars, boundaryMaxScan }: HighlightOptions,
  meter: Meter,
): Widener {
  if (boundaries === 'sentence' || boundaries === 'word') {
    const scan = boundaries === 'word' ? endOfWord : endOfSentence;
    const found = new Boundaries(text, scan);
    meter.spend(text.length * COST.interpreterStep);
    return {
      start: (offset) => found.before(offset),
      end(offset) {
        const end = scan(text, offset);
        meter.spend((end - offset) * COST.interpreterStep);
        return end;
      },
    };
  }
  /** How many characters from `offset` on, in one direction, are no boundary. Undefined if it is too many. */
  const distance = (offset: number, step: 1 | -1): number | undefined => {
    const most = Math.min(boundaryMaxScan, step === 1 ? text.length - offset : offset + 1);
    let passed = 0;
    while (passed < most && !boundaryChars.has(text[offset + passed * step])) passed++;
    meter.spend(passed * COST.character);
    return passed < most || (step === -1 && passed > offset) ? passed : undefined;
  };
  return {
    start: (offset) => offset - (distance(offset - 1, -1) ?? 0),
    end: (offset) => offset + (distance(offset, 1) ?? 0),
  };
}
