/** Facets: which fields make good ones, their part of a request, and their lists of values. */
import type { Api } from '../../common/api.ts';
import { type Child, html } from '../../common/dom.ts';
import { number } from '../parts/format.ts';
import { checkbox } from '../parts/widgets.ts';

interface Terms {
  readonly sum_other_doc_count: number;
  readonly buckets: readonly {
    readonly key: string | number;
    readonly key_as_string?: string;
    readonly doc_count: number;
  }[];
}

export type FacetCounts = { readonly values: Terms };

const MAX_CANDIDATES = 16;
const MAX_FACETS = 5;
const SAMPLED_DOCUMENTS = 1000;
const SAMPLED_VALUES = 25;
const SHOWN_VALUES = 8;

export class Facets {
  /** The ticked values are `filters`, each written as `field=value`. */
  constructor(
    private readonly fields: readonly string[],
    private readonly filters: readonly string[],
  ) {}

  /** A mapping cannot tell a category from an id, but a sample can: a category's few values cover most documents. */
  static async chooseFields(
    api: Api,
    index: string,
    candidates: readonly string[],
    signal: AbortSignal,
  ): Promise<string[]> {
    const fields = candidates.slice(0, MAX_CANDIDATES);
    if (fields.length === 0) return [];
    const aggs = Object.fromEntries(fields.map((field, at) => [at, { terms: { field, size: SAMPLED_VALUES } }]));
    const { aggregations = {} } = await api.search<Terms>(
      index,
      { size: 0, terminate_after: SAMPLED_DOCUMENTS, aggs },
      signal,
    );
    const isCategory = ({ buckets, sum_other_doc_count }: Terms): boolean => {
      const covered = buckets.reduce((sum, { doc_count }) => sum + doc_count, 0);
      return covered > sum_other_doc_count && covered > 1.5 * buckets.length;
    };
    return fields.filter((_, at) => isCategory(aggregations[at])).slice(0, MAX_FACETS);
  }

  /** A facet is counted under the others' filters but not its own, so that a second value can be ticked. */
  request(): object {
    if (this.fields.length === 0) return {};
    const aggs = this.fields.map((field, at) => [
      at,
      { filter: this.filter(field), aggs: { values: { terms: { field, size: SHOWN_VALUES } } } },
    ]);
    return { aggs: Object.fromEntries(aggs), post_filter: this.filter() };
  }

  lists(counts: Readonly<Record<string, FacetCounts>>, onChange: (filters: string[]) => void): Child[] {
    return this.fields.flatMap((field, at) => {
      const { buckets } = counts[at].values;
      const found = new Map(
        buckets.map(({ key, key_as_string, doc_count }) => [key_as_string ?? String(key), doc_count]),
      );
      const boxes = [...new Set([...found.keys(), ...this.ticked(field)])].map((value) => {
        const filter = `${field}=${value}`;
        const others = this.filters.filter((other) => other !== filter);
        const documents = found.get(value);
        const label = [
          html('span', { class: 'value', title: value }, value || '(empty)'),
          documents !== undefined && html('span', { class: 'count' }, number(documents)),
        ];
        const toggle = (isTicked: boolean): void => onChange(isTicked ? [...others, filter] : others);
        return checkbox(`facet-${encodeURIComponent(filter)}`, label, this.filters.includes(filter), toggle);
      });
      if (boxes.length === 0) return [];
      return html('fieldset', {}, html('legend', {}, field.replace(/\.keyword$/, '')), html('div', {}, boxes));
    });
  }

  private ticked(field: string): string[] {
    return this.filters
      .filter((filter) => filter.startsWith(`${field}=`))
      .map((filter) => filter.slice(field.length + 1));
  }

  private filter(except?: string): object {
    const narrowing = this.fields.filter((field) => field !== except && this.ticked(field).length > 0);
    return { bool: { filter: narrowing.map((field) => ({ terms: { [field]: this.ticked(field) } })) } };
  }
}
