import { defineAggregation } from '../../tree/aggregation.ts';
import { histogramOver, histogramParameters } from './histogram.ts';
import { dateStepParameters, dateSteps } from './steps.ts';

export const dateHistogram = defineAggregation(
  () => ({ ...histogramParameters(), ...dateStepParameters() }),
  (params, definition) => {
    const steps = dateSteps(params, definition);
    // As in Elasticsearch, a bound is rounded before the offset is applied.
    const keyOfBound = (bound: number): number => steps.keyOf(bound + steps.offset);
    const cutAt = (bound: number): number => keyOfBound(bound) - steps.offset;
    return histogramOver(params, definition, {
      kind: 'date',
      steps,
      keyOfBound,
      within({ min, max }) {
        const first = min === undefined ? Number.NEGATIVE_INFINITY : cutAt(min);
        const end = max === undefined ? Number.POSITIVE_INFINITY : cutAt(max);
        return (key) => key >= first && key < end;
      },
      cutAt,
      spell: String,
    });
  },
);
