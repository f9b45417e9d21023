/** `stats` and `extended_stats`. */
import type { JsonObject } from '../../../base/json.ts';
import { number } from '../../../base/shapes.ts';
import { defineAggregation } from '../tree/aggregation.ts';
import { sourceParameters, ValueSource } from '../values/value-source.ts';
import { average, type Moments, momentMetric, shownNumber } from './moments.ts';

type Numbers = Readonly<Record<string, (moments: Moments) => number>>;

const BASIC: Numbers = { min: ({ min }) => min, max: ({ max }) => max, avg: average, sum: ({ sum }) => sum };
const count = (moments: Moments): number => moments.count;

/** `lost` is 1 for a sample, which has one degree of freedom fewer than a population. */
const variance =
  (lost: number) =>
  ({ squares, sum, count }: Moments): number =>
    count <= lost ? Number.NaN : Math.max(0, (squares - (sum * sum) / count) / (count - lost));
const deviation = (lost: number) => (moments: Moments) => Math.sqrt(variance(lost)(moments));

const SPREAD: Numbers = {
  sum_of_squares: (moments) => (moments.count === 0 ? Number.NaN : moments.squares),
  variance: variance(0),
  variance_population: variance(0),
  variance_sampling: variance(1),
  std_deviation: deviation(0),
  std_deviation_population: deviation(0),
  std_deviation_sampling: deviation(1),
};

export const stats = defineAggregation(sourceParameters, (params, definition) => {
  const source = new ValueSource(params, definition, 'number');
  return momentMetric(source, {
    needs: 'extremes',
    numbers: { count, ...BASIC },
    render: (moments) => describe(BASIC, moments, source),
  });
});

export const extendedStats = defineAggregation(
  () => ({ ...sourceParameters(), sigma: number.default(2) }),
  (params, definition) => {
    if (params.sigma < 0) throw definition.invalid('[sigma] cannot be negative');
    const source = new ValueSource(params, definition, 'number');
    const bounds = boundsOf(params.sigma);
    const boundPaths = Object.fromEntries(Object.entries(bounds).map(([name, read]) => [`std_${name}`, read]));
    return momentMetric(source, {
      needs: 'squares',
      numbers: { count, ...BASIC, ...SPREAD, ...boundPaths },
      render(moments) {
        const shown = describe({ ...BASIC, ...SPREAD }, moments, source);
        shown.std_deviation_bounds = evaluate(bounds, moments, shownNumber);
        const { format } = source;
        if (format && moments.count > 0)
          shown.std_deviation_bounds_as_string = evaluate(bounds, moments, (value) => spell(value, format));
        return shown;
      },
    });
  },
);

function boundsOf(sigma: number): Numbers {
  const bound = (side: number, lost: number) => (moments: Moments) =>
    average(moments) + side * sigma * deviation(lost)(moments);
  return {
    upper: bound(1, 0),
    lower: bound(-1, 0),
    upper_population: bound(1, 0),
    lower_population: bound(-1, 0),
    upper_sampling: bound(1, 1),
    lower_sampling: bound(-1, 1),
  };
}

const spell = (value: number, format: (value: number) => string): string =>
  Number.isFinite(value) ? format(value) : String(value);

function describe(numbers: Numbers, moments: Moments, { format }: ValueSource): JsonObject {
  const shown = { count: moments.count, ...evaluate(numbers, moments, shownNumber) };
  if (format === undefined || moments.count === 0) return shown;
  return { ...shown, ...evaluate(numbers, moments, (value) => spell(value, format), '_as_string') };
}

function evaluate(
  numbers: Numbers,
  moments: Moments,
  show: (value: number, moments: Moments) => number | string | null,
  suffix = '',
): JsonObject {
  return Object.fromEntries(
    Object.entries(numbers).map(([name, read]) => [name + suffix, show(read(moments), moments)]),
  );
}
