/** One file, at the lines that the address selects, with the matches of its query. */
import type { Hit } from '../../../common/api.ts';
import { type Child, fill, html } from '../../../common/dom.ts';
import { Attempts } from '../../parts/attempts.ts';
import { count, number } from '../../parts/format.ts';
import type { ViewContext } from '../../parts/view.ts';
import { emptyState, hint, linkButton, VERBATIM } from '../../parts/widgets.ts';
import { FILE_FIELDS, fileTitle, forgeUrl, pathOf, textField } from '../source/source-file.ts';
import { type FileAddress, fileFilter, listLines, type SourceIndex } from '../source/source-index.ts';
import { findColours } from './colouring.ts';
import { FileBody } from './file-body.ts';
import { FileText } from './file-text.ts';
import { type LineRange, parseRange, rangeBetween, rangeText } from './line-range.ts';

export async function fileView(context: ViewContext, index: SourceIndex): Promise<Child> {
  const { api, address, signal } = context;
  const file = { id: address.get('file'), index: address.get('in') || undefined };
  const request = { query: { bool: { filter: fileFilter(file) } }, size: 1, _source: [...FILE_FIELDS, 'content'] };
  const hit = (await api.search(index.target, request, signal)).hits.hits.at(0);
  const content = hit && textField(hit, 'content');
  if (hit && content !== undefined) return new FileView(context, index, file, hit, content).element;
  const why = hit
    ? `${index.name} does not keep the text of ${file.id}.`
    : `${index.name} has no ${file.id} that you may read. It may have been moved or deleted.`;
  return emptyState('This file cannot be shown', html('p', {}, why), resultsLink(context));
}

const resultsLink = ({ address }: ViewContext): HTMLElement =>
  html('a', { href: address.linkWith({ in: '', file: '', lines: '' }) }, address.has('q') ? '← Results' : '← Search');

class FileView {
  readonly element: HTMLElement;
  private readonly text: FileText;
  private readonly body: FileBody;
  private readonly linesField: HTMLInputElement;
  private readonly steps = html('span', { class: 'steps' });
  private readonly links = html('span', { class: 'links' });
  private readonly notice = html('div', { class: 'notice', role: 'status' });
  /** The line that Shift extends the selection from. */
  private anchor: number | undefined;
  private isMarked = false;

  constructor(
    private readonly context: ViewContext,
    private readonly index: SourceIndex,
    private readonly file: FileAddress,
    private readonly hit: Hit,
    private readonly content: string,
  ) {
    const { address, signal } = context;
    document.title = `${pathOf(hit)} · Skerry`;
    this.text = new FileText(content);
    this.body = new FileBody(this.text, (line) => this.numberLink(line), signal);
    this.linesField = html('input', {
      ...VERBATIM,
      id: 'lines',
      placeholder: '12-20',
      change: () => this.goTo(this.linesField.value.trim()),
    });
    const marking = new Attempts(context.askIfRefused, signal);
    const facts = html('span', { class: 'facts' }, this.facts().join(' · '));
    const title = html('h2', { tabindex: -1, 'data-main': true }, fileTitle(hit));
    const linesControl = html('span', { class: 'labelled' }, html('label', { for: 'lines' }, 'Lines'), this.linesField);
    const tools = [resultsLink(context), linesControl, this.steps, marking.element, this.links];
    const bar = [
      html('div', { class: 'file-head' }, title, facts),
      html('div', { class: 'file-tools' }, tools),
      this.notice,
    ];
    const body = content === '' ? hint('This file is empty.') : this.body.element;
    this.element = html('div', { class: 'file-card' }, html('div', { class: 'file-bar' }, bar), body);

    this.showSelection();
    requestAnimationFrame(() => {
      scrollTo(0, 0);
      this.scrollToSelection();
    });
    if (address.get('q').trim()) marking.run((signal) => this.markMatches(signal));
    this.colour(facts);
  }

  private get selection(): LineRange | undefined {
    return parseRange(this.context.address.get('lines'));
  }

  private facts(): string[] {
    const commit = textField(this.hit, 'commit')?.slice(0, 10);
    return [textField(this.hit, 'language'), count(this.text.lines.length, 'line'), commit].flatMap(
      (fact) => fact ?? [],
    );
  }

  private async colour(facts: HTMLElement): Promise<void> {
    const { api, signal } = this.context;
    const runs = await findColours(api, { path: pathOf(this.hit), text: this.content }, signal);
    if (!runs) return facts.append(' · colours are not available');
    this.text.runs = runs;
    this.body.redraw();
  }

  private async markMatches(signal: AbortSignal): Promise<void> {
    const { api, address } = this.context;
    const whole = { max_lines: this.text.lines.length + 1, max_line_length: this.content.length + 1 };
    for (let from_line: number | undefined = 1; from_line !== undefined; ) {
      const listing = await listLines(api, this.index, this.file, address.get('q'), { ...whole, from_line }, signal);
      const lines = listing?.lines ?? [];
      const isStale = lines.some(
        ({ number, text }) => text.replace(/\r$/, '').length !== this.text.lines[number - 1]?.length,
      );
      if (isStale) throw new Error('This file has changed since it was opened. Reload the page to see its matches.');
      this.text.addMatches(lines);
      this.body.redraw(lines.map(({ number }) => number));
      from_line = listing?.next?.from_line;
    }
    this.isMarked = true;
    this.showSteps();
  }

  private numberLink(line: number): HTMLElement {
    const click = (event: MouseEvent): void => {
      if (event.ctrlKey || event.metaKey) return;
      event.preventDefault();
      this.anchor = event.shiftKey ? (this.anchor ?? this.selection?.first ?? line) : line;
      this.select(rangeText(rangeBetween(this.anchor, line)));
    };
    // Thousands of stops would trap the Tab key. The Lines field does the same job.
    const href = this.context.address.linkWith({ lines: String(line) });
    return html('a', { class: 'number', href, tabindex: -1, click }, String(line));
  }

  /** In place, so that Back still leads to the results. */
  private select(lines: string): void {
    this.context.address.replace({ lines });
    this.showSelection();
  }

  private goTo(lines: string): void {
    this.anchor = undefined;
    this.select(lines);
    this.scrollToSelection();
  }

  private scrollToSelection(): void {
    const { selection } = this;
    if (selection) this.body.scrollTo(selection.first);
  }

  private showSelection(): void {
    const { selection, text } = this;
    const written = this.context.address.get('lines');
    this.linesField.value = written;
    this.body.select(selection);
    fill(
      this.notice,
      written && !selection && 'Lines are written as 12 or 12-20.',
      selection && selection.last > text.lines.length && `This file has only ${count(text.lines.length, 'line')}.`,
    );
    const forge = forgeUrl(this.hit, selection?.first);
    fill(
      this.links,
      linkButton('Copy link', () => this.copyLink()),
      forge && html('a', { href: forge.href }, `Open at ${forge.host}`),
    );
    this.showSteps();
  }

  private showSteps(): void {
    if (!this.isMarked) return;
    const lines = [...this.text.matches.keys()];
    const here = this.selection?.first ?? 0;
    const step = (label: string, arrow: string, line: number) =>
      html(
        'button',
        {
          id: label.split(' ')[0],
          type: 'button',
          'aria-label': label,
          title: label,
          click: () => this.goTo(String(line)),
        },
        arrow,
      );
    const place = lines.indexOf(here) + 1;
    fill(
      this.steps,
      lines.length > 0 && [
        step('Previous match', '↑', lines.findLast((line) => line < here) ?? lines[lines.length - 1]),
        step('Next match', '↓', lines.find((line) => line > here) ?? lines[0]),
      ],
      html('span', {}, place > 0 && `${number(place)} of `, count(lines.length, 'matching line')),
    );
  }

  /** Only secure pages have a clipboard, and its use may be refused. */
  private async copyLink(): Promise<void> {
    try {
      await navigator.clipboard.writeText(location.href);
      fill(this.notice, 'The link is copied.');
    } catch {
      fill(this.notice, 'The browser keeps the clipboard closed. Copy the link from its address bar.');
    }
  }
}
