/** How much of a segment a query matches, as far as the bounds in its manifest tell. It errs only towards `SOME_ROWS`. */

import type { DateBounds, SegmentEntry } from '../../../segments/segment.ts';
import type { DraftBool, DraftPlan, NumbersPlan } from '../../plan/plan.ts';

/** In this order, so that the least is that of a conjunction, and the greatest that of a disjunction. */
export const NO_ROW = 0;
export const SOME_ROWS = 1;
export const EVERY_ROW = 2;
export type Coverage = number;

export const leastOf = (all: readonly Coverage[]): Coverage => all.reduce((a, b) => Math.min(a, b), EVERY_ROW);
const greatestOf = (all: readonly Coverage[]): Coverage => all.reduce((a, b) => Math.max(a, b), NO_ROW);

export const datesOf = ({ dates }: SegmentEntry, field: string): DateBounds | undefined =>
  dates?.find((bounds) => bounds.field === field);

/** `onStep` is called for each part of the plan, and each range, that is looked at. */
export function coverageOf(plan: DraftPlan, segment: SegmentEntry, onStep: () => void): Coverage {
  const of = (part: DraftPlan): Coverage => coverageOf(part, segment, onStep);
  onStep();
  switch (plan.kind) {
    case 'all':
      return EVERY_ROW;
    case 'none':
      return NO_ROW;
    case 'numbers':
      return ofNumbers(plan, datesOf(segment, plan.field), onStep);
    case 'bool':
      return ofBool(plan, of);
    case 'dis_max':
      return greatestOf(plan.queries.map(of));
    case 'constant':
    case 'boost':
    case 'named':
      return of(plan.query);
    // These may drop rows that their query matches.
    case 'function_score':
    case 'nested':
      return leastOf([of(plan.query), SOME_ROWS]);
    default:
      return SOME_ROWS;
  }
}

function ofNumbers({ ranges }: NumbersPlan, bounds: DateBounds | undefined, onStep: () => void): Coverage {
  if (!bounds) return SOME_ROWS;
  // Nanoseconds are rounded to floats, which keeps their order but may make them equal.
  const isSurelyAtMost = (a: number, b: number): boolean => a < b || (a === b && Number.isSafeInteger(a));
  const ofRange = (min: number, max: number): Coverage => {
    onStep();
    if (max < bounds.min || min > bounds.max) return NO_ROW;
    return bounds.isDense && isSurelyAtMost(min, bounds.min) && isSurelyAtMost(bounds.max, max) ? EVERY_ROW : SOME_ROWS;
  };
  return greatestOf(ranges.map(({ min, max }) => ofRange(Number(min), Number(max))));
}

function ofBool(plan: DraftBool, of: (part: DraftPlan) => Coverage): Coverage {
  const required = [...plan.must, ...plan.filter].map(of);
  const excluded = greatestOf(plan.mustNot.map(of));
  const needed = Math.max(plan.minimumShouldMatch, required.length === 0 ? 1 : 0);
  const optional = needed === 0 ? [] : plan.should.map(of).sort((a, b) => b - a);
  const ofEnough = needed === 0 ? EVERY_ROW : (optional[needed - 1] ?? NO_ROW);
  return leastOf([...required, EVERY_ROW - excluded, ofEnough]);
}
