/**
 * Empties what is not a page's own text: what no reader sees, controls, and the ways to other pages. A name such as
 * `menu` is never enough, since a café has one too: the element must also look like what its name says.
 */
import { type Element, isTag, isText } from 'domhandler';
import { classesOf, closest, headingLevel, isBlock, isDivision, parentOf, rawText, setOf } from './elements.ts';
import { isNeverText } from './never-text.ts';

/** What an element held before any of it was emptied. Lengths are in characters. */
interface Makeup {
  text: number;
  linked: number;
  /** In links to places on the same page. */
  linkedWithin: number;
  /** The lowest level among its headings, or `NO_HEADING`. */
  topLevel: number;
  hasPagerLink: boolean;
}

export interface Surroundings {
  /** Whether the page marks the element as its content. Then a header, an aside or a sidebar is the article's own. */
  readonly isInMain: boolean;
  /** The ids of what a button or a tab can reveal. */
  readonly revealable: ReadonlySet<string>;
  /** Whether the page marks no content, and its first heading is yet to come. The walk clears it. */
  isAboveHeadings: boolean;
}

const NO_HEADING = 7;

const NAVIGATION_ROLES = setOf('navigation contentinfo banner search doc-toc doc-pagelist');

const CONTENTS_NAME = /^(.*[-_])?(toc|toctree(-wrapper)?|table-?of-?contents)$/i;
const BAR_NAME = /^((site|page)[-_]?)?(footer|navheader|navfooter|breadcrumbs?)$/i;
const SIDE_NAME =
  /^((site|page|top|sub|side|sphinx)[-_]?)?(nav|navbar|navigation|sidebar|masthead|banner|tagline)$|^(col|left|right|docs?|main)[-_]sidebar$|^(site|page)[-_]?header$/i;
const LINKS_NAME = /(^|[-_])(menu|nav|pager|pagination|prev-?next|related|tabs|navpath)$/i;
/** With an arrow, since `Next` alone is also the name of many a method. */
const PAGER_TEXT = /^\s*[«‹←]\s*Prev|^\s*Next\b.*[»›→]\s*$/;
/** A bar names two or three pages. */
const LONGEST_PAGER = 300;

function isNavigation(element: Element, makeup: Makeup, { isInMain, isAboveHeadings }: Surroundings): boolean {
  const { name, attribs } = element;
  const { text, linked, linkedWithin, topLevel } = makeup;
  if (name === 'nav') return true;
  // Whatever it is called, what holds the page's main heading is not furniture.
  if (topLevel === 1 || text === 0) return false;
  if (NAVIGATION_ROLES.has(attribs.role)) return true;
  const isWithin = (names: RegExp): boolean => closest(element, (outer) => names.test(outer.name)) !== undefined;
  if (name === 'footer') return !isWithin(/^(blockquote|figure|section)$/);
  const isOfSite = (): boolean => !isInMain && closest(parentOf(element), isDivision) === undefined;
  if (name === 'header') return (topLevel === NO_HEADING || linked >= text / 2) && isOfSite();
  if (isAboveHeadings && isBlock(element) && linked >= text * 0.7) return true;
  if (name === 'aside' && !isInMain && linked >= text / 2) return true;
  if (/^[uod]l$/.test(name) && element.children.filter(isTag).length > 1 && linkedWithin >= text * 0.9) return true;
  if (!/^(div|[uod]l|p|table|address|aside|details|section)$/.test(name)) return false;

  // A section's id comes from its heading, which may well be "Navigation".
  const hasOwnId = attribs.id !== undefined && !isDivision(element);
  return [...classesOf(element), ...(hasOwnId ? [attribs.id] : [])].some((label) => {
    if (/^(has|with|no)[-_]/.test(label)) return false;
    if (CONTENTS_NAME.test(label)) return linked >= text / 8;
    if (label === 'contents') return linked >= text * 0.8;
    if (BAR_NAME.test(label) && topLevel === NO_HEADING && !(isInMain && linked === 0)) return true;
    const isSparse = topLevel === NO_HEADING ? text < LONGEST_PAGER : linked >= text / 5;
    if (SIDE_NAME.test(label) && isSparse && isOfSite()) return true;
    return (SIDE_NAME.test(label) || LINKS_NAME.test(label) || BAR_NAME.test(label)) && linked >= text / 2;
  });
}

const isPagerLink = (link: Element): boolean =>
  /\b(prev|next)\b/.test(link.attribs.rel ?? '') ||
  /^[np]$/.test(link.attribs.accesskey ?? '') ||
  PAGER_TEXT.test(rawText(link));

const isPager = (element: Element, { text, linked, topLevel, hasPagerLink }: Makeup): boolean =>
  hasPagerLink && isBlock(element) && topLevel === NO_HEADING && text < LONGEST_PAGER && linked >= text / 2;

const nothing = (): Makeup => ({ text: 0, linked: 0, linkedWithin: 0, topLevel: NO_HEADING, hasPagerLink: false });

/** The emptied elements stay, since a heading's anchor is often on its permalink. `root` itself is always kept. */
export function emptyFurniture(root: Element, surroundings: Surroundings): Makeup {
  const makeup = nothing();
  for (const child of root.children) {
    if (isText(child)) makeup.text += child.data.trim().length;
    if (!isTag(child)) continue;
    const inner = emptyIfFurniture(child, surroundings);
    makeup.text += inner.text;
    makeup.linked += inner.linked;
    makeup.linkedWithin += inner.linkedWithin;
    makeup.topLevel = Math.min(makeup.topLevel, inner.topLevel);
    makeup.hasPagerLink ||= inner.hasPagerLink;
  }
  const { href } = root.attribs;
  if (root.name === 'a' && href !== undefined) {
    makeup.linked = makeup.text;
    makeup.linkedWithin = href.startsWith('#') ? makeup.text : 0;
    makeup.hasPagerLink = isPagerLink(root);
  }
  const level = makeup.text > 0 ? headingLevel(root) : 0;
  if (level > 0) [makeup.topLevel, surroundings.isAboveHeadings] = [level, false];
  return makeup;
}

function emptyIfFurniture(element: Element, surroundings: Surroundings): Makeup {
  const makeup = isNeverText(element, surroundings.revealable) ? undefined : emptyFurniture(element, surroundings);
  if (!makeup || isPager(element, makeup)) {
    element.children = [];
    return nothing();
  }
  if (isNavigation(element, makeup, surroundings)) element.children = [];
  return makeup;
}
