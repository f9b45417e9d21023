/** The field for a pattern, with its mistakes marked where they are. */
import { type Child, fill, html } from '../../common/dom.ts';
import { VERBATIM, withMarks } from '../parts/widgets.ts';

export interface Remark {
  readonly message: string;
  readonly position: number;
}

const EXCERPT_CHARACTERS = 12;

const charactersOf = (text: string): string[] =>
  Array.from(new Intl.Segmenter().segment(text), ({ segment }) => segment);

/** The mistake with what stands around it. */
function excerpt(text: string, position: number): Child {
  const [before, [mistake = '', ...after]] = [text.slice(0, position), text.slice(position)].map(charactersOf);
  const lead = (before.length > EXCERPT_CHARACTERS ? '…' : '') + before.slice(-EXCERPT_CHARACTERS).join('');
  const tail = after.slice(0, EXCERPT_CHARACTERS).join('') + (after.length > EXCERPT_CHARACTERS ? '…' : '');
  return html('code', { class: 'excerpt' }, lead, html('mark', {}, mistake), tail);
}

export class PatternField {
  readonly element: HTMLElement;
  private readonly input: HTMLInputElement;
  /** An invisible copy of the text behind the field, since an input cannot hold marks. */
  private readonly backdrop = html('div', { class: 'backdrop', 'aria-hidden': 'true' });
  private readonly remarks = html('div', { id: 'remarks', role: 'status' });

  constructor(value: string, onInput: (pattern: string) => void) {
    const input = (): void => {
      this.mark(undefined, []);
      onInput(this.input.value);
    };
    const labels = { placeholder: 'A pattern', 'aria-label': 'Pattern', 'aria-describedby': 'remarks' };
    this.input = html('input', {
      ...VERBATIM,
      ...labels,
      id: 'pattern',
      value,
      'data-main': true,
      input,
      scroll: () => this.align(),
    });
    this.element = html('div', {}, html('div', { class: 'pattern' }, this.backdrop, this.input), this.remarks);
  }

  mark(error: Remark | undefined, warnings: readonly Remark[]): void {
    const remarks = [
      ...(error ? [{ ...error, class: 'error' }] : []),
      ...warnings.map((warning) => ({ ...warning, class: 'warning' })),
    ].sort((a, b) => a.position - b.position);
    // The space is what gets marked when the pattern ends too soon.
    const text = `${this.input.value} `;
    const spans = remarks.map((remark) => {
      const [character = ''] = text.slice(remark.position);
      return { start: remark.position, end: remark.position + character.length, class: remark.class };
    });
    fill(this.backdrop, withMarks(text, spans));
    // In a pattern that is wider than its field, the mark may be out of view.
    const isWide = this.backdrop.scrollWidth > this.backdrop.clientWidth;
    const lines = remarks.map(({ class: kind, position, message }) => {
      const place = `Character ${charactersOf(text.slice(0, position)).length + 1}: `;
      return html('p', { class: kind }, isWide && excerpt(text, position), place, message);
    });
    fill(this.remarks, lines);
    this.input.ariaInvalid = String(error !== undefined);
    this.align();
  }

  private align(): void {
    this.backdrop.scrollLeft = this.input.scrollLeft;
  }
}
