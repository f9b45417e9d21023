import type { QueryContext } from '../dsl/compile.ts';
import type { MatchScope } from '../match/batches/matcher.ts';
import type { Plan } from '../plan/plan.ts';

/** One segment as a search sees it. A search passes these wherever a `MatchScope` is wanted. */
export interface Leaf extends MatchScope {
  readonly context: QueryContext;
  /** The request's query, resolved. For inner hits, the `nested` query's own. */
  readonly query: Plan;
  /** What the aliases that led to this index let through. */
  readonly aliasFilter: Plan | undefined;
  readonly postFilter: Plan | undefined;
  /** `position + row` numbers all the rows of a search in index order, which is what breaks ties. */
  readonly position: number;
}

/** The leaf that holds the row at `place`. `leaves` are all of the search's, in order. */
export const leafAt = (leaves: readonly Leaf[], place: number): Leaf =>
  leaves[leaves.findLastIndex(({ position }) => position <= place)];
