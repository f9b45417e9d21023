/** The metrics that are one number. */
import { type AggregationType, defineAggregation } from '../tree/aggregation.ts';
import { sourceParameters, ValueSource } from '../values/value-source.ts';
import { average, type MomentMetric, type Moments, momentMetric, shownNumber } from './moments.ts';

export const min = numberMetric('extremes', (moments) => moments.min);
export const max = numberMetric('extremes', (moments) => moments.max);
export const sum = numberMetric('sum', (moments) => moments.sum);
export const avg = numberMetric('sum', average);

export const valueCount = defineAggregation(sourceParameters, (params, definition) =>
  momentMetric(new ValueSource(params, definition, 'term'), {
    needs: 'sum',
    numbers: { value: ({ count }) => count },
    render: ({ count }) => ({ value: count }),
  }),
);

function numberMetric(needs: MomentMetric['needs'], read: (moments: Moments) => number): AggregationType {
  return defineAggregation(sourceParameters, (params, definition) => {
    const source = new ValueSource(params, definition, 'number');
    return momentMetric(source, {
      needs,
      numbers: { value: read },
      render(moments) {
        const value = read(moments);
        const text = Number.isFinite(value) ? source.format?.(value) : undefined;
        return { value: shownNumber(value, moments), ...(text !== undefined && { value_as_string: text }) };
      },
    });
  });
}
