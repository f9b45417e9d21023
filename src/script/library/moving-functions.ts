/** `MovingFunctions`, for the windows of `moving_fn`. Each passes over values that are NaN. */
import { COST } from '../../../base/costs.ts';
import { itemsOf } from '../values/collections.ts';
import { asDouble, asInt } from '../values/numbers.ts';
import { asBoolean, double, fail, type Value } from '../values/value.ts';
import { rowsOf, type Static, type Statics } from './table.ts';

const sum = (values: readonly number[]): number => values.reduce((total, value) => total + value, 0);

function holt(values: readonly number[], alpha: number, beta: number): number {
  let [level, trend] = [values[0] ?? Number.NaN, 0];
  for (const value of values.slice(1)) {
    const next = alpha * value + (1 - alpha) * (level + trend);
    [level, trend] = [next, beta * (next - level) + (1 - beta) * trend];
  }
  return level;
}

/** Keeps a multiplicative model from dividing by zero. */
const PADDING = 1e-10;

function holtWinters(
  given: readonly number[],
  weights: readonly number[],
  period: number,
  multiplies: boolean,
): number {
  if (given.length === 0) return Number.NaN;
  if (period < 1 || given.length < 2 * period) {
    fail(
      'IllegalArgumentException',
      `Holt-Winters needs two periods of ${period} values, but has ${given.length} values`,
    );
  }
  const [alpha, beta, gamma] = weights;
  const values = given.map((value) => value + (multiplies ? PADDING : 0));
  const first = values.slice(0, period);
  let level = sum(first) / period;
  let trend = 0;
  const seasons = values.map((value, at) => (at < period && level !== 0 ? value / level : 0));
  const remove = (value: number, part: number): number => (multiplies ? value / part : value - part);
  for (let at = period; at < values.length; at++) {
    const expected = level + trend;
    const next = alpha * remove(values[at], seasons[at - period]) + (1 - alpha) * expected;
    const season = multiplies ? values[at] / expected : values[at] - (level - trend);
    seasons[at] = gamma * season + (1 - gamma) * seasons[at - period];
    [level, trend] = [next, beta * (next - level) + (1 - beta) * trend];
  }
  const season = seasons[values.length - period];
  return multiplies ? (level + trend) * season : level + trend + season;
}

const orNaN = (values: readonly number[], combine: (a: number, b: number) => number): number =>
  values.length === 0 ? Number.NaN : values.reduce((a, b) => combine(a, b));

const FUNCTIONS: Readonly<Record<string, (values: readonly number[], ...operands: Value[]) => number>> = {
  'max/1': (values) => orNaN(values, Math.max),
  'min/1': (values) => orNaN(values, Math.min),
  'sum/1': sum,
  'unweightedAvg/1': (values) => sum(values) / values.length,
  'stdDev/2': (values, mean) => Math.sqrt(sum(values.map((value) => (value - asDouble(mean)) ** 2)) / values.length),
  // The weights add up to one more than they should, as in Elasticsearch.
  'linearWeightedAvg/1': (values) =>
    values.length === 0
      ? Number.NaN
      : sum(values.map((value, at) => value * (at + 1))) / (1 + (values.length * (values.length + 1)) / 2),
  'ewma/2': (values, alpha) => orNaN(values, (mean, value) => value * asDouble(alpha) + mean * (1 - asDouble(alpha))),
  'holt/3': (values, alpha, beta) => holt(values, asDouble(alpha), asDouble(beta)),
  'holtWinters/6': (values, alpha, beta, gamma, period, multiplies) =>
    holtWinters(values, [alpha, beta, gamma].map(asDouble), asInt(period), asBoolean(multiplies)),
};

export const movingStatics = (): Statics =>
  rowsOf<(typeof FUNCTIONS)[string], Static>(FUNCTIONS, (key, apply) => ({
    [`MovingFunctions.${key}`]: (run, window, ...operands) => {
      const items = itemsOf(window, run);
      run.spend(items.length * COST.comparison);
      return double(
        apply(
          items.map(asDouble).filter((value) => !Number.isNaN(value)),
          ...operands,
        ),
      );
    },
  }));
