/** The small parts that several views have. */
import { type Child, html } from '../../common/dom.ts';

/** For fields that take code or queries, which a phone must not correct. */
export const VERBATIM = { autocomplete: 'off', autocapitalize: 'off', autocorrect: 'off', spellcheck: 'false' };

export type Choices = readonly (readonly [value: string, label: string])[];

export const plainChoices = (values: readonly string[]): Choices => values.map((value) => [value, value]);

export function select(
  id: string,
  label: string,
  choices: Choices,
  chosen: string,
  onChange: (value: string) => void,
): HTMLElement {
  const options = choices.map(([value, text]) => html('option', { value, selected: value === chosen }, text));
  const menu: HTMLSelectElement = html('select', { id, change: () => onChange(menu.value) }, options);
  return html('span', { class: 'labelled' }, html('label', { for: id }, label), menu);
}

export function checkbox(
  id: string,
  label: Child,
  checked: boolean,
  onChange: (checked: boolean) => void,
): HTMLElement {
  const box: HTMLInputElement = html('input', { id, type: 'checkbox', checked, change: () => onChange(box.checked) });
  return html('label', { class: 'check' }, box, label);
}

export const linkButton = (label: string, click: () => void, id?: string): HTMLElement =>
  html('button', { id, type: 'button', class: 'link', click }, label);

export const card = (title: string, ...content: Child[]): HTMLElement =>
  html('section', { class: 'card', 'aria-label': title }, html('h2', {}, title), content);

export const hint = (...text: Child[]): HTMLElement => html('p', { class: 'hint' }, text);

export const emptyState = (title: string, ...content: Child[]): HTMLElement =>
  html('div', { class: 'empty' }, html('h2', {}, title), content);

export const problem = ({ message }: Error): HTMLElement => html('p', { class: 'problem', role: 'alert' }, message);

export interface Span {
  readonly start: number;
  readonly end: number;
  readonly class?: string;
}

/** The text with each span in a `<mark>`. Spans come in order; of two that overlap, the first keeps what they share. */
export function withMarks(text: string, spans: readonly Span[]): Child {
  const parts: Child[] = [];
  let done = 0;
  for (const span of spans) {
    const start = Math.max(span.start, done);
    if (span.end <= start) continue;
    parts.push(text.slice(done, start), html('mark', { class: span.class }, text.slice(start, span.end)));
    done = span.end;
  }
  return [parts, text.slice(done)];
}
