/** Runs the tree as an `automaton` query on a field of the chosen index. */
import { fill, html } from '../../common/dom.ts';
import { Latest } from '../../common/latest.ts';
import { linkTo } from '../parts/address.ts';
import type { Fields } from '../parts/fields.ts';
import { since, totalOf } from '../parts/format.ts';
import type { ViewContext } from '../parts/view.ts';
import { hint, plainChoices, problem, select } from '../parts/widgets.ts';
import { hitItem, hitRequest } from '../search/hits.ts';
import type { ParseTree } from './tree.ts';

const SHOWN_HITS = 5;

export class AutomatonRun {
  readonly element: HTMLElement;
  private readonly button = html('button', { type: 'button', class: 'primary', click: () => this.run() }, 'Run query');
  private readonly outcome = html('div', { class: 'results' });
  private readonly runs: Latest;
  private field: string;
  private tree: ParseTree | undefined;

  constructor(
    private readonly context: ViewContext,
    private readonly index: string,
    private readonly fields: Fields,
  ) {
    const { address, signal } = context;
    this.runs = new Latest((error) => fill(this.outcome, problem(error)), signal);
    this.field = address.get('field') || (fields.texts.find((name) => fields.terms.includes(name)) ?? fields.terms[0]);
    const choose = (field: string): void => {
      this.field = field;
      address.replace({ field });
      this.setTree(this.tree);
    };
    const controls = html(
      'div',
      { class: 'row' },
      select('field', 'Field', plainChoices(fields.terms), this.field, choose),
      this.button,
    );
    this.element = html('div', {}, controls, this.outcome);
  }

  /** Clears the hits, which were those of another query. */
  setTree(tree: ParseTree | undefined): void {
    this.tree = tree;
    this.button.disabled = tree === undefined;
    this.runs.stop();
    fill(
      this.outcome,
      hint('The pattern must match a whole term: a keyword, or one word of a text as it was indexed.'),
    );
  }

  private run(): void {
    const { index, fields, context } = this;
    const query = { automaton: { [this.field]: { parse_tree: this.tree } } };
    fill(this.outcome, html('div', { class: 'summary' }, html('progress', { 'aria-label': 'Searching' })));
    this.runs.run(async (signal) => {
      const start = performance.now();
      const response = await context.api.search(
        index,
        { query, size: SHOWN_HITS, ...hitRequest(fields, false) },
        signal,
      );
      const request = { index, method: 'POST', path: `/${index}/_search`, body: JSON.stringify({ query }, null, 2) };
      const link = html('span', { class: 'links' }, html('a', { href: linkTo('console', request) }, 'Open in console'));
      fill(
        this.outcome,
        html(
          'div',
          { class: 'summary', role: 'status' },
          html('strong', {}, totalOf(response)),
          html('span', {}, since(start)),
          link,
        ),
        html(
          'ol',
          { class: 'hits', 'aria-label': 'Results' },
          response.hits.hits.map((hit) => hitItem(hit, fields, context.api)),
        ),
      );
    });
  }
}
