import type { Json } from '../../base/json.ts';
import { remembered } from '../../base/lazy.ts';
import type { Schema } from '../../schema/schema.ts';
import { nonePaused, PAUSED, type Pacer, type Pausable, runToEnd } from '../budget/pause.ts';
import type { DraftPlan, Plan } from '../plan/plan.ts';
import type { IndexStatistics } from '../plan/statistics.ts';
import { compileQuery } from './compile.ts';
import type { QueryContext } from './lowering/query-type.ts';
import { resolvePlan } from './lowering/resolve.ts';

interface Query {
  readonly draft: DraftPlan;
  plan?: Promise<Pausable<Plan>>;
}

/**
 * Plans the queries of one search for one index. A search has many: its own, its filters, and those inside sorts,
 * aggregations and highlights. Each is compiled and resolved once, however many segments ask for it.
 *
 * Whatever the query phase will run is added first. The statistics phase can then resolve it all in the same round
 * trips, pause while doing so, and list the statistics that it needs.
 */
export class Planner {
  readonly schema: Schema;
  /** Whether `resolveAll` has, so that there are no plans to be had in this request. */
  hasPaused = false;
  /** By the query's identity in the request, and then by the nested path that it is about. */
  private readonly queries = new Map<Json, Map<string | undefined, Query>>();

  constructor(readonly context: QueryContext) {
    this.schema = context.schema;
  }

  /** Compiles the query, so that its mistakes show before anything is read. */
  add(query: Json, nestedPath?: string): void {
    this.compiled(query, nestedPath);
  }

  /** For a query that must mean what it does under the index's own mapping, whatever fields the search adds. */
  addUnder(schema: Schema, query: Json): void {
    this.queries.set(query, new Map([[undefined, { draft: compileQuery(query, { ...this.context, schema }) }]]));
  }

  /** The plans of all that has been added. */
  async resolveAll(statistics: IndexStatistics, pacer: Pacer): Promise<Pausable<Plan[]>> {
    const resolving: Promise<Pausable<Plan>>[] = [];
    for (const byPath of this.queries.values()) {
      for (const query of byPath.values()) resolving.push(this.resolved(query, statistics, pacer));
    }
    const plans = await Promise.all(resolving);
    if (nonePaused(plans)) return plans;
    this.hasPaused = true;
    return PAUSED;
  }

  /** The plan of any query, added or not. Not for use after `resolveAll` has paused. */
  plan(query: Json, nestedPath: string | undefined, statistics: IndexStatistics, budget: Pacer): Promise<Plan> {
    return runToEnd(budget, (pacer) => this.resolved(this.compiled(query, nestedPath), statistics, pacer));
  }

  private compiled(query: Json, nestedPath: string | undefined): Query {
    const context = nestedPath === undefined ? this.context : { ...this.context, nestedPath };
    const byPath = remembered(this.queries, query, () => new Map<string | undefined, Query>());
    return remembered(byPath, nestedPath, () => ({ draft: compileQuery(query, context) }));
  }

  private resolved(query: Query, statistics: IndexStatistics, pacer: Pacer): Promise<Pausable<Plan>> {
    query.plan ??= resolvePlan(query.draft, statistics, pacer, this.context.limits.maxClauseCount);
    return query.plan;
  }
}
