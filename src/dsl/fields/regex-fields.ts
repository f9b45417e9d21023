/** Where a mapping keeps the text and the grams that `source_regex` needs. */

import { queryError } from '../../../base/errors.ts';
import { UNMETERED } from '../../../base/meter.ts';
import type { Field, TextField } from '../../../schema/fields/field.ts';
import { FIELD_NAMES_FIELD } from '../../../schema/fields/parsed-document.ts';
import type { Schema } from '../../../schema/schema.ts';
import { filterSource, parseSourceOption } from '../../../schema/source-filter.ts';
import type { GramQuery } from '../../../segments/grams/gram-query.ts';
import type { SourceValues } from '../../plan/pattern-plan.ts';
import { ALL, bool, NONE, type Plan, rowsUnder } from '../../plan/plan.ts';
import { scoredTerm } from './values.ts';

const withSubfields = (field: Field, schema: Schema): Field[] => [
  field,
  ...field.subfields.flatMap((name) => schema.field(name) ?? []),
];

const keepsText = (field: Field): boolean => field.family === 'wildcard' && field.verbatim;

/** The field or subfield whose text column has the values as they were sent. */
export const textColumn = (field: Field, schema: Schema): Field | undefined =>
  withSubfields(field, schema).find(keepsText);

/** The field or subfield that picks candidates: the one named if it is suitable, or else the best. */
export function gramField(
  field: Field,
  named: string | undefined,
  grams: { readonly size: number; readonly language: string | undefined },
  schema: Schema,
): Field | undefined {
  const offered = withSubfields(field, schema).filter((one) => named === undefined || one === schema.field(named));
  if (offered.length === 0) {
    throw queryError(`[ngram_field] must be [${field.name}] or one of its subfields, but is [${named}]`);
  }
  const hasNgrams = (one: Field): boolean => {
    const shape = one.family === 'text' && one.searchable ? schema.analysis.gramShape(one.analyzerName) : undefined;
    return (
      shape !== undefined &&
      shape.language === grams.language &&
      shape.minGram <= grams.size &&
      grams.size <= shape.maxGram
    );
  };
  return offered.find(keepsText) ?? offered.find(hasNgrams);
}

const rowsWith = (field: Field): Plan => scoredTerm(FIELD_NAMES_FIELD, field.name);

/** Throws if the values are kept nowhere. */
export function sourceValues(field: Field, hasColumn: boolean, schema: Schema): SourceValues {
  const parent = schema.field(field.sourcePath) ?? field;
  const { nestedPath } = field;
  const stored = [field, parent].find((one) => one.stored)?.name;
  if (!hasColumn && stored === undefined && !isInSource(field.sourcePath, schema)) {
    throw queryError(`[source_regex] needs the text of [${field.name}], which is neither in _source nor stored`);
  }
  const paths = [field.sourcePath];
  for (const other of schema.fields.values()) {
    if (other.copyTo.includes(parent.name) && other.nestedPath === nestedPath) paths.push(other.sourcePath);
  }
  const listsEveryValue = parent.family === 'text' || ('ignoreAbove' in parent && parent.ignoreAbove === Infinity);
  const everyRow = nestedPath === undefined ? ALL : rowsUnder(nestedPath);
  const candidates = parent.searchable && listsEveryValue ? bool({ filter: [rowsWith(parent), everyRow] }) : everyRow;
  return { paths, stored, nestedPath, candidates };
}

function isInSource(path: string, { definition }: Schema): boolean {
  const { enabled, ...filter } = (definition.mappings._source ?? {}) as { enabled?: boolean };
  const kept = enabled !== false && parseSourceOption(filter);
  return kept !== false && Object.keys(filterSource({ [path]: '' }, kept, UNMETERED)).length > 0;
}

/** Those of `rows` that have the grams, or were indexed before the mapping had `ngrams`. */
export function ngramCandidates(ngrams: TextField, grams: GramQuery, language: string | undefined, rows: Plan): Plan {
  const lower = (query: GramQuery): Plan => {
    if (query.op === 'and') return bool({ filter: query.queries.map(lower) });
    if (query.op === 'or') return bool({ should: query.queries.map(lower) });
    if (query.op !== 'gram') return query.op === 'all' ? ALL : NONE;
    // The Turkish filter joins a dot to the I before it, and the Irish one writes `nAt` as `n-at`.
    if (language === 'tr' && query.text.includes('\u0307')) return ALL;
    const hyphenated = language === 'ga' ? query.text.replace(/^[nt](?=[aeiouáéíóú])/, '$&-') : query.text;
    return bool({ should: [...new Set([query.text, hyphenated])].map((text) => scoredTerm(ngrams.name, text)) });
  };
  const older = bool({ filter: [rows], mustNot: [rowsWith(ngrams)] });
  return bool({ filter: [rows, bool({ should: [lower(grams), older] })] });
}
