/** Removes markup and decodes entities. Whatever does not look like markup, such as `a < b`, stays. */

import { lazy } from '../../../base/lazy.ts';
import type { CharFilter } from '../components/components.ts';
import { EditedText } from '../components/edited-text.ts';
import type { Options } from '../components/options.ts';
import { HTML_ENTITIES } from '../data/html-entities.ts';

/** These leave nothing behind, so that `<b>bo</b>ld` is one word. Other tags leave a line break. */
const INLINE = `a abbr acronym b basefont bdo big cite code dfn em font i img input kbd label q s samp select small span
strike strong sub sup textarea tt u var`.split(/\s/);

const entities = lazy(() => new Map(HTML_ENTITIES.split(/\s/).map((entry) => entry.split(':') as [string, string])));

const ENTITY = /&(?:#(\d{1,7})|#[xX]([\da-fA-F]{1,6})|([a-zA-Z\d]{2,8}))(?:;|(?=[\s<&]|$))/y;
const TAG_OPENING = /<\s*(?:(\/)\s*)?([:\p{ID_Start}_][-.:\p{ID_Continue}]*)/uy;
/** An event handler's code may hold a `>`. */
const TAG_BOUNDARY = /[<>]|\son[a-z]{1,20}=(?:"[^"]{0,999}"|'[^']{0,999}')/gi;
const CLOSING_TAGS = new Map([
  ['script', /<\/\s*script\s*>/gi],
  ['style', /<\/\s*style\s*>/gi],
]);
const CDATA = '<![CDATA[';

/** Where a piece of markup ends, and what it leaves behind. */
type Markup = { end: number; replacement: string } | undefined;

function matchAt(syntax: RegExp, text: string, at: number): RegExpExecArray | undefined {
  syntax.lastIndex = at;
  return syntax.exec(text) ?? undefined;
}

/** What is never closed runs to the end of the text. */
function endOf(closing: string, text: string, from: number): number {
  const at = text.indexOf(closing, from);
  return at < 0 ? text.length : at + closing.length;
}

function readEntity(text: string, start: number): Markup {
  const [whole = '', decimal, hex, name] = matchAt(ENTITY, text, start) ?? [];
  const code = hex === undefined ? Number(decimal ?? entities().get(name)) : Number.parseInt(hex, 16);
  if (!(code <= 0x10ffff)) return undefined;
  const isSurrogate = code >= 0xd800 && code <= 0xdfff;
  return { end: start + whole.length, replacement: isSurrogate ? '\ufffd' : String.fromCodePoint(code) };
}

function readTag(text: string, start: number, kept: ReadonlySet<string>): Markup {
  if (text.startsWith('<!--', start)) return { end: endOf('-->', text, start + 4), replacement: '' };
  if (text[start + 1] === '!' || text[start + 1] === '?') return { end: endOf('>', text, start), replacement: '' };
  const opening = matchAt(TAG_OPENING, text, start);
  if (opening === undefined) return undefined;
  const name = opening[2].toLowerCase();
  const nameEnd = start + opening[0].length;
  if (kept.has(name)) return undefined;
  if (nameEnd === text.length) return { end: nameEnd, replacement: '' };
  const end = endOfTag(text, nameEnd, opening[1] !== undefined);
  if (end === undefined) return undefined;
  const closingTag = opening[1] === undefined ? CLOSING_TAGS.get(name) : undefined;
  if (closingTag === undefined) return { end, replacement: INLINE.includes(name) ? '' : '\n' };
  if (matchAt(closingTag, text, end) === undefined) return { end: text.length, replacement: '' };
  return { end: closingTag.lastIndex, replacement: '\n' };
}

function endOfTag(text: string, nameEnd: number, isClosing: boolean): number | undefined {
  if (!matchAt(isClosing ? /\s*>/y : /[\s=>]|\/>/y, text, nameEnd)) return undefined;
  let boundary = matchAt(TAG_BOUNDARY, text, nameEnd);
  while (boundary && boundary[0].length > 1) boundary = matchAt(TAG_BOUNDARY, text, TAG_BOUNDARY.lastIndex);
  return boundary?.[0] === '>' ? boundary.index + 1 : undefined;
}

/** Removes the markers of a CDATA section, keeps its text as it is, and returns its end. */
function unwrapCdata(text: string, start: number, edited: EditedText): number {
  const end = endOf(']]>', text, start + CDATA.length);
  edited.replace(start, start + CDATA.length, '');
  if (text.endsWith(']]>', end)) edited.replace(end - 3, end, '');
  return end;
}

export function htmlStripFilter(options: Options): CharFilter {
  const kept = new Set(options.list('escaped_tags')?.map((tag) => tag.toLowerCase()));
  const apply = (text: string): EditedText => {
    const edited = new EditedText(text);
    for (let at = 0; at < text.length; ) {
      if (text[at] === '<' && text.startsWith(CDATA, at)) {
        at = unwrapCdata(text, at, edited);
        continue;
      }
      const markup = text[at] === '&' ? readEntity(text, at) : text[at] === '<' ? readTag(text, at, kept) : undefined;
      if (markup !== undefined) edited.replace(at, markup.end, markup.replacement);
      at = markup?.end ?? at + 1;
    }
    return edited;
  };
  return { apply, normalizes: false };
}
