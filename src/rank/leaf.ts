import type { Json } from '../../base/json.ts';
import type { Planner } from '../dsl/planner.ts';
import type { SegmentScope } from '../match/batches/scope.ts';
import type { Plan } from '../plan/plan.ts';

/** A segment whose rows are to be ranked, aggregated or shown. Any of those may have queries of its own to plan. */
export interface Leaf extends SegmentScope {
  readonly planner: Planner;
  /** The path of the nested objects that the rows are; undefined for whole documents. */
  readonly nestedPath: string | undefined;
}

/** The leaf that holds the row at `place`. `leaves` are in order, and one of them must hold it. */
export const leafAt = <Of extends Leaf>(leaves: readonly Of[], place: number): Of =>
  leaves[leaves.findLastIndex(({ position }) => position <= place)];

export const planIn = ({ planner, index, state }: Leaf, query: Json, nestedPath: string | undefined): Promise<Plan> =>
  planner.plan(query, nestedPath, index.statistics, state.budget);
