import { COST } from '../../../base/costs.ts';
import { number } from '../../../base/shapes.ts';
import { defineAggregation } from '../tree/aggregation.ts';
import { sourceParameters, ValueSource } from '../values/value-source.ts';
import { distributionMetric, FROM_ROUNDED_VALUES } from './distribution-metric.ts';
import { showOneValue } from './one-value.ts';
import { interpolated } from './percentile-methods.ts';

const MEDIAN = 50;

/** The median distance of the values from their median. */
export const medianAbsoluteDeviation = defineAggregation(
  // `compression` trades exactness for memory, which Skerry does only once it has run out.
  () => ({ ...sourceParameters(), compression: number.default(1000) }),
  (params, definition) => {
    if (params.compression <= 0) throw definition.invalid('[compression] must be above 0');
    const source = new ValueSource(params, definition, 'number');
    const { meter } = definition;
    return distributionMetric(source, definition, {
      points: [MEDIAN],
      accuracy: FROM_ROUNDED_VALUES,
      pointOf: (key = 'value') => (key === 'value' ? MEDIAN : Number.NaN),
      read(distribution) {
        const [median] = interpolated(distribution, [MEDIAN], meter);
        meter.spend(distribution.values.length * COST.mergedRow);
        // Reading reorders the counts, which must stay beside their own values.
        const counts = distribution.counts?.slice();
        const values = distribution.values.map((value) => Math.abs(value - median));
        return interpolated({ values, counts }, [MEDIAN], meter);
      },
      render: ([value], output) => showOneValue(value, source.format, output),
    });
  },
);
