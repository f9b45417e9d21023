/** The Worker's end of the calls of one search: sends a round of tasks, and accounts for what comes back. */

import { COST } from '../../../base/costs.ts';
import type { SkerryError } from '../../../base/errors.ts';
import { stringifyJson } from '../../../base/json.ts';
import { ObjectUnavailable, type RequestCalls, restore, searcherAt } from '../../request/object-calls.ts';
import type { RequestContext } from '../../request/request-context.ts';
import { decodeState, encodeState } from '../../state/codec.ts';
import type { PreparedSearch } from '../phases/prepare.ts';
import { runTask } from './run-task.ts';
import type { ResultOf, Task, TaskMessage, TaskReply, TaskReport } from './tasks.ts';

/** While a reply is decoded, it is held as text, as parsed JSON, and once more untagged. Only the last is kept. */
const MEMORY_PER_CHARACTER = 8;
const KEPT_PER_CHARACTER = 3;
/** Of a request's memory, for the messages or the replies of one round. */
const SHARE_FOR_TEXT = 1 / 2;
/** A counted millisecond may take this many real ones on a searcher that is well. */
const SLOWEST_PACE = 2;

/** Of the budget, for writing the request into the messages of one round. */
const SHARE_FOR_SENDING = 1 / 12;

const roomForText = ({ settings }: RequestContext): number =>
  (settings.requestMemoryBytes * SHARE_FOR_TEXT) / MEMORY_PER_CHARACTER;

/** Whether the Worker can afford to send the request to so many searchers. */
export function canSend({ request, context }: PreparedSearch, searchers: number): boolean {
  const affordable = (context.budget.step * SHARE_FOR_SENDING) / COST.character;
  const characters = stringifyJson({ ...request.body, continuation: null }).length;
  return characters * searchers <= Math.min(affordable, roomForText(context));
}

export interface Round<Result> {
  /** By task. Undefined where no searcher gave one. */
  readonly results: (Result | undefined)[];
  /** The first error that is the request's own. */
  readonly error: SkerryError | undefined;
  readonly hasUnfit: boolean;
  /** Counts the round as the request's own work: as much as its longest task, since they ran side by side. */
  accept(): void;
}

export class Dispatcher {
  constructor(
    private readonly search: PreparedSearch,
    private readonly objects: RequestCalls,
  ) {}

  async send<Of extends Task>(tasks: readonly Of[]): Promise<Round<ResultOf<Of>>> {
    const replies = await Promise.all(tasks.map((task) => this.call(task, tasks.length)));
    const given = replies.filter((reply) => reply !== undefined);
    const failed = given.find((reply) => 'error' in reply);
    return {
      results: replies.map((reply) => (reply && 'result' in reply ? reply.result : undefined)),
      error: failed && restore(failed.error),
      hasUnfit: given.some((reply) => 'isUnfit' in reply),
      accept: () => this.account(given.map(({ report }) => report)),
    };
  }

  /** `send`, for a round that counts whatever comes of it. */
  async sendOrThrow<Of extends Task>(tasks: readonly Of[]): Promise<Round<ResultOf<Of>>['results']> {
    const { results, error, accept } = await this.send(tasks);
    accept();
    if (error) throw error;
    return results;
  }

  /** On the request's own budget, from the bucket. */
  async runHere<Of extends Task>(task: Of): Promise<ResultOf<Of>> {
    const { result, patterns } = await runTask(task, this.search);
    this.countPatterns(patterns);
    return result;
  }

  private async call<Of extends Task>(task: Of, peers: number): Promise<TaskReply<ResultOf<Of>> | undefined> {
    const { state, context } = this.search;
    const { budget, settings } = context;
    const { searcher = settings.searchers } = task.group;
    if (searcher >= settings.searchers) return undefined;
    const text = encodeState(this.messageOf(task, peers));
    budget.spendOnLoading(COST.read + text.length * COST.character);
    context.reads.countRead(true);
    const waitMs = settings.objectWaitMs + SLOWEST_PACE * budget.ms;
    try {
      const reply = await this.objects.call(searcherAt(searcher), 'task', text, waitMs);
      const memory = task.kind === 'fetch' || task.kind === 'whole' ? state.responseMemory : state.memory;
      budget.spendOnLoading(reply.length * COST.character);
      memory.claim(reply.length * MEMORY_PER_CHARACTER);
      memory.giveBack(reply.length * (MEMORY_PER_CHARACTER - KEPT_PER_CHARACTER));
      return decodeState(reply);
    } catch (error) {
      if (error instanceof ObjectUnavailable) return undefined;
      throw error;
    }
  }

  private messageOf(task: Task, peers: number): TaskMessage {
    const { request, basis, context } = this.search;
    const { body, countUpTo, after, breaksTies, poolsStatistics } = request;
    return {
      task,
      principal: context.principal,
      reusesResults: context.filterHistory !== undefined,
      request: { body: { ...body, continuation: null }, countUpTo, after, breaksTies, poolsStatistics },
      basis: basis.save(),
      allowance: context.budget.allowance,
      longestReply: roomForText(context) / peers,
    };
  }

  private account(reports: readonly TaskReport[]): void {
    const { context } = this.search;
    const { stats } = context.fetcher;
    context.budget.countElsewhere(Math.max(0, ...reports.map(({ nanos }) => nanos)));
    stats.waves += Math.max(0, ...reports.map(({ reads }) => reads.waves));
    for (const { reads, patterns, warnings, mayBeCached, shortage } of reports) {
      for (const name of ['reads', 'bytes', 'cacheHits'] as const) stats[name] += reads[name];
      this.countPatterns(patterns);
      for (const warning of warnings) context.warn(warning);
      if (!mayBeCached) context.forbidCaching();
      if (shortage) context.budget.exhaust(restore(shortage));
    }
  }

  private countPatterns({ verified, textBlocks }: TaskReport['patterns']): void {
    this.search.state.patterns.verified += verified;
    this.search.state.patterns.textBlocks += textBlocks;
  }
}
