import { COST } from '../../../base/costs.ts';
import { isInline, type PostingsRef } from '../../../segments/postings/postings.ts';
import { PostingsCursor } from '../../../segments/postings/postings-cursor.ts';
import type { TermPlan } from '../../plan/plan.ts';
import { type Matcher, type Matches, NO_FLOOR } from '../batches/matcher.ts';
import type { MatchScope } from '../batches/scope.ts';
import type { RowRange, Window } from '../batches/window.ts';
import { NOTHING } from '../operators/constant.ts';
import { Scorer } from './scorer.ts';
import { TermList } from './term-list.ts';

export const TERM_PROBE_COST = COST.mergedRow + COST.arrayItem;

export const openCursor = (list: PostingsRef, { state, segment, buffers }: MatchScope): PostingsCursor =>
  new PostingsCursor(segment.file, list, isInline(list) ? 0 : state.matcherMemory.readAhead(), buffers);

export interface FoundTerm {
  /** Undefined if the scope's segment lacks the term. */
  readonly list: PostingsRef | undefined;
  /** In the whole index. 0 where the scope does not score. */
  readonly docFreq: number;
}

export async function findTerm(
  field: string,
  term: Uint8Array,
  scope: MatchScope,
  blended?: number,
): Promise<FoundTerm> {
  const { index, segment, state, scoring } = scope;
  const own = state.lookUp(segment, field, term);
  if (!scoring) return { list: await own, docFreq: 0 };
  const [list, docFreq] = await Promise.all([own, index.statistics.docFreq(field, term, blended)]);
  return { list, docFreq };
}

/** Waits for all of them at once. Returns nothing if there is nothing to wait for. */
export const allLoaded = (loads: readonly (Promise<unknown> | undefined)[]): Promise<unknown> | undefined =>
  loads.some((load) => load !== undefined) ? Promise.all(loads) : undefined;

export async function openTerm({ field, term, docFreq: blended }: TermPlan, scope: MatchScope): Promise<Matcher> {
  const { list, docFreq } = await findTerm(field, term, scope, blended);
  if (list === undefined) return NOTHING;
  return openList(list, scope, scope.scoring ? new Scorer(scope, field, [docFreq]) : undefined);
}

/** Returns a promise only if it has to read. */
export function openList(list: PostingsRef, scope: MatchScope, scorer?: Scorer): Matcher | Promise<Matcher> {
  const matcher = new TermMatcher(openCursor(list, scope), scorer, scope);
  // Clauses and segments are opened side by side but run in turn, so this is when their reads can share a round trip.
  const first = Math.max(list.firstRow, scope.from);
  return matcher.load(first, first + 1)?.then(() => matcher) ?? matcher;
}

class TermMatcher implements Matcher {
  readonly estimate: number;
  readonly atLeast: number;
  readonly probeCost = TERM_PROBE_COST;
  private readonly list: TermList;

  constructor(
    private readonly cursor: PostingsCursor,
    private readonly scorer: Scorer | undefined,
    private readonly scope: MatchScope,
  ) {
    this.estimate = cursor.ref.docFreq;
    this.atLeast = cursor.ref.docFreq;
    this.list = new TermList(cursor, scope);
  }

  load(start: number, end: number): Promise<unknown> | undefined {
    const rows = this.cursor.load(start, end);
    const norms = this.cursor.overlaps(start, end) ? this.scorer?.load(start, end) : undefined;
    return rows && norms ? Promise.all([rows, norms]) : (rows ?? norms);
  }

  async scan(window: Window, floor: number): Promise<Matches> {
    const loading = this.load(window.start, window.end);
    if (loading) await loading;
    return this.scored(this.list.scan(window, this.scorer, floor), floor);
  }

  async probe(candidates: Matches): Promise<Matches> {
    const { rows, length } = candidates;
    const loading = length === 0 ? undefined : this.load(rows[0], rows[length - 1] + 1);
    if (loading) await loading;
    return this.scored(this.list.probe(candidates), NO_FLOOR);
  }

  maxScore({ start, end }: RowRange): number {
    return this.scorer === undefined ? 0 : this.cursor.bound(start, end, this.scorer);
  }

  private scored(matches: Matches, floor: number): Matches {
    if (this.scorer === undefined) return matches;
    this.scope.state.budget.spend(matches.length * COST.score);
    return this.scorer.scoreAll(matches, floor);
  }
}
