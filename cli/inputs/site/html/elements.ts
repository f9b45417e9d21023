/** Small questions about the tree of a page. */
import { type AnyNode, type Element, isTag, isText, type ParentNode } from 'domhandler';

export const setOf = (words: string): ReadonlySet<string> => new Set(words.split(/\s+/));

/** What the HTML standard's style sheet sets on lines of its own, and the texts of an SVG drawing. */
const BLOCKS = setOf(`address article aside blockquote body br caption center dd details dialog dir div dl dt fieldset
  figcaption figure footer form h1 h2 h3 h4 h5 h6 header hgroup hr legend li listing main menu nav ol p plaintext pre
  search section summary table tbody text textarea tfoot thead tr ul xmp`);

export const isBlock = ({ name, attribs }: Element): boolean =>
  BLOCKS.has(name) || (attribs.style !== undefined && /display:\s*(block|flex|grid|list-item)/.test(attribs.style));

/** 1 to 6, or 0 for anything but a heading. */
export function headingLevel({ name, attribs }: Element): number {
  if (name.length === 2 && /h[1-6]/.test(name)) return Number(name[1]);
  return attribs.role === 'heading' ? Number(/^[1-6]$/.exec(attribs['aria-level'])?.[0] ?? 2) : 0;
}

export const classesOf = ({ attribs }: Element): string[] => attribs.class?.trim().split(/\s+/) ?? [];

export const hasClass = (element: Element, pattern: RegExp): boolean =>
  element.attribs.class !== undefined && classesOf(element).some((name) => pattern.test(name));

/** A part of a text, and not of the layout around it. */
export const isDivision = (element: Element): boolean =>
  element.name === 'article' || element.name === 'section' || hasClass(element, /^(sect|chapter)/);

export const parentOf = ({ parent }: AnyNode): Element | undefined => (parent && isTag(parent) ? parent : undefined);

/** The element itself, or its nearest ancestor, that passes the test. */
export function closest(start: Element | undefined, test: (element: Element) => boolean): Element | undefined {
  let element = start;
  while (element && !test(element)) element = parentOf(element);
  return element;
}

/** The first descendant that passes the test. */
export function findFirst(root: ParentNode, test: (element: Element) => boolean): Element | undefined {
  for (const child of root.children) {
    const found = isTag(child) && (test(child) ? child : findFirst(child, test));
    if (found) return found;
  }
  return undefined;
}

/** The descendants that pass the test, without those that lie within another. */
export function findOutermost(root: ParentNode, test: (element: Element) => boolean, found: Element[] = []): Element[] {
  for (const child of root.children) {
    if (!isTag(child)) continue;
    if (test(child)) found.push(child);
    else findOutermost(child, test, found);
  }
  return found;
}

export const hasText = (node: AnyNode): boolean =>
  isText(node) ? /\S/.test(node.data) : isTag(node) && node.children.some(hasText);

/** The text as it is written, with nothing put between elements. */
export const rawText = (node: AnyNode): string =>
  isText(node) ? node.data : isTag(node) ? node.children.map(rawText).join('') : '';
