/**
 * Group commit: every write that is waiting joins the next commit, since R2 takes one write a second to a manifest.
 *
 * In a Worker, I/O belongs to a request and ends with it. So there is no background task: one of the waiting
 * requests leads each commit, and the others keep a timer, both to stay alive and to notice a leader that was cancelled.
 */
import { SkerryError } from '../../base/errors.ts';
import { SharedPromise } from '../../base/shared-promise.ts';
import type { Catalog } from '../../segments/catalog.ts';
import type { WriteOperation, WriteResult } from './operations.ts';

/** Far longer than a commit takes with all its retries. */
const ABANDONED_AFTER_MS = 120_000;
const WATCH_INTERVAL_MS = 1000;
/** Requests join a group up to this size, which bounds the time that one commit takes to prepare. */
const MAX_SHARED_OPERATIONS = 5000;

/** A request's writes to one index. */
export interface Writes {
  readonly operations: readonly WriteOperation[];
  /** For writes that were sent to a name which may be an alias: whether this catalog still leads them here. */
  readonly isRouted?: (catalog: Catalog) => boolean;
}

/** The writes of one commit. */
export interface Group {
  /** Takes in those that are waiting, and returns all so far. */
  gather(): readonly Writes[];
}

/** Gives the results of each member that it applied. */
type Commit = (index: string, group: Group) => Promise<ReadonlyMap<Writes, WriteResult[]>>;

interface Ticket extends Writes {
  outcome?: { results: WriteResult[] | undefined } | { error: unknown };
  wake?: () => void;
}

interface Lane {
  readonly waiting: Ticket[];
  running?: { readonly tickets: Ticket[]; readonly started: number };
}

export class WriteQueue {
  private readonly lanes = new Map<string, Lane>();

  constructor(private readonly commit: Commit) {}

  async submit(index: string, writes: Writes): Promise<WriteResult[] | undefined> {
    const lane = this.lanes.get(index) ?? { waiting: [] };
    this.lanes.set(index, lane);
    const ticket: Ticket = { ...writes };
    lane.waiting.push(ticket);
    while (!ticket.outcome) {
      if (!lane.running) await this.lead(index, lane);
      else if (Date.now() - lane.running.started > ABANDONED_AFTER_MS) this.abandon(index, lane, lane.running.tickets);
      else await doze(ticket);
    }
    if ('error' in ticket.outcome) throw ticket.outcome.error;
    return ticket.outcome.results;
  }

  private async lead(index: string, lane: Lane): Promise<void> {
    const tickets = lane.waiting.splice(0, 1);
    join(tickets, lane.waiting);
    lane.running = { tickets, started: Date.now() };
    const gather = (): Ticket[] => {
      // A commit that has been given up for dead takes no more.
      if (lane.running?.tickets === tickets) join(tickets, lane.waiting);
      return [...tickets];
    };
    try {
      const results = await this.commit(index, { gather });
      for (const ticket of tickets) ticket.outcome = { results: results.get(ticket) };
    } catch (error) {
      for (const ticket of tickets) ticket.outcome = { error };
    }
    this.release(index, lane, tickets);
  }

  private abandon(index: string, lane: Lane, tickets: Ticket[]): void {
    const reason = `The commit to [${index}] that held this write never finished. It may or may not have been applied.`;
    for (const ticket of tickets) ticket.outcome = { error: new SkerryError('timeout_exception', reason, 504) };
    this.release(index, lane, tickets);
  }

  private release(index: string, lane: Lane, tickets: Ticket[]): void {
    if (lane.running?.tickets !== tickets) return;
    lane.running = undefined;
    if (lane.waiting.length === 0) this.lanes.delete(index);
    for (const ticket of [...tickets, ...lane.waiting]) ticket.wake?.();
  }
}

function join(tickets: Ticket[], waiting: Ticket[]): void {
  let operations = tickets.reduce((sum, ticket) => sum + ticket.operations.length, 0);
  const overflow = waiting.findIndex((ticket) => {
    operations += ticket.operations.length;
    return operations > MAX_SHARED_OPERATIONS;
  });
  tickets.push(...waiting.splice(0, overflow < 0 ? waiting.length : overflow));
}

/** The timer repeats, since it may fire after the leader has woken this request and before this request has run. */
async function doze(ticket: Ticket): Promise<void> {
  let timer: ReturnType<typeof setInterval> | undefined;
  await new SharedPromise<void>((resolve) => {
    ticket.wake = resolve;
    timer = setInterval(resolve, WATCH_INTERVAL_MS);
  });
  ticket.wake = undefined;
  clearInterval(timer);
}
