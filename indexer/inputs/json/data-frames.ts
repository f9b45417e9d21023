/** A table as one JSON object, in the ways that pandas writes one. */
import { getKey, isJsonObject, type Json, type JsonObject, setKey } from '../../../base/json.ts';
import type { Orient } from '../records/read-options.ts';
import { unusedName } from '../records/unused-name.ts';

/** Holds a row's label, as after pandas' `reset_index`. */
const LABEL = 'index';

/** As pandas numbers its rows. Other numbers may be years or ids, in one document. */
const areRowNumbers = (keys: readonly string[]): boolean => keys[0] === '0' && keys.every((key) => /^\d+$/.test(key));

/** JSON's keys are strings, whatever the labels were. */
const typed = (keys: string[]): Json[] =>
  keys.every((key) => /^(0|[1-9]\d{0,14})$/.test(key)) ? keys.map(Number) : keys;

function isSplit({ columns, data, index = data, ...others }: JsonObject): boolean {
  if (!Array.isArray(columns) || !Array.isArray(data) || Object.keys(others).length > 0) return false;
  const fits = (row: Json): boolean => Array.isArray(row) && row.length === columns.length;
  return Array.isArray(index) && index.length === data.length && data.every(fits);
}

/** `unsure` if it has the shape of a table, but might be one document. */
export function orientOf(object: JsonObject): Orient | 'unsure' | undefined {
  if (isSplit(object)) return 'split';
  const values = Object.values(object);
  if (values.length > 1 && values.every(Array.isArray)) {
    return values.every(({ length }) => length > 1 && length === values[0].length) ? 'unsure' : undefined;
  }
  if (values.length === 0 || !values.every(isJsonObject)) return undefined;
  const keys = values.map((value) => Object.keys(value));
  const [areRowsOutside, areRowsInside] = [areRowNumbers(Object.keys(object)), areRowNumbers(keys[0])];
  const areAlike = keys.every((own) => own.join() === keys[0].join());
  if (areAlike && areRowsOutside !== areRowsInside) return areRowsOutside ? 'index' : 'columns';
  return values.length > 1 && values.every((value) => Object.hasOwn(value, keys[0][0])) ? 'unsure' : undefined;
}

/** Undefined if it is not a table of that kind. */
export function rowsOfFrame(object: JsonObject, orient: Orient): JsonObject[] | undefined {
  const entries = Object.entries(object);
  if (orient === 'index') {
    if (!entries.every(([, row]) => isJsonObject(row))) return undefined;
    const labels = typed(Object.keys(object));
    return entries.map(([, row], at) => rowOf(labels[at], Object.entries(row as JsonObject)));
  }
  if (orient === 'split') {
    if (!isSplit(object)) return undefined;
    const { columns, data, index } = object as { columns: Json[]; data: Json[][]; index?: Json[] };
    return data.map((row, at) =>
      rowOf(
        index?.[at],
        columns.map((name, column) => [String(name), row[column]]),
      ),
    );
  }
  if (!entries.every(([, column]) => isJsonObject(column) || Array.isArray(column))) return undefined;
  const columns = entries as [string, JsonObject][];
  const isLabelled = columns.some(([, column]) => !Array.isArray(column));
  const keys = [...new Set(columns.flatMap(([, column]) => Object.keys(column)))];
  const labels = isLabelled ? typed(keys) : [];
  return keys.map((key, at) =>
    rowOf(
      labels[at],
      columns.map(([name, column]) => [name, getKey(column, key) ?? null]),
    ),
  );
}

/** A repeated name gets a number, as in a table. */
function rowOf(label: Json | undefined, cells: readonly (readonly [string, Json])[]): JsonObject {
  const row: JsonObject = {};
  for (const [wanted, value] of label === undefined ? cells : [...cells, [LABEL, label] as const]) {
    const name = unusedName(wanted, (one) => Object.hasOwn(row, one));
    setKey(row, name, value);
  }
  return row;
}
