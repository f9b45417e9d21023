import { posix } from 'node:path';
import { slug as githubSlug } from 'github-slugger';
import picomatch from 'picomatch';
import { HTML } from '../../../files/file-kinds.ts';
import { ANCHOR_COMMENT, ending, numberedAnchors } from '../markup/anchors.ts';
import type { Project } from '../settings/project.ts';
import { Settings } from '../settings/settings.ts';
import { DRAFT, EXCLUDED, type Generator, NOT_A_PAGE, PARTIAL } from './generator.ts';
import { addressOf, addressOfFile, folderOf, within, withoutExtension } from './paths.ts';
import { isDraft } from './unlisted.ts';

/** For each kind of content: its folder, its route, and the path of a file below that route. */
const KINDS = {
  docs: { folder: 'docs', route: 'docs', pathOf: docPath },
  blog: { folder: 'blog', route: 'blog', pathOf: postPath },
  pages: { folder: 'src/pages', route: '', pathOf: pagePath },
};
type Kind = keyof typeof KINDS;

/** A folder of content, in one version and language. */
interface Root {
  readonly kind: Kind;
  readonly options: Settings;
  readonly folder: string;
  readonly route: string;
  readonly version?: string;
  readonly lang?: string;
}

export const docusaurus: Generator = {
  name: 'Docusaurus',
  files: ['js', 'ts', 'mjs', 'mts', 'cjs'].map((extension) => `docusaurus.config.${extension}`),
  async open(config, project) {
    const markdown = config.at('markdown');
    for (const key of ['parseFrontMatter', 'preprocessor']) markdown.at(key).doubt();
    const keepsCase = markdown.at('anchors').at('maintainCase').flag;
    const anchors = numberedAnchors(({ text }) => githubSlug(text, keepsCase));
    const trailingSlash = config.at('trailingSlash').flag;
    const roots: Root[] = [];
    for (const [kind, options] of instancesOf(config)) roots.push(...(await rootsOf(kind, options, config, project)));
    roots.sort((a, b) => b.folder.length - a.folder.length);
    return {
      sources: roots.map(({ folder }) => folder),
      base: config.at('baseUrl').text,
      dialect: {
        // The theme shows an `h1` without its anchor.
        anchors: (headings) => anchors(headings).map((anchor, at) => (headings[at].level === 1 ? '' : anchor)),
        ownAnchor: ending(String.raw`\\?\{#[^\s{}]+\}`, ANCHOR_COMMENT),
        isAllMdx: (markdown.at('format').text ?? 'mdx') === 'mdx',
      },
      place(page) {
        const asset = within('static', page.path);
        if (asset && HTML.test(asset)) return { address: addressOfFile(asset) };
        const root = roots.find(({ folder }) => within(folder, page.path) !== undefined);
        if (root === undefined || !/\.mdx?$/.test(page.path)) return NOT_A_PAGE;
        const { kind, options, folder, route, version, lang } = root;
        const path = within(folder, page.path) ?? '';
        const matches = (key: string): boolean => picomatch(options.at(key).texts.filter(Boolean))(path);
        if (!options.at('exclude').isSet && /(^|\/)_/.test(path)) return PARTIAL;
        if (matches('exclude') || (options.at('include').isSet && !matches('include'))) return EXCLUDED;
        if (isDraft(page.matter)) return DRAFT;
        const address = addressOf(route, KINDS[kind].pathOf(path, page.matter, options), trailingSlash ? '/' : '');
        return { address: trailingSlash === false ? address.replace(/\/$/, '') : address, version, lang };
      },
    };
  },
};

/** The content plugins with their options, from the classic preset and from the list of plugins. */
function instancesOf(config: Settings): [Kind, Settings][] {
  const named = (key: string): [string, Settings][] =>
    config.at(key).items.map((entry) => {
      const [name, options = new Settings({})] = entry.items;
      return [name?.text ?? '', options];
    });
  const kinds = Object.keys(KINDS) as Kind[];
  const instances = kinds.flatMap((kind) => {
    const presets = named('presets').filter(([name]) => name.endsWith('classic'));
    const plugins = named('plugins').filter(([name]) => name.endsWith(`content-${kind}`));
    const all = [...presets.map(([, options]) => options.at(kind)), ...plugins.map(([, options]) => options)];
    return all.filter(({ flag }) => flag !== false).map((options): [Kind, Settings] => [kind, options]);
  });
  if (instances.length > 0) return instances;
  config.at('presets').doubt();
  return kinds.map((kind) => [kind, new Settings({})]);
}

async function rootsOf(kind: Kind, options: Settings, config: Settings, project: Project): Promise<Root[]> {
  const id = options.at('id').text?.replace(/^default$/, '');
  const folder = options.at('path').text ?? KINDS[kind].folder;
  const route = options.at('routeBasePath').text ?? KINDS[kind].route;
  for (const key of ['onlyIncludeVersions', 'includeCurrentVersion', 'disableVersioning']) options.at(key).doubt();
  if (options.at('numberPrefixParser').flag === undefined) options.at('numberPrefixParser').doubt();

  const prefix = id ? `${id}_` : '';
  const released = kind === 'docs' ? (await project.settings(`${prefix}versions.json`)).texts : [];
  const latest = options.at('lastVersion').text ?? released[0] ?? 'current';
  const i18n = config.at('i18n');
  const main = i18n.at('defaultLocale').text;
  const translated = i18n.at('locales').texts.filter((locale) => locale !== main);
  return ['current', ...released].flatMap((name) => {
    const isCurrent = name === 'current';
    const usualStep = name === latest ? '' : isCurrent ? 'next' : name;
    const original = {
      kind,
      options,
      folder: isCurrent ? folder : `${prefix}versioned_docs/version-${name}`,
      route: `${route}/${options.at('versions').at(name).at('path').text ?? usualStep}`.replace(/\/$/, ''),
      version: released.length > 0 ? name : undefined,
      lang: main,
    };
    const plugin = `docusaurus-plugin-content-${kind}${id ? `-${id}` : ''}`;
    const below = kind === 'docs' ? `${plugin}/${isCurrent ? name : `version-${name}`}` : plugin;
    const translations = translated.map((lang) => ({
      ...original,
      folder: `${i18n.at('path').text ?? 'i18n'}/${lang}/${below}`,
      route: `${lang}/${original.route}`,
      lang,
    }));
    return [original, ...translations];
  });
}

function docPath(path: string, matter: Settings, options: Settings): string {
  const keepsNumbers = [matter.at('parse_number_prefixes'), options.at('numberPrefixParser')].some(
    ({ flag }) => flag === false,
  );
  // What looks like a date or a version is no number prefix.
  const unnumbered = (step: string): string =>
    keepsNumbers ? step : step.replace(/^(?!\d+[-_.]\d)\d+\s*[-_.]+\s*(?=[^-_.\s])/, '');
  const { dir, name } = posix.parse(path);
  const folder = `/${folderOf(path).split('/').map(unnumbered).join('/')}`;
  const slug = matter.at('slug').text;
  if (slug) return slug.startsWith('/') ? slug : posix.join(folder, slug);
  const isIndex = ['index', 'readme', posix.basename(dir).toLowerCase()].includes(name.toLowerCase());
  return isIndex ? folder : folder + (matter.at('id').text ?? unnumbered(name));
}

function postPath(path: string, matter: Settings): string {
  const stem = withoutExtension(path).replace(/\/index$/, '');
  const [, folder, date, name] = /^(.*)(\d{4}[-/]\d\d?[-/]\d\d?)[-/]?(.*)$/.exec(stem) ?? [];
  return matter.at('slug').text ?? (date ? `${date.replaceAll('-', '/')}/${folder}${name}` : stem);
}

function pagePath(path: string, matter: Settings): string {
  return matter.at('slug').text ?? withoutExtension(path).replace(/(^|\/)index$/, '$1');
}
