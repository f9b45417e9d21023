import { FormulaRows } from '../../match/batches/formula-rows.ts';
import { type Script, scriptError } from '../../script/script.ts';
import type { CollectionScope } from '../tree/aggregation.ts';
import { hitsOf } from '../tree/batch.ts';
import type { SegmentValues } from './segment-values.ts';

/** One value for each row: what the script gives. */
export function openScriptValues(script: Script, { leaf, meter, memory }: CollectionScope): SegmentValues {
  const rows = new FormulaRows(script, leaf);
  let starts = new Int32Array(0);
  let values = new Float64Array(0);
  return {
    async read(batch) {
      meter.spend(batch.length * script.nanos);
      await rows.load(hitsOf(batch));
      starts = memory.grow(starts, batch.length + 1);
      values = memory.grow(values, batch.length);
      for (let at = 0; at < batch.length; at++) {
        starts[at + 1] = at + 1;
        values[at] = rows.evaluate(at, 0);
        if (!Number.isFinite(values[at])) throw scriptError(`The script of an aggregation gave ${values[at]}`);
      }
      return { starts, values, exact: (at) => values[at] };
    },
  };
}
