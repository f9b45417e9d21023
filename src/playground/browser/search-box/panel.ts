/** The sheet around the list. It lies in the browser's top layer, where no ancestor can clip or cover it. */
import { fill, html } from '../common/dom.ts';
import type { Say } from './messages.ts';
import { keepBeside } from './placement.ts';

/** What the panel's one button does. */
export interface Action {
  readonly label: string;
  readonly run: () => void;
}

const LEGEND = [
  ['↑↓', 'move'],
  ['↵', 'open'],
  ['Esc', 'close'],
] as const;

export class Panel {
  readonly element: HTMLElement;
  readonly note = html('p', { class: 'note', 'aria-hidden': 'true' });
  private readonly legend = html('p', { class: 'legend', 'aria-hidden': 'true' });
  private readonly button = html('button', { type: 'button', part: 'button', hidden: true });
  private following: AbortController | undefined;

  constructor(
    private readonly field: HTMLElement,
    menus: readonly HTMLElement[],
    list: HTMLElement,
  ) {
    // Otherwise the field would lose the focus, and the panel close, before a click lands.
    const mousedown = (event: MouseEvent) => (event.target as Element).closest('select') || event.preventDefault();
    this.element = html(
      'div',
      { class: 'panel', part: 'panel', popover: 'manual', mousedown },
      html('div', { class: 'filters' }, menus),
      this.note,
      list,
      html('div', { class: 'foot' }, this.legend, this.button),
    );
  }

  get isOpen(): boolean {
    return this.element.matches(':popover-open');
  }

  setOpen(isOpen: boolean): void {
    this.following?.abort();
    if (this.element.isConnected) this.element.togglePopover(isOpen);
    if (!isOpen) return;
    this.following = new AbortController();
    keepBeside(this.field, this.element, this.following.signal);
  }

  offer(action: Action | undefined): void {
    const { button } = this;
    // A button that is hidden would take the focus with it.
    if (!action && button.matches(':focus')) this.field.focus();
    button.hidden = !action;
    button.textContent = action?.label ?? '';
    button.onclick = action?.run ?? null;
  }

  label(say: Say): void {
    fill(
      this.legend,
      LEGEND.map(([keys, name]) => html('span', {}, html('kbd', {}, keys), say(name))),
    );
  }
}
