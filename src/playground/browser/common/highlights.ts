import { type Child, html } from './dom.ts';
import { CLOSE, OPEN } from './highlight-options.ts';

export const hasMarks = (fragment: string): boolean => fragment.includes(OPEN);

/** A fragment as text and `<mark>` elements. Only `lead` characters are kept before the first, so that it stays in view. */
export function marked(fragment: string, lead = Infinity): Child {
  const [before, ...rest] = fragment.split(OPEN);
  const isCut = rest.length > 0 && before.length > lead;
  const marks = rest.map((part) => {
    const [match, ...after] = part.split(CLOSE);
    return [html('mark', {}, match), after.join('')];
  });
  // The cut leaves neither a part of a word nor half of a surrogate pair.
  return [isCut ? `…${before.slice(-lead).replace(/^\S{0,20}\s|^[\udc00-\udfff]/, '')}` : before, marks];
}
