/** The repositories and languages of the files found. Ticking one edits the query line. */
import { type Child, fill, html } from '../../../common/dom.ts';
import { Attempts } from '../../parts/attempts.ts';
import { FIRST_VALUES, facetList, GROWTH } from '../../parts/facet-list.ts';
import type { ViewContext } from '../../parts/view.ts';
import { linkButton } from '../../parts/widgets.ts';
import { codeQuery, type SourceIndex } from '../source/source-index.ts';
import { type FacetKey, tickedIn, withTicked } from './facet-terms.ts';

interface Facet {
  readonly key: FacetKey;
  readonly title: string;
  /** A file's value is in the first of these that it has. */
  readonly fields: readonly string[];
}

const REPOSITORY: Facet = { key: 'repo', title: 'Repository', fields: ['repository', '_scope', '_index'] };
const LANGUAGE: Facet = { key: 'lang', title: 'Language', fields: ['language'] };

export interface FacetAggregation {
  readonly values: {
    readonly sum_other_doc_count: number;
    readonly buckets: readonly { readonly key: string; readonly doc_count: number }[];
  };
  readonly rest?: FacetAggregation;
}

/** The query line to count, how many values to ask for, and how many of them to show. */
interface Wanted {
  readonly line: string;
  readonly size: number;
  readonly shown: number;
}

interface Counts extends Wanted {
  /** The commonest first. */
  readonly values: readonly (readonly [value: string, files: number])[];
  readonly isComplete: boolean;
}

export type FacetCounts = Map<FacetKey, Counts>;

export class Facets {
  readonly element = html('aside', { class: 'facets', 'aria-label': 'Filters' });
  private readonly facets: readonly Facet[];
  private readonly attempts: Attempts;

  constructor(
    private readonly context: ViewContext,
    private readonly index: SourceIndex,
    private readonly onEdit: (line: string) => void,
    readonly counts: FacetCounts = new Map(),
  ) {
    this.facets = index.hasLanguages ? [REPOSITORY, LANGUAGE] : [REPOSITORY];
    this.attempts = new Attempts(context.askIfRefused, context.signal);
  }

  private get line(): string {
    return this.context.address.get('q');
  }

  /** Those that the search for files can count on its way: the facets that do not narrow it. */
  aggregations(): object {
    const open = this.facets.filter(({ key }) => tickedIn(this.line, key).length === 0);
    return Object.fromEntries(open.map((facet) => [facet.key, aggregationOf(facet.fields, this.wanted(facet))]));
  }

  /** Takes the answers to `aggregations`, and asks for whatever else is not counted yet. */
  update(answers: Readonly<Record<string, FacetAggregation>> = {}): void {
    for (const facet of this.facets) {
      if (answers[facet.key]) this.counts.set(facet.key, countsOf(answers[facet.key], this.wanted(facet)));
    }
    this.draw();
    this.attempts.run(async (signal) => {
      for (const facet of this.facets) await this.count(facet, signal);
    });
  }

  /** For when the query changes. */
  stop(): void {
    this.attempts.cancel();
  }

  clear(): void {
    this.counts.clear();
    this.draw();
  }

  private draw(): void {
    fill(
      this.element,
      this.facets.map((facet) => this.list(facet)),
      this.attempts.element,
    );
  }

  /** A facet is counted without its own filter, so that a second value can be ticked, and for one "Show more" ahead. */
  private wanted({ key }: Facet): Wanted {
    const shown = this.counts.get(key)?.shown ?? FIRST_VALUES;
    return { line: withTicked(this.line, key, []), size: shown * GROWTH, shown };
  }

  private async count(facet: Facet, signal: AbortSignal): Promise<void> {
    const wanted = this.wanted(facet);
    const known = this.counts.get(facet.key);
    if (known?.line === wanted.line && (known.isComplete || known.size >= wanted.size)) return;
    const query = wanted.line ? codeQuery(wanted.line) : undefined;
    const request = { query, size: 0, aggs: { facet: aggregationOf(facet.fields, wanted) } };
    const { aggregations = {} } = await this.context.api.search<FacetAggregation>(this.index.target, request, signal);
    this.counts.set(facet.key, countsOf(aggregations.facet, wanted));
    this.draw();
  }

  private list(facet: Facet): Child {
    const { key, title } = facet;
    const counts = this.counts.get(key);
    if (!counts) return undefined;
    const ticked = tickedIn(this.line, key);
    const files = new Map(counts.values);
    const listed = new Set([...counts.values.slice(0, counts.shown).map(([value]) => value), ...ticked]);
    const values = [...listed].map((value) => ({
      id: `facet-${key}-${encodeURIComponent(value)}`,
      value,
      documents: files.get(value) ?? (counts.isComplete ? 0 : undefined),
      isTicked: ticked.includes(value),
      toggle: (isTicked: boolean): void => {
        const others = tickedIn(this.line, key).filter((other) => other !== value);
        this.onEdit(withTicked(this.line, key, isTicked ? [...others, value] : others));
      },
    }));
    const show = (shown: number): void => {
      this.counts.set(key, { ...counts, shown });
      this.update();
    };
    const hasMore = !counts.isComplete || counts.values.some(([value]) => !listed.has(value));
    const button = hasMore
      ? linkButton('Show more', () => show(counts.shown * GROWTH), `more-${key}`)
      : values.length > FIRST_VALUES &&
        counts.shown > FIRST_VALUES &&
        linkButton('Show fewer', () => show(FIRST_VALUES), `more-${key}`);
    return facetList(title, values, button);
  }
}

function aggregationOf(fields: readonly string[], { size }: Wanted): object {
  const under = ([field, ...others]: readonly string[]): object => ({
    values: { terms: { field, size } },
    rest: others.length > 0 ? { missing: { field }, aggs: under(others) } : undefined,
  });
  return { filter: { match_all: {} }, aggs: under(fields) };
}

function countsOf(answer: FacetAggregation, wanted: Wanted): Counts {
  const files = new Map<string, number>();
  let isComplete = true;
  for (let level: FacetAggregation | undefined = answer; level; level = level.rest) {
    for (const { key, doc_count } of level.values.buckets) files.set(key, (files.get(key) ?? 0) + doc_count);
    isComplete &&= level.values.sum_other_doc_count === 0;
  }
  return { ...wanted, values: [...files].sort(([, a], [, b]) => b - a), isComplete };
}
