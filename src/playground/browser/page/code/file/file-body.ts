/**
 * A file's lines on the screen. They come in blocks, each of which is one plain text until it nears the window. So a long
 * file costs few elements, and the browser's own search still finds every line.
 */
import { fill, html } from '../../../common/dom.ts';
import { count } from '../../parts/format.ts';
import { linkButton, type Span } from '../../parts/widgets.ts';
import type { FileText } from './file-text.ts';
import type { LineRange } from './line-range.ts';

const BLOCK_LINES = 100;
/** Of a longer line, such as a minified file's, this much is shown around its first match. */
const LINE_LENGTH = 1000;
const LEAD_IN = 200;
/** Characters that one click adds to a line that is cut. */
const MORE_CHARACTERS = 20_000;

export class FileBody {
  readonly element = html('div', { class: 'file-body' });
  private readonly blocks: HTMLElement[] = [];
  /** Of the blocks that are drawn, by line. */
  private readonly rows = new Map<number, HTMLElement>();
  /** The parts of long lines that the reader has asked for. */
  private readonly widened = new Map<number, Span>();
  private selection: LineRange | undefined;

  constructor(
    private readonly text: FileText,
    private readonly numberLink: (line: number) => HTMLElement,
    lifetime: AbortSignal,
  ) {
    const observer = new IntersectionObserver(
      (entries) => {
        for (const { target, isIntersecting } of entries) {
          if (isIntersecting) this.drawBlock(this.blocks.indexOf(target as HTMLElement));
        }
      },
      { rootMargin: '100%' },
    );
    lifetime.addEventListener('abort', () => observer.disconnect());
    for (let at = 0; at < text.lines.length; at += BLOCK_LINES) {
      const lines = text.lines.slice(at, at + BLOCK_LINES).map((line) => line.slice(0, LINE_LENGTH));
      const block = html('div', { class: 'distant' }, `${lines.join('\n')}\n`);
      this.blocks.push(block);
      this.element.append(block);
      observer.observe(block);
    }
    this.element.style.setProperty('--digits', String(String(text.lines.length).length));
  }

  /** For when colours or matches have arrived. */
  redraw(lines: Iterable<number> = this.rows.keys()): void {
    for (const line of lines) {
      const code = this.rows.get(line)?.lastElementChild;
      if (code) this.drawText(line, code);
    }
  }

  select(selection: LineRange | undefined): void {
    this.selection = selection;
    for (const [line, row] of this.rows) row.classList.toggle('selected', this.isSelected(line));
  }

  scrollTo(line: number): void {
    const block = Math.floor((line - 1) / BLOCK_LINES);
    // Drawing changes a block's height, so those that will be in view are drawn first.
    for (const near of [block - 1, block, block + 1]) this.drawBlock(near);
    this.rows.get(line)?.scrollIntoView();
  }

  private isSelected(line: number): boolean {
    return this.selection !== undefined && line >= this.selection.first && line <= this.selection.last;
  }

  private drawBlock(at: number): void {
    const block = this.blocks[at];
    if (!block?.classList.contains('distant')) return;
    const last = Math.min((at + 1) * BLOCK_LINES, this.text.lines.length);
    const rows: HTMLElement[] = [];
    for (let line = at * BLOCK_LINES + 1; line <= last; line++) {
      const code = html('code');
      const row = html('div', { class: 'code-line' }, this.numberLink(line), code);
      row.classList.toggle('selected', this.isSelected(line));
      this.drawText(line, code);
      this.rows.set(line, row);
      rows.push(row);
    }
    block.classList.remove('distant');
    fill(block, rows);
  }

  private drawText(line: number, code: Element): void {
    const whole = this.text.lines[line - 1];
    const { start, end } = this.shownPart(line);
    const more = (side: string, hidden: number, part: Span) => {
      const widen = (): void => {
        this.widened.set(line, part);
        this.drawText(line, code);
      };
      return hidden > 0 && linkButton(`${count(hidden, 'character')} ${side}`, widen, `${side}-${line}`);
    };
    fill(
      code,
      more('before', start, { start: start - MORE_CHARACTERS, end }),
      // Without the break, a copy would lack the empty lines.
      whole === '' ? html('br') : this.text.draw(line, { start, end }),
      more('after', whole.length - end, { start, end: end + MORE_CHARACTERS }),
    );
  }

  private shownPart(line: number): Span {
    const whole = this.text.lines[line - 1];
    const firstMatch = this.text.matches.get(line)?.[0]?.start ?? 0;
    const from = Math.max(0, Math.min(firstMatch - LEAD_IN, whole.length - LINE_LENGTH));
    const { start, end } = this.widened.get(line) ?? { start: from, end: from + LINE_LENGTH };
    const outsidePair = (at: number): number => ((whole.charCodeAt(at) & 0xfc00) === 0xdc00 ? at + 1 : at);
    return { start: outsidePair(Math.max(start, 0)), end: outsidePair(Math.min(end, whole.length)) };
  }
}
