/** The work of a task. A searcher does it, or the Worker in place of one that failed. */

import { bytesOfKey } from '../../../base/bytes/utf8.ts';
import { COST } from '../../../base/costs.ts';
import { finished, PAUSED, type Pausable } from '../../budget/pause.ts';
import { fetchHits } from '../../hits/fetch.ts';
import type { CloseTerm, IndexStatistics } from '../../plan/statistics.ts';
import type { RequestContext } from '../../request/request-context.ts';
import type { SearchBasis } from '../../request/search-basis.ts';
import { type Resumed, withSearchState } from '../../state/search-state.ts';
import { type Candidate, candidateOf, expansionKey } from '../../statistics/closest-terms.ts';
import type { Answers, Questions } from '../../statistics/gathered-statistics.ts';
import { NotGathered, statisticsOfTable } from '../../statistics/statistics-table.ts';
import type { SearchRequest } from '../options/search-request.ts';
import { leavesToShow } from '../phases/fetch.ts';
import { findingsOf } from '../phases/partial-result.ts';
import { type PreparedSearch, prepare } from '../phases/prepare.ts';
import { AS_ONLY_GROUP, queryPhase } from '../phases/query.ts';
import { leavesOf, type OpenIndex, openIndexes, type SearchedIndex } from '../phases/searched-index.ts';
import { statisticsPhase } from '../phases/statistics.ts';
import type {
  FetchTask,
  QueryTask,
  ResultOf,
  StatisticsTask,
  Task,
  TaskReport,
  TaskResults,
  WholeTask,
} from './tasks.ts';

interface Searched {
  readonly request: SearchRequest;
  readonly basis: SearchBasis;
  readonly context: RequestContext;
}

export function runTask<Of extends Task>(
  task: Of,
  { request, basis, context }: Searched,
): Promise<{ result: ResultOf<Of>; patterns: TaskReport['patterns'] }> {
  const planned = task.kind === 'whole' ? undefined : new Set(ordersToPlan(task));
  return withSearchState(context, checkpointsOf(task), async (state) => {
    const search = await prepare(request, basis, state, context, (order) => planned?.has(order) ?? true);
    const result = (await resultOf(task, search)) as ResultOf<Of>;
    const { verified, textBlocks } = state.patterns;
    return { result, patterns: { verified, textBlocks } };
  });
}

function ordersToPlan(task: StatisticsTask | QueryTask | FetchTask): number[] {
  if (task.kind !== 'statistics') return task.tables.map(([order]) => order);
  return task.questions.flatMap(([order, { expansions }]) => (expansions.length > 0 ? order : []));
}

function checkpointsOf(task: Task): Resumed {
  if (task.kind === 'statistics') return { statistics: task.checkpoints };
  return task.kind === 'query' ? { query: task.earlier?.checkpoints } : {};
}

async function resultOf(task: Task, search: PreparedSearch): Promise<ResultOf<Task>> {
  if (task.kind === 'statistics') return gather(task, search);
  if (task.kind === 'whole') return searchWhole(task, search);
  const indexes = await resolveByTables(task, search);
  if (task.kind === 'fetch') return fetchHits(task.hits, leavesToShow(indexes, task), search.request.hits);
  const { group, earlier, keeping } = task;
  return queryPhase(search, leavesOf(indexes), { group, earlier: earlier?.soFar, keeping });
}

async function searchWhole({ group }: WholeTask, search: PreparedSearch): Promise<TaskResults['whole']> {
  const { request, basis, state, context } = search;
  const indexes = await statisticsPhase(search, await openIndexes(search.indexes, state, context));
  if (indexes === PAUSED) return null;
  const leaves = leavesOf(indexes);
  const result = await queryPhase(search, leaves, { group, earlier: undefined, keeping: AS_ONLY_GROUP });
  const shown = await fetchHits(findingsOf(result).ranking.hits.slice(request.hits.from), leaves, request.hits);
  return { result, shown, readings: basis.save().readings };
}

/** Those of the search's indexes that `orders` names, with the segments that the task's group has of them. */
function openGroup(
  { group }: Task,
  orders: ReadonlyMap<number, unknown>,
  search: PreparedSearch,
): Promise<OpenIndex[]> {
  const indexes = search.indexes.filter(({ order }) => orders.has(order));
  return openIndexes(indexes, search.state, search.context, new Set(group.members.map(({ position }) => position)));
}

async function resolveByTables(task: QueryTask | FetchTask, search: PreparedSearch): Promise<SearchedIndex[]> {
  const tables = new Map(task.tables.map(([order, table]) => [order, statisticsOfTable(table)]));
  const open = (await openGroup(task, tables, search)).map((index) => ({
    ...index,
    statistics: tables.get(index.planned.order) as IndexStatistics,
  }));
  // The tables have all that resolving asks for, so it does not pause here.
  return finished(await statisticsPhase(search, open));
}

async function gather(task: StatisticsTask, search: PreparedSearch): Promise<TaskResults['statistics']> {
  const open = await openGroup(task, new Map(task.questions), search);
  const answers = await Promise.all(open.map((index, at) => answer(task.questions[at][1], index, search)));
  return { answers, checkpoints: search.state.checkpoints.statistics.save() };
}

async function answer(questions: Questions, index: OpenIndex, search: PreparedSearch): Promise<Answers> {
  const { statistics } = index;
  search.state.budget.spend(questions.terms.length * COST.term);
  const [docFreqs, expansions] = await Promise.all([
    Promise.all(questions.terms.map(([field, term]) => statistics.docFreq(field, bytesOfKey(term)))),
    expand(questions, index, search),
  ]);
  return { fields: questions.fields.map((field) => statistics.fieldStatistics(field)), docFreqs, expansions };
}

/** An expansion holds an automaton, and cannot be sent. So the queries are resolved up to where the Worker asked for it. */
async function expand(
  { expansions: keys, known }: Questions,
  { planned, statistics }: OpenIndex,
  { state: { budget } }: PreparedSearch,
): Promise<(Candidate[] | null)[]> {
  if (known === undefined) return [];
  const wanted = new Set(keys);
  const searches = new Map<string, Promise<Pausable<CloseTerm[]>>>();
  const watching = statisticsOfTable(known, {
    rows: known.rows,
    liveRows: known.liveRows,
    docFreq: (field, term) => statistics.docFreq(field, term),
    fieldStatistics: (field) => statistics.fieldStatistics(field),
    async closestTerms(expansion, size, pacer) {
      const key = expansionKey(expansion, size);
      if (wanted.delete(key)) searches.set(key, statistics.closestTerms(expansion, size, pacer));
      await searches.get(key);
      return PAUSED;
    },
  });
  await planned.planner.resolveAll(watching, budget);
  return Promise.all(
    keys.map(async (key) => {
      const best = await searches.get(key);
      if (best === undefined) throw new NotGathered(key);
      return best === PAUSED ? null : best.map(candidateOf);
    }),
  );
}
