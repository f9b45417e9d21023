import { posix } from 'node:path';
import { HTML } from '../../../files/file-kinds.ts';
import { lowerByLetter, numberedAnchors, onlyOwnAnchors, TRAILING_ATTRIBUTES } from '../markup/anchors.ts';
import { type Dialect, UNKNOWN } from '../markup/dialect.ts';
import { withoutEmojiCodes } from '../markup/emoji.ts';
import type { Project } from '../settings/project.ts';
import type { Settings } from '../settings/settings.ts';
import { DRAFT, EXCLUDED, FUTURE, type Generator, NOT_A_PAGE, PARTIAL, type SourcePage } from './generator.ts';
import { hugoAddress, withoutAccents } from './hugo-addresses.ts';
import { addressOfFile, within } from './paths.ts';
import { heldByDates, isDraft } from './unlisted.ts';

const spellings = (...names: string[]): string[] =>
  names.flatMap((name) => ['toml', 'yaml', 'yml', 'json'].map((extension) => `${name}.${extension}`));

const OWN_FILES = spellings('hugo', 'config/_default/hugo', 'config/_default/config');
/** Other programs have a `config.toml` too. Zola's has `base_url`. */
const TELLING_KEYS = ['baseURL', 'languageCode', 'contentDir', 'defaultContentLanguage'];
/** In a folder of `config`, each of these may have a file of its name. */
const KEYS_WITH_FILES = ['languages', 'permalinks', 'markup', 'module', 'params', 'cascade'];

export const hugo: Generator = {
  name: 'Hugo',
  files: [...OWN_FILES, ...spellings('config')],
  async open(main, project) {
    if (!OWN_FILES.some((file) => project.has(file)) && !main.at(...TELLING_KEYS).isSet) return undefined;
    const config = await withConfigFolders(main, project);
    config.at('frontmatter').doubt();
    const mounts = config.at('module').at('mounts');
    if (mounts.items.some((mount) => mount.at('target').text?.startsWith('content'))) mounts.doubt();

    const languages = languagesOf(config);
    const ignored = config.at('ignoreFiles').texts.flatMap((pattern) => regexOf(pattern, config));
    return {
      sources: languages.map(({ source }) => source),
      base: config.at('baseURL').text,
      dialect: dialectOf(config),
      place(page) {
        const asset = within('static', page.path);
        if (asset !== undefined && HTML.test(asset)) return { address: addressOfFile(asset) };
        const { dir, name, ext } = posix.parse(page.path);
        const holders = languages.filter(({ source }) => within(source, page.path) !== undefined);
        if (holders.length === 0 || ext === '.mdx') return NOT_A_PAGE;
        const named = languages.find(({ key }) => posix.extname(name).toLowerCase() === `.${key}`);
        const language = named ?? holders.reduce((best, one) => (one.source.length > best.source.length ? one : best));
        if (language.isOff || ignored.some((pattern) => pattern.test(`/${page.path}`))) return EXCLUDED;

        const suffix = named ? posix.extname(name) : '';
        const source = holders.includes(language) ? language.source : holders[0].source;
        const content = { source, folder: within(source, dir) ?? '', name: posix.basename(name, suffix), suffix };
        const matter = inherit(page, content, config, project);
        if (typeof matter === 'string') return matter;
        const address = hugoAddress({ ...content, matter, prefix: language.prefix }, language.settings.over(config));
        return heldBack(matter, config) ?? { address, matter, lang: language.tag };
      },
    };
  },
};

/** The file at the root, under `config/_default`, under `config/production`. */
async function withConfigFolders(main: Settings, project: Project): Promise<Settings> {
  let config = main;
  const add = async (files: readonly string[], key?: string): Promise<void> => {
    const file = files.find((path) => project.has(path));
    if (file) config = (await project.settings(file, key)).mergedOver(config);
  };
  await add(spellings('hugo', 'config'));
  for (const folder of ['config/_default', 'config/production']) {
    await add(spellings(`${folder}/hugo`, `${folder}/config`));
    for (const key of KEYS_WITH_FILES) await add(spellings(`${folder}/${key}`), key);
  }
  return config;
}

function regexOf(pattern: string, config: Settings): RegExp[] {
  try {
    return [new RegExp(pattern)];
  } catch {
    config.at('ignoreFiles').doubt();
    return [];
  }
}

interface Language {
  readonly key: string;
  readonly tag: string | undefined;
  readonly source: string;
  readonly prefix: string;
  readonly isOff: boolean;
  readonly settings: Settings;
}

/** The default language comes first. */
function languagesOf(config: Settings): Language[] {
  const named = config.at('defaultContentLanguage').text?.toLowerCase();
  const main = named ?? 'en';
  const listed = config.at('languages').entries.map(([key]) => key.toLowerCase());
  const disabled = config.at('disableLanguages').texts.map((key) => key.toLowerCase());
  const isMainInFolder = config.at('defaultContentLanguageInSubdir').flag;
  // Before Hugo 0.112, that folder needed a second language.
  if (isMainInFolder && listed.length < 2) config.at('defaultContentLanguageInSubdir').doubt();
  return [...new Set([main, ...listed])].map((key) => {
    const settings = config.at('languages').at(key);
    settings.at('baseURL').doubt();
    return {
      key,
      tag: settings.at('languageCode').text ?? (listed.length > 0 ? key : (config.at('languageCode').text ?? named)),
      source: settings.at('contentDir').text ?? config.at('contentDir').text ?? 'content',
      prefix: key !== main || isMainInFolder ? key : '',
      isOff: settings.at('disabled').flag || disabled.includes(key),
      settings,
    };
  });
}

/** The front matter with what cascades from the sections above, or why these keep the page from being published. */
function inherit(
  { matter }: SourcePage,
  { source, folder, name, suffix }: Record<'source' | 'folder' | 'name' | 'suffix', string>,
  config: Settings,
  project: Project,
): Settings | string {
  const cascade = (onto: Settings, from: Settings): Settings =>
    from.at('cascade').items.reduce((merged, values) => {
      if (!values.at('_target', 'target').isSet) return merged.over(values);
      if (values.at('draft', 'build', '_build', 'headless', 'url').isSet) config.doubt('a cascade with a target');
      return merged;
    }, onto);

  let merged = matter;
  const steps = folder === '' ? [] : folder.split('/');
  for (let depth = steps.length; depth >= 0; depth--) {
    const above = posix.join(source, ...steps.slice(0, depth));
    const isOwnFolder = depth === steps.length;
    // In a leaf bundle, all but the index are its resources.
    const isBundle = depth > 0 && [`index${suffix}.md`, 'index.md'].some((file) => project.has(`${above}/${file}`));
    if (isBundle && !(isOwnFolder && name === 'index')) return PARTIAL;
    const section = project.frontMatter(`${above}/_index${suffix}.md`);
    const reason = depth > 0 ? heldByStatus(section, config) : undefined;
    if (reason) return reason;
    merged = cascade(merged, section);
  }
  return cascade(merged, config);
}

function heldByStatus(matter: Settings, config: Settings): string | undefined {
  if (isDraft(matter) && !config.at('buildDrafts').flag) return DRAFT;
  const reason = heldByDates(matter);
  return config.at(reason === FUTURE ? 'buildFuture' : 'buildExpired').flag ? undefined : reason;
}

function heldBack(matter: Settings, config: Settings): string | undefined {
  const render = matter.at('build', '_build').at('render').text ?? '';
  return matter.at('headless').flag || /^(never|link|false)$/.test(render) ? PARTIAL : heldByStatus(matter, config);
}

function dialectOf(config: Settings): Dialect {
  const goldmark = config.at('markup').at('goldmark');
  const parser = goldmark.at('parser');
  const type = parser.at('autoHeadingIDType', 'autoIDType');
  const isFollowed = /^github(-ascii)?$/.test(type.text ?? 'github');
  if (!isFollowed) type.doubt();
  const slug = (text: string): string => {
    const letters = type.text === 'github-ascii' ? withoutAccents(text.trim()).replace(/\P{ASCII}/gu, '') : text.trim();
    return (
      lowerByLetter(letters)
        .replace(/[^\p{L}\p{Nd}_ -]/gu, '')
        .replaceAll(' ', '-') || 'heading'
    );
  };
  const anchors = numberedAnchors(({ source, text }) => {
    if (parser.at('autoHeadingID').flag === false) return '';
    // Older versions make it from the heading as written, with the addresses of its links, and newer ones as shown.
    return slug(source) === slug(text) && !source.includes(UNKNOWN) ? slug(text) : undefined;
  }, true);
  return {
    anchors: isFollowed ? anchors : onlyOwnAnchors,
    ownAnchor: TRAILING_ATTRIBUTES,
    beforeAnchor: config.at('enableEmoji').flag ? withoutEmojiCodes : undefined,
    omitsHtml: !goldmark.at('renderer').at('unsafe').flag,
    templates: 'hugo',
    variables: config.at('params'),
  };
}
