import { SkerryError } from '../../segments/errors.ts';
import type { Meter } from '../../segments/meter.ts';

const NANOS_PER_MS = 1e6;

/** A step that cannot be resumed, such as compiling a pattern, may run this far past the budget before it fails. */
const OVERRUN_FACTOR = 2;
const LEAST_OVERRUN_MS = 1000;

/** One request's CPU allowance, in counted work. Loops that can stop and resume watch `exhausted`. */
export class Budget implements Meter {
  /** Estimated nanoseconds so far. */
  spent = 0;
  private limit: number;
  private readonly ceiling: number;

  constructor(readonly ms: number) {
    this.limit = ms * NANOS_PER_MS;
    this.ceiling = Math.max(ms * OVERRUN_FACTOR, ms + LEAST_OVERRUN_MS) * NANOS_PER_MS;
  }

  get exhausted(): boolean {
    return this.spent >= this.limit;
  }

  get remaining(): number {
    return Math.max(0, this.limit - this.spent);
  }

  /** A request may ask for less than the server allows, and never for more. */
  lowerTo(ms: number): void {
    this.limit = Math.min(this.limit, ms * NANOS_PER_MS);
  }

  spend(nanos: number): void {
    this.spent += nanos;
    if (this.spent <= this.ceiling) return;
    const reason = `A step of this request that cannot be split needs more than its CPU budget of ${this.ms} ms. Simplify the request, or raise SKERRY_CPU_MS.`;
    throw new SkerryError('cpu_budget_exception', reason);
  }
}
