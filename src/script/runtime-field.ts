/** The values of a field that is computed as it is searched. */
import { COST } from '../../base/costs.ts';
import { SkerryError } from '../../base/errors.ts';
import { isJsonObject, type Json, type JsonObject } from '../../base/json.ts';
import type { Meter } from '../../base/meter.ts';
import type { Field } from '../../schema/fields/field.ts';
import { valuesAt } from '../../schema/fields/source-paths.ts';
import type { Schema } from '../../schema/schema.ts';
import { compact } from '../../schema/types/decimal.ts';
import { DocumentScript } from './document-script.ts';
import { Moment } from './library/moment.ts';
import type { ScriptContext } from './script.ts';
import { asDouble, asLong } from './values/numbers.ts';
import type { ScriptDocument, StoredValue } from './values/run.ts';
import { asBoolean, asString, fail, quoted, scriptError, Thrown, type Value } from './values/value.ts';

/** As in Elasticsearch. */
const MAX_VALUES = 100;
const MAX_CHARACTERS = 2 ** 20;

export function emittedValues(
  script: DocumentScript,
  field: Field,
  document: ScriptDocument,
  meter: Meter,
): StoredValue[] {
  const values: StoredValue[] = [];
  let characters = 0;
  const emit = (value: Value): void => {
    const stored = storedOf(value, field, meter);
    characters += typeof stored === 'string' ? stored.length : 0;
    if (values.push(stored) <= MAX_VALUES && characters <= MAX_CHARACTERS) return;
    throw scriptError(
      `[${field.name}] emits more than ${MAX_VALUES} values, or ${MAX_CHARACTERS} characters, for one document`,
    );
  };
  try {
    return script.execute(document, { emit }, () => values);
  } catch (thrown) {
    if (!(thrown instanceof Thrown && field.runtime?.ignoresErrors)) throw thrown;
    meter.spend(COST.error);
    return values;
  }
}

function storedOf(value: Value, field: Field, meter: Meter): StoredValue {
  if (field.family === 'ip') {
    return (
      parsed(asString(value), field, meter) ??
      fail('IllegalArgumentException', `${quoted(asString(value))} is not an IP address`)
    );
  }
  if (field.family !== 'number') {
    meter.spend(asString(value).length * COST.arrayItem);
    return asString(value);
  }
  if (field.kind === 'boolean') return Number(asBoolean(value));
  if (field.kind === 'date')
    return (value instanceof Moment ? value : new Moment('Instant', Number(asLong(value)))).millis;
  if (field.isInteger) return compact(asLong(value));
  const number = field.type === 'float' ? Math.fround(asDouble(value)) : asDouble(value);
  return Number.isFinite(number) ? number : fail('IllegalArgumentException', `[${field.name}] cannot hold ${number}`);
}

/** The values of a runtime field that has no script. What is not of its type is left out. */
export const sourceValues = (source: JsonObject | undefined, field: Field, meter: Meter): StoredValue[] =>
  valuesAt(source, field.name).flatMap((json) => parsed(json, field, meter) ?? []);

function parsed(json: Json, field: Field, meter: Meter): StoredValue | undefined {
  meter.spend(COST.formattedValue);
  if (json === null || isJsonObject(json)) return undefined;
  try {
    if (field.family === 'ip') return field.format(field.parse(json));
    return field.family === 'number' ? (field.parse(json) ?? field.parse(Math.trunc(Number(json)))) : String(json);
  } catch (error) {
    if (!(error instanceof SkerryError)) throw error;
    meter.spend(COST.error);
    return undefined;
  }
}

/** Undefined if it has none. */
export const scriptOf = ({ runtime }: Field, context: ScriptContext): DocumentScript | undefined =>
  runtime?.script === undefined ? undefined : new DocumentScript(runtime.script, context, {});

/** Throws if a script does not compile. */
export function checkRuntimeFields(schema: Schema, meter: Meter): Schema {
  for (const field of schema.runtimeFields.values()) scriptOf(field, { schema, meter, now: () => 0 });
  return schema;
}
