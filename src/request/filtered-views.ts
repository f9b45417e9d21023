/** Runs a key's filter on segments, and hides the rows that fail it as if they were deleted. */

import { COST } from '../../base/costs.ts';
import { queryError, SkerryError } from '../../base/errors.ts';
import { type Json, stringifyJson } from '../../base/json.ts';
import type { Snapshot } from '../../indexer/commit/head.ts';
import type { RowSet } from '../../segments/row-set.ts';
import type { Segment } from '../../segments/segment.ts';
import { runToEnd } from '../budget/pause.ts';
import { compileQuery } from '../dsl/compile.ts';
import { Loosening } from '../dsl/lowering/loosening.ts';
import type { QueryContext } from '../dsl/lowering/query-type.ts';
import { resolvePlan } from '../dsl/lowering/resolve.ts';
import { dropMembers } from '../match/batches/match-lists.ts';
import { filteringIn, type MatchScope } from '../match/batches/scope.ts';
import { scanAll } from '../match/batches/sweep.ts';
import { openMatcher } from '../match/open.ts';
import { RowSetBuilder } from '../match/operators/row-set.ts';
import type { Plan } from '../plan/plan.ts';
import type { IndexStatistics } from '../plan/statistics.ts';
import { withSearchState } from '../state/search-state.ts';
import { accessRefusal } from './principal.ts';
import type { RequestContext } from './request-context.ts';

interface KeyFilter {
  readonly filter: Json;
  readonly snapshot: Snapshot;
  readonly now: (() => number) | undefined;
}

export async function filteredViews(
  segments: readonly Segment[],
  keyFilter: KeyFilter,
  context: RequestContext,
): Promise<Segment[]> {
  const { budget, memory, filterHistory } = context;
  const cache = filterHistory && context.fetcher.cache;
  const text = stringifyJson(keyFilter.filter);
  const bitmapBytes = segments.reduce((sum, { rows }) => sum + rows / 8, 0);
  memory.claim(bitmapBytes);
  budget.spend(segments.length * text.length * COST.jsonCharacter + (bitmapBytes / 4) * COST.arrayItem);
  const slotOf = ({ entry }: Segment): string =>
    `visible ${keyFilter.snapshot.definition.digest} ${entry.deletions?.key} ${text}`;

  const visible = new Map(segments.map((one) => [one, cache?.get<RowSet>(one.entry.key, slotOf(one))]));
  const unknown = segments.filter((segment) => visible.get(segment) === undefined);
  if (unknown.length > 0) {
    const { rowSets, readsClock } = await runFilter(unknown, keyFilter, context).catch((error) => {
      if (!(error instanceof SkerryError) || error.status !== 400) throw error;
      throw accessRefusal(401, `The key's filter cannot be applied to [${keyFilter.snapshot.name}]: ${error.message}`);
    });
    for (const [at, segment] of unknown.entries()) {
      visible.set(segment, rowSets[at]);
      if (!readsClock) cache?.set(segment.entry.key, slotOf(segment), rowSets[at]);
    }
  }
  return segments.map((segment) => segment.showingOnly(visible.get(segment) as RowSet));
}

async function runFilter(
  segments: readonly Segment[],
  { filter, snapshot, now }: KeyFilter,
  context: RequestContext,
): Promise<{ rowSets: RowSet[]; readsClock: boolean }> {
  const { budget, settings } = context;
  // Not the snapshot's schema, to which a search may have added runtime fields that shadow the filter's.
  const index = { name: snapshot.name, schema: context.commits.borrowSchema(snapshot), statistics: NO_STATISTICS };
  let readsClock = false;
  const compiling: QueryContext = {
    indexName: index.name,
    schema: index.schema,
    meter: budget,
    limits: settings,
    customQueries: settings.customQueries,
    isFiltered: false,
    loosening: new Loosening(new Map()),
    warn() {},
    now() {
      readsClock = true;
      context.forbidCaching();
      return now?.() ?? context.startedAt;
    },
    getAliases: async () => [],
    getDocument: () => Promise.reject(queryError('it looks up a document. Put the values themselves in the key.')),
  };
  const draft = compileQuery(filter, compiling);
  const plan = await runToEnd(budget, (pacer) => resolvePlan(draft, NO_STATISTICS, pacer, settings.maxClauseCount));
  const rowSets = await withSearchState(context, {}, (state) =>
    Promise.all(segments.map((segment) => passingRows(plan, filteringIn({ index, segment, position: 0, state })))),
  );
  return { rowSets, readsClock };
}

/** The live documents that match, with all of their nested rows. */
async function passingRows(plan: Plan, scope: MatchScope): Promise<RowSet> {
  const { segment, state } = scope;
  const nested = segment.nestedRows();
  const passing = new RowSetBuilder(scope);
  for await (const matches of scanAll(await openMatcher(plan, scope), segment)) {
    for (const dropped of [segment.deleted, nested]) if (dropped) dropMembers(matches, dropped);
    const { rows, length } = matches;
    passing.addAll(rows, length);
    const children: number[] = [];
    for (let at = 0; nested && at < length; at++) {
      for (let child = rows[at] - 1; child >= 0 && nested.has(child); child--) children.push(child);
    }
    passing.addAll(Int32Array.from(children), children.length);
    state.budget.spend(COST.window + (length + children.length) * COST.mergedRow);
  }
  return passing.build();
}

function refuseStatistics(): never {
  throw queryError(
    'it depends on scores or on the terms of other documents, as [fuzzy], [more_like_this] and [min_score] do',
  );
}

/** Who may see a document must follow from that document alone. */
const NO_STATISTICS: IndexStatistics = {
  get rows() {
    return refuseStatistics();
  },
  get liveRows() {
    return refuseStatistics();
  },
  docFreq: async () => refuseStatistics(),
  fieldStatistics: refuseStatistics,
  closestTerms: async () => refuseStatistics(),
};
