/** How the box shares the keyboard with the page around it. */

/**
 * Keeps keys that are pressed within `box` from the site's own shortcuts, which see only the shadow root's host and so
 * cannot tell that someone is typing. Tab goes on to the site, and so does an Escape that `onKeyDown` did not use.
 */
export function ownKeys(box: HTMLElement, onKeyDown: (event: KeyboardEvent) => void): void {
  const intercept = (event: KeyboardEvent): void => {
    if (!event.composedPath().includes(box)) return;
    if (event.type === 'keydown' && !event.isComposing) onKeyDown(event);
    const isForSite = event.key === 'Tab' || (event.key === 'Escape' && !event.defaultPrevented && !event.isComposing);
    if (!isForSite) event.stopImmediatePropagation();
  };
  // On the window and capturing, so as to come before listeners on the document that capture too.
  for (const type of ['keydown', 'keypress', 'keyup'] as const) addEventListener(type, intercept, true);
}

/** Ctrl-K or ⌘-K. Where the layout has no Latin letters, it is the key in K's place. */
export function isSearchChord({ key, code, ctrlKey, metaKey, altKey, shiftKey }: KeyboardEvent): boolean {
  if (!(ctrlKey || metaKey) || altKey || shiftKey) return false;
  return /^[ -~]$/.test(key) ? key.toLowerCase() === 'k' : code === 'KeyK';
}

/** Whether a key that was pressed elsewhere on the page asks for the box. */
export function isShortcut(event: KeyboardEvent): boolean {
  const isSlash = event.key === '/' && !event.metaKey && (!event.ctrlKey || event.getModifierState('AltGraph'));
  if (event.defaultPrevented || !(isSlash || isSearchChord(event))) return false;
  const [target] = event.composedPath();
  // `:read-write` is any field or editable element that takes text.
  return !(target instanceof Element && target.matches(':read-write, select'));
}
