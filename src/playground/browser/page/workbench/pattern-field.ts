/** The field for a pattern, with its mistakes marked where they are. */
import { fill, html } from '../../common/dom.ts';
import { VERBATIM, withMarks } from '../parts/widgets.ts';

export interface Remark {
  readonly message: string;
  readonly position: number;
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
    fill(
      this.remarks,
      remarks.map((remark) =>
        html('p', { class: remark.class }, `Character ${remark.position + 1}: ${remark.message}`),
      ),
    );
    this.input.ariaInvalid = String(error !== undefined);
    this.align();
  }

  private align(): void {
    this.backdrop.scrollLeft = this.input.scrollLeft;
  }
}
