/** Elements that are no part of a page's text wherever they stand: what no reader sees, and controls. */
import type { Element } from 'domhandler';
import {
  classesOf,
  closest,
  findFirst,
  hasClass,
  headingLevel,
  isBlock,
  parentOf,
  rawText,
  setOf,
} from './elements.ts';

const UNSEEN = setOf(`head title script style noscript template iframe noembed noframes audio video canvas datalist
  select rp desc metadata annotation annotation-xml`);

const FOR_SCREEN_READERS = /^(sr-only|visually-?hidden|screen-reader-text)$/;
const CONTROL =
  /^(copy-?(btn|button|code-button)|copy-to-clipboard.*|(btn-)?clipboard(-btn|-button)?|skip-(link|to-.*)|(theme-)?edit-(link|(this-)?page)|mw-editsection|viewcode-(link|back)|src-?link|hideme)$/i;
const SECTION_NUMBER = /^((header-)?section-?number|secno|sectnum)$/;
const LINE_NUMBERS = /line-?(no|num)|gutter|^(ln|lnt|gl)$|blob-num/i;
const PERMALINK = /headerlink|anchor|hash-?link|permalink/i;
const PERMALINK_SIGN = /^[\s\u200b]*(?:[¶#§🔗⚓◆∞↩↑\p{Private_Use}]\p{Variation_Selector}?[\s\u200b]*)?$/u;
const TOOL_TEXT = /^\W*(copy|copied|back to top|menu|search|close|toggle)\b[^?]*$/i;

/** A tab or an answer is hidden only until the reader asks for it, and a whole article until its script has run. */
function isHidden(element: Element, revealable: ReadonlySet<string>): boolean {
  const { hidden, style, role, id, 'aria-labelledby': label } = element.attribs;
  if (hidden === undefined && !(style && /display:\s*none/.test(style))) return false;
  if (hidden === 'until-found' || revealable.has(id) || role === 'tabpanel' || label !== undefined) return false;
  return (
    !hasClass(element, /tab|panel|answer|collaps|content/i) && !findFirst(element, (inner) => headingLevel(inner) > 0)
  );
}

/** What screen readers are told to pass by is still seen. It goes if it is a sign, an icon's name or a formula's copy. */
const isDecoration = (element: Element): boolean =>
  element.attribs['aria-hidden'] === 'true' &&
  (/^(a|svg)$/.test(element.name) ||
    hasClass(element, /icon|symbol|katex/i) ||
    !/[\p{L}\p{N}]/u.test(rawText(element)));

/** In a heading or a sentence, a button is a question that unfolds, or is being spoken of. */
function isToolButton(button: Element): boolean {
  if (/^(h\d|p|dt|summary)$/.test(closest(parentOf(button), isBlock)?.name ?? '')) return false;
  const { title = '', 'aria-label': label = '' } = button.attribs;
  return hasClass(button, /copy|clipboard/i) || [rawText(button), title, label].some((text) => TOOL_TEXT.test(text));
}

/** Some permalinks are wrapped around the heading's own words, so the class alone does not tell. */
function isPermalink(link: Element): boolean {
  const isNamed = hasClass(link, PERMALINK);
  if (!isNamed && (!link.attribs.href?.startsWith('#') || parentOf(link)?.name === 'code')) return false;
  const text = rawText(link);
  if (/^\W*back to top\W*$/i.test(text)) return true;
  return PERMALINK_SIGN.test(text) || (isNamed && /^(permalink|permanent link|link to this)\b/i.test(text.trim()));
}

/** `revealable` has the ids of what a button or a tab can reveal. */
export function isNeverText(element: Element, revealable: ReadonlySet<string>): boolean {
  const { name, attribs } = element;
  if (UNSEEN.has(name) || isHidden(element, revealable) || isDecoration(element)) return true;
  if (name === 'dialog') return attribs.open === undefined;
  if (name === 'button' && isToolButton(element)) return true;
  if (name === 'a' && isPermalink(element)) return true;
  if (attribs.class === undefined) return false;
  return classesOf(element).some(
    (label) =>
      FOR_SCREEN_READERS.test(label) ||
      CONTROL.test(label) ||
      SECTION_NUMBER.test(label) ||
      (LINE_NUMBERS.test(label) && /^[\s\d.:|]*$/.test(rawText(element))) ||
      (label === 'lang' && (element.next as Element | null)?.name === 'pre'),
  );
}
