/** Values that are computed: by an aggregation's script, from nothing or from each `_value`, or by a runtime field. */

import { ascending } from '../../../base/ascending.ts';
import { grow } from '../../../base/bytes/arrays.ts';
import { COST } from '../../../base/costs.ts';
import type { Json } from '../../../base/json.ts';
import type { Field } from '../../../schema/fields/field.ts';
import type { Numeric } from '../../../schema/fields/parsed-document.ts';
import { remainderOf } from '../../../segments/columns/column-page.ts';
import { ScriptRows } from '../../match/batches/script-rows.ts';
import type { Leaf } from '../../rank/leaf.ts';
import { keyOfText } from '../../rank/script-keys.ts';
import type { SortKey } from '../../rank/sort-key.ts';
import { DocumentScript, fieldScript } from '../../script/document-script.ts';
import { Moment } from '../../script/library/moment.ts';
import type { RowScript, ScriptContext } from '../../script/script.ts';
import { isIterable, itemsOf } from '../../script/values/collections.ts';
import { asDouble, castToLong } from '../../script/values/numbers.ts';
import type { Run, ScriptDocument } from '../../script/values/run.ts';
import { textOf } from '../../script/values/spelling.ts';
import { double, scriptError, type Value } from '../../script/values/value.ts';
import { type CollectorScope, requireRoom } from '../tree/collector.ts';
import type { SegmentValues } from './batch-values.ts';

export interface Computation {
  readonly script: Json | undefined;
  readonly fieldName: string | undefined;
  /** What the values are taken for. */
  readonly keys: 'term' | 'integer' | 'double';
  /** How terms are spelled, if it is as a field has them. */
  readonly field: Field | undefined;
}

/** Gives the keys of a row, in any order. */
export type KeyScript = RowScript<SortKey[]> & { readonly readsScore?: boolean };

function finite(number: number): number {
  if (!Number.isFinite(number)) throw scriptError(`The script of an aggregation gave ${number}`);
  return number;
}

const plain = (value: Value): Value =>
  value instanceof Moment ? BigInt(value.millis) : typeof value === 'boolean' ? Number(value) : value;

function numberOf(value: Value, keys: Computation['keys']): Numeric {
  if (keys !== 'integer') return finite(asDouble(plain(value)));
  const long = castToLong(plain(value));
  return Number.isSafeInteger(Number(long)) ? Number(long) : long;
}

export function keyScriptOf({ script, fieldName, keys, field }: Computation, context: ScriptContext): KeyScript {
  const valuesOf = (document: ScriptDocument): readonly Value[] =>
    fieldName !== undefined && document.has(fieldName) ? document.values(fieldName).items : [];
  if (script === undefined) {
    const keyOf = (value: Value): SortKey =>
      typeof value === 'string' ? keyOfText(value, field) : numberOf(value, keys);
    return fieldScript(fieldName ?? '', context, (document) => valuesOf(document).map(keyOf));
  }
  const finish = (value: Value | undefined, run: Run): SortKey[] => {
    const items = value === undefined || value === null ? [] : isIterable(value) ? itemsOf(value, run) : [value];
    run.allocateItems(items.length);
    return items.map((item) =>
      keys === 'term' ? keyOfText(run.made(textOf(item ?? '', run)), undefined) : numberOf(item, keys),
    );
  };
  const gives = fieldName === undefined && keys === 'double' ? 'number' : undefined;
  const compiled = new DocumentScript(script, context, { hasScore: true, hasValue: true, gives });
  const ofRow = { ...compiled.forRows(finish), readsScore: compiled.readsScore };
  if (fieldName === undefined) return ofRow;
  const given = (value: Value): Value => (keys === 'term' ? plain(value) : double(asDouble(plain(value))));
  return {
    ...ofRow,
    fields: [fieldName, ...ofRow.fields],
    run: (document, score) =>
      valuesOf(document).flatMap((value) => compiled.execute(document, { score, value: given(value) }, finish)),
  };
}

/** `ordinalOf` numbers a term. */
export function openScriptValues(
  script: KeyScript,
  leaf: Leaf,
  scope: CollectorScope,
  ordinalOf: (key: string) => number,
): SegmentValues {
  const { meter } = scope;
  const rows = new ScriptRows(script, leaf);
  let starts = new Int32Array(0);
  let values = new Float64Array(0);
  return {
    async read(batch) {
      meter.spend(batch.length * script.nanos);
      starts = grow(starts, batch.length + 1);
      const numbers = await rows.byArithmetic(batch);
      if (numbers) {
        for (let at = 0; at < batch.length; at++) {
          finite(numbers[at]);
          starts[at + 1] = at + 1;
        }
        return { starts, values: numbers };
      }
      let remainders: Uint16Array | undefined;
      await rows.each(batch, (keys, at) => {
        meter.spend(keys.length * COST.comparison);
        const own = keys.map((key) => (typeof key === 'string' ? ordinalOf(key) : key)).sort(ascending);
        starts[at + 1] = starts[at] + own.length;
        // The caller claims the buffer, but only once it is filled.
        if (starts[at + 1] > values.length) requireRoom(scope, 2 * starts[at + 1] * Float64Array.BYTES_PER_ELEMENT);
        values = grow(values, starts[at + 1]);
        for (const [index, key] of own.entries()) {
          values[starts[at] + index] = Number(key);
          if (typeof key !== 'bigint') continue;
          remainders = grow(remainders ?? new Uint16Array(0), values.length);
          remainders[starts[at] + index] = remainderOf(key);
        }
      });
      return { starts, values, remainders };
    },
  };
}
