/** Where the pages of one input are published, by the rules of their generator or else by the plain ones. */
import { basename, dirname, join, resolve } from 'node:path';
import { MARKDOWN } from '../../files/file-kinds.ts';
import type { InputOptions } from '../../files/options.ts';
import type { FolderFile } from '../../files/text-file.ts';
import type { Placement, SourcePage } from './generators/generator.ts';
import { addressOf, folderOf } from './generators/paths.ts';
import { plainSite, signOfGenerator } from './generators/plain.ts';
import { configurationIn, pathFrom, type Recognised, recognise } from './generators/recognise.ts';
import { placeIfListed } from './generators/unlisted.ts';
import type { Dialect } from './markup/dialect.ts';
import { Settings } from './settings/settings.ts';

export interface Layout {
  readonly dialect: Dialect;
  /** The address is below the base URL. A string says why the page is not published. */
  place(file: FolderFile, page: Omit<SourcePage, 'path'>): Placement | string;
  /** Why the addresses given so far may be wrong, as clauses. */
  doubts(): string[];
}

export async function layoutOf(files: readonly FolderFile[], options: InputOptions): Promise<Layout> {
  const markdown = files.filter(({ path }) => MARKDOWN.test(path));
  const hasLayouts = files.some(({ path }) => /^_(layouts|posts)\//.test(path));
  const isMostlyHtml = markdown.length * 2 < files.length && !hasLayouts;
  if (markdown.length === 0 && !hasLayouts) return plainLayout(true, undefined);

  const folder = inputFolderOf(files);
  const sources = files.map(({ file }) => resolve(file));
  const found = await recognise(folder, sources, options.onWarning ?? (() => {}));
  // A built site often lies within its own sources, and may have some Markdown too.
  const isBuilt = basename(folder) === '_site' || (isMostlyHtml && sources.includes(join(folder, 'index.html')));
  if (found && (found.project.folder === folder || !isBuilt)) return generatedLayout(found, folder, options.baseUrl);
  const subfolders = new Set(sources.map((file) => pathFrom(folder, file).split('/')[0]));
  const nested = [...subfolders].map((name) => configurationIn(join(folder, name))).find(Boolean);
  return plainLayout(isMostlyHtml, nested);
}

/** The folder that was named as the input. If the paths include its name, it is the deepest that holds all pages. */
function inputFolderOf(files: readonly FolderFile[]): string {
  const [{ file, path }] = files;
  if (resolve(path) !== resolve(file)) {
    const root = resolve(file, ...path.split('/').map(() => '..'));
    if (root !== dirname(root)) return root;
  }
  let folder = dirname(resolve(file));
  for (const other of files) {
    while (pathFrom(folder, other.file).startsWith('../')) folder = dirname(folder);
  }
  return folder;
}

function plainLayout(isBuilt: boolean, nestedConfiguration: string | undefined): Layout {
  const site = plainSite(isBuilt);
  let doubt = nestedConfiguration && `${nestedConfiguration} counts only if its own folder is the input`;
  return {
    dialect: site.dialect,
    place({ path }, parts) {
      const page = { ...parts, path };
      const placement = placeIfListed(site, page);
      const sign = typeof placement === 'string' ? undefined : signOfGenerator(page);
      if (sign) doubt ??= `no generator's configuration was found, and one may move ${path} for ${sign}`;
      return placement;
    },
    doubts: () => (doubt ? [doubt] : []),
  };
}

function generatedLayout(
  { name, file, project, site }: Recognised,
  folder: string,
  baseUrl: string | undefined,
): Layout {
  const [configured, given] = [site.base, baseUrl].map(pathOfUrl);
  // The base URL may be that of the input's own folder, such as /docs/, which addresses must then not repeat.
  const probe = {
    path: pathFrom(project.folder, join(folder, 'page.md')),
    matter: new Settings({}),
    hasFrontMatter: true,
  };
  const placed = site.place(probe);
  const own = typeof placed === 'string' ? '' : folderOf(placed.address.replace(/\/$/, ''));
  const repeated = given !== configured && given.endsWith(`/${own}`) ? own : '';
  const isAtOdds = baseUrl !== undefined && !given.includes(configured);

  function belowBase(address: string): string {
    if (baseUrl === undefined) return configured.slice(1) + address;
    if (`${address}/`.startsWith(repeated)) return address.slice(repeated.length);
    return repeated.replace(/[^/]+/g, '..') + address;
  }

  return {
    dialect: site.dialect,
    place(page, parts) {
      const placement = placeIfListed(site, { ...parts, path: pathFrom(project.folder, page.file) });
      return typeof placement === 'string' ? placement : { ...placement, address: belowBase(placement.address) };
    },
    doubts: () => [
      ...(project.doubts.size > 0
        ? [`${file} has ${name} settings that are not followed (${[...project.doubts].join(', ')})`]
        : []),
      ...(isAtOdds ? [`${file} puts the site at ${configured}, and --base-url does not`] : []),
    ],
  };
}

/** With a slash at both ends. */
const pathOfUrl = (url = ''): string => `/${addressOf(url.replace(/^(\w+:)?\/\/[^/]*/, ''), '/')}`;
