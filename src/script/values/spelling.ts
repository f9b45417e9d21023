/** Values as text, and to and from JSON. */
import { COST } from '../../../base/costs.ts';
import { isJsonObject, type Json, JsonNumber, type JsonObject, setKey } from '../../../base/json.ts';
import { deeper, Entry, isIterable, itemsOf, ScriptMap } from './collections.ts';
import { MAX_LONG, MIN_LONG, textOfReal } from './numbers.ts';
import { BYTES_PER_ITEM, type Run } from './run.ts';
import { type Instance, Real, scriptError, typeOf, type Value } from './value.ts';

/** Java's `toString`. */
export function textOf(value: Value, run: Run, depth = 0): string {
  if (typeof value === 'string') return value;
  run.spend(typeof value === 'object' ? COST.formattedValue : COST.mapLookup);
  if (typeof value !== 'object' || value === null) return String(value);
  if (value instanceof Real) return textOfReal(value);
  const list = (items: readonly Value[], separator: string): string => joined(items, separator, run, deeper(depth));
  if (value instanceof Entry) return list([value.key, value.value], '=');
  if (value instanceof ScriptMap) return `{${list(value.entries(run), ', ')}}`;
  if (isIterable(value)) return `[${list(itemsOf(value, run), ', ')}]`;
  return (value as Instance).text?.() ?? typeOf(value);
}

export function joined(items: readonly Value[], separator: string, run: Run, depth = 0): string {
  const texts = items.map((item) => {
    const text = textOf(item, run, depth);
    run.allocateText(text.length + separator.length);
    return text;
  });
  return texts.join(separator);
}

/** Of a whole number: an `int` if it fits one, and otherwise a `long`. */
export function numberOfJson(json: number | JsonNumber): number | bigint | Real {
  if (typeof json === 'number' && json === (json | 0)) return json;
  const text = String(json);
  const integer = /^-?[1-9]\d{0,18}$/.test(text) ? BigInt(text) : undefined;
  const isLong = integer !== undefined && integer >= MIN_LONG && integer <= MAX_LONG;
  return isLong ? integer : new Real('double', Number(json), json);
}

/** The run is granted memory for the copy, and for one back to JSON. */
export function fromJson(json: Json, run: Run, isReadOnly = false): Value {
  run.spend(COST.mapLookup);
  run.grant(BYTES_GRANTED + (typeof json === 'string' ? 2 * json.length : 0));
  if (typeof json === 'number' || json instanceof JsonNumber) return numberOfJson(json);
  if (isJsonObject(json)) return fillMap(new ScriptMap(run), json, run, isReadOnly);
  if (!Array.isArray(json)) return json;
  const items = json.map((item) => fromJson(item, run, isReadOnly));
  return isReadOnly ? (Object.freeze(items) as Value[]) : items;
}

/** For each value of JSON: an entry of a map, and a key and a value on the way back. */
const BYTES_GRANTED = 3 * BYTES_PER_ITEM;

export function fillMap(map: ScriptMap, json: JsonObject, run: Run, isReadOnly: boolean): ScriptMap {
  run.spend(COST.jsonObject);
  for (const key of Object.keys(json)) {
    run.grant(2 * key.length + BYTES_GRANTED);
    map.put(key, fromJson(json[key], run, isReadOnly), run);
  }
  map.isReadOnly = isReadOnly;
  return map;
}

export function toJson(value: Value, run: Run, depth = 0): Json {
  run.spend(COST.mapLookup);
  run.allocateText(typeof value === 'string' ? value.length : 0);
  if (typeof value === 'bigint')
    return Number.isSafeInteger(Number(value)) ? Number(value) : new JsonNumber(String(value));
  if (typeof value !== 'object' || value === null) return value;
  if (value instanceof Real) return value.spelling ?? jsonOfReal(value, run);
  if (isIterable(value)) return itemsOf(value, run).map((item) => toJson(item, run, deeper(depth)));
  if (value instanceof ScriptMap) {
    const object: JsonObject = {};
    for (const entry of value.entries(run)) {
      setKey(object, run.made(textOf(entry.key, run)), toJson(entry.value, run, deeper(depth)));
    }
    return object;
  }
  run.spend(COST.formattedValue);
  const json = (value as Instance).json?.();
  if (json === undefined) throw scriptError(`The script gave a [${typeOf(value)}], which cannot be written as JSON`);
  return json;
}

/** `2.0` keeps its point, so that it is still a double when it is read again. */
function jsonOfReal(real: Real, run: Run): Json {
  const text = textOf(real, run);
  if (!Number.isFinite(real.value)) return text;
  return String(Number(text)) === text ? Number(text) : new JsonNumber(text);
}
