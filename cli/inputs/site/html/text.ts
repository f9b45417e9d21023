/** The text of elements as a reader sees it: words are parted where the layout parts them, and nowhere else. */
import { type AnyNode, type Element, isTag, isText } from 'domhandler';
import { findFirst, hasClass, isBlock, parentOf, rawText, setOf } from './elements.ts';

const PREFORMATTED = setOf('pre listing plaintext textarea xmp');
const BOXES = setOf('td th img input button label select svg math');
/** Style sheets, which are not read, set these apart from their neighbours. */
const BADGE = /badge$|(^|[-_])(label|pill|chip)$|^tsd-tag$/i;

/** Soft hyphens and other hints of where a line may break. Scripts without spaces part their words by U+200B. */
const BREAK_HINTS = /[\u00ad\u2060\ufeff]|(?<![\u0e00-\u109f\u1780-\u17ff])\u200b/g;
/** Chinese and Japanese are wrapped in the middle of words. */
const WRAP_IN_WORD = /(?<=[\u3001-\u30ff\u3400-\u9fff])[ \t]*\n[ \t]*(?=[\u3001-\u30ff\u3400-\u9fff])/g;

const isLink = (element: Element | undefined): boolean => element?.name === 'a';

const isFootnoteMark = (element: Element): boolean =>
  element.name === 'sup'
    ? isLink(parentOf(element)) || findFirst(element, isLink) !== undefined
    : isLink(element) && hasClass(element, /^footnote-ref/);

/** Two spans of different classes that meet as in `TitleSubtitle` are stacked by a style sheet. */
function isStacked(element: Element): boolean {
  const { prev, name, attribs } = element;
  if (name !== 'span' || !attribs.class || !prev || !isTag(prev) || prev.name !== 'span') return false;
  const isOtherKind = Boolean(prev.attribs.class) && prev.attribs.class !== attribs.class;
  return isOtherKind && /^\p{Lu}\p{Ll}/u.test(rawText(element)) && /\p{Ll}$/u.test(rawText(prev));
}

/** What parts an element's text from the text that follows it. */
export function gapAfter(element: Element): string {
  if (isBlock(element)) return '\n';
  return BOXES.has(element.name) || hasClass(element, BADGE) ? ' ' : '';
}

export const gapBefore = (element: Element): string =>
  gapAfter(element) || (isFootnoteMark(element) || isStacked(element) ? ' ' : '');

export const keepsLines = ({ name }: Element): boolean => PREFORMATTED.has(name);

export const unwrapped = (text: string): string =>
  text.includes('\n') ? text.replace(WRAP_IN_WORD, '').replaceAll('\n', ' ') : text;

export const oneLine = (text: string): string =>
  text
    .replace(BREAK_HINTS, '')
    .replace(/\s{2,}|[^\S ]/g, ' ')
    .trim();

export const tidyLines = (text: string): string[] => text.split('\n').map(oneLine).filter(Boolean);

function spacedText(node: AnyNode): string {
  if (isText(node)) return unwrapped(node.data);
  if (!isTag(node) || node.name === 'rt') return '';
  return gapBefore(node) + node.children.map(spacedText).join('') + gapAfter(node);
}

export const textOf = (element: Element): string => oneLine(spacedText(element));

export const firstLineOf = (element: Element): string => tidyLines(spacedText(element))[0] ?? '';
