/** The statistics phase over searchers. All that the indexes' queries ask at about the same time makes one round. */

import { remembered } from '../../../base/lazy.ts';
import { untilQuiet } from '../../../base/until-quiet.ts';
import type { SavedCheckpoints } from '../../state/checkpoints.ts';
import { type Answers, GatheredStatistics } from '../../statistics/gathered-statistics.ts';
import type { Group } from '../phases/partial-result.ts';
import type { PreparedSearch } from '../phases/prepare.ts';
import { entriesOf, orderAt } from '../phases/searched-index.ts';
import type { Dispatcher } from './dispatcher.ts';
import { withoutShares } from './placement.ts';
import type { StatisticsTask } from './tasks.ts';

export class StatisticsRounds {
  /** One for each of the search's indexes. */
  readonly statistics: readonly GatheredStatistics[];
  private readonly groups: readonly Group[];
  private readonly progress = new Map<Group, { checkpoints?: SavedCheckpoints }>();
  private last: Promise<void> = Promise.resolve();
  private next: Promise<void> | undefined;
  private requests = 0;

  constructor(
    private readonly search: PreparedSearch,
    groups: readonly Group[],
    private readonly dispatcher: Dispatcher,
  ) {
    this.statistics = search.indexes.map((index) => new GatheredStatistics(entriesOf(index), () => this.nextRound()));
    this.groups = withoutShares(groups);
  }

  private nextRound(): Promise<void> {
    this.requests++;
    if (this.next) return this.next;
    this.next = this.last.then(async () => {
      await untilQuiet(() => this.requests);
      this.next = undefined;
      await this.runRound();
    });
    this.last = this.next;
    return this.next;
  }

  private async runRound(): Promise<void> {
    const asked = this.search.indexes.flatMap(({ order }, at) => {
      const round = this.statistics[at].ask();
      return round ? { order, ...round } : [];
    });
    const tasks = this.groups.flatMap((group): StatisticsTask | [] => {
      const held = new Set(group.members.map(({ position }) => orderAt(position)));
      const questions = asked.flatMap(({ order, questions }) => (held.has(order) ? [[order, questions] as const] : []));
      if (questions.length === 0) return [];
      return { kind: 'statistics', group, questions, checkpoints: this.progressOf(group).checkpoints };
    });
    const results = await this.dispatcher.sendOrThrow(tasks);
    const answers = new Map(asked.map(({ order }) => [order, [] as Answers[]]));
    for (const [at, task] of tasks.entries()) {
      const result = results[at] ?? (await this.dispatcher.runHere(task));
      this.progressOf(task.group).checkpoints = result.checkpoints;
      for (const [nth, [order]] of task.questions.entries()) answers.get(order)?.push(result.answers[nth]);
    }
    for (const { order, settle } of asked) settle(answers.get(order) ?? []);
  }

  /** A group's progress holds for just those segments, whoever searches them. */
  private progressOf(group: Group): { checkpoints?: SavedCheckpoints } {
    const key = (): string => `group ${group.members.map(({ position }) => position)}`;
    return remembered(this.progress, group, () => this.search.state.checkpoints.statistics.resume(key(), {}));
  }
}
