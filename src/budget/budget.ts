import { SkerryError } from '../../base/errors.ts';
import type { Meter } from '../../base/meter.ts';
import type { Pacer } from './pause.ts';

/**
 * What steps count leaves out collecting garbage, compiling and HTTP, so only this much of each millisecond is theirs.
 * `bench/budget.js` shows how near that comes to the CPU time that workerd takes.
 */
const NANOS_PER_MS = 600_000;

/** A step that cannot be split may take as long as the whole budget, and this long on a smaller one. */
const LEAST_STEP_MS = 10;
/** Past its budget, a request has half as much again, but only a quarter once that is more than this. */
const SMALL_GRACE_MS = 25;
/**
 * Each clause, function or aggregation keeps its own cursors and buffers alive. With hundreds, they no longer fit the
 * processor's cache, and collecting garbage takes 30 to 70% of the time. So all the work of a wide request counts for
 * more: from so many objects in its JSON, by one more for each so many, up to this rate.
 */
const WIDTH = { free: 100, perRate: 400, mostRate: 2.5 };
/** Even a request whose budget went on setting up must get far enough to be worth sending. */
const LEAST_PACE_NANOS = 400_000;
/** Enough for some 150 reads, so that a request is not refused only because its isolate is new. */
const LOADING_MS = 40;

/** What a request has left, for another machine that works for it. */
export interface Allowance {
  readonly nanos: number;
  readonly rate: number;
}

/**
 * One request's CPU allowance, in counted work. It has two bounds:
 *
 * - the limit, at which loops that can resume stop. They watch `exhausted`, and a request may lower it;
 * - the ceiling, at which any work fails. It follows from the server's budget alone, so that a short `timeout` makes
 *   a search take more requests, but never makes it fail.
 */
export class Budget implements Meter, Pacer {
  /** Counted nanoseconds so far. */
  spent = 0;
  /** What a step that cannot be split may take. */
  readonly step: number;
  /** The limit that ended the work, if that was not the one on CPU. */
  shortage: SkerryError | undefined;
  private readonly grace: number;
  private rate = 1;
  private limit = 0;
  private serverLimit = 0;
  private ceiling = 0;
  private loadingLeft = 0;
  private isFinishing = false;
  /** Made once, since a thousand clauses may each be waiting to fail with it. */
  private overrun: SkerryError | undefined;

  constructor(readonly ms: number) {
    this.step = Math.max(ms, LEAST_STEP_MS) * NANOS_PER_MS;
    this.grace = Math.max(this.step / 4, Math.min(this.step / 2, SMALL_GRACE_MS * NANOS_PER_MS));
    this.renew();
  }

  /** The estimate of the CPU time so far, to a hundredth of a millisecond. */
  get spentMs(): number {
    return Math.round((this.spent / NANOS_PER_MS) * 100) / 100;
  }

  get exhausted(): boolean {
    return this.spent >= this.limit;
  }

  get remaining(): number {
    return Math.max(0, this.limit - this.spent) / this.rate;
  }

  /** What is left below the ceiling, and at least as much as a request may pass its budget by. */
  get leftForWriting(): number {
    return Math.max(this.grace, this.ceiling - this.spent);
  }

  allowForWidth(objects: number): void {
    this.rate = Math.max(this.rate, Math.min(WIDTH.mostRate, 1 + (objects - WIDTH.free) / WIDTH.perRate));
  }

  pace(sharedBy: number): number {
    return Math.max(LEAST_PACE_NANOS, this.remaining / sharedBy);
  }

  /** Gives the search that begins now its `timeout`, or what the server allows if that is less. */
  startSearch(timeoutMs = Number.POSITIVE_INFINITY): void {
    this.limit = Math.min(this.serverLimit, this.spent + timeoutMs * NANOS_PER_MS);
  }

  get allowance(): Allowance {
    return { nanos: Math.max(0, this.limit - this.spent), rate: this.rate };
  }

  /** For work on behalf of another machine's request. */
  keepWithin({ nanos, rate }: Allowance): void {
    this.limit = Math.min(this.serverLimit, this.spent + nanos);
    this.rate = rate;
  }

  /** Work that was done elsewhere counts towards the limit. It took no CPU here, so not towards the ceiling. */
  countElsewhere(nanos: number): void {
    this.spent += nanos;
    this.ceiling += nanos;
  }

  /** Grants the whole allowance again, on top of what has been spent. */
  renew(): void {
    if (!this.shortage) this.serverLimit = this.spent + this.ms * NANOS_PER_MS;
    this.limit = this.serverLimit;
    this.ceiling = this.spent + this.step + this.grace;
    this.loadingLeft = LOADING_MS * NANOS_PER_MS;
    this.isFinishing = false;
    this.overrun = undefined;
  }

  /** Ends every loop at its next chance, for want of something other than CPU. */
  exhaust(shortage: SkerryError): void {
    this.shortage = shortage;
    this.serverLimit = 0;
    this.limit = 0;
  }

  /** For work that has paused and cannot be continued. It names the limit that was met. */
  refusal(remedy: string): SkerryError {
    const { shortage } = this;
    if (shortage) return new SkerryError(shortage.type, `${shortage.message} ${remedy}`);
    const isTimeout = this.spent < this.serverLimit;
    const limit = isTimeout
      ? 'its [timeout]'
      : `its CPU budget of ${this.ms} ms, which SKERRY_CPU_MS sets or, without a key, SKERRY_PUBLIC_CPU_MS`;
    return new SkerryError('cpu_budget_exception', `The request ran out of ${limit}. ${remedy}`);
  }

  /** Leaves room for making the response, wherever the search stopped. Only once, or a request could go on for ever. */
  startFinishing(): void {
    const room = Math.max(this.grace, LEAST_STEP_MS * NANOS_PER_MS);
    if (this.isFinishing || this.overrun || this.spent + room <= this.ceiling) return;
    this.isFinishing = true;
    this.ceiling = this.spent + room;
  }

  spend(nanos: number): void {
    this.spent += nanos * this.rate;
    if (this.spent <= this.ceiling) return;
    this.overrun ??= new SkerryError(
      'cpu_budget_exception',
      `A step of this request that cannot be split needs more than its CPU budget of ${this.ms} ms. Simplify the request, ask for fewer hits, or raise SKERRY_CPU_MS.`,
    );
    throw this.overrun;
  }

  /** Reading and decoding what the cache lacks counts towards the limit, but at first not towards the ceiling. */
  spendOnLoading(nanos: number): void {
    const forgiven = Math.min(nanos, this.loadingLeft);
    this.loadingLeft -= forgiven;
    this.ceiling += forgiven;
    this.spend(nanos / this.rate);
  }
}
