/** The field for the query line, and under it the place of any mistake. */
import { fill, html } from '../../../common/dom.ts';
import { VERBATIM, withMarks } from '../../parts/widgets.ts';

export class QueryField {
  readonly element: HTMLElement;
  readonly input: HTMLInputElement;
  private readonly mistake = html('div', { id: 'mistake', class: 'mistake', role: 'alert' });

  constructor(line: string, onInput: (line: string) => void, onEnter: () => void) {
    this.input = html('input', {
      ...VERBATIM,
      id: 'query',
      class: 'code',
      type: 'search',
      value: line,
      placeholder: 'A name, "some text" or a /regex/',
      'aria-label': 'Search code',
      'aria-describedby': 'mistake',
      'data-main': true,
      input: () => onInput(this.input.value),
    });
    const submit = (event: Event): void => {
      event.preventDefault();
      onEnter();
    };
    this.element = html(
      'form',
      { role: 'search', submit },
      html('div', { class: 'search-bar' }, this.input),
      this.mistake,
    );
  }

  /** `reason` is the server's. */
  showMistake(reason: string | undefined): void {
    this.input.ariaInvalid = String(reason !== undefined);
    const [, position, problem = reason] = /Invalid \[code\] query at position (\d+): (.*)/s.exec(reason ?? '') ?? [];
    // The space shows a mistake at the very end.
    const line = `${this.input.value} `;
    const start = Number(position);
    const end = start + ((line.codePointAt(start) ?? 0) > 0xffff ? 2 : 1);
    const place = position && html('pre', {}, withMarks(line, [{ start, end }]));
    fill(this.mistake, problem && html('div', { class: 'problem' }, place, html('p', {}, problem)));
  }
}
