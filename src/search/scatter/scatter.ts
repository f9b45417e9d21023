/** Runs a search on the searchers. The Worker resolves its queries and merges, and as a rule opens no segment. */

import type { JsonObject } from '../../../base/json.ts';
import { remembered } from '../../../base/lazy.ts';
import { PAUSED } from '../../budget/pause.ts';
import { partsOf } from '../../plan/walk.ts';
import type { RankedHit } from '../../rank/top-hits.ts';
import type { RequestCalls } from '../../request/object-calls.ts';
import { type StatisticsTable, statisticsOfTable } from '../../statistics/statistics-table.ts';
import { type Fetching, fetchPhase, readsBeyondPage } from '../phases/fetch.ts';
import type { Findings, Group } from '../phases/partial-result.ts';
import type { PreparedSearch } from '../phases/prepare.ts';
import { type Runner, runAlone } from '../phases/runner.ts';
import { entriesOf, openIndexes, orderAt, type SearchedIndex, withoutPlans } from '../phases/searched-index.ts';
import { statisticsPhase } from '../phases/statistics.ts';
import { canSend, Dispatcher } from './dispatcher.ts';
import { groupsOf, withoutShares } from './placement.ts';
import { QueryRounds } from './query-rounds.ts';
import { StatisticsRounds } from './statistics-rounds.ts';
import type { ByIndex, FetchTask } from './tasks.ts';

/** A longer page may not fit in a reply, and its query would then have to run again. */
const MOST_HITS_IN_ONE_CALL = 100;

export async function runOnSearchers(search: PreparedSearch, objects: RequestCalls, isNew: boolean): Promise<Runner> {
  const { request, context } = search;
  const placed = search.indexes.map((index) => {
    return { name: index.target.snapshot.name, segments: entriesOf(index), positions: index.positions };
  });
  const groups = groupsOf(placed, context.settings);
  if (groups.length === 0 || !canSend(search, groups.length)) return runAlone(search);

  const dispatcher = new Dispatcher(search, objects);
  const isPlain = !request.profile && !readsBeyondPage(search) && request.hits.size <= MOST_HITS_IN_ONE_CALL;
  const whole = groups.length === 1 && isNew && isPlain ? await inOneCall(search, groups[0], dispatcher) : undefined;
  return whole ?? inRounds(search, groups, dispatcher);
}

/** Undefined if the searcher did not get through the statistics, or did not answer. */
async function inOneCall(search: PreparedSearch, group: Group, dispatcher: Dispatcher): Promise<Runner | undefined> {
  const [whole] = await dispatcher.sendOrThrow([{ kind: 'whole', group }]);
  if (!whole) return undefined;
  search.basis.adopt(whole.readings);
  return {
    query: async () => [whole.result],
    async fetch(findings, fetching) {
      const showsOtherwise = fetching.totalAsInteger && whole.shown.some((hit) => 'inner_hits' in hit);
      if (showsOtherwise) return (await inRounds(search, [group], dispatcher)).fetch(findings, fetching);
      return fetchPhase(search, [], findings, { ...fetching, shown: whole.shown });
    },
  };
}

async function inRounds(search: PreparedSearch, groups: readonly Group[], dispatcher: Dispatcher): Promise<Runner> {
  const { request, state, context } = search;
  const { statistics } = new StatisticsRounds(search, groups, dispatcher);
  const unopened = search.indexes.map((planned, at) => ({ planned, statistics: statistics[at], segments: [] }));
  const resolved = await statisticsPhase(search, unopened);
  if (resolved !== PAUSED) {
    if (isSequential(search, resolved)) return runAlone(search);
    const pooled = request.poolsStatistics ? resolved.flatMap(({ plans }) => plans) : undefined;
    await Promise.all(resolved.map(({ plans }, at) => statistics[at].gatherFor(pooled ?? plans)));
  }
  const tables: ByIndex<StatisticsTable> = search.indexes.map(({ order }, at) => [order, statistics[at].table]);
  const tablesFor = ({ members }: Group): ByIndex<StatisticsTable> => {
    const held = new Set(members.map(({ position }) => orderAt(position)));
    return request.poolsStatistics ? tables : tables.filter(([order]) => held.has(order));
  };

  /** With the segments open in the Worker. */
  async function openedHere(): Promise<SearchedIndex[]> {
    const open = (await openIndexes(search.indexes, state, context)).map((index, at) => ({
      ...index,
      statistics: statisticsOfTable(tables[at][1], index.statistics),
    }));
    const indexes = resolved === PAUSED ? PAUSED : await statisticsPhase(search, open);
    return indexes === PAUSED ? open.map((index) => withoutPlans(index, state)) : indexes;
  }

  /** Undefined unless the searchers gave all of them. */
  async function fetchOnSearchers({ ranking }: Findings, fetching: Fetching): Promise<JsonObject[] | undefined> {
    const page = ranking.hits.slice(request.hits.from);
    const { totalAsInteger } = fetching;
    const tasks = dealOut(page, groups).map(
      ({ group, hits }): FetchTask => ({ kind: 'fetch', group, tables: tablesFor(group), hits, totalAsInteger }),
    );
    const results = await dispatcher.sendOrThrow(tasks);
    if (!results.every((result) => result !== undefined)) return undefined;
    const shown = new Map(tasks.flatMap(({ hits }, at) => hits.map((hit, nth) => [hit, results[at][nth]] as const)));
    return page.map((hit) => shown.get(hit) as JsonObject);
  }

  return {
    async query(earlier) {
      if (resolved === PAUSED) return PAUSED;
      return new QueryRounds(search, dispatcher, tablesFor).run(groups, earlier);
    },
    async fetch(findings, fetching) {
      const needsPlans = resolved === PAUSED && findings.ranking.hits.length > 0;
      const shown = needsPlans || readsBeyondPage(search) ? undefined : await fetchOnSearchers(findings, fetching);
      if (shown === undefined) return fetchPhase(search, await openedHere(), findings, fetching);
      const indexes = resolved === PAUSED ? unopened.map((index) => withoutPlans(index, state)) : resolved;
      return fetchPhase(search, indexes, findings, { ...fetching, shown });
    },
  };
}

/**
 * `terminate_after` and `max_inspect` take the first so many rows, so their segments cannot be searched side by side.
 * And what a hit shows of its matches depends on which rows were inspected.
 */
function isSequential({ request }: PreparedSearch, indexes: readonly SearchedIndex[]): boolean {
  const parts = indexes.flatMap(({ plans }) => plans.flatMap(partsOf));
  const limitsInspection = parts.some((part) => part.kind === 'pattern' && part.clause?.maxInspect !== undefined);
  return limitsInspection || request.terminateAfter !== undefined;
}

/** Gives each hit to a holder of its segment, and each holder just the segments that have any. */
function dealOut(hits: readonly RankedHit[], groups: readonly Group[]): { group: Group; hits: RankedHit[] }[] {
  const holders = withoutShares(groups)
    .flatMap(({ searcher, members }) => members.map(({ position }) => ({ position, searcher })))
    .sort((a, b) => a.position - b.position);
  const dealt = new Map<number | undefined, { positions: Set<number>; hits: RankedHit[] }>();
  let at = 0;
  for (const hit of hits.toSorted((a, b) => a.place - b.place)) {
    while (at + 1 < holders.length && holders[at + 1].position <= hit.place) at++;
    const hand = remembered(dealt, holders[at].searcher, () => ({ positions: new Set<number>(), hits: [] }));
    hand.positions.add(holders[at].position);
    hand.hits.push(hit);
  }
  return Array.from(dealt, ([searcher, { positions, hits }]) => ({
    group: { searcher, members: Array.from(positions, (position) => ({ position })) },
    hits,
  }));
}
