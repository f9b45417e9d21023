/** The field, and what it finds. All its state is in the address: `q`, `mode`, and what its facets, pager and regex mode keep there. */
import { ApiError, type SearchResponse } from '../../common/api.ts';
import { type Child, fill, html } from '../../common/dom.ts';
import { TYPING_PAUSE_MS } from '../../common/latest.ts';
import { hitItem, hitRequest, shownFields } from '../documents/hit-item.ts';
import type { Layout } from '../documents/layout.ts';
import { type Changes, linkTo, linkToSearch } from '../parts/address.ts';
import { Attempts } from '../parts/attempts.ts';
import { count, since, totalOf } from '../parts/format.ts';
import { listingOptions } from '../parts/matched-lines.ts';
import type { ViewContext } from '../parts/view.ts';
import { emptyState, problem, VERBATIM } from '../parts/widgets.ts';
import { type FacetCounts, Facets } from './facets.ts';
import { FilterPanel } from './filter-panel.ts';
import { hitLines } from './hit-lines.ts';
import { PAGE_SIZE, pageOf, pager } from './pager.ts';
import { regexControls, regexField, type SourceRegex, sourceRegex } from './regex-mode.ts';

type Results = SearchResponse<FacetCounts>;

export class ResultsView {
  readonly element: HTMLElement;
  private readonly input: HTMLInputElement;
  private readonly modes = html('div', { class: 'modes', role: 'group', 'aria-label': 'Mode' });
  private readonly options = html('div', { class: 'row options' });
  private readonly summary = html('div', { class: 'summary', role: 'status' });
  private readonly filters = new FilterPanel();
  private readonly results = html('div', { class: 'results' });
  private readonly facets: Facets;
  private readonly searches: Attempts;

  constructor(
    private readonly context: ViewContext,
    private readonly index: string,
    private readonly layout: Layout,
  ) {
    const { address, signal } = context;
    this.facets = new Facets(layout, address);
    this.searches = new Attempts((error) => this.handleFailure(error), signal);
    const input = (): void => {
      address.replace({ q: this.input.value, page: '' });
      this.search(TYPING_PAUSE_MS);
    };
    this.input = html('input', {
      ...VERBATIM,
      id: 'query',
      type: 'search',
      value: address.get('q'),
      'aria-label': 'Search',
      'data-main': true,
      input,
      keydown: (event: KeyboardEvent) => event.key === 'Enter' && !event.isComposing && this.search(),
    });
    const bar = html('div', { class: 'search-bar', role: 'search' }, this.input, this.modes);
    const outcome = html('div', { class: 'outcome' }, this.summary, this.searches.element);
    const found = html('div', { class: 'found' }, this.filters.element, html('div', {}, outcome, this.results));
    this.element = html('div', { class: 'search' }, bar, this.options, found);
    this.showControls();
    this.search();
  }

  private get isRegex(): boolean {
    return this.context.address.get('mode') === 'regex' && this.layout.fields.greppable.length > 0;
  }

  private get text(): string {
    const typed = this.context.address.get('q');
    return this.isRegex ? typed : typed.trim();
  }

  private get pattern(): SourceRegex | undefined {
    return this.isRegex && this.text !== '' ? sourceRegex(this.context.address, this.layout.fields) : undefined;
  }

  private change(changes: Changes): void {
    this.context.address.push(changes);
    this.showControls();
    this.search();
  }

  private showControls(): void {
    const { isRegex } = this;
    const { fields } = this.layout;
    const change = (changes: Changes): void => this.change({ ...changes, page: '' });
    this.input.placeholder = isRegex ? 'A pattern, such as colou?r|gr[ae]y' : `Search ${this.index}`;
    this.input.classList.toggle('code', isRegex);
    const mode = (label: string, mode: string, isPressed: boolean): HTMLElement => {
      const state = { id: `mode-${label}`, 'aria-pressed': String(isPressed) };
      return html('button', { ...state, type: 'button', click: () => change({ mode }) }, label);
    };
    fill(this.modes, mode('Words', '', !isRegex), fields.greppable.length > 0 && mode('Regex', 'regex', isRegex));
    fill(this.options, isRegex && regexControls(this.context.address, fields, change));
  }

  private search(delayMs = 0): void {
    this.results.ariaBusy = 'true';
    this.searches.run((signal) => this.find(signal), delayMs);
  }

  private async find(signal: AbortSignal): Promise<void> {
    const { context, index } = this;
    const misfit = this.misfitOfLink();
    if (misfit) return this.show(undefined, misfit);
    const start = performance.now();
    let requests = 1;
    const showPartial = (partial: Results): void => {
      const progress = [
        html('strong', {}, totalOf(partial.hits.total)),
        `so far, after ${count(requests++, 'request')}`,
      ];
      this.show(progress, this.hitList(partial, signal, false));
    };
    let body = this.request();
    let response = await context.api.search(index, body, signal, showPartial);
    const strictness = await this.strictnessWithoutFilters(response, signal);
    if (strictness) {
      body = this.request(strictness);
      response = await context.api.search(index, body, signal, showPartial);
    }

    const links = [
      this.workbenchLink('Explain pattern'),
      html('a', { href: linkToSearch(index, body) }, 'Open in console'),
    ];
    const summary = [
      html('strong', {}, totalOf(response.hits.total)),
      html('span', {}, since(start), requests > 1 && ` over ${requests} requests`),
      caveat(response),
      html('span', { class: 'links' }, links),
    ];
    const turn = (page: string): void => this.change({ page });
    const { hits, total } = response.hits;
    const list = hits.length > 0 && [
      this.hitList(response, signal, true),
      pager(context.address, total?.value ?? 0, turn),
    ];
    const wasPaging = this.results.querySelector('.pager')?.contains(document.activeElement);
    this.filters.show(this.facets.lists(response.aggregations ?? {}, (changes) => this.change(changes)));
    this.show(summary, list || this.nothingFound());
    if (wasPaging) scrollTo(0, 0);
  }

  private request(strictness?: object): object {
    const { layout, pattern, text } = this;
    const words = text === '' ? { match_all: {} } : { instant: { query: text, ...strictness } };
    return {
      query: pattern ? { source_regex: pattern } : words,
      from: (pageOf(this.context.address) - 1) * PAGE_SIZE,
      size: PAGE_SIZE,
      ...(pattern ? { _source: shownFields(layout), matching_lines: listingOptions(0) } : hitRequest(layout)),
      ...this.facets.request(),
    };
  }

  /** If only the filters made `instant` stray from the text, the options that keep it as close as it is without them. */
  private async strictnessWithoutFilters({ instant }: Results, signal: AbortSignal): Promise<object | undefined> {
    const { api, address } = this.context;
    if (!address.has('filter') || !(instant?.typos || instant?.missing_words)) return undefined;
    const request = { query: { instant: { query: this.text } }, size: 0 };
    const unfiltered = (await api.search(this.index, request, signal)).instant;
    const isSame = unfiltered?.typos === instant.typos && unfiltered.missing_words === instant.missing_words;
    return isSame ? undefined : unfiltered;
  }

  /** What to show if the address names a field that the index lacks. */
  private misfitOfLink(): Child {
    const { address } = this.context;
    const { fields } = this.layout;
    const { impossible } = this.facets;
    if (impossible.length > 0) {
      const filter = address.all('filter').filter((one) => !impossible.includes(one));
      const why = html('p', {}, `${this.index} has no field that can filter by ${impossible.join(', ')}.`);
      return emptyState('This link does not fit the index', why, this.remedy('Leave that out', { filter }));
    }
    const field = regexField(address, fields);
    if (!this.isRegex || fields.greppable.includes(field)) return undefined;
    const why = html('p', {}, `${this.index} has no text field ${field}.`);
    return emptyState(
      'This link does not fit the index',
      why,
      this.remedy(`Search ${fields.greppable[0]}`, { field: '' }),
    );
  }

  /** The hits of an earlier text would pass for this one's, so they go. */
  private handleFailure(error: Error): boolean {
    const isMistake = error instanceof ApiError && error.status === 400;
    const isPlain = this.context.address.get('syntax') === 'text';
    const asText = this.pattern && !isPlain && this.remedy('Search for it as plain text', { syntax: 'text' });
    const remedies = html('p', { class: 'row remedies' }, asText, this.workbenchLink('Look at it in the workbench'));
    this.show(undefined, isMistake && [problem(error), remedies]);
    return isMistake || this.context.askIfRefused(error);
  }

  private show(summary: Child, results: Child): void {
    this.results.ariaBusy = 'false';
    fill(this.summary, summary);
    fill(this.results, results);
  }

  /** `signal` ends the requests of its hits, once another search begins. */
  private hitList({ hits }: Results, signal: AbortSignal, isFinal: boolean): HTMLElement {
    const { layout, pattern, text } = this;
    const items = hits.hits.map((hit) => {
      const lines = pattern && hitLines(hit, pattern, { ...this.context, signal }, isFinal);
      return hitItem(hit, layout, this.context, { typed: text, lines });
    });
    return html('ol', { class: 'hits', 'aria-label': 'Results' }, items);
  }

  private nothingFound(): HTMLElement {
    const { address } = this.context;
    if (pageOf(address) > 1) return emptyState('There is no such page', this.remedy('Go to the first', {}));
    if (address.has('filter')) {
      return emptyState('Nothing found with these filters', this.remedy('Clear filters', { filter: '' }));
    }
    if (this.text === '') return emptyState('This index is empty');
    const advice = this.pattern
      ? `No ${this.pattern.field} matches this.`
      : 'Try fewer words, or look inside words with Regex.';
    return emptyState('Nothing found', html('p', {}, advice));
  }

  /** The button goes with what it mends, so the focus returns to the field. */
  private remedy(label: string, changes: Changes): HTMLElement {
    const click = (): void => {
      this.change({ ...changes, page: '' });
      this.input.focus();
    };
    return html('button', { type: 'button', click }, label);
  }

  private workbenchLink(label: string): Child {
    const { index, pattern } = this;
    return (
      pattern && html('a', { href: linkTo('regex', { index, pattern: pattern.regex, syntax: pattern.syntax }) }, label)
    );
  }
}

function caveat({ hits, instant }: Results): Child {
  if (hits.hits.length === 0 || !(instant?.typos || instant?.missing_words)) return undefined;
  return html(
    'span',
    {},
    `No exact match, so these ${instant.missing_words ? 'may lack some words' : 'are the closest'}`,
  );
}
