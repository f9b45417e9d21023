/** The query line, and the files that it finds. */
import { type Api, ApiError, type SearchResponse } from '../../../common/api.ts';
import { type Child, fill, html } from '../../../common/dom.ts';
import { TYPING_PAUSE_MS } from '../../../common/latest.ts';
import { Address, type Changes, linkToSearch } from '../../parts/address.ts';
import { Attempts } from '../../parts/attempts.ts';
import { count, since, totalOf } from '../../parts/format.ts';
import type { ViewContext } from '../../parts/view.ts';
import { emptyState, select, VERBATIM } from '../../parts/widgets.ts';
import type { SourceIndex } from '../source/source-index.ts';
import { tickedIn, withTicked } from './facet-terms.ts';
import { type FacetAggregation, type FacetCounts, Facets } from './facets.ts';
import { FileList } from './file-list.ts';
import { FoundFiles } from './found-files.ts';
import { QueryField } from './query-field.ts';
import { syntaxHelp } from './syntax-help.ts';

const CONTEXTS = [0, 1, 3, 5];

/** The results that were left for one of their files, to be shown again as they were. */
let left:
  | { api: Api; address: string; found: FoundFiles; counts: FacetCounts; scrollY: number; focusedId: string }
  | undefined;

export class ResultsView {
  readonly element: HTMLElement;
  private readonly field: QueryField;
  private readonly facets: Facets;
  private readonly searches: Attempts;
  private readonly summary = html('div', { class: 'summary', role: 'status' });
  private readonly results = html('div', { class: 'results' });
  /** Undefined while the screen has anything but the whole answer to the address. */
  private found: FoundFiles | undefined;
  /** Ends the requests of the files on the screen. */
  private shownFiles = new AbortController();

  constructor(
    private readonly context: ViewContext,
    private readonly index: SourceIndex,
  ) {
    const { api, address, signal } = context;
    const earlier = left?.api === api && left.address === String(address) ? left : undefined;
    left = undefined;
    this.searches = new Attempts((error) => this.handleFailure(error), signal);
    this.facets = new Facets(context, index, (q) => this.change({ q }), earlier?.counts);
    this.field = new QueryField(
      address.get('q'),
      (q) => {
        address.replace({ q });
        this.search(TYPING_PAUSE_MS);
      },
      () => this.search(),
    );
    const outcome = html(
      'div',
      {},
      html('div', { class: 'outcome' }, this.summary, this.searches.element),
      this.results,
    );
    this.element = html(
      'div',
      { class: 'code-search', keydown: (event: KeyboardEvent) => this.moveFocus(event) },
      this.field.element,
      this.options(),
      html('div', { class: 'found' }, this.facets.element, outcome),
    );
    signal.addEventListener('abort', () => this.leave());
    if (earlier) this.restore(earlier);
    else this.search();
  }

  private get contextLines(): number {
    return CONTEXTS.find((lines) => String(lines) === this.context.address.get('context')) ?? 0;
  }

  private options(): HTMLElement {
    const indexes: HTMLInputElement = html('input', {
      ...VERBATIM,
      id: 'indexes',
      value: this.index.name,
      title: 'Names or patterns with commas between them, such as code-*,tools',
      change: () => location.assign(this.context.address.linkWith({ index: indexes.value.replace(/\s/g, '') || '*' })),
    });
    const contexts = CONTEXTS.map((lines) => [String(lines), lines > 0 ? count(lines, 'line') : 'None'] as const);
    return html(
      'div',
      { class: 'row options' },
      html('span', { class: 'labelled' }, html('label', { for: 'indexes' }, 'Search in'), indexes),
      select('context', 'Context', contexts, String(this.contextLines), (context) => this.change({ context })),
      html('details', {}, html('summary', {}, 'Syntax'), syntaxHelp()),
    );
  }

  private change(changes: Changes): void {
    const { address } = this.context;
    address.push(changes);
    this.field.input.value = address.get('q');
    this.search();
  }

  private search(delayMs = 0): void {
    this.found = undefined;
    this.results.ariaBusy = 'true';
    this.facets.stop();
    this.searches.run((signal) => this.find(signal), delayMs);
  }

  private async find(signal: AbortSignal): Promise<void> {
    const { api, address } = this.context;
    const line = address.get('q');
    if (line.trim() === '') {
      this.show(undefined, html('div', { class: 'card' }, html('h2', {}, 'What you can type'), syntaxHelp()));
      return this.facets.update();
    }
    const start = performance.now();
    const begin = () => new FoundFiles(api, this.index, line, this.contextLines);
    const showPartial = (partial: SearchResponse): void => {
      const found = begin();
      found.add(partial);
      this.show(html('strong', {}, totalOf(found.total, 'file'), ' so far'), this.newList(found).element);
    };
    const found = begin();
    const request = { ...found.request(), aggs: this.facets.aggregations() };
    const response = await api.search<FacetAggregation>(this.index.target, request, signal, showPartial);
    found.add(response);
    this.showFound(found, since(start));
    this.facets.update(response.aggregations);
  }

  private showFound(found: FoundFiles, time?: string): void {
    const href = linkToSearch(this.index.name, { ...found.request(), from: undefined }, this.index.target);
    const summary = [
      html('strong', {}, totalOf(found.total, 'file')),
      time && html('span', {}, time),
      html('span', { class: 'links' }, html('a', { href }, 'Open in console')),
    ];
    const list = this.newList(found);
    this.found = found;
    this.show(summary, found.files.length > 0 ? list.element : this.nothingFound());
    list.finish();
  }

  private show(summary: Child, results: Child): void {
    this.field.showMistake(undefined);
    this.results.ariaBusy = 'false';
    fill(this.summary, summary);
    fill(this.results, results);
  }

  /** A list to take the place of the one on the screen. */
  private newList(found: FoundFiles): FileList {
    this.shownFiles.abort();
    this.shownFiles = new AbortController();
    return new FileList(found, { ...this.context, signal: this.shownFiles.signal });
  }

  private nothingFound(): HTMLElement {
    const line = this.context.address.get('q');
    if (tickedIn(line, 'repo').length + tickedIn(line, 'lang').length === 0) {
      return emptyState('Nothing found', html('p', {}, 'A file must have every term, and a capital makes case count.'));
    }
    const click = (): void => {
      this.change({ q: withTicked(withTicked(line, 'repo', []), 'lang', []) });
      this.field.input.focus();
    };
    return emptyState('Nothing found with these filters', html('button', { type: 'button', click }, 'Clear filters'));
  }

  /** A line is often wrong only because it is unfinished, so a mistake leaves the last results in place, faded. */
  private handleFailure(error: Error): boolean {
    const isMistake = error instanceof ApiError && error.status === 400;
    if (isMistake) {
      this.field.showMistake(error.message);
      this.results.ariaBusy = 'true';
      fill(this.summary);
    } else {
      this.show(undefined, undefined);
      this.facets.clear();
    }
    return isMistake || this.context.askIfRefused(error);
  }

  /** The arrow keys lead from the query through the files and their matching lines. */
  private moveFocus(event: KeyboardEvent): void {
    const step = { ArrowDown: 1, ArrowUp: -1 }[event.key];
    if (!step || event.isComposing || event.altKey || event.ctrlKey || event.metaKey || event.shiftKey) return;
    const stops = [this.field.input, ...this.results.querySelectorAll<HTMLElement>('.file-card a:not([tabindex])')];
    const here = stops.indexOf(event.target as HTMLElement);
    if (here < 0 || !stops[here + step]) return;
    event.preventDefault();
    stops[here + step].focus();
  }

  private leave(): void {
    const { api, address } = this.context;
    const { found, facets } = this;
    this.shownFiles.abort();
    if (!found || !new Address(location.hash).has('file')) return;
    const focusedId = document.activeElement?.id ?? '';
    left = { api, address: String(address), found, counts: facets.counts, scrollY, focusedId };
  }

  private restore({ found, scrollY, focusedId }: NonNullable<typeof left>): void {
    this.showFound(found);
    this.facets.update();
    requestAnimationFrame(() => {
      document.getElementById(focusedId)?.focus({ preventScroll: true });
      scrollTo(0, scrollY);
    });
  }
}
