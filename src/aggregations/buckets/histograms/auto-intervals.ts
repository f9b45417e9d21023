/** How `auto_date_histogram` picks its interval from the first date and the last. */
import { lazy } from '../../../../base/lazy.ts';
import { DAY, HOUR, MINUTE } from '../../../../schema/dates/time-zone.ts';
import type { Definition } from '../../tree/aggregation.ts';
import { checkBucketCount } from '../../tree/limits.ts';
import { dateSteps, KEYS_PER_STEP, type Steps } from './steps.ts';

/** An interval is one of a unit's `multiples`. Units are known by their place here. */
export const UNITS = [
  { name: 'second', symbol: 's', length: 1000, multiples: [1, 5, 10, 30] },
  { name: 'minute', symbol: 'm', length: MINUTE, multiples: [1, 5, 10, 30] },
  { name: 'hour', symbol: 'h', length: HOUR, multiples: [1, 3, 12] },
  { name: 'day', symbol: 'd', length: DAY, multiples: [1, 7] },
  { name: 'month', symbol: 'M', length: 30 * DAY, multiples: [1, 3] },
  { name: 'year', symbol: 'y', length: 365 * DAY, multiples: [1, 5, 10, 20, 50, 100] },
] as const;

const YEARS = UNITS.length - 1;

/** Of some dates. Where there are none, `min` is above `max`. */
export interface Span {
  readonly min: number;
  readonly max: number;
}

export interface Layout {
  readonly unit: number;
  /** As the response names it: `12h`. */
  readonly interval: string;
  /** Of the buckets. */
  readonly starts: readonly number[];
}

export class AutoIntervals {
  private readonly steps: (() => Steps)[];

  constructor(
    /** The most buckets that are wanted. */
    private readonly target: number,
    private readonly finest: number,
    time_zone: string | undefined,
    private readonly definition: Definition,
  ) {
    this.steps = UNITS.map(({ name }) =>
      lazy(() => dateSteps({ calendar_interval: name, offset: '0', time_zone }, definition)),
    );
  }

  stepsOf(unit: number): Steps {
    return this.steps[unit]();
  }

  /** No span that holds this one gets a finer unit. */
  leastUnitFor({ min, max }: Span): number {
    let unit = this.finest;
    for (; unit < YEARS && min <= max; unit++) {
      const { keyOf, nanosPerValue } = this.stepsOf(unit);
      this.definition.meter.spend(2 * nanosPerValue);
      if (keyOf(max) - keyOf(min) <= this.mostOf(unit) * UNITS[unit].length) break;
    }
    return unit;
  }

  /** The finest interval that gives no more buckets than the target. They are counted from the first date's unit. */
  layoutOf(span: Span): Layout {
    let unit = this.leastUnitFor(span);
    let all = this.startsOf(unit, span);
    while (unit < YEARS && all.length > this.mostOf(unit)) all = this.startsOf(++unit, span);
    const { symbol, multiples } = UNITS[unit];
    const multiple = multiples.find((times) => all.length <= times * this.target) ?? 1;
    return { unit, interval: `${multiple}${symbol}`, starts: all.filter((_, at) => at % multiple === 0) };
  }

  private mostOf(unit: number): number {
    return this.target * Math.max(...UNITS[unit].multiples);
  }

  private startsOf(unit: number, { min, max }: Span): number[] {
    const { keyOf, next, nanosPerValue } = this.stepsOf(unit);
    const starts: number[] = [];
    for (let start = min <= max ? keyOf(min) : min; start <= max; start = next(start)) {
      this.definition.meter.spend(nanosPerValue * KEYS_PER_STEP);
      if (unit === YEARS) checkBucketCount(starts.length);
      starts.push(start);
    }
    return starts;
  }
}
