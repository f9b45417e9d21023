/** The fragment of a URL that leads to a heading or a term. */
import { type AnyNode, type Element, isTag } from 'domhandler';
import { findFirst, hasText, isDivision, parentOf } from './elements.ts';

/** Each name of a page with the element that a browser goes to: the first that has it. */
export type Targets = ReadonlyMap<string, Element>;

export const namesOf = ({ name, attribs }: Element): string[] =>
  [attribs.id, name === 'a' ? attribs.name : ''].filter(Boolean);

const anchorOn = (element: Element, targets: Targets): string | undefined =>
  namesOf(element).find((name) => targets.get(name) === element);

/** A footnote's mark has an id too, for the way back. */
const leadsElsewhere = (element: Element): boolean =>
  element.attribs.href !== undefined && element.attribs.href !== `#${element.attribs.id}` && hasText(element);

/** The name that the element's permalink gives, which by now is an empty link. */
function permalinkIn(element: Element, targets: Targets): string | undefined {
  const link = findFirst(element, (inner) => inner.attribs.href?.startsWith('#') && inner.children.length === 0);
  const name = link?.attribs.href.slice(1) ?? '';
  const target = targets.get(name);
  // A link back to the top of the page looks the same, but its target is far away.
  const near = [element.parent, element.parent?.parent];
  return target && (near.includes(target) || near[0] === target.parent) && !/^top$/i.test(name) ? name : undefined;
}

/** On the element or within it. */
export function ownAnchor(element: Element, targets: Targets): string | undefined {
  const isTarget = (inner: Element): boolean =>
    anchorOn(inner, targets) !== undefined && !leadsElsewhere(inner) && !/^(svg|button|input)$/.test(inner.name);
  const holder = anchorOn(element, targets) ? element : findFirst(element, isTarget);
  return holder && anchorOn(holder, targets);
}

/** The anchor of an empty element just before this one, and whether any text comes before it in its parent. */
export function lookBack(element: Element, targets: Targets): { marker: string | undefined; isFirst: boolean } {
  // Above a page's main heading, an empty block is what is left of a bar.
  const markers = element.name === 'h1' ? /^(a|span)$/ : /^(a|span|p|div)$/;
  let marker: string | undefined;
  let before: AnyNode | null = element.prev;
  // No more than a few, so that a long run of empty elements is not walked again from each of them.
  for (let steps = 0; before && !hasText(before) && steps < 16; before = before.prev, steps++) {
    if (isTag(before) && markers.test(before.name)) marker ??= ownAnchor(before, targets);
  }
  return { marker, isFirst: before === null };
}

/** A heading's own anchor, or that of a part of the page that it opens, or that of an empty element just before it. */
export function headingAnchor(heading: Element, targets: Targets, roots: ReadonlySet<Element>): string | undefined {
  let anchor = ownAnchor(heading, targets) ?? permalinkIn(heading, targets);
  for (let inner = heading; anchor === undefined; ) {
    const { marker, isFirst } = lookBack(inner, targets);
    const outer = parentOf(inner);
    if (!isFirst || !outer || (roots.has(outer) && !isDivision(outer))) return marker;
    // The wrappers around a page's main heading, such as `#app`, are the layout's.
    const isPart = heading.name !== 'h1' || isDivision(outer);
    anchor = (isPart ? anchorOn(outer, targets) : undefined) ?? marker;
    inner = outer;
  }
  return anchor;
}
