/** A text field with a list of links, after ARIA's combobox pattern: the focus stays in the field throughout. */
import { fill, html, svg } from '../common/dom.ts';
import { Latest, TYPING_PAUSE_MS } from '../common/latest.ts';

export interface Suggestions {
  readonly links: readonly HTMLAnchorElement[];
  readonly isApproximate: boolean;
}

export class Combobox {
  readonly element: HTMLElement;
  private readonly input: HTMLInputElement;
  private readonly list = html('div', { id: 'list', role: 'listbox', 'aria-label': 'Results' });
  private readonly note = html('p', { class: 'note', 'aria-hidden': 'true' });
  private readonly panel = html('div', { class: 'panel', part: 'panel', hidden: true }, this.note, this.list);
  /** Outside the panel, since a live region is not read out if it appears together with its text. */
  private readonly status = html('p', { class: 'unseen', role: 'status' });
  private readonly searches = new Latest((error) => this.show([], `Search failed. ${error.message}`));
  private links: readonly HTMLAnchorElement[] = [];
  private active = -1;
  /** While a search is under way: whether Enter was pressed, and so the first link is to be followed. */
  private pending: { isEntered: boolean } | undefined;

  constructor(
    placeholder: string,
    private readonly suggest: (text: string, signal: AbortSignal) => Promise<Suggestions>,
  ) {
    this.input = html('input', {
      type: 'search',
      part: 'input',
      placeholder,
      maxlength: 200,
      autocomplete: 'off',
      autocapitalize: 'off',
      spellcheck: 'false',
      role: 'combobox',
      'aria-label': placeholder || 'Search',
      'aria-autocomplete': 'list',
      'aria-controls': 'list',
      'aria-expanded': 'false',
      input: () => this.search(),
      focus: () => this.setOpen(true),
      blur: () => this.setOpen(false),
      keydown: (event: KeyboardEvent) => this.press(event),
    });
    // Otherwise the field would lose the focus, and the panel close, before a click lands.
    this.panel.addEventListener('mousedown', (event) => event.preventDefault());
    this.list.addEventListener('click', () => this.setOpen(false));
    const lens = svg('path', { d: 'M14 14l5 5M16 9.5a6.5 6.5 0 1 1-13 0 6.5 6.5 0 0 1 13 0z' });
    const icon = svg('svg', { viewBox: '0 0 22 22', 'aria-hidden': 'true' }, lens);
    this.element = html('div', { class: 'box', role: 'search' }, icon, this.input, this.panel, this.status);
  }

  private search(): void {
    const text = this.input.value.trim();
    if (text === '') {
      this.searches.stop();
      this.show([], '');
      return;
    }
    const pending = { isEntered: false };
    this.pending = pending;
    this.activate(-1);
    this.element.classList.add('busy');
    this.searches.run(async (signal) => {
      const { links, isApproximate } = await this.suggest(text, signal);
      if (links.length === 0) this.show([], `Nothing found for “${text}”.`);
      else this.show(links, isApproximate ? 'No exact match. These come closest.' : '');
      if (pending.isEntered) links[0]?.click();
    }, TYPING_PAUSE_MS);
  }

  private show(links: readonly HTMLAnchorElement[], note: string): void {
    this.pending = undefined;
    this.element.classList.remove('busy');
    this.links = links;
    links.forEach((link, at) => {
      Object.assign(link, { id: `link-${at}`, role: 'option', tabIndex: -1 });
      if (!link.href) link.ariaDisabled = 'true';
    });
    fill(this.list, links);
    this.note.textContent = note;
    const count = links.length === 1 ? '1 result.' : `${links.length} results.`;
    this.status.textContent = links.length > 0 ? `${count} ${note}`.trim() : note;
    this.activate(-1);
    this.setOpen(this.input.matches(':focus'));
    this.panel.scrollTop = 0;
  }

  private press(event: KeyboardEvent): void {
    if (event.isComposing) return;
    // A site's own shortcuts see only the shadow root's host, and cannot tell that someone is typing.
    if (event.key.length === 1 && !event.ctrlKey && !event.metaKey) event.stopPropagation();
    const { length } = this.links;
    if (event.key === 'ArrowDown' || event.key === 'ArrowUp') {
      this.setOpen(true);
      const next = event.key === 'ArrowDown' ? this.active + 1 : Math.max(this.active, 0) - 1;
      if (length > 0) this.activate((next + length) % length);
    } else if (event.key === 'Enter') {
      if (this.pending) this.pending.isEntered = true;
      else if (this.panel.hidden) this.setOpen(true);
      else this.links[Math.max(this.active, 0)]?.click();
    } else if (event.key === 'Escape' && !this.panel.hidden) this.setOpen(false);
    else return;
    event.preventDefault();
  }

  private activate(active: number): void {
    this.active = active;
    for (const [at, link] of this.links.entries()) link.ariaSelected = String(at === active);
    if (active < 0) this.input.removeAttribute('aria-activedescendant');
    else this.input.setAttribute('aria-activedescendant', this.links[active].id);
    this.links[active]?.scrollIntoView({ block: 'nearest' });
  }

  private setOpen(isWanted: boolean): void {
    const isOpen = isWanted && this.status.textContent !== '';
    this.panel.hidden = !isOpen;
    this.input.ariaExpanded = String(isOpen && this.links.length > 0);
    if (isOpen) this.keepOnScreen();
    else this.activate(-1);
  }

  /** The panel is wider than most fields, which are often at the right edge. */
  private keepOnScreen(): void {
    const margin = 8;
    const room = document.documentElement.clientWidth - margin - this.element.getBoundingClientRect().left;
    this.panel.style.left = `${Math.min(0, room - this.panel.offsetWidth)}px`;
  }
}
