import MarkdownIt, { type Token } from 'markdown-it';
import { anchorsOf, splitOwnAnchor } from './anchors.ts';
import { labelsIn } from './containers.ts';
import { type Dialect, type Heading, type Rendered, UNKNOWN } from './dialect.ts';
import { addExtensions } from './markdown-extensions.ts';
import { replaceOutsideCode } from './outside-code.ts';

/** kramdown's comment, and the list that it replaces by a table of contents. */
const KRAMDOWN_UNSHOWN = /\{::comment\}[\s\S]*?\{:\/(?:comment)?\}|^(?:[-*]|1\.) .*\n\{: ?toc\}/;
/** A Vue component, or the slot of one. */
const COMPONENT_TAG = /<\/?(?:[A-Z][a-z]\w*|template)(?:\s(?:"[^"]*"|'[^']*'|[^<>"'])*|\/)?>/g;

const parser = new MarkdownIt({ html: true }).use(addExtensions);
parser.core.ruler.after('block', 'own_anchors', ({ tokens, env }) => {
  for (const [at, token] of tokens.entries()) {
    if (token.type !== 'heading_open') continue;
    const { source, own } = splitOwnAnchor(tokens[at + 1].content, env.dialect as Dialect);
    tokens[at + 1].content = source;
    token.meta = { own };
  }
});

/** HTML in which each heading has the anchor that the dialect gives it. */
export function renderMarkdown(markdown: string, dialect: Dialect): Rendered {
  const tokens = parser.parse(
    replaceOutsideCode(markdown, KRAMDOWN_UNSHOWN, () => ''),
    { dialect },
  );
  const places = [...tokens.keys()].filter((at) => tokens[at].type === 'heading_open');
  const headings = places.map((at) => headingAt(tokens, at, dialect));
  const anchors = anchorsOf(headings, dialect);
  for (const [n, anchor] of anchors.entries()) if (anchor) tokens[places[n]].attrSet('id', anchor);
  if (dialect.omitsHtml) dropHtmlAnchors(tokens);
  const html = parser.renderer.render(tokens, parser.options, {});
  return {
    html: dialect.templates === 'vue' ? html.replace(COMPONENT_TAG, componentText) : html,
    hasUnknownAnchors: anchors.includes(undefined),
  };
}

function headingAt(tokens: readonly Token[], at: number, { beforeAnchor = String }: Dialect): Heading {
  const [{ tag, meta, map }, { content: source, children }] = [tokens[at], tokens[at + 1]];
  const text = (children ?? []).map(({ type, content }) => {
    if (type === 'text') return beforeAnchor(content);
    // Generators differ in what a footnote or an inline attribute adds to an anchor.
    if (type === 'mark') return UNKNOWN;
    return type === 'code_inline' ? content : '';
  });
  // kramdown takes attributes from the line just before or after.
  const [first, next] = map ?? [0, 0];
  const beside = [tokens[at - 1], tokens[at + 3]].find(
    (token) => token?.type === 'attributes' && [first - 1, next].includes(token.meta?.line as number),
  );
  const own = (meta?.own ?? beside?.meta?.anchor) as string | undefined;
  return { level: Number(tag[1]), source, text: text.join(''), own };
}

const withoutNames = (tag: string): string => tag.replace(/\s(id|name)=/gi, ' data-$1=');

/** The text stays, since a shortcode around it may publish it after all. */
function dropHtmlAnchors(tokens: readonly Token[]): void {
  for (const token of tokens) {
    if (token.type.startsWith('html_')) token.content = token.content.replace(/<\w[^<>]*>/g, withoutNames);
    dropHtmlAnchors(token.children ?? []);
  }
}

/** The tag must go, as a parser of HTML would take `<Footer>` or `<template>` for its own and hide what is within. */
function componentText(tag: string): string {
  const labels = labelsIn(tag);
  return labels.length === 0 && tag.endsWith('/>') ? UNKNOWN : labels.map((label) => `${label} `).join('');
}

/** Tells whether an offset lies in a block of code that is marked only by its indentation. */
export function indentedCodeOf(markdown: string): (offset: number) => boolean {
  const starts = [0, ...Array.from(markdown.matchAll(/\n/g), ({ index }) => index + 1), markdown.length];
  const blocks = parser.parse(markdown, { dialect: {} }).filter(({ type }) => type === 'code_block');
  return (offset) => blocks.some(({ map }) => map && offset >= starts[map[0]] && offset < starts[map[1]]);
}
