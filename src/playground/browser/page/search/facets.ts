/** Facets and filters. The address has each ticked value as `filter=field=value`, and each longer list as `show=field=size`. */
import type { Child } from '../../common/dom.ts';
import type { Layout, Terms } from '../documents/layout.ts';
import type { Address, Changes } from '../parts/address.ts';
import { FIRST_VALUES, facetList, GROWTH } from '../parts/facet-list.ts';
import { linkButton } from '../parts/widgets.ts';

export type FacetCounts = { readonly values: Terms };

const MOST_SHOWN = 25_000;

/** It reads the address at each use, so a click on a list that is out of date still adds to the latest filters. */
export class Facets {
  constructor(
    private readonly layout: Layout,
    private readonly address: Address,
  ) {}

  /** The filters that no field of the index can apply. */
  get impossible(): string[] {
    return this.address.all('filter').filter((filter) => this.parse(filter) === undefined);
  }

  /** The layout's, and whatever else a link filters by. */
  private get fields(): string[] {
    const filtered = this.address.all('filter').flatMap((filter) => this.parse(filter)?.field ?? []);
    return [...new Set([...this.layout.facets, ...filtered])];
  }

  /** A facet is counted under the others' filters but not its own, so that a second value can be ticked. */
  request(): object {
    const { fields } = this;
    if (fields.length === 0) return {};
    const aggs = fields.map((field, at) => [
      at,
      { filter: this.filter(field), aggs: { values: { terms: { field, size: this.sizeOf(field) } } } },
    ]);
    return { aggs: Object.fromEntries(aggs), post_filter: this.filter() };
  }

  /** `counts` answer `request`. */
  lists(counts: Readonly<Record<string, FacetCounts>>, change: (changes: Changes) => void): Child[] {
    return this.fields.map((field, at) => {
      const { buckets = [], sum_other_doc_count: others = 0 } = counts[at]?.values ?? {};
      const found = new Map(
        buckets.map(({ key, key_as_string, doc_count }) => [key_as_string ?? String(key), doc_count]),
      );
      const ticked = this.ticked(field);
      const values = [...new Set([...found.keys(), ...ticked])].map((value) => ({
        id: `facet-${encodeURIComponent(`${field}=${value}`)}`,
        value,
        documents: found.get(value),
        isTicked: ticked.includes(value),
        toggle: (isTicked: boolean): void => change({ filter: this.with(field, value, isTicked), page: '' }),
      }));
      const size = this.sizeOf(field);
      const resize = (label: string, size: number): HTMLElement =>
        linkButton(label, () => change({ show: this.withSize(field, size) }), `more-${at}`);
      const button =
        others > 0 && size < MOST_SHOWN
          ? resize('Show more', size * GROWTH)
          : found.size > FIRST_VALUES && resize('Show fewer', FIRST_VALUES);
      return facetList(this.layout.fields.named(field)?.source, values, button);
    });
  }

  /** A name may have a `=` too, so the longest that is a field counts. */
  private parse(filter: string): { field: string; value: string } | undefined {
    for (let end = filter.lastIndexOf('='); end > 0; end = filter.lastIndexOf('=', end - 1)) {
      const field = this.layout.fields.wholeValuesOf(filter.slice(0, end));
      if (field) return { field: field.name, value: filter.slice(end + 1) };
    }
    return undefined;
  }

  private valuesIn(name: 'filter' | 'show', field: string): string[] {
    return this.address.all(name).flatMap((entry) => {
      const parsed = this.parse(entry);
      return parsed?.field === field ? parsed.value : [];
    });
  }

  private ticked(field: string): string[] {
    return this.valuesIn('filter', field);
  }

  private with(field: string, value: string, isTicked: boolean): string[] {
    const isOther = (filter: string): boolean =>
      this.parse(filter)?.field !== field || this.parse(filter)?.value !== value;
    return [...this.address.all('filter').filter(isOther), ...(isTicked ? [`${field}=${value}`] : [])];
  }

  private sizeOf(field: string): number {
    const [size] = this.valuesIn('show', field);
    return Math.min(Math.max(Number.parseInt(size, 10) || 0, FIRST_VALUES), MOST_SHOWN);
  }

  private withSize(field: string, size: number): string[] {
    const others = this.address.all('show').filter((entry) => this.parse(entry)?.field !== field);
    return size > FIRST_VALUES ? [...others, `${field}=${size}`] : others;
  }

  private filter(except?: string): object {
    const narrowing = this.fields.filter((field) => field !== except && this.ticked(field).length > 0);
    return { bool: { filter: narrowing.map((field) => ({ terms: { [field]: this.ticked(field) } })) } };
  }
}
