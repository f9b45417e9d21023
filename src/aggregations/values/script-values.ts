import { grow } from '../../../base/bytes/arrays.ts';
import type { Meter } from '../../../base/meter.ts';
import { FormulaRows } from '../../match/batches/formula-rows.ts';
import type { Leaf } from '../../rank/leaf.ts';
import { type Script, scriptError } from '../../script/script.ts';
import { hitsOf } from '../tree/batch.ts';
import type { SegmentValues } from './batch-values.ts';

/** One value for each row: what the script gives. */
export function openScriptValues(script: Script, leaf: Leaf, meter: Meter): SegmentValues {
  const rows = new FormulaRows(script, leaf);
  let starts = new Int32Array(0);
  let values = new Float64Array(0);
  return {
    async read(batch) {
      meter.spend(batch.length * script.nanos);
      await rows.load(hitsOf(batch));
      starts = grow(starts, batch.length + 1);
      values = grow(values, batch.length);
      for (let at = 0; at < batch.length; at++) {
        starts[at + 1] = at + 1;
        values[at] = rows.evaluate(at, 0);
        if (!Number.isFinite(values[at])) throw scriptError(`The script of an aggregation gave ${values[at]}`);
      }
      return { starts, values };
    },
  };
}
