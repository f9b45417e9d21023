/** The search view. Its address has `q`, `page` and `filter`, and for regular expressions `mode`, `field`, `syntax` and `case`. */
import { ApiError, type SearchResponse } from '../../common/api.ts';
import { type Child, fill, html } from '../../common/dom.ts';
import { Latest, TYPING_PAUSE_MS } from '../../common/latest.ts';
import { type Changes, linkTo } from '../parts/address.ts';
import { type Fields, readFields } from '../parts/fields.ts';
import { count, number, since, totalOf } from '../parts/format.ts';
import type { View, ViewContext } from '../parts/view.ts';
import { checkbox, emptyState, hint, plainChoices, problem, select, VERBATIM } from '../parts/widgets.ts';
import { type FacetCounts, Facets } from './facets.ts';
import { hitItem, hitRequest } from './hits.ts';

const PAGE_SIZE = 10;
/** What `index.max_result_window` allows by default. */
const LAST_PAGE = 10_000 / PAGE_SIZE;

type Results = SearchResponse<FacetCounts>;

export const searchView: View = async (context) => {
  const { api, index, signal } = context;
  if (index === undefined) {
    const how = html('pre', {}, 'skerry index docs ./docs');
    return emptyState(
      'No indexes yet',
      html('p', {}, 'Make one from a folder, a CSV file or JSON, and then reload this page.'),
      how,
      hint('If there are private ones, add a key to see them.'),
    );
  }
  const fields = await readFields(api, index, signal);
  const facetFields = await Facets.chooseFields(api, index, fields.facetCandidates, signal);
  return new SearchView(context, index, fields, facetFields).element;
};

class SearchView {
  readonly element: HTMLElement;
  private readonly input: HTMLInputElement;
  private readonly modes = html('div', { class: 'modes', role: 'group', 'aria-label': 'Mode' });
  private readonly options = html('div', { class: 'row options' });
  private readonly summary = html('div', { class: 'summary', role: 'status' });
  private readonly progress = html('span');
  private readonly facets = html('aside', { class: 'facets', 'aria-label': 'Filters' });
  private readonly results = html('div', { class: 'results' });
  private readonly searches: Latest;

  constructor(
    private readonly context: ViewContext,
    private readonly index: string,
    private readonly fields: Fields,
    private readonly facetFields: readonly string[],
  ) {
    const { address, signal } = context;
    this.searches = new Latest((error) => this.showFailure(error), signal);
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
    const found = html('div', { class: 'found' }, this.facets, html('div', {}, this.summary, this.results));
    this.element = html('div', { class: 'search' }, bar, this.options, found);
    this.showControls();
    this.search();
  }

  private get isRegex(): boolean {
    return this.context.address.get('mode') === 'regex';
  }

  private get regexOptions() {
    const { address } = this.context;
    return {
      field: address.get('field') || this.fields.greppable[0],
      syntax: address.get('syntax') || 'grep',
      case_sensitive: address.get('case') === 'match',
    };
  }

  private get page(): number {
    return Math.min(Math.max(Number.parseInt(this.context.address.get('page'), 10) || 1, 1), LAST_PAGE);
  }

  private change(changes: Changes): void {
    this.context.address.push({ page: '', ...changes });
    this.showControls();
    this.search();
  }

  private showControls(): void {
    const { isRegex, regexOptions, fields } = this;
    this.input.placeholder = isRegex ? 'A pattern, such as colou?r|gr[ae]y' : `Search ${this.index}`;
    this.input.classList.toggle('code', isRegex);
    const mode = (label: string, value: string, isPressed: boolean): HTMLElement =>
      html(
        'button',
        {
          id: `mode-${label}`,
          type: 'button',
          'aria-pressed': String(isPressed),
          click: () => this.change({ mode: value }),
        },
        label,
      );
    fill(this.modes, mode('Words', '', !isRegex), fields.greppable.length > 0 && mode('Regex', 'regex', isRegex));
    fill(
      this.options,
      isRegex && [
        select('field', 'Field', plainChoices(fields.greppable), regexOptions.field, (field) => this.change({ field })),
        select(
          'syntax',
          'Syntax',
          [
            ['grep', 'grep'],
            ['lucene', 'Lucene'],
          ],
          regexOptions.syntax,
          (syntax) => this.change({ syntax }),
        ),
        checkbox('case', 'Match case', regexOptions.case_sensitive, (isOn) =>
          this.change({ case: isOn ? 'match' : '' }),
        ),
      ],
    );
  }

  private search(delayMs = 0): void {
    this.results.ariaBusy = 'true';
    this.searches.run((signal) => this.find(signal), delayMs);
  }

  private async find(signal: AbortSignal): Promise<void> {
    const { api, address } = this.context;
    const text = this.isRegex ? address.get('q') : address.get('q').trim();
    const wantsLines = this.isRegex && text !== '';
    const facets = new Facets(this.facetFields, address.all('filter'));
    const start = performance.now();
    let requests = 0;
    const body = {
      query: this.query(text),
      from: (this.page - 1) * PAGE_SIZE,
      size: PAGE_SIZE,
      ...hitRequest(this.fields, wantsLines),
      ...facets.request(),
    };
    const onPartial = (partial: Results): void => this.showProgress(partial, ++requests);
    const response = await api.search(this.index, body, signal, onPartial);
    const request = {
      index: this.index,
      method: 'POST',
      path: `/${this.index}/_search`,
      body: JSON.stringify(body, null, 2),
    };
    fill(
      this.summary,
      html('strong', {}, totalOf(response)),
      html('span', {}, since(start), requests > 0 && ` over ${requests + 1} requests`),
      caveat(response),
      html(
        'span',
        { class: 'links' },
        wantsLines && this.workbenchLink('Explain pattern'),
        html('a', { href: linkTo('console', request) }, 'Open in console'),
      ),
    );
    fill(
      this.facets,
      facets.lists(response.aggregations ?? {}, (filter) => this.change({ filter })),
    );
    this.showResults(
      response.hits.hits.length > 0 ? [this.hitList(response), this.pager(response)] : this.nothingFound(text),
    );
  }

  private query(text: string): object {
    if (text === '') return { match_all: {} };
    return this.isRegex ? { source_regex: { regex: text, ...this.regexOptions } } : { instant: { query: text } };
  }

  private showProgress(partial: Results, requests: number): void {
    this.progress.textContent = `${totalOf(partial)} so far, after ${count(requests, 'request')}`;
    this.showResults(this.hitList(partial));
    // The button outlasts each step, or a click could begin on one and end on its successor.
    if (requests > 1) return;
    const button = (label: string, click: () => void) =>
      html('button', { type: 'button', class: 'link', click }, label);
    const stop = (): void => {
      this.searches.stop();
      fill(
        this.summary,
        html('strong', {}, 'Stopped'),
        this.progress,
        button('Search again', () => this.search()),
      );
    };
    fill(this.summary, html('progress', { 'aria-label': 'Searching' }), this.progress, button('Stop', stop));
  }

  private showFailure(error: Error): void {
    if (this.context.askIfRefused(error)) return;
    fill(this.summary);
    const isMistake = error instanceof ApiError && error.status === 400;
    this.showResults([
      problem(error),
      !isMistake && hint(html('button', { type: 'button', click: () => this.search() }, 'Try again')),
      this.isRegex && hint(this.workbenchLink('Look at the pattern in the workbench')),
    ]);
  }

  private showResults(content: Child): void {
    this.results.ariaBusy = 'false';
    fill(this.results, content);
  }

  private hitList({ hits }: Results): HTMLElement {
    return html(
      'ol',
      { class: 'hits', 'aria-label': 'Results' },
      hits.hits.map((hit) => hitItem(hit, this.fields, this.context.api)),
    );
  }

  private nothingFound(text: string): HTMLElement {
    const undo = (label: string, changes: Changes) =>
      html('button', { type: 'button', click: () => this.change(changes) }, label);
    if (this.page > 1) return emptyState('There is no such page', undo('Go to the first', {}));
    if (this.context.address.has('filter'))
      return emptyState('Nothing found with these filters', undo('Clear filters', { filter: '' }));
    if (text === '') return emptyState('This index is empty');
    const advice = this.isRegex
      ? `No ${this.regexOptions.field} matches this pattern.`
      : 'Try fewer words, or look inside words with Regex.';
    return emptyState('Nothing found', html('p', {}, advice));
  }

  private pager({ hits }: Results): Child {
    const pages = Math.min(Math.ceil((hits.total?.value ?? 0) / PAGE_SIZE), LAST_PAGE);
    const step = (label: string, page: number): HTMLElement => {
      const click = (): void => {
        this.change({ page: page > 1 ? String(page) : '' });
        scrollTo(0, 0);
      };
      return html('button', { id: label, type: 'button', disabled: page < 1 || page > pages, click }, label);
    };
    const place = `Page ${number(this.page)} of ${number(pages)}`;
    return (
      pages > 1 &&
      html(
        'nav',
        { class: 'pager', 'aria-label': 'Pages' },
        step('Previous', this.page - 1),
        place,
        step('Next', this.page + 1),
      )
    );
  }

  private workbenchLink(label: string): HTMLElement {
    const state = { index: this.index, pattern: this.input.value, syntax: this.regexOptions.syntax };
    return html('a', { href: linkTo('regex', state) }, label);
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
