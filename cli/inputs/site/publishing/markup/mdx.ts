/** MDX as HTML: its prose, code and what its components wrap, without its JavaScript. */
import { toHtml } from 'hast-util-to-html';
import type { Heading as HeadingNode, Nodes, Root } from 'mdast';
import { fromMarkdown } from 'mdast-util-from-markdown';
import { gfmFromMarkdown } from 'mdast-util-gfm';
import {
  type MdxFlowExpression,
  type MdxJsxFlowElement,
  type MdxJsxTextElement,
  type MdxTextExpression,
  mdxFromMarkdown,
} from 'mdast-util-mdx';
import { type Handler, type Handlers, toHast } from 'mdast-util-to-hast';
import { gfm } from 'micromark-extension-gfm';
import { mdxjs } from 'micromark-extension-mdxjs';
import type { Settings } from '../settings/settings.ts';
import { anchorsOf, splitOwnAnchor } from './anchors.ts';
import { CONTAINER_LINE, containerTitle, LABELS } from './containers.ts';
import { type Dialect, type Heading, type Rendered, UNKNOWN } from './dialect.ts';
import { replaceOutsideCode } from './outside-code.ts';

export interface MdxFault {
  /** Counts from 1. */
  readonly line: number;
  readonly problem: string;
}

/** The headings as they were written, by the numbers of their lines. */
type WrittenHeadings = Map<number, Pick<Heading, 'source' | 'own'>>;

const HEADING_LINE = /^[ \t>]*#{1,6}[ \t].*|^.+(?=\n(?:=+|-+)$)/;
const CONTAINER = new RegExp(String.raw`(?<=^[ \t>]*)(?=:)${CONTAINER_LINE.source}`);
/** Docusaurus runs what such a fence holds. */
const LIVE_FENCE = /^(`{3,})mdx-code-block\n([\s\S]*?\n)\1$/gm;
const MATH = /\$\$[^$]+\$\$|\$[^\s$](?:[^$\n]*[^\s$])?\$/;

export function renderMdx(mdx: string, dialect: Dialect, matter: Settings): Rendered | MdxFault {
  const written: WrittenHeadings = new Map();
  // What generators allow beyond MDX goes first. Every line keeps its number, for the parser's errors.
  let text = mdx.replace(LIVE_FENCE, '\n$2');
  let [line, counted] = [1, 0];
  text = replaceOutsideCode(text, HEADING_LINE, (heading, offset) => {
    line += text.slice(counted, offset).split('\n').length - 1;
    counted = offset;
    const parts = splitOwnAnchor(heading.trimEnd(), dialect);
    written.set(line, parts);
    return parts.source;
  });
  text = replaceOutsideCode(text, /<!--[\s\S]*?-->/, (comment) => comment.replace(/[^\n]/g, ''));
  text = replaceOutsideCode(text, CONTAINER, (opening) => `${containerTitle(opening)}  `);

  let tree = parse(text);
  // A formula's braces are not JavaScript, but two dollar signs need not be a formula.
  if ('problem' in tree) tree = parse(replaceOutsideCode(text, MATH, (math) => math.replace(/[\\{<]/g, '\\$&')));
  if ('problem' in tree) return tree;
  try {
    return renderTree(tree, written, dialect, matter);
  } catch (error) {
    if (error instanceof RangeError) return { line: 1, problem: 'it is nested too deeply' };
    throw error;
  }
}

function renderTree(tree: Root, written: WrittenHeadings, dialect: Dialect, matter: Settings): Rendered {
  const nodes = headingsIn(tree);
  const headings = nodes.map((node) => ({
    level: node.depth,
    source: '',
    own: undefined,
    ...written.get(node.position?.start.line ?? 0),
    text: textOf(node, dialect),
  }));
  const anchors = anchorsOf(headings, dialect);
  for (const [at, id] of anchors.entries()) if (id) nodes[at].data = { hProperties: { id } };
  return {
    html: toHtml(toHast(tree, { handlers: handlersFor(matter) })),
    hasUnknownAnchors: anchors.includes(undefined),
  };
}

function parse(text: string): Root | MdxFault {
  try {
    return fromMarkdown(text, {
      extensions: [mdxjs(), gfm()],
      mdastExtensions: [mdxFromMarkdown(), gfmFromMarkdown()],
    });
  } catch (error) {
    const { line, message } = error as Error & { line?: number };
    // For a tag that is never closed, the place is only in the message.
    const place = /\((\d+):\d+-\d+:\d+\)/.exec(message);
    return { line: line ?? Number(place?.[1] ?? 1), problem: message.replace(/ \(\d+:\d+-\d+:\d+\)/g, '') };
  }
}

function headingsIn(node: Nodes): HeadingNode[] {
  if (node.type === 'heading') return [node];
  return 'children' in node ? node.children.flatMap(headingsIn) : [];
}

/** Generators differ in what an expression adds to an anchor. */
function textOf(node: Nodes, dialect: Dialect): string {
  if (node.type === 'mdxTextExpression') return UNKNOWN;
  if ('children' in node) return node.children.map((child) => textOf(child, dialect)).join('');
  if (node.type === 'text' && dialect.beforeAnchor) return dialect.beforeAnchor(node.value);
  return 'value' in node ? node.value : '';
}

function handlersFor(matter: Settings): Handlers {
  const nothing: Handler = () => undefined;
  const expression: Handler = (_state, node) => ({ type: 'text', value: valueOfExpression(node, matter) });
  return {
    mdxjsEsm: nothing,
    mdxFlowExpression: expression,
    mdxTextExpression: expression,
    mdxJsxFlowElement: element,
    mdxJsxTextElement: element,
    footnoteReference: nothing,
    footnoteDefinition: (state, node) => state.all(node),
  };
}

function valueOfExpression({ value, data }: MdxFlowExpression | MdxTextExpression, matter: Settings): string {
  const [statement] = data?.estree?.body ?? [];
  if (statement?.type !== 'ExpressionStatement') return '';
  const { expression } = statement;
  if (expression.type === 'Literal') return String(expression.value ?? '');
  if (expression.type === 'TemplateLiteral') return expression.quasis.map((part) => part.value.cooked).join(UNKNOWN);
  const key = /^\s*front[mM]atter\.(\w+)\s*$/.exec(value)?.[1];
  return (key && matter.at(key).text) ?? UNKNOWN;
}

const element: Handler = (state, node: MdxJsxFlowElement | MdxJsxTextElement) => {
  const attributes = node.attributes.flatMap((one) =>
    one.type === 'mdxJsxAttribute' && typeof (one.value ?? '') === 'string'
      ? [[one.name, String(one.value ?? '')]]
      : [],
  );
  const children = state.all(node);
  if (/^[a-z][\w-]*$/.test(node.name ?? '')) {
    return { type: 'element', tagName: node.name ?? '', properties: Object.fromEntries(attributes), children };
  }
  const isBlock = node.type === 'mdxJsxFlowElement';
  const labels = attributes.filter(([name]) => LABELS.includes(name)).map(([, label]) => `${label} `);
  const value = labels.length === 0 && children.length === 0 ? UNKNOWN : labels.join('');
  return {
    type: 'element',
    tagName: isBlock ? 'div' : 'span',
    properties: {},
    children: [{ type: 'text', value }, ...children],
  };
};
