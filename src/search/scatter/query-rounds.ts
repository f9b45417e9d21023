/**
 * The query phase over searchers. One round is the rule. Aggregations may take more, each giving up less:
 *
 *   1. every group sends its largest buckets, which usually prove the answer;
 *   2. the groups that left some out send them all;
 *   3. if those are too many to send, the Worker searches everything as one group, in which little need be kept.
 */

import { SkerryError } from '../../../base/errors.ts';
import type { Aggregations } from '../../aggregations/aggregations.ts';
import type { Keeping } from '../../aggregations/tree/collector.ts';
import type { Summaries } from '../../aggregations/tree/set-collector.ts';
import type { StatisticsTable } from '../../statistics/statistics-table.ts';
import {
  type Findings,
  type Group,
  isPaused,
  type PartialResult,
  type PausedResult,
} from '../phases/partial-result.ts';
import type { PreparedSearch } from '../phases/prepare.ts';
import { AS_ONLY_GROUP, FOR_MERGING } from '../phases/query.ts';
import type { Dispatcher, Round } from './dispatcher.ts';
import type { ByIndex, QueryTask } from './tasks.ts';

const WITH_SHORTLISTS: Keeping = { isWhole: false, mayShortlist: true };
/** The errors that a group can meet by keeping all its buckets. */
const LIMITS_OF_KEEPING = ['too_many_buckets_exception', 'circuit_breaking_exception', 'cpu_budget_exception'];

const NOTHING_FOUND: Findings = {
  ranking: { hits: [], trackedScore: Number.NEGATIVE_INFINITY },
  total: 0,
  terminatedEarly: false,
  summaries: {},
};

export class QueryRounds {
  /** Those that count if their results are used. */
  private readonly rounds: Round<PartialResult>[] = [];
  private hasRunHere = false;

  constructor(
    private readonly search: PreparedSearch,
    private readonly dispatcher: Dispatcher,
    private readonly tablesFor: (group: Group) => ByIndex<StatisticsTable>,
  ) {}

  /** The results of all groups. `earlier` has those of a search that is continued, whose groups then stay. */
  async run(groups: readonly Group[], earlier: readonly PartialResult[]): Promise<PartialResult[]> {
    const results = await (earlier.length > 0 ? this.resume(earlier) : this.begin(groups));
    if (results === undefined) return [await this.dispatcher.runHere(this.taskOf(asOneGroup(groups), AS_ONLY_GROUP))];
    for (const { accept } of this.rounds) accept();
    return results;
  }

  private async resume(earlier: readonly PartialResult[]): Promise<PartialResult[] | undefined> {
    const tasks = earlier.filter(isPaused).map((paused) => this.taskOf(paused.group, FOR_MERGING, paused));
    const results = await this.round(tasks, earlier.length > 1);
    return results && [...earlier.filter((result) => !isPaused(result)), ...results];
  }

  private async begin(groups: readonly Group[]): Promise<PartialResult[] | undefined> {
    if (groups.length === 1) return this.round([this.taskOf(groups[0], AS_ONLY_GROUP)], false);
    const first = await this.round(groups.map((group) => this.taskOf(group, WITH_SHORTLISTS)));
    const cut = first?.flatMap((result, at) => (this.isCut(result) ? at : [])) ?? [];
    if (first === undefined || cut.length === 0 || this.isProved(first)) return first;
    const second = await this.round(cut.map((at) => this.taskOf(groups[at], FOR_MERGING)));
    return second && first.map((result, at) => second[cut.indexOf(at)] ?? result);
  }

  private taskOf(group: Group, keeping: Keeping, earlier?: PausedResult): QueryTask {
    return { kind: 'query', group, tables: this.tablesFor(group), earlier, keeping };
  }

  /** Undefined if the groups have too much to keep or to send. */
  private async round(tasks: readonly QueryTask[], isDivided = true): Promise<PartialResult[] | undefined> {
    const keepsBuckets = isDivided && this.search.request.aggregations !== undefined;
    const round = await this.dispatcher.send(tasks);
    this.rounds.push(round);
    try {
      if (round.error) throw round.error;
      if (round.hasUnfit && keepsBuckets) return undefined;
      const results: PartialResult[] = [];
      for (const [at, task] of tasks.entries()) results.push(round.results[at] ?? (await this.runHere(task)));
      return results;
    } catch (error) {
      if (keepsBuckets && error instanceof SkerryError && LIMITS_OF_KEEPING.includes(error.type)) return undefined;
      for (const { accept } of this.rounds) accept();
      throw error;
    }
  }

  /** Groups take turns on the Worker's budget. Those for which nothing is left wait for the next request. */
  private async runHere(task: QueryTask): Promise<PartialResult> {
    if (this.hasRunHere && this.search.state.budget.exhausted) {
      return task.earlier ?? { status: 'paused', group: task.group, soFar: NOTHING_FOUND, checkpoints: [] };
    }
    this.hasRunHere = true;
    return this.dispatcher.runHere(task);
  }

  private isCut(result: PartialResult): boolean {
    return !isPaused(result) && this.summariesOf([result.findings]).some(([tree, [only]]) => tree.isCut(only));
  }

  private isProved(results: readonly PartialResult[]): boolean {
    const findings = results.flatMap((result) => (isPaused(result) ? [] : result.findings));
    return (
      findings.length === results.length && this.summariesOf(findings).every(([tree, all]) => tree.isProvedBy(all))
    );
  }

  private summariesOf(findings: readonly Findings[]): [Aggregations, Summaries[]][] {
    return (['ofHits', 'ofAll'] as const).flatMap((name) => {
      const tree = this.search.aggregations[name];
      return tree ? [[tree, findings.map(({ summaries }) => summaries[name] as Summaries)]] : [];
    });
  }
}

/** All the segments, for the Worker. */
function asOneGroup(groups: readonly Group[]): Group {
  const positions = new Set(groups.flatMap(({ members }) => members.map(({ position }) => position)));
  return { members: [...positions].sort((a, b) => a - b).map((position) => ({ position })) };
}
