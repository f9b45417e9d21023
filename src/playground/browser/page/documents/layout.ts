/** How to show an index's documents. A mapping cannot tell a category from an id, nor a code from prose, but a sample can. */
import { type Api, ApiError, OutOfTimeError } from '../../common/api.ts';
import { type Field, type Fields, isText, putFirst, readFields } from './fields.ts';

export interface Terms {
  readonly sum_other_doc_count: number;
  readonly buckets: readonly {
    readonly key: string | number;
    readonly key_as_string?: string;
    readonly doc_count: number;
  }[];
}

export interface Layout {
  readonly fields: Fields;
  /** Without any, a document is named by its id. */
  readonly titles: readonly string[];
  /** Running text, the likeliest body first. It is shown as snippets. */
  readonly texts: readonly string[];
  /** Short values, the most telling first. */
  readonly details: readonly string[];
  /** Those of the details that all documents have alike. */
  readonly constants: readonly string[];
  readonly facets: readonly string[];
}

/** What the sample has in one field. */
interface Values {
  readonly distinct: number;
  /** How often it has one of its commonest values, and how often another. */
  readonly covered: number;
  readonly others: number;
  readonly commonestShare: number;
  readonly meanLength: number;
}

/** As many as `instant` searches. */
const MOST_FIELDS = 64;
const MOST_FACETS = 6;
/** A small budget refuses the first, and may refuse both. */
const SAMPLE_SIZES = [
  { fields: MOST_FIELDS, documents: 10_000, values: 100 },
  { fields: 12, documents: 1000, values: 25 },
];
const LONGEST_DETAIL = 48;
/** Such as "Home & Garden > Kitchen & Dining > Kettles". */
const LONGEST_CATEGORY = 160;
/** A number with more values is a quantity. */
const MOST_NUMBERS_IN_FACET = 12;

const FACET_TYPES = ['keyword', 'boolean', 'byte', 'short', 'integer', 'long'];
const CATEGORY_NAME =
  /(^|[^a-z])(brand|vendor|manufacturer|maker|categor(y|ies)|type|kind|genres?|tags?|colou?r|lang(uage)?|repository|author|country|year|level|status|version)([^a-z]|$)/i;
const TELLING_NAME = /(^|[^a-z])(sku|price|date|timestamp)([^a-z]|$)/i;
/** These serve the search, and tell a reader nothing. */
const SITE_MACHINERY = ['boost', 'readings'];

export async function readLayout(api: Api, index: string, signal: AbortSignal): Promise<Layout> {
  const fields = await readFields(api, index, signal);
  const isShown = ({ name }: Field): boolean =>
    name !== 'url' && !fields.titles.includes(name) && !(fields.isSite && SITE_MACHINERY.includes(name));
  const isCategory = ({ name }: Field): boolean => CATEGORY_NAME.test(name);
  const isTelling = (field: Field): boolean => isCategory(field) || TELLING_NAME.test(field.name);
  const shown = fields.own.filter(isShown);
  const sample = await sampleOf(api, index, putFirst(shown, isTelling), fields, signal);

  const lengthOf = (field: Field): number => sample.get(field)?.meanLength ?? (isText(field) ? Infinity : 0);
  const isShort = (field: Field): boolean =>
    !fields.hasGrams(field.name) &&
    (!isText(field) || lengthOf(field) <= (isCategory(field) ? LONGEST_CATEGORY : LONGEST_DETAIL));
  const varies = (field: Field): boolean => {
    const values = sample.get(field);
    return !values || values.commonestShare < 1 || values.distinct > 1 || values.covered === 1;
  };
  const details = putFirst(putFirst(shown.filter(isShort), isTelling), varies);
  const facets = details.filter((field) => makesFacet(field, sample.get(field)));
  const best = putFirst(
    putFirst(facets, ({ type }) => type === 'keyword' || type === 'text'),
    isCategory,
  );
  const namesOf = (some: readonly Field[]): string[] => some.slice(0, MOST_FIELDS).map(({ name }) => name);
  const isName = (field: Field): boolean =>
    isText(field) && sample.has(field) && !facets.includes(field) && varies(field);
  const standIn = fields.titles.length > 0 ? undefined : details.find(isName);
  return {
    fields,
    titles: standIn ? [standIn.name] : fields.titles,
    texts: namesOf(shown.filter((field) => isText(field) && field.searchable && !isShort(field))),
    details: namesOf(details.filter((field) => field !== standIn)),
    constants: namesOf(details.filter((field) => !varies(field))),
    facets: best.slice(0, MOST_FACETS).flatMap(({ name }) => fields.wholeValuesOf(name)?.name ?? []),
  };
}

/** A category's values repeat, and none of them is in nearly every document. */
function makesFacet(field: Field, values: Values | undefined): boolean {
  if (!values || values.commonestShare > 0.98) return false;
  const { distinct, covered, others } = values;
  if (CATEGORY_NAME.test(field.name)) return covered > distinct;
  const isQuantity = field.type !== 'keyword' && !isText(field) && distinct > MOST_NUMBERS_IN_FACET;
  return !isQuantity && covered > others && covered > 1.5 * distinct;
}

/** Leaves out the fields that have no whole values in the sample, such as long text. */
async function sampleOf(
  api: Api,
  index: string,
  wanted: readonly Field[],
  fields: Fields,
  signal: AbortSignal,
): Promise<Map<Field, Values>> {
  const countable = wanted.filter(({ name }) => FACET_TYPES.includes(fields.wholeValuesOf(name)?.type ?? ''));
  for (const size of countable.length > 0 ? SAMPLE_SIZES : []) {
    const sampled = countable.slice(0, size.fields);
    const terms = sampled.map(({ name }, at) => [
      at,
      { terms: { field: fields.wholeValuesOf(name)?.name, size: size.values } },
    ]);
    const request = { size: 0, terminate_after: size.documents, aggs: Object.fromEntries(terms) };
    const answer = await api.search<Terms>(index, request, signal).catch((error) => {
      const isTooMuch = error instanceof OutOfTimeError || (error instanceof ApiError && error.status === 400);
      if (!isTooMuch) throw error;
    });
    if (!answer) continue;
    const found = sampled.map((field, at) => ({ field, terms: answer.aggregations?.[at] }));
    return new Map(
      found.flatMap(({ field, terms }) =>
        terms?.buckets.length ? [[field, valuesOf(terms, answer.hits.total?.value)]] : [],
      ),
    );
  }
  return new Map();
}

function valuesOf({ buckets, sum_other_doc_count: others }: Terms, documents: number | undefined): Values {
  const covered = buckets.reduce((sum, { doc_count }) => sum + doc_count, 0);
  const length = buckets.reduce((sum, { key, doc_count }) => sum + String(key).length * doc_count, 0);
  const commonestShare = buckets[0].doc_count / (documents ?? covered);
  return { distinct: buckets.length, covered, others, commonestShare, meanLength: length / covered };
}
