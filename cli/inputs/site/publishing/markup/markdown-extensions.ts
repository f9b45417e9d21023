/** The syntax that generators add to Markdown, as rules for markdown-it. Each keeps the text and drops the signs. */
import type { MarkdownIt, StateBlock, StateInline } from 'markdown-it';
import { ATTRIBUTE_LIST, anchorIn } from './anchors.ts';
import { CONTAINER_LINE, containerTitle } from './containers.ts';
import { type Dialect, UNKNOWN } from './dialect.ts';

/** `!!! note "Title"`, `??? tip` and `=== "Tab"`, or a footnote. What belongs to it is indented by four. */
const OPENS_INDENTED = /^(?:(?:!!!|\?\?\?\+?) ?[\w-][\w -]*(?:"(.*)")?|===[!+]* +"(.*)"|\[\^[^\]\s]+\]:(.*))$/;
const CONTAINER = new RegExp(`^${CONTAINER_LINE.source}`);
const ATTRIBUTE_LINE = new RegExp(`^(?=\\{[: ]*[:#.])${ATTRIBUTE_LIST}$`);
/** A table of contents, an abbreviation's definition, or one of kramdown's switches. */
const UNSHOWN_LINE = /^(\[TOC\]|\[\[_?toc_?\]\]|\*\[[^\]]+\]:.*|\{:(no_)?toc\}|\{::.*\}|\{:\/\w*\})$/i;
const INCLUDE_LINE = /^(-+8<-+( |$)|<<< +[@./]|<!-- *@include:|\{!.+!\}$)/;

/** An attribute list, a footnote's mark, and the mark that opens an alert or a task. */
const INLINE_MARK = new RegExp(
  [
    String.raw`(?:(?<=[)\]*\x60:])|(?=\{:)|(?=\{ *[#.][^{}]*\}$))${ATTRIBUTE_LIST}`,
    String.raw`\[\^[^\]\s]+\](?!\()`,
    String.raw`^\[(?:![A-Za-z]+|[ xX])\](?=\s|$)`,
  ].join('|'),
  'y',
);

const lineAt = (state: StateBlock, line: number): string =>
  state.src.slice(state.bMarks[line] + state.tShift[line], state.eMarks[line]).trimEnd();

function pushParagraph(state: StateBlock, content: string): void {
  state.push('paragraph_open', 'p', 1);
  Object.assign(state.push('inline', '', 0), { content, children: [] });
  state.push('paragraph_close', 'p', -1);
}

function indentedBlock(state: StateBlock, start: number, end: number, isProbe: boolean): boolean {
  const match = OPENS_INDENTED.exec(lineAt(state, start));
  if (!match || isProbe) return match !== null;
  pushParagraph(state, match[1] ?? match[2] ?? match[3] ?? '');
  const outerIndent = state.blkIndent;
  state.blkIndent = state.sCount[start] + 4;
  state.line = start + 1;
  state.md.block.tokenize(state, start + 1, end);
  state.blkIndent = outerIndent;
  return true;
}

/** What a line of signs shows, or undefined if it is some other line. */
function shownBy(line: string, { include }: Dialect): string | undefined {
  if (INCLUDE_LINE.test(line) || include?.test(line)) return UNKNOWN;
  if (CONTAINER.test(line)) return containerTitle(line);
  return ATTRIBUTE_LINE.test(line) || UNSHOWN_LINE.test(line) ? '' : undefined;
}

function lineOfSigns(state: StateBlock, start: number, _end: number, isProbe: boolean): boolean {
  const line = lineAt(state, start);
  const shown = shownBy(line, state.env.dialect as Dialect);
  if (shown === undefined || isProbe) return shown !== undefined;
  if (shown !== '') pushParagraph(state, shown);
  else if (line.startsWith('{:')) state.push('attributes', '', 0).meta = { line: start, anchor: anchorIn(line) };
  state.line = start + 1;
  return true;
}

function inlineMark(state: StateInline, isProbe: boolean): boolean {
  const signs = (state.env.dialect as Dialect).ownAnchor ? '[{' : '[';
  INLINE_MARK.lastIndex = state.pos;
  if (!signs.includes(state.src[state.pos]) || !INLINE_MARK.test(state.src)) return false;
  if (INLINE_MARK.lastIndex > state.posMax) return false;
  state.pos = INLINE_MARK.lastIndex;
  if (!isProbe) state.push('mark', '', 0);
  return true;
}

/** The parser's `env` must have the `dialect`. Lines of attributes and marks in text leave tokens that show nothing. */
export function addExtensions(parser: MarkdownIt): void {
  const interrupts = { alt: ['paragraph', 'reference', 'blockquote', 'list'] };
  parser.block.ruler.after('fence', 'indented_block', indentedBlock, interrupts);
  parser.block.ruler.after('fence', 'line_of_signs', lineOfSigns, interrupts);
  parser.inline.ruler.after('link', 'inline_mark', inlineMark);
  parser.renderer.rules.attributes = () => '';
  parser.renderer.rules.mark = () => '';
}
