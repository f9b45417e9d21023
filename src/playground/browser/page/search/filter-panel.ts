/** The facets beside the hits. On a phone they are above them, so there only the first and those in use show at once. */
import { type Child, fill, html } from '../../common/dom.ts';

export class FilterPanel {
  readonly element = html('aside', { class: 'facets folded', 'aria-label': 'Filters' });
  private readonly button = html(
    'button',
    { id: 'all-filters', type: 'button', class: 'link', 'aria-expanded': 'false', click: () => this.toggle() },
    'All filters',
  );

  show(lists: readonly Child[]): void {
    fill(this.element, lists, lists.filter(Boolean).length > 1 && this.button);
  }

  private toggle(): void {
    const isFolded = this.element.classList.toggle('folded');
    this.button.ariaExpanded = String(!isFolded);
    this.button.textContent = isFolded ? 'All filters' : 'Fewer filters';
  }
}
