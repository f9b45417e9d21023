/** One file of the results, with its matching lines and the buttons that show more of them. */
import type { MatchingLine } from '../../../common/api.ts';
import { type Child, fill, html } from '../../../common/dom.ts';
import { Attempts } from '../../parts/attempts.ts';
import { FIRST_SHOWN, lineText, MORE_LINES, moreLabel } from '../../parts/matched-lines.ts';
import type { ViewContext } from '../../parts/view.ts';
import { linkButton } from '../../parts/widgets.ts';
import { fileTitle, textField } from '../source/source-file.ts';
import { bestLineOf } from '../source/source-index.ts';
import type { FoundFile } from './found-files.ts';

const MORE_CONTEXT = 3;
/** What `matching_lines` allows. */
const MOST_CONTEXT = 100;

export class FileCard {
  readonly element = html('li', { class: 'file-card' });
  private readonly attempts: Attempts;

  /** `id` begins the ids of its links and buttons, by which the focus finds them again. */
  constructor(
    private readonly file: FoundFile,
    private readonly id: string,
    private readonly context: ViewContext,
  ) {
    this.attempts = new Attempts(context.askIfRefused, context.signal);
    this.draw();
  }

  /** Fetches the rest of the first lines, if the search's budget did not reach them. */
  settle(): void {
    const { isSettled, wanted, context } = this.file.lines;
    if (!isSettled) this.change(wanted, context);
  }

  focus(): void {
    this.element.querySelector('a')?.focus({ preventScroll: true });
  }

  private change(wanted: number, context: number): void {
    const { file } = this;
    this.attempts.run(async (signal) => {
      file.lines = await file.lines.changed(wanted, context, file.list, signal);
      const hadFocus = this.element.contains(document.activeElement);
      this.draw();
      if (!hadFocus) return;
      // The button may be gone, or have moved up a long way.
      if (!this.element.contains(document.activeElement)) this.focus();
      if (this.element.getBoundingClientRect().bottom < 0) this.element.scrollIntoView();
    });
  }

  private draw(): void {
    const { hit, lines } = this.file;
    const { wanted, context } = lines;
    const best = bestLineOf(hit);
    const isBestBeyond = best !== undefined && lines.shown.every(({ number }) => number < best.number);
    const shown = isBestBeyond ? [...lines.shown, best] : lines.shown;
    const hidden = lines.hidden - Number(isBestBeyond && lines.isComplete);
    const button = (name: string, label: string, wanted: number, context: number) =>
      linkButton(label, () => this.change(wanted, context), `${this.id}-${name}`);
    const first = shown.find(({ matches }) => matches.length > 0);
    const language = textField(hit, 'language');
    fill(
      this.element,
      html(
        'div',
        { class: 'file-head' },
        html('h3', {}, html('a', { id: this.id, href: this.linkTo((best ?? first)?.number) }, fileTitle(hit))),
        language && html('span', { class: 'language' }, language),
        context > 0 && first && button('less', 'No context', wanted, 0),
        context < MOST_CONTEXT &&
          first &&
          button('context', 'More context', wanted, Math.min(2 * context + MORE_CONTEXT, MOST_CONTEXT)),
      ),
      first &&
        html(
          'div',
          { class: 'code-lines' },
          shown.map((line, at) => this.row(line, shown[at - 1])),
        ),
      html(
        'div',
        { class: 'file-foot' },
        hidden > 0 && button('more', moreLabel(lines, hidden), wanted + MORE_LINES, context),
        !lines.isSettled && button('more', 'Search the rest of this file', wanted, context),
        wanted > FIRST_SHOWN && button('fewer', 'Show fewer', FIRST_SHOWN, context),
        this.attempts.element,
      ),
    );
  }

  private row(line: MatchingLine, previous: MatchingLine | undefined): Child {
    const { number, matches } = line;
    const isAfterGap = this.file.lines.context > 0 && previous && previous.number + 1 < number;
    const link = html(
      'a',
      { id: `${this.id}-L${number}`, class: 'number', href: this.linkTo(number), tabindex: matches.length === 0 && -1 },
      String(number),
    );
    // The text is not inside the link, where it could not be selected.
    const click = (): void => {
      if (getSelection()?.isCollapsed) link.click();
    };
    return html(
      'div',
      { class: `code-line${matches.length > 0 ? '' : ' context'}${isAfterGap ? ' after-gap' : ''}` },
      link,
      html('code', { click }, lineText(line)),
    );
  }

  private linkTo(line: number | undefined): string {
    const { id, index } = this.file.address;
    return this.context.address.linkWith({ in: index, file: id, lines: line?.toString() });
  }
}
