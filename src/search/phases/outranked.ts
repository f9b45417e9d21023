/**
 * Finds the indexes that cannot reach the page, among those whose every document matches. The newest ten lines of a
 * thousand daily indexes are in the last one or two, and the manifests say which.
 */

import { liveDocuments } from '../../../segments/manifest.ts';
import { BY_RELEVANCE } from '../../rank/sort.ts';
import type { Target } from '../../request/targets.ts';
import type { SearchRequest } from '../options/search-request.ts';
import { datesOf } from './coverage.ts';
import { orderAt } from './searched-index.ts';

export interface MatchedIndex {
  readonly order: number;
  readonly target: Target;
  /** The field by which hits are sorted first, if that is a date which no sort option converts. */
  readonly sortField?: string;
  /** Of each of its hits, if that is known. */
  readonly score?: number;
}

/** Where an index's hits lie in the order of the search. Lower is better. */
interface Stretch {
  readonly index: MatchedIndex;
  readonly best: number;
  readonly worst: number;
}

export function outranked(
  indexes: readonly MatchedIndex[],
  { hits: { from, size, sort }, after, searchAfter, indexBoosts }: SearchRequest,
): MatchedIndex[] {
  if (size === 0) return [...indexes];
  const [{ field, sign }] = sort;
  const hasEqualScores =
    !indexBoosts && indexes.every(({ score }) => score !== undefined && score === indexes[0].score);
  const isInIndexOrder = sort === BY_RELEVANCE ? hasEqualScores : field === '_doc' && sign > 0;
  const stretches = indexes.flatMap((index) =>
    isInIndexOrder ? { index, best: index.order, worst: index.order } : (stretchOfDates(index, sign) ?? []),
  );
  let start = Number.NEGATIVE_INFINITY;
  if (after || searchAfter) {
    const key = (after?.keys ?? searchAfter)?.[0];
    // Other indexes may score otherwise, and the last page may have ended in one of those.
    const goesOnInOrder = isInIndexOrder && (sort !== BY_RELEVANCE || key === indexes[0]?.score);
    if (goesOnInOrder && after?.place !== undefined) start = orderAt(after.place);
    else if (!isInIndexOrder && Number.isSafeInteger(key)) start = sign * Number(key);
    else return [];
  }

  let end = Number.POSITIVE_INFINITY;
  let missing = from + size;
  for (const { index, worst } of stretches.filter(({ best }) => best > start).sort((a, b) => a.worst - b.worst)) {
    missing -= liveDocuments(index.target.snapshot.manifest.segments);
    if (missing > 0) continue;
    end = worst;
    break;
  }
  return stretches.filter(({ best, worst }) => worst < start || best > end).map(({ index }) => index);
}

/** Undefined unless every document has a date. */
function stretchOfDates(index: MatchedIndex, sign: 1 | -1): Stretch | undefined {
  const { target, sortField } = index;
  let [best, worst] = [Number.POSITIVE_INFINITY, Number.NEGATIVE_INFINITY];
  for (const segment of target.snapshot.manifest.segments) {
    const bounds = sortField === undefined ? undefined : datesOf(segment, sortField);
    if (!bounds?.isDense) return undefined;
    best = Math.min(best, sign * bounds.min, sign * bounds.max);
    worst = Math.max(worst, sign * bounds.min, sign * bounds.max);
  }
  return { index, best, worst };
}
