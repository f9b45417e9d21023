/** From values to the keys of a histogram. Keys never descend as values ascend, so two bounds may settle many rows. */

import { COST } from '../../../../base/costs.ts';
import type { Meter } from '../../../../base/meter.ts';
import { type Batch, slicesOf, spanOf } from '../../tree/batch.ts';
import type { BatchValues, ValueBounds } from '../../values/batch-values.ts';
import type { ValueSource } from '../../values/value-source.ts';
import type { KeyedRows, KeyPart } from '../keyed/key-chain.ts';
import type { Steps } from './steps.ts';

type KeyTest = (key: number) => boolean;

/** In a log, so many neighbours mostly share a bucket. */
const RUN = 64;
/** Fewer rows are read sooner than they are halved. */
const LEAST_HALVED = 512;

/** `isWithin` tells which keys make a bucket. */
export const partOfSteps = (source: ValueSource, steps: Steps, isWithin: KeyTest | undefined): KeyPart => ({
  terms: undefined,
  reader(scope) {
    const open = source.reader(scope);
    return async (leaf) => {
      const values = await open(leaf);
      const keyWithin = (bounds: ValueBounds | undefined): number | undefined => {
        // Rounding may refuse a value, and the bounds are also of rows that are not hits.
        if (!bounds || !steps.takes(bounds.min) || !steps.takes(bounds.max)) return undefined;
        const key = steps.keyOf(bounds.min);
        if (key !== steps.keyOf(bounds.max)) return undefined;
        return (isWithin?.(key) ?? true) ? key : Number.NaN;
      };
      const keyOfClose = async (batch: Batch): Promise<number | undefined> => {
        scope.meter.spend(COST.window);
        return keyWithin(await values.closeBounds?.(spanOf(batch)));
      };
      return {
        read: async (batch) => toKeys(await values.read(batch), batch.length, steps, scope.meter, isWithin),
        keyOfAll: (rows) => keyWithin(values.bounds?.(rows)),
        divide(batch) {
          const bounds = values.bounds?.(spanOf(batch));
          const mayHaveOneEdge = bounds && bounds.max - bounds.min < 2 * steps.length;
          return mayHaveOneEdge ? halved(batch, keyOfClose) : [{ batch }];
        },
      };
    };
  },
});

/** Closes in on the edge between two buckets, so that only the rows around it are read one by one. */
async function halved(batch: Batch, keyOf: (batch: Batch) => Promise<number | undefined>): Promise<KeyedRows[]> {
  if (batch.length <= LEAST_HALVED) return [{ batch }];
  const [first, second] = slicesOf(batch, Math.ceil(batch.length / 2));
  const halves: KeyedRows[] = [
    { batch: first, key: await keyOf(first) },
    { batch: second, key: await keyOf(second) },
  ];
  const open = halves.filter(({ key }) => key === undefined);
  if (open.length === 0) return halves;
  if (open.length === 2) return [{ batch }];
  return halves.toSpliced(halves.indexOf(open[0]), 1, ...(await halved(open[0].batch, keyOf)));
}

/** Replaces each value by the key of its bucket, or by NaN if that is out of bounds. */
export function toKeys(
  { starts, values }: BatchValues,
  rows: number,
  steps: Steps,
  meter: Meter,
  isWithin?: KeyTest,
): BatchValues {
  const end = starts[rows];
  let rounded = 0;
  for (let from = 0; from < end; from += RUN, rounded += 2) {
    const to = Math.min(end, from + RUN);
    const key = keyOfRun(values, from, to, steps);
    if (key !== undefined) values.fill(key, from, to);
    else for (let at = from; at < to; at++, rounded++) values[at] = steps.keyOf(values[at]);
  }
  if (isWithin) for (let at = 0; at < end; at++) if (!isWithin(values[at])) values[at] = Number.NaN;
  meter.spend(end * COST.arrayItem + rounded * steps.nanosPerValue);
  return { starts, values };
}

function keyOfRun(values: Float64Array, from: number, to: number, steps: Steps): number | undefined {
  let min = values[from];
  let max = min;
  for (let at = from + 1; at < to; at++) {
    if (values[at] < min) min = values[at];
    if (values[at] > max) max = values[at];
  }
  const key = steps.keyOf(min);
  return key === steps.keyOf(max) ? key : undefined;
}
