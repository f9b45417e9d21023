import ignore from 'ignore';
import { HTML } from '../../../files/file-kinds.ts';
import { onlyOwnAnchors, TRAILING_ATTRIBUTES } from '../markup/anchors.ts';
import { type Anchors, type Dialect, UNKNOWN } from '../markup/dialect.ts';
import { withoutEmojiCodes } from '../markup/emoji.ts';
import type { Settings } from '../settings/settings.ts';
import { DRAFT, EXCLUDED, type Generator, NOT_A_PAGE } from './generator.ts';
import { addressOf, addressOfFile, folderOf, within, withoutExtension } from './paths.ts';
import { isDraft } from './unlisted.ts';

/** Plugins that are known to leave pages where they are. */
const HARMLESS =
  /^(search|macros|tags|social|minify|redirects|autorefs|mkdocstrings|glightbox|privacy|optimize|typeset|rss|mike|mermaid2|section-index|literate-nav|awesome-(pages|nav)|include-markdown|git-.*)$/;

export const mkdocs: Generator = {
  name: 'MkDocs',
  files: ['mkdocs.yml', 'mkdocs.yaml'],
  open(config, project) {
    const plugins = namedIn(config.at('plugins'));
    for (const name of plugins.keys()) if (!HARMLESS.test(name)) config.doubt(`the plugin ${name}`);
    for (const key of ['INHERIT', 'hooks']) config.at(key).doubt();

    const source = config.at('docs_dir').text ?? 'docs';
    const hasFolderUrls = config.at('use_directory_urls').flag ?? true;
    const lang = config.at('theme').at('language', 'locale').text;
    const patterns = (key: string): string[] => config.at(key).texts.flatMap((text) => text.split('\n'));
    const excluded = ignore({ ignorecase: false }).add(['/templates/', ...patterns('exclude_docs')]);
    const drafts = ignore({ ignorecase: false }).add(patterns('draft_docs'));
    return {
      sources: [source],
      base: config.at('site_url').text,
      dialect: dialectOf(config, plugins),
      place(page) {
        const path = within(source, page.path);
        if (path === undefined || /\.mdx$/i.test(path)) return NOT_A_PAGE;
        if (excluded.ignores(path)) return EXCLUDED;
        if (drafts.ignores(path) || isDraft(page.matter)) return DRAFT;
        if (HTML.test(path)) return { address: addressOfFile(path) };
        const stem = withoutExtension(path);
        if (/(^|\/)README$/.test(stem) && project.has(`${folderOf(page.path)}index.md`)) return NOT_A_PAGE;
        if (/(^|\/)(index|README)$/.test(stem)) return { address: addressOf(folderOf(path)), lang };
        return { address: addressOf(stem + (hasFolderUrls ? '/' : '.html')), lang };
      },
    };
  },
};

/** Plugins and extensions are listed by name, or as a name with its options. */
function namedIn(list: Settings): Map<string, Settings> {
  const entries = list.items.flatMap((item): [string, Settings][] => (item.text ? [[item.text, item]] : item.entries));
  return new Map(entries.map(([name, options]) => [name.replace(/^(markdown\.extensions\.|material\/)/, ''), options]));
}

function dialectOf(config: Settings, plugins: ReadonlyMap<string, Settings>): Dialect {
  const extensions = namedIn(config.at('markdown_extensions'));
  const hasAttributes = ['attr_list', 'extra', 'pymdownx.extra'].some((name) => extensions.has(name));
  return {
    anchors: anchorsBy(extensions.get('toc') ?? config.at('toc')),
    ownAnchor: hasAttributes ? TRAILING_ATTRIBUTES : undefined,
    beforeAnchor(prose) {
      // Whether hyphens become a dash before the anchor is made depends on the version.
      const text = extensions.has('smarty') ? prose.replace(/(?<=[^\s-])--+(?=[^\s-])/g, UNKNOWN) : prose;
      return extensions.has('pymdownx.emoji') ? withoutEmojiCodes(text) : text;
    },
    templates: plugins.has('macros') ? 'jinja' : undefined,
    variables: config.at('extra'),
    include: /^(::: +[\w.]+$|\{%-? *include)/,
  };
}

/** By the options of Python-Markdown's `toc`. */
function anchorsBy(toc: Settings): Anchors {
  const slug = slugRule(toc.at('slugify').text, toc.at('separator').text ?? '-');
  if (slug === undefined) {
    toc.doubt('toc.slugify');
    return onlyOwnAnchors;
  }
  return (headings) => {
    const taken = new Set(['', ...headings.flatMap(({ own }) => own ?? [])]);
    return headings.map(({ own, text }) => {
      if (own) return own;
      let anchor = slug(text);
      while (taken.has(anchor)) anchor = anchor.replace(/(?:_(\d+))?$/, (_end, count = 0) => `_${BigInt(count) + 1n}`);
      taken.add(anchor);
      return anchor;
    });
  };
}

function slugRule(name: string | undefined, separator: string): ((text: string) => string) | undefined {
  const words = (text: string): string => text.replace(/[^\p{L}\p{N}_\s-]/gu, '');
  const standard = (text: string): string =>
    words(text)
      .trim()
      .toLowerCase()
      .replace(separator === '-' ? /[\s-]+/g : /[\s_]+/g, separator);
  if (name === undefined || name.endsWith('toc.slugify')) {
    return (text) => standard(text.normalize('NFKD').replace(/\P{ASCII}/gu, ''));
  }
  if (name.endsWith('toc.slugify_unicode')) return standard;
  if (/^pymdownx\.slugs\.(uslugify|slugify \{"kwds":\{"case":"lower"\}\})$/.test(name)) {
    return (text) => words(text.normalize('NFC').trim().toLowerCase()).replaceAll(' ', separator);
  }
  return undefined;
}
