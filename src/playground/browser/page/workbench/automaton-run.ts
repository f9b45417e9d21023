/** Runs the tree as an `automaton` query on a field of the chosen index. */

import { type Hit, RESULT_WINDOW } from '../../common/api.ts';
import { type Child, fill, html } from '../../common/dom.ts';
import { type Field, isText } from '../documents/fields.ts';
import { hitItem, hitRequest } from '../documents/hit-item.ts';
import { type Layout, readLayout } from '../documents/layout.ts';
import { linkToSearch } from '../parts/address.ts';
import { Attempts } from '../parts/attempts.ts';
import { since, totalOf } from '../parts/format.ts';
import type { ViewContext } from '../parts/view.ts';
import { hint, linkButton, plainChoices, problem, select } from '../parts/widgets.ts';
import type { ParseTree } from './tree.ts';

const PAGE_SIZE = 20;

/** It reads the index by itself, so that the rest of the workbench needs none. */
export class AutomatonRun {
  readonly element: HTMLElement;
  private readonly controls = html('div');
  private readonly outcome = html('div', { class: 'results' });
  private readonly runs: Attempts;
  private layout: Layout | undefined;
  private tree: ParseTree | undefined;

  constructor(
    private readonly context: ViewContext,
    private readonly index: string,
  ) {
    const { api, askIfRefused, signal } = context;
    this.runs = new Attempts(askIfRefused, signal);
    const readings = new Attempts(askIfRefused, signal);
    this.element = html('div', {}, readings.element, this.controls, this.outcome, this.runs.element);
    readings.run(async (signal) => {
      this.layout = await readLayout(api, index, signal);
      this.setTree(this.tree);
    });
  }

  /** Clears the hits, which were those of another query. */
  setTree(tree: ParseTree | undefined): void {
    this.tree = tree;
    this.runs.cancel();
    fill(this.outcome);
    fill(this.controls, this.layout && this.controlsFor(this.layout));
  }

  private controlsFor(layout: Layout): Child {
    const { terms } = layout.fields;
    if (terms.length === 0) return hint(`${this.index} has no text or keyword field.`);
    const name = this.context.address.get('field') || usualField(layout);
    const field = terms.find((one) => one.name === name);
    const names = [...new Set([...terms.map((one) => one.name), name])];
    const click = (): void => this.runs.run((signal) => this.showMore(layout, name, [], signal));
    const button = { id: 'run', type: 'button', class: 'primary', disabled: !this.tree || !field, click };
    const menu = select('field', 'Field', plainChoices(names), name, (name) => this.choose(name));
    return [
      html('div', { class: 'row' }, menu, html('button', button, 'Run query')),
      field ? this.termsOf(field, layout) : problem(new Error(`${this.index} has no text or keyword field ${name}.`)),
    ];
  }

  private choose(field: string): void {
    this.context.address.replace({ field });
    this.setTree(this.tree);
  }

  /** Says why hits may disagree with the test strings. */
  private termsOf(field: Field, { fields }: Layout): Child {
    if (!isText(field)) return hint('The pattern must match a whole value, as it must a test string.');
    const whole = fields.wholeValuesOf(field.source);
    return hint(
      'This is text, so the pattern must match one word as it was indexed: usually in lower case, and without punctuation. ',
      whole && linkButton(`Use ${whole.name} for whole values`, () => this.choose(whole.name)),
    );
  }

  private async showMore(layout: Layout, field: string, earlier: readonly Hit[], signal: AbortSignal): Promise<void> {
    const { index, context } = this;
    const query = { automaton: { [field]: { parse_tree: this.tree } } };
    const start = performance.now();
    const request = { query, from: earlier.length, size: PAGE_SIZE, ...hitRequest(layout) };
    const response = await context.api.search(index, request, signal);
    const hits = [...earlier, ...response.hits.hits];
    const link = html(
      'span',
      { class: 'links' },
      html('a', { href: linkToSearch(index, { query }) }, 'Open in console'),
    );
    const summary = [html('strong', {}, totalOf(response.hits.total)), html('span', {}, since(start)), link];
    const items = hits.map((hit) => hitItem(hit, layout, context));
    const click = (): void => this.runs.run((signal) => this.showMore(layout, field, hits, signal));
    const hasMore = hits.length < Math.min(response.hits.total?.value ?? 0, RESULT_WINDOW);
    fill(
      this.outcome,
      html('div', { class: 'summary', role: 'status' }, summary),
      html('ol', { class: 'hits', 'aria-label': 'Results' }, items),
      hasMore && html('div', { class: 'pager' }, html('button', { type: 'button', click }, 'Show more')),
    );
    if (earlier.length > 0) items.at(earlier.length)?.querySelector('a')?.focus({ preventScroll: true });
  }
}

/** A table's names are matched whole, as test strings are. Pages and files are too long for that, so there it is their words. */
function usualField({ fields, titles, texts, details }: Layout): string {
  const isTerm = (name: string | undefined): boolean => fields.terms.some((field) => field.name === name);
  const whole = fields.isSite || fields.isSourceTree ? [] : [...titles, ...details];
  const candidates = [...whole.map((name) => fields.wholeValuesOf(name)?.name), ...texts];
  return candidates.find(isTerm) ?? fields.terms[0].name;
}
