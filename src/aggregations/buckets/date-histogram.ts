import { defineAggregation } from '../tree/aggregation.ts';
import { ValueSource } from '../values/value-source.ts';
import { histogramOver, histogramParameters } from './histogram.ts';
import { dateStepParameters, dateSteps } from './steps.ts';

export const dateHistogram = defineAggregation(
  () => ({ ...histogramParameters(), ...dateStepParameters() }),
  (params, definition) => {
    const steps = dateSteps(params, definition);
    // As in Elasticsearch, a bound is rounded before the offset is applied.
    const keyOfBound = (bound: number): number => steps.keyOf(bound + steps.offset);
    return histogramOver(params, definition, {
      source: new ValueSource(params, definition, 'date'),
      steps,
      keyOfBound,
      within({ min, max }) {
        const first = min === undefined ? Number.NEGATIVE_INFINITY : keyOfBound(min) - steps.offset;
        const end = max === undefined ? Number.POSITIVE_INFINITY : keyOfBound(max) - steps.offset;
        return (key) => key >= first && key < end;
      },
      spell: String,
    });
  },
);
