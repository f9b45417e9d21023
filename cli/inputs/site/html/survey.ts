/** What a page says of itself, gathered in one walk before any of it is emptied. */
import type { Document, Element } from 'domhandler';
import { namesOf, type Targets } from './anchors.ts';
import { findOutermost, rawText } from './elements.ts';
import { parseHtml } from './parse.ts';
import { oneLine } from './text.ts';

export interface Survey {
  readonly title: string;
  readonly lang: string | undefined;
  /** The contents of `<meta>` elements, by their `name`, `property` or `http-equiv` as it is written. */
  readonly meta: readonly (readonly [name: string, content: string])[];
  readonly targets: Targets;
  /** The ids of what a button or a tab can reveal. */
  readonly revealable: ReadonlySet<string>;
}

const HTML_NAMESPACE = 'http://www.w3.org/1999/xhtml';

export function surveyOf(document: Document): Survey {
  let title: string | undefined;
  let lang: string | undefined;
  const meta: [string, string][] = [];
  const targets = new Map<string, Element>();
  const revealable = new Set<string>();
  findOutermost(document, (element) => {
    const { name, attribs } = element;
    if (name === 'html') lang ??= attribs.lang || attribs['xml:lang'];
    if (name === 'title' && element.namespace === HTML_NAMESPACE) title ??= oneLine(rawText(element));
    const key = name === 'meta' && (attribs.name ?? attribs.property ?? attribs['http-equiv']);
    if (key && attribs.content?.trim()) meta.push([key.trim(), oneLine(attribs.content)]);
    if (attribs.id ?? attribs.name) for (const id of namesOf(element)) if (!targets.has(id)) targets.set(id, element);
    if (attribs['aria-controls']) for (const id of attribs['aria-controls'].split(' ')) revealable.add(id);
    return false;
  });
  return { title: title ?? '', lang, meta, targets, revealable };
}

/** The contents of the `<meta>` elements with any of these names, which are in lower case. */
export const metaNamed = ({ meta }: Pick<Survey, 'meta'>, ...names: string[]): string[] =>
  names.flatMap((wanted) => meta.filter(([name]) => name.toLowerCase() === wanted).map(([, content]) => content));

/** A page's title and `<meta>` elements, without the cost of parsing the page. */
export function headOf(html: string): Pick<Survey, 'title' | 'meta'> {
  const metas = html.match(/<meta\s[^<>]*(description|keywords)[^<>]*>/gi) ?? [];
  return surveyOf(parseHtml(metas.join('') + (/<title\b[^<]*/i.exec(html) ?? '')));
}
