/** Reads a page: finds its content, empties the furniture, and cuts the rest into sections. */
import type { Document, Element } from 'domhandler';
import { closest, findFirst, findOutermost, hasText, headingLevel } from './elements.ts';
import { emptyFurniture } from './furniture.ts';
import { parseHtml } from './parse.ts';
import { type Section, sectionsOf } from './sections.ts';
import type { Selectors } from './selectors.ts';
import { type Survey, surveyOf } from './survey.ts';
import { textOf } from './text.ts';

export interface Page extends Pick<Survey, 'title' | 'lang' | 'meta'> {
  readonly sections: readonly Section[];
  /** The share of its content's text that is in links. */
  readonly linkedShare: number;
  /** Whether its headings below the first all lead to other pages. */
  isTeasers(): boolean;
  /** Whether its content has a form, or a place for a script to put one. */
  hasInput(): boolean;
  /** Whether it has none of the elements that `content` selects. */
  readonly lacksSelected: boolean;
  /** Whether its root or its body has an attribute that says to ignore it. */
  readonly isIgnored: boolean;
}

export interface Selection {
  readonly content: Selectors;
  readonly ignore: Selectors;
}

const isMarkedIgnored = ({ attribs }: Element): boolean =>
  attribs['data-skerry-ignore'] !== undefined || attribs['data-pagefind-ignore'] !== undefined;

/** `isFragment` says that the HTML is all content, as rendered Markdown is. */
export function readPage(html: string, isFragment: boolean, selection: Selection): Page {
  const document = parseHtml(html);
  const { title, lang, meta, targets, revealable } = surveyOf(document);
  // Both select before anything is emptied, so that a selector sees the page as its author does.
  const selected = isFragment ? [] : selection.content.select(document);
  const ignored = [...selection.ignore.select(document), ...findOutermost(document, isMarkedIgnored)];
  for (const element of ignored) empty(element);

  const body = findFirst(document, ({ name }) => name === 'body');
  const main = selected.length > 0 || isFragment ? selected : mainContent(document, title);
  const roots = main.length > 0 || !body ? main : [body];
  const isInMain = isFragment || main.length > 0;
  if (!isInMain) emptyLogo(document, title);
  const isAboveHeadings = !isInMain && findFirst(document, (element) => headingLevel(element) > 0) !== undefined;
  const makeups = roots.map((root) => emptyFurniture(root, { isInMain, isAboveHeadings, revealable }));
  const total = (key: 'text' | 'linked'): number => makeups.reduce((sum, makeup) => sum + makeup[key], 0);
  return {
    title,
    lang,
    meta,
    sections: sectionsOf(roots, targets),
    linkedShare: total('linked') / (total('text') || 1),
    isTeasers: () => roots.some(isTeasers),
    hasInput: () => roots.some((root) => findFirst(root, isSearchForm)),
    lacksSelected: !isFragment && !selection.content.isEmpty && selected.length === 0,
    isIgnored: ignored.some(({ name }) => name === 'html' || name === 'body'),
  };
}

const isSearchForm = ({ name, attribs }: Element): boolean =>
  name === 'input' || (name === 'div' && /search/i.test(attribs.id ?? ''));

function isTeasers(root: Element): boolean {
  const leadsAway = ({ attribs }: Element): boolean => /^[^#]/.test(attribs.href ?? '');
  const headings = findOutermost(root, ({ name }) => /^h[23]$/.test(name)).filter(hasText);
  return (
    headings.length > 0 && headings.every((heading) => closest(heading, leadsAway) ?? findFirst(heading, leadsAway))
  );
}

/** At every depth, since selected content may lie within. */
function empty(element: Element): void {
  for (const child of findOutermost(element, () => true)) empty(child);
  element.children = [];
}

/** Some sites open every page with their name as a heading. The title then names a later heading, and ends with this. */
function emptyLogo(document: Document, title: string): void {
  const [first, ...others] = findOutermost(document, ({ name }) => name === 'h1' || name === 'h2');
  const wordsOf = (text: string): string => text.toLowerCase().replace(/[^\p{L}\p{N}]+/gu, '');
  const [whole, logo] = [wordsOf(title), wordsOf(first ? textOf(first) : '')];
  if (logo !== '' && others.some((heading) => wordsOf(textOf(heading)) + logo === whole)) empty(first);
}

/** What the page marks as its content, or nothing if it marks none. */
function mainContent(document: Document, title: string): Element[] {
  const find = (test: (element: Element) => boolean): Element[] => findOutermost(document, test).filter(hasText);
  const marked = find(({ attribs }) => attribs['data-pagefind-body'] !== undefined);
  if (marked.length > 0) return marked;
  const mains = find(({ name, attribs }) => (name === 'main' || attribs.role === 'main') && !('hidden' in attribs));
  const roots = mains.length > 0 ? mains : soleArticle(find(({ name }) => name === 'article'));
  if (roots.length === 0 || roots.some((root) => findFirst(root, isTopHeading))) return roots;
  // The page's own heading may stand above its content. So may the site's name, with which a title seldom begins.
  const heading = findFirst(document, isTopHeading);
  return heading && (title === '' || title.startsWith(textOf(heading))) ? [heading, ...roots] : roots;
}

const isTopHeading = ({ name }: Element): boolean => name === 'h1';

/** One that has less prose than the rest of its page is only a card or a teaser. */
function soleArticle(articles: Element[]): Element[] {
  if (articles.length !== 1) return [];
  let page = articles[0];
  while (page.name !== 'body' && page.parent) page = page.parent as Element;
  const proseIn = (root: Element): number =>
    findOutermost(root, ({ name }) => name === 'p').reduce((sum, paragraph) => sum + textOf(paragraph).length, 0);
  return findFirst(articles[0], isTopHeading) || proseIn(articles[0]) >= proseIn(page) * 0.8 ? articles : [];
}
