/** The `fields` option: values from `_source`, as their mapping understands them. */

import { COST } from '../../../base/costs.ts';
import { SkerryError } from '../../../base/errors.ts';
import { anyGlob, type NameTest } from '../../../base/glob.ts';
import { isJsonObject, type Json, type JsonObject, shortestFloat } from '../../../base/json.ts';
import type { Field, NumberField } from '../../../schema/fields/field.ts';
import { valuesAt } from '../../../schema/fields/source-paths.ts';
import { isCoordinates } from '../../../schema/places/spellings.ts';
import type { Schema } from '../../../schema/schema.ts';
import { isFlattenedKey } from '../../match/batches/doc-values.ts';
import type { Leaf } from '../../rank/leaf.ts';
import { addToSection, type FetchedHit, type FetchOption } from './fetch-step.ts';
import { expandFieldList, parseFieldList } from './field-list.ts';
import { addRuntimeFields } from './runtime-values.ts';

export const sourceFields: FetchOption = (value) => {
  const patterns = parseFieldList(value, 'fields');
  const unmapped = patterns.filter((pattern) => pattern.include_unmapped).map((pattern) => pattern.field);
  return {
    sourcePaths: (leaf) => [
      ...expandFieldList(patterns, leaf).flatMap(({ field }) => leaf.index.schema.sourcePathsOf(field)),
      ...unmapped,
    ],
    async run(hits, leaf) {
      const requested = expandFieldList(patterns, leaf);
      for (const { name, field, format } of requested) {
        if (field.runtime) continue;
        const paths = leaf.index.schema.sourcePathsOf(field);
        const isPoint = field.family === 'point';
        const valuesIn = (source: Json | undefined): Json[] =>
          paths.flatMap((path) => valuesAt(source, path, isPoint ? isCoordinates : undefined));
        for (const { source, json } of hits) {
          const raw = field.name === '_id' ? [json._id] : valuesIn(source);
          leaf.state.budget.spend((raw.length + 1) * COST.formattedValue);
          const values = mappedValues(raw, field, format ?? (isPoint ? 'geojson' : undefined));
          if (values.length > 0) addToSection(leaf, json, 'fields', name, values);
        }
      }
      const computed = requested.filter(({ field }) => field.runtime);
      if (computed.length > 0) await addRuntimeFields(computed, hits, leaf);
      if (unmapped.length === 0) return;
      const isWanted = anyGlob(unmapped, leaf.state.budget);
      for (const hit of hits) addUnmapped(hit, isWanted, leaf);
    },
  };
};

/** Leaves out what was not indexed: nulls, malformed values and those above `ignore_above`. */
export function mappedValues(raw: readonly Json[], field: Field, format?: string): Json[] {
  const values: Json[] = [];
  for (const item of raw) {
    const value = item ?? field.nullValue ?? null;
    const shown = value === null ? undefined : mappedValue(value, field, format);
    if (shown !== undefined) values.push(shown);
  }
  return values;
}

function mappedValue(value: Json, field: Field, format: string | undefined): Json | undefined {
  if (field.family === 'number') return mappedNumber(value, field, format);
  if (field.family === 'ip') return unlessMalformed(() => field.format(field.parse(value)));
  // A stored point has no format, and is kept as it is shown.
  if (field.family === 'point') return format === undefined ? value : field.show(value, format);
  if (isJsonObject(value)) return isFlattenedKey(field) ? undefined : value;
  if (field.family === 'feature') return shortestFloat(Number(value));
  const text = String(value);
  return 'ignoreAbove' in field && text.length > field.ignoreAbove ? undefined : text;
}

function mappedNumber(value: Json, field: NumberField, format: string | undefined): Json | undefined {
  if (field.type === 'token_count') return undefined;
  const isFloat = field.type === 'float' || field.type === 'half_float';
  // An integer field indexes 1.5 as 1, although no query for 1.5 finds it.
  const parsed = unlessMalformed(() => field.parse(value) ?? field.parse(Math.trunc(Number(value))));
  if (parsed === undefined) return undefined;
  if (isFloat && format === undefined) return shortestFloat(Number(value));
  return field.format(parsed, format);
}

function unlessMalformed<T>(parse: () => T): T | undefined {
  try {
    return parse();
  } catch (error) {
    if (error instanceof SkerryError) return undefined;
    throw error;
  }
}

function addUnmapped({ source, json }: FetchedHit, isWanted: NameTest, leaf: Leaf): void {
  const { index, state } = leaf;
  const paths = new Set<string>();
  if (source) listUnmappedPaths(source, '', index.schema, paths);
  state.budget.spend(paths.size * COST.formattedValue);
  for (const path of paths) {
    if (!isWanted(path)) continue;
    const values = valuesAt(source, path).filter((value) => value !== null && !isJsonObject(value));
    if (values.length > 0) addToSection(leaf, json, 'fields', path, values);
  }
}

function listUnmappedPaths(object: JsonObject, prefix: string, schema: Schema, paths: Set<string>): void {
  for (const [key, value] of Object.entries(object)) {
    if (schema.field(prefix + key)) continue;
    for (const item of valuesAt({ value }, 'value')) {
      if (isJsonObject(item)) listUnmappedPaths(item, `${prefix}${key}.`, schema, paths);
      else paths.add(prefix + key);
    }
  }
}
