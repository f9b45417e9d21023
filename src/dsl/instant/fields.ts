/** Which fields `instant` searches, and how much each counts. */
import { COST } from '../../../base/costs.ts';
import { unsupported } from '../../../base/errors.ts';
import { isSite } from '../../../base/index-kinds.ts';
import { remembered } from '../../../base/lazy.ts';
import type { Analyzer } from '../../../schema/analysis/components/analyzer.ts';
import type { Field, KeywordField, NumberField, TextField } from '../../../schema/fields/field.ts';
import { namesSubfield, wordsSubfield } from '../../../schema/fields/instant-subfields.ts';
import type { Schema } from '../../../schema/schema.ts';
import { resolveFields } from '../fields/field-set.ts';
import { findField, requireSearchable, type SearchField, wrongType } from '../fields/search-field.ts';
import type { QueryContext } from '../lowering/query-type.ts';

export interface Weighted<Of> {
  readonly field: Of;
  readonly weight: number;
}

/** Text fields that read a word alike, so that its terms may be spread over them. */
export interface FieldGroup {
  readonly analyzer: Analyzer;
  /** Whether that is `instant_words`. */
  readonly splitsNames: boolean;
  readonly fields: Weighted<TextField>[];
}

export interface InstantFields {
  readonly groups: readonly FieldGroup[];
  /** The `instant_names` subfields. */
  readonly names: readonly Weighted<TextField>[];
  readonly keywords: readonly Weighted<KeywordField>[];
  readonly numbers: readonly Weighted<NumberField>[];
  readonly count: number;
  /** A site's weight for each page. */
  readonly boost: NumberField | undefined;
}

const MOST_FIELDS = 64;

/** The other fields of a site are its front matter, which is mostly instructions to a generator. */
const SITE_WEIGHTS = {
  heading: 3,
  title: 1.5,
  content: 1,
  keywords: 1,
  tags: 1,
  readings: 1,
  description: 0.5,
};
const TITLE = /(^|[^a-z])(title|name|heading|headline|subject|label)$/i;
const TITLE_WEIGHT = 3;

const holdsSite = (schema: Schema): boolean => isSite((name) => schema.field(name)?.type);

const isInteger = (field: SearchField): field is NumberField =>
  field.family === 'number' && (field.type === 'long' || field.type === 'integer');

const isSuitable = (field: SearchField): field is TextField | KeywordField | NumberField =>
  field.family === 'text' || field.family === 'keyword' || isInteger(field);

export function instantFields(patterns: readonly string[] | undefined, context: QueryContext): InstantFields {
  const { schema } = context;
  const all = (patterns ? namedFields(patterns, context) : defaultFields(context)).sort((a, b) => b.weight - a.weight);
  if (all.length > MOST_FIELDS) {
    context.warn(`[instant] searches only ${MOST_FIELDS} of ${all.length} fields. Choose them with [fields].`);
  }
  const chosen = all.slice(0, MOST_FIELDS);
  const groups = new Map<Analyzer, FieldGroup>();
  const names: Weighted<TextField>[] = [];
  const keywords: Weighted<KeywordField>[] = [];
  const numbers: Weighted<NumberField>[] = [];
  for (const { field, weight } of chosen) {
    const [words, name] = [wordsSubfield(field, schema), namesSubfield(field, schema)];
    if (name) names.push({ field: name, weight });
    const text = words ?? (field.family === 'text' ? field : undefined);
    if (text) {
      const analyzer = text.searchAnalyzer;
      const group = remembered(groups, analyzer, () => ({ analyzer, splitsNames: text === words, fields: [] }));
      group.fields.push({ field: text, weight });
    } else if (field.family === 'keyword') keywords.push({ field, weight });
    else if (isInteger(field)) numbers.push({ field, weight });
  }
  const boost = holdsSite(schema) ? schema.field('boost') : undefined;
  return {
    groups: [...groups.values()],
    names,
    keywords,
    numbers,
    count: chosen.length,
    boost: boost?.family === 'number' && boost.docValues && !boost.runtime ? boost : undefined,
  };
}

/** A glob passes over the fields that are unsuitable or not indexed. One that is named is searched, or else refused. */
function namedFields(patterns: readonly string[], context: QueryContext): Weighted<Field>[] {
  const named = new Set(patterns.map((pattern) => findField(pattern.split('^')[0], context)?.name));
  return resolveFields(patterns, context).flatMap(({ field, boost: weight }) => {
    if (!named.has(field.name)) return isSuitable(field) && field.searchable ? { field, weight } : [];
    if (!isSuitable(field)) throw wrongType('instant', field, 'text, keyword and integer');
    if (field.runtime) throw unsupported(`[instant] on the runtime field [${field.name}]`);
    requireSearchable(field);
    return { field, weight };
  });
}

/** One field for each that a document has: its text, if it has such a subfield. */
function defaultFields({ schema, meter, nestedPath }: QueryContext): Weighted<Field>[] {
  const weights: Record<string, number> | undefined = holdsSite(schema) ? SITE_WEIGHTS : undefined;
  const candidates = weights
    ? Object.keys(weights).flatMap((name) => schema.field(name) ?? [])
    : schema.fields.values();
  const chosen: Weighted<Field>[] = [];
  for (const own of candidates) {
    meter.spend(COST.mapEntry);
    if (own.sourcePath !== own.name || own.nestedPath !== nestedPath || own.name.startsWith('_')) continue;
    const forms = [own, ...own.subfields.flatMap((name) => schema.field(name) ?? [])];
    const usable = forms.filter((form) => isSuitable(form) && form.searchable && !form.runtime);
    const field = usable.find(({ family }) => family === 'text') ?? usable[0];
    if (field) chosen.push({ field, weight: weights?.[own.name] ?? (TITLE.test(own.name) ? TITLE_WEIGHT : 1) });
  }
  return chosen;
}
