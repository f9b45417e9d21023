/** The plan that changes a query's scores: behind `function_score`, `script_score`, `boosting` and `terms_set`. */
import type { Formula } from '../script/script.ts';
import type { Plan } from './plan.ts';

export interface ScoreFunction<Deferred = never> {
  /** The rows that it applies to. Undefined for all. */
  readonly filter?: Plan<Deferred>;
  /** Multiplies the weight. */
  readonly formula?: Formula;
  readonly weight: number;
}

export interface FunctionScorePlan<Deferred = never> {
  readonly kind: 'function_score';
  readonly query: Plan<Deferred>;
  readonly functions: readonly ScoreFunction<Deferred>[];
  /** How the functions that apply to a row make one factor. It is 1 if none does. */
  readonly scoreMode: keyof typeof SCORE_MODES;
  /** How that factor and the query's score make the row's. */
  readonly boostMode: keyof typeof BOOST_MODES;
  /** Caps the factor. */
  readonly maxBoost?: number;
  /** Rows that end up below it do not match. */
  readonly minScore?: number;
  /** Whether enclosing boosts multiply the outcome. Otherwise they multiply the score of `query`. */
  readonly boostsResult?: boolean;
  /** Whether the query is about nested objects, and not whole documents. */
  readonly isNested: boolean;
}

type Combine = (a: number, b: number) => number;

const add: Combine = (a, b) => a + b;
const multiply: Combine = (a, b) => a * b;

/** `avg` is then divided by the sum of the weights. */
export const SCORE_MODES = {
  multiply,
  sum: add,
  avg: add,
  first: (first) => first,
  max: Math.max,
  min: Math.min,
} satisfies Record<string, Combine>;

export const BOOST_MODES = {
  multiply,
  replace: (_score, factor) => factor,
  sum: add,
  avg: (score, factor) => (score + factor) / 2,
  max: Math.max,
  min: Math.min,
} satisfies Record<string, Combine>;
