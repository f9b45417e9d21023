import { type Child, html } from './dom.ts';

/** Unicode keeps these two for a program's own use. At worst, a document that has them gets a stray mark. */
const OPEN = '\ufdd0';
const CLOSE = '\ufdd1';

/** Options for `highlight`: the tags that `marked` reads, and a bound on the work that one huge text can cause. */
export const HIGHLIGHTING = { pre_tags: [OPEN], post_tags: [CLOSE], max_analyzed_offset: 500_000 };

export const hasMarks = (fragment: string): boolean => fragment.includes(OPEN);

/** A fragment as text and `<mark>` elements. Only `lead` characters are kept before the first, so that it stays in view. */
export function marked(fragment: string, lead = Infinity): Child {
  const [before, ...rest] = fragment.split(OPEN);
  const isCut = rest.length > 0 && before.length > lead;
  const marks = rest.map((part) => {
    const [match, ...after] = part.split(CLOSE);
    return [html('mark', {}, match), after.join('')];
  });
  return [isCut ? `…${before.slice(-lead).replace(/^\S{0,20}\s/, '')}` : before, marks];
}
