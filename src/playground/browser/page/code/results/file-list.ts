/** The files found, and the button that fetches more of them. */
import { RESULT_WINDOW } from '../../../common/api.ts';
import { fill, html } from '../../../common/dom.ts';
import { Attempts } from '../../parts/attempts.ts';
import { number } from '../../parts/format.ts';
import type { ViewContext } from '../../parts/view.ts';
import { hint } from '../../parts/widgets.ts';
import { FileCard } from './file-card.ts';
import type { FoundFiles } from './found-files.ts';

export class FileList {
  private readonly list = html('ol', { class: 'hits', 'aria-label': 'Files' });
  private readonly pager = html('div', { class: 'pager' });
  readonly element = html('div', {}, this.list, this.pager);
  private readonly cards: FileCard[] = [];
  private readonly attempts: Attempts;

  constructor(
    private readonly found: FoundFiles,
    private readonly context: ViewContext,
  ) {
    this.attempts = new Attempts(context.askIfRefused, context.signal);
    this.addCards();
  }

  /** For a search that has ended, whose files will stay: fetches the lines that they lack, and offers more files. */
  finish(): void {
    const { found, attempts } = this;
    for (const card of this.cards) card.settle();
    const click = (): void => attempts.run((signal) => this.fetchMore(signal));
    fill(
      this.pager,
      found.hasMore && html('button', { type: 'button', click }, 'Show more files'),
      found.isCut && hint(`A search gives its first ${number(RESULT_WINDOW)} files. Narrow it to see the others.`),
      attempts.element,
    );
  }

  private addCards(): void {
    for (const file of this.found.files.slice(this.cards.length)) {
      const card = new FileCard(file, `file-${this.cards.length}`, this.context);
      this.cards.push(card);
      this.list.append(card.element);
    }
  }

  private async fetchMore(signal: AbortSignal): Promise<void> {
    const firstNew = this.cards.length;
    await this.found.fetchMore(signal);
    this.addCards();
    if (this.pager.contains(document.activeElement)) this.cards.at(firstNew)?.focus();
    this.finish();
  }
}
