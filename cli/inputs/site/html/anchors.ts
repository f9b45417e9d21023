/** The fragment of a URL that leads to a heading or a term. */
import { type AnyNode, type Element, isTag } from 'domhandler';
import { findFirst, hasText, parentOf } from './elements.ts';

/** Each name of a page with the element that a browser goes to: the first that has it. */
export type Targets = ReadonlyMap<string, Element>;

export const namesOf = ({ name, attribs }: Element): string[] =>
  [attribs.id, name === 'a' ? attribs.name : ''].filter(Boolean);

const anchorOn = (element: Element, targets: Targets): string | undefined =>
  namesOf(element).find((name) => targets.get(name) === element);

/** A footnote's mark has an id too, for the way back. */
const leadsElsewhere = (element: Element): boolean =>
  element.attribs.href !== undefined && element.attribs.href !== `#${element.attribs.id}` && hasText(element);

/** On the element or within it. */
export function ownAnchor(element: Element, targets: Targets): string | undefined {
  const isTarget = (inner: Element): boolean =>
    anchorOn(inner, targets) !== undefined && !leadsElsewhere(inner) && !/^(svg|button|input)$/.test(inner.name);
  const holder = anchorOn(element, targets) ? element : findFirst(element, isTarget);
  return holder && anchorOn(holder, targets);
}

/** The anchor of an empty element just before this one, and whether any text comes before it in its parent. */
export function lookBack(element: Element, targets: Targets): { marker: string | undefined; isFirst: boolean } {
  let marker: string | undefined;
  let before: AnyNode | null = element.prev;
  // No more than a few, so that a long run of empty elements is not walked again from each of them.
  for (let steps = 0; before && !hasText(before) && steps < 16; before = before.prev, steps++) {
    if (isTag(before) && /^(a|span|p|div)$/.test(before.name)) marker ??= ownAnchor(before, targets);
  }
  return { marker, isFirst: before === null };
}

/** A heading's own anchor, or that of a part of the page that it opens, or that of an empty element just before it. */
export function headingAnchor(heading: Element, targets: Targets, roots: ReadonlySet<Element>): string | undefined {
  let anchor = ownAnchor(heading, targets);
  for (let inner = heading; anchor === undefined; ) {
    const { marker, isFirst } = lookBack(inner, targets);
    const outer = parentOf(inner);
    if (!isFirst || !outer || outer.name === 'body' || outer.name === 'main') return marker;
    if (roots.has(outer) && outer.name !== 'article') return marker;
    anchor = anchorOn(outer, targets) ?? marker;
    inner = outer;
  }
  return anchor;
}
