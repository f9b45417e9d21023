/** The caller's key, which is kept for this tab alone and goes nowhere but into the Authorization header. */
import { Api, ApiError } from '../common/api.ts';
import { fill, html } from '../common/dom.ts';
import { Attempts } from './parts/attempts.ts';

/** Several Workers may be mounted on one origin. */
const SLOT = `skerry key ${location.pathname.replace(/\/$/, '')}`;

export const storedKey = (): string | undefined => sessionStorage.getItem(SLOT) ?? undefined;

/** Keeps a key only once the server has taken it. */
export function keyForm(base: string, onChange: () => void): HTMLFormElement {
  const input = html('input', {
    type: 'password',
    'aria-label': 'Key',
    placeholder: 'Search key, admin key or tenant key',
    required: true,
    autocomplete: 'off',
    'data-main': true,
  });
  const checks = new Attempts(() => false);
  const submit = (event: Event): void => {
    event.preventDefault();
    checks.run(async (signal) => {
      const key = input.value.trim();
      if (!/^[ -~]+$/.test(key)) throw new ApiError('A key has only letters, digits and punctuation from ASCII.');
      await new Api(base, key).text('', undefined, signal).catch(inOwnWords);
      sessionStorage.setItem(SLOT, key);
      onChange();
    });
  };
  const forget = (): void => {
    sessionStorage.removeItem(SLOT);
    onChange();
  };
  const buttons = [
    html('button', { class: 'primary' }, 'Use key'),
    storedKey() && html('button', { type: 'button', click: forget }, 'Forget key'),
  ];
  const hint = html('p', { class: 'hint' }, 'It stays in this tab, and is never put in the URL.');
  return html(
    'form',
    { class: 'key-form', submit },
    html('div', { class: 'row' }, input, buttons),
    checks.element,
    hint,
  );
}

/** The server's message is for programs, and speaks of headers. */
function inOwnWords(error: Error): never {
  throw error instanceof ApiError && /Authorization header/.test(error.message)
    ? new ApiError('The server does not take this key.')
    : error;
}

export function askForKey(base: string, onChange: () => void): void {
  const dialog: HTMLDialogElement = html('dialog', { 'aria-label': 'Access key', close: () => dialog.remove() });
  const form = keyForm(base, () => {
    dialog.close();
    onChange();
  });
  const cancel = html('button', { type: 'button', class: 'link close', click: () => dialog.close() }, 'Close');
  fill(dialog, html('h2', { class: 'title' }, 'Access key'), form, cancel);
  document.body.append(dialog);
  dialog.showModal();
}
