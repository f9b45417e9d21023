/** The text field, with its icons, and the shortcuts that lead to it. */
import { fill, html } from '../common/dom.ts';
import { icon } from './icons.ts';
import { isShortcut } from './keys.ts';
import type { Say } from './messages.ts';

const IS_APPLE = /Mac|iP/.test(navigator.platform);

export class SearchField {
  readonly input = html('input', {
    type: 'search',
    part: 'input',
    maxlength: 200,
    autocomplete: 'off',
    autocapitalize: 'off',
    autocorrect: 'off',
    spellcheck: 'false',
    enterkeyhint: 'go',
    role: 'combobox',
    'aria-autocomplete': 'list',
    'aria-controls': 'list',
    'aria-expanded': 'false',
  });
  private readonly hint = html('span', { class: 'hint', 'aria-hidden': 'true' });
  readonly parts = [icon('lens'), icon('spinner'), this.input, this.hint];
  /** What had the focus before a shortcut took it. */
  private cameFrom: Element | null = null;

  /** `settings` are the tag's attributes. */
  constructor(private readonly settings: DOMStringMap) {
    this.input.addEventListener('blur', () => {
      this.cameFrom = null;
    });
    addEventListener('keydown', (event) => {
      if (!this.hasShortcuts || !isShortcut(event)) return;
      const { activeElement } = document;
      this.input.focus();
      // A field that is hidden, or behind a dialog, leaves the key to another box or to the browser.
      if (!this.hasFocus) return;
      event.preventDefault();
      this.input.select();
      this.cameFrom = activeElement;
    });
  }

  get hasShortcuts(): boolean {
    return this.settings.shortcuts !== 'false';
  }

  /** Unlike `:focus`, this holds while another window is in front. */
  get hasFocus(): boolean {
    return (this.input.getRootNode() as ShadowRoot).activeElement === this.input;
  }

  /** Undoes a shortcut. */
  giveFocusBack(): void {
    const { cameFrom } = this;
    if (!(cameFrom instanceof HTMLElement)) return;
    this.input.blur();
    cameFrom.focus({ preventScroll: true });
  }

  label(say: Say): void {
    const { input, hasShortcuts } = this;
    input.placeholder = this.settings.placeholder ?? say('placeholder');
    input.ariaLabel = input.placeholder || say('placeholder');
    input.ariaKeyShortcuts = hasShortcuts ? `${IS_APPLE ? 'Meta' : 'Control'}+K /` : null;
    fill(this.hint, hasShortcuts && html('kbd', { part: 'hint', dir: 'ltr' }, IS_APPLE ? '⌘ K' : 'Ctrl K'));
  }
}
