/** Learns which languages and versions an index has. */
import type { Api } from '../common/api.ts';

export const DIMENSIONS = ['lang', 'version'] as const;
export type Dimension = (typeof DIMENSIONS)[number];

/** A dimension is left out if the index has no keyword field for it. */
export type Editions = Partial<Record<Dimension, { readonly field: string; readonly values: readonly string[] }>>;

interface FieldCapabilities {
  readonly fields: Readonly<Record<string, Readonly<Record<string, { readonly aggregatable: boolean }>>>>;
}

interface Terms {
  readonly buckets: readonly { readonly key: string }[];
}

const MAX_VALUES = 1000;

/** A dynamic mapping makes a string text, with a keyword below it. */
const candidates = (dimension: Dimension): string[] => [dimension, `${dimension}.keyword`];

export async function readEditions(api: Api, index: string): Promise<Editions> {
  // Every search needs the outcome, so no search may abort this.
  const { signal } = new AbortController();
  const path = `${encodeURIComponent(index)}/_field_caps?fields=${DIMENSIONS.flatMap(candidates)}`;
  const { fields } = await api.json<FieldCapabilities>(path, undefined, signal);
  const isKeyword = (field: string): boolean =>
    fields[field]?.keyword?.aggregatable && Object.keys(fields[field]).length === 1;
  const found = DIMENSIONS.flatMap((dimension) => {
    const field = candidates(dimension).find(isKeyword);
    return field ? [{ dimension, field }] : [];
  });
  if (found.length === 0) return {};

  const aggs = Object.fromEntries(found.map(({ field }) => [field, { terms: { field, size: MAX_VALUES } }]));
  const { aggregations = {} } = await api.search<Terms>(index, { size: 0, track_total_hits: false, aggs }, signal);
  const editions: Editions = {};
  for (const { dimension, field } of found) {
    editions[dimension] = { field, values: aggregations[field].buckets.map(({ key }) => key) };
  }
  return editions;
}
