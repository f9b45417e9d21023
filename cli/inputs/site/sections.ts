/** Cuts a page into the stretches under its headings, leaving out what every page of a site repeats. */
import { DomUtils, parseDocument } from 'htmlparser2';

type Node = ReturnType<typeof parseDocument>['children'][number];
type Element = NonNullable<ReturnType<typeof DomUtils.findOne>>;

export interface Section {
  /** 1 to 6, or 0 for what comes before the first heading. */
  readonly level: number;
  readonly heading: string;
  readonly anchor: string | undefined;
  /** A line for each paragraph, item or line of code, which is what `skerry grep` prints. */
  readonly content: string;
}

export interface Page {
  readonly title: string | undefined;
  readonly sections: readonly Section[];
  /** Whether it asks search engines to pass it by, or only redirects. */
  readonly isUnlisted: boolean;
}

const words = (text: string): ReadonlySet<string> => new Set(text.split(' '));

const NEVER_CONTENT = words('head title script style noscript template svg nav footer button select iframe');
const NAVIGATION_ROLES = words('navigation contentinfo banner search');
const NAVIGATION_NAME = /^(site-|page-)?(nav|navbar|navigation|menu|sidebar|sphinxsidebar|breadcrumbs?|toc|footer)$/;
const PERMALINK_CLASS = /\b(headerlink|header-anchor|hash-link|skip-link)\b/;
const CELLS = words('td th img');
const INLINE = words('a abbr b bdi cite code del em i ins kbd mark q s samp small span strong sub sup time u var wbr');

const isElement = (node: Node): node is Element => 'attribs' in node;

const collapse = (text: string): string => text.replace(/\s+/g, ' ').trim();
const tidyLines = (text: string): string => text.split('\n').map(collapse).filter(Boolean).join('\n');

/** Outside the main content, a header and an aside are the site's. Within it they are the article's. */
function isFurniture({ name, attribs }: Element, isInMain: boolean): boolean {
  if (NEVER_CONTENT.has(name) || NAVIGATION_ROLES.has(attribs.role)) return true;
  if (attribs['aria-hidden'] === 'true' || PERMALINK_CLASS.test(attribs.class ?? '')) return true;
  if (name === 'header' || name === 'aside') return !isInMain;
  const labels = `${attribs.class ?? ''} ${isInMain ? '' : (attribs.id ?? '')}`.split(/\s+/);
  return (name === 'div' || name === 'ul') && labels.some((label) => NAVIGATION_NAME.test(label));
}

/** On the heading, on a link within it or just before it, or on the section that it opens. */
function anchorOf(heading: Element): string | undefined {
  const idOf = (element: Element | null): string | undefined => element?.attribs.id || element?.attribs.name;
  const before = DomUtils.prevElementSibling(heading);
  const isMarker = (element: Element): boolean => collapse(DomUtils.textContent(element)) === '';
  const parent = heading.parent && isElement(heading.parent) ? heading.parent : null;
  const opensSection = (!before || isMarker(before)) && /section/.test(`${parent?.name} ${parent?.attribs.class}`);
  return (
    idOf(heading) ??
    idOf(DomUtils.findOne((element) => Boolean(idOf(element)), heading.children)) ??
    (opensSection ? idOf(parent) : undefined) ??
    (before && isMarker(before) ? idOf(before) : undefined)
  );
}

/** `isFragment` says that the HTML is all content, as rendered Markdown is. */
export function readPage(html: string, isFragment: boolean): Page {
  const { children } = parseDocument(html);
  const find = (test: (element: Element) => boolean): Element[] => DomUtils.findAll(test, children);
  const articles = find(({ name }) => name === 'article');
  const [main] = isFragment
    ? []
    : [
        ...find(({ name, attribs }) => name === 'main' || attribs.role === 'main'),
        ...(articles.length === 1 ? articles : []),
      ];
  const [title] = find(({ name, parent }) => name === 'title' && (parent as Element | null)?.name !== 'svg');
  const unlisting = find(({ name, attribs }) => {
    const rule = `${attribs.name ?? attribs['http-equiv']} ${attribs.content}`;
    return name === 'meta' && /^robots .*noindex|^refresh 0\s*;/i.test(rule);
  });
  return {
    title: title && collapse(DomUtils.textContent(title)),
    sections: sectionsOf(main ? main.children : children, isFragment || main !== undefined),
    isUnlisted: unlisting.length > 0,
  };
}

function sectionsOf(nodes: readonly Node[], isInMain: boolean): Section[] {
  const sections = [{ level: 0, heading: '', anchor: undefined as string | undefined, content: '' }];
  const visit = (node: Node, into: 'heading' | 'content', isCode: boolean): void => {
    const append = (text: string): void => {
      sections[sections.length - 1][into] += text;
    };
    if (node.type === 'text') append(isCode ? node.data : node.data.replaceAll('\n', ' '));
    if (!isElement(node)) return;
    const opensPage = node.name === 'header' && DomUtils.existsOne(({ name }) => name === 'h1', node.children);
    if (isFurniture(node, isInMain || opensPage)) return;
    const level = Number(/^h([1-6])$/.exec(node.name)?.[1] ?? 0);
    if (level > 0) sections.push({ level, heading: '', anchor: anchorOf(node), content: '' });
    const gap = INLINE.has(node.name) ? '' : CELLS.has(node.name) ? ' ' : '\n';
    append(gap);
    for (const child of node.children) visit(child, level > 0 ? 'heading' : into, isCode || node.name === 'pre');
    append(gap);
  };
  for (const node of nodes) visit(node, 'content', false);
  return sections
    .map((section) => ({ ...section, heading: collapse(section.heading), content: tidyLines(section.content) }))
    .filter(({ heading, content }) => heading !== '' || content !== '');
}
