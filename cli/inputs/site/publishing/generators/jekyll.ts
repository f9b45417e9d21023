import { posix } from 'node:path';
import picomatch from 'picomatch';
import { HTML } from '../../../files/file-kinds.ts';
import { lowerByLetter, onlyOwnAnchors } from '../markup/anchors.ts';
import type { Anchors, Dialect } from '../markup/dialect.ts';
import type { Project } from '../settings/project.ts';
import type { Settings } from '../settings/settings.ts';
import { DRAFT, EXCLUDED, FUTURE, type Generator, NOT_A_PAGE } from './generator.ts';
import { dateOf, documentAddress, POST_NAME, pageAddress } from './jekyll-addresses.ts';
import { addressOf, addressOfFile, folderOf, within } from './paths.ts';
import { isDraft } from './unlisted.ts';

const ALWAYS_EXCLUDED = ['node_modules', 'gemfiles', 'vendor/bundle/', 'vendor/cache/', 'vendor/gems/', 'vendor/ruby/'];
/** Plugins that are known to leave pages where they are. */
const HARMLESS =
  /^(jemoji|jekyll-(feed|seo-tag|sitemap|redirect-from|paginate|gist|mentions|avatar|include-cache|remote-theme|relative-links|github-metadata|optional-front-matter|readme-index|default-layout|titles-from-headings|archives|toc|last-modified-at))$/;

export const jekyll: Generator = {
  name: 'Jekyll',
  files: ['_config.yml', '_config.yaml', '_config.toml'],
  open(config, project) {
    // Jupyter Book and Hexo use the same name.
    if (project.has('_toc.yml') || config.at('source_dir', 'new_post_name').isSet) return undefined;
    const plugins = config.at('plugins', 'gems').texts;
    for (const name of plugins) if (!HARMLESS.test(name)) config.doubt(`the plugin ${name}`);
    if (project.has('_plugins')) config.doubt('_plugins');
    const has = (plugin: string): boolean => plugins.includes(plugin) || isOnGithubPages(config, project);
    const [takesBareMarkdown, takesReadme] = [has('jekyll-optional-front-matter'), has('jekyll-readme-index')];

    const source = config.at('source').text ?? '.';
    const isIncluded = anyPattern(config.at('include').texts);
    const isExcluded = anyPattern([...ALWAYS_EXCLUDED, ...config.at('exclude').texts]);
    const isSpecial = (path: string): boolean =>
      !isIncluded(path) && path.split('/').some((step) => /^[_#~]/.test(step) && !isIncluded(step));
    return {
      sources: [source],
      base: config.at('baseurl').text,
      dialect: dialectOf(config),
      place(page) {
        const path = within(source, page.path);
        if (path === undefined || /\.mdx$/i.test(path)) return NOT_A_PAGE;
        if (isExcluded(path) && !isIncluded(path)) return EXCLUDED;
        if (/(^|\/)_drafts\//.test(path)) return DRAFT;
        const document = documentAt(path, config);
        const matter = withDefaults(page.matter, path, document?.collection ?? 'pages', config);
        if (isDraft(matter) && !config.at('unpublished').flag) return DRAFT;
        const known = { matter, lang: matter.at('lang').text ?? config.at('lang', 'locale').text };

        if (document) {
          const { collection, rest, folders } = document;
          const isPost = collection === 'posts';
          if (isPost ? !POST_NAME.test(posix.basename(rest)) : isSpecial(rest)) return NOT_A_PAGE;
          const isWritten = config.at('collections').at(collection).at('output').flag && page.hasFrontMatter;
          if (!isPost && !isWritten) return NOT_A_PAGE;
          if (dateOf(rest, matter, config).time > Date.now() && !config.at('future').flag) return FUTURE;
          return { ...known, address: documentAddress({ collection, rest, folders, matter }, config) };
        }
        if (isSpecial(path)) return NOT_A_PAGE;
        if (page.hasFrontMatter) return { ...known, address: pageAddress(path, matter, config) };
        if (HTML.test(path)) return { address: addressOfFile(path) };
        if (takesReadme && /(^|\/)readme\.\w+$/i.test(path)) {
          const hasIndex = ['md', 'html'].some((extension) => project.has(`${folderOf(page.path)}index.${extension}`));
          return hasIndex ? NOT_A_PAGE : { ...known, address: addressOf(folderOf(path)) };
        }
        return takesBareMarkdown ? { ...known, address: pageAddress(path, matter, config) } : 'no front matter';
      },
    };
  },
};

/** GitHub Pages turns on plugins that the configuration does not name. */
function isOnGithubPages(config: Settings, project: Project): boolean {
  if (project.has('Gemfile')) return /^\s*gem\s+['"]github-pages/m.test(project.read('Gemfile'));
  if (config.at('remote_theme').isSet || config.at('theme').text?.startsWith('jekyll-theme-')) return true;
  // Without those plugins, such a site would have no home page.
  return (
    !project.has('index.html') && !['md', 'markdown'].some((end) => project.read(`index.${end}`).startsWith('---'))
  );
}

/** A pattern matches as a prefix, or as a glob whose `*` also matches slashes. */
function anyPattern(written: readonly string[]): (path: string) => boolean {
  const patterns = written.map((pattern) => pattern.replace(/^\.?\//, '')).filter(Boolean);
  const isMatch = picomatch(patterns, { bash: true });
  return (path) => isMatch(path) || patterns.some((pattern) => path.startsWith(pattern));
}

/** `folders` are those above `_posts`, which name a post's categories. */
function documentAt(
  path: string,
  config: Settings,
): { collection: string; rest: string; folders: string[] } | undefined {
  const steps = within(config.at('collections_dir').text ?? '.', path)?.split('/') ?? [];
  const at = steps.findIndex((step) => step.startsWith('_'));
  const collection = steps[at]?.slice(1);
  const isListed = at === 0 && config.at('collections').entries.some(([name]) => name === collection);
  if (collection !== 'posts' && !isListed) return undefined;
  return { collection, rest: steps.slice(at + 1).join('/'), folders: steps.slice(0, at) };
}

/** Of the defaults that apply, the one with the longest path wins, and then the later. */
function withDefaults(matter: Settings, path: string, type: string, config: Settings): Settings {
  const pathOf = (set: Settings): string => set.at('scope').at('path').text ?? '';
  const paths = [path, within(config.at('collections_dir').text ?? '.', path) ?? path];
  const applies = (set: Settings): boolean => {
    const scope = pathOf(set).replace(/^\/|\/$/g, '');
    const isInScope = scope === '' || paths.some((one) => picomatch([scope, `${scope}/**`])(one));
    return isInScope && (set.at('scope').at('type').text ?? type) === type;
  };
  const sets = config.at('defaults').items.filter(applies);
  return sets
    .sort((a, b) => pathOf(a).length - pathOf(b).length)
    .reduceRight((merged, set) => merged.over(set.at('values')), matter);
}

/** The anchors of kramdown's GFM parser, which counts repeats without looking at what is taken. */
const kramdownAnchors: Anchors = (headings) => {
  const repeats = new Map<string, number>();
  return headings.map(({ own, text }) => {
    if (own) return own;
    const slug = lowerByLetter(text)
      .replace(/[^\p{Alphabetic}\p{M}\p{Nd}\p{Pc} \t-]/gu, '')
      .replace(/[ \t]/g, '-');
    const count = repeats.get(slug) ?? 0;
    repeats.set(slug, count + 1);
    return count === 0 ? slug : `${slug}-${count}`;
  });
};

function dialectOf(config: Settings): Dialect {
  const kramdown = config.at('kramdown');
  const departures = [
    config.at('markdown').text === 'kramdown' ? undefined : config.at('markdown'),
    kramdown.at('input').text === 'GFM' ? undefined : kramdown.at('input'),
    kramdown.at('auto_ids').flag ? undefined : kramdown.at('auto_ids'),
    kramdown.at('auto_id_prefix'),
  ].filter((setting) => setting?.isSet);
  for (const setting of departures) setting?.doubt();
  return {
    anchors: departures.length === 0 ? kramdownAnchors : onlyOwnAnchors,
    ownAnchor: /\s\{#[A-Za-z][\w:.-]*\}$/,
    // Two or three hyphens become a dash, which an anchor lacks.
    beforeAnchor: (prose) => prose.replace(/---?/g, ''),
    templates: 'liquid',
    variables: config,
  };
}
