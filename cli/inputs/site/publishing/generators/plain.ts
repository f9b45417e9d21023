/** Pages with no known generator: a built site, or Markdown under the rules that most generators share. */
import { MARKDOWN } from '../../../files/file-kinds.ts';
import { ANY_OWN_ANCHOR, githubAnchors } from '../markup/anchors.ts';
import { DRAFT, PARTIAL, type Site, type SourcePage } from './generator.ts';
import { addressOf } from './paths.ts';
import { heldByDates, isDraft } from './unlisted.ts';

const PARTS = /(^|\/)_(includes|layouts|partials|snippets|templates)\/|(^|\/)_(?!index\.)[^/]*\.(md|mdx|markdown)$/i;

/** In a built site, whatever is there is published, whatever its name. */
export function plainSite(isBuilt: boolean): Site {
  return {
    sources: ['.'],
    dialect: { anchors: githubAnchors, ownAnchor: ANY_OWN_ANCHOR, templates: 'any' },
    place(page) {
      const { path, matter } = page;
      if (!isBuilt || MARKDOWN.test(path)) {
        if (/(^|\/)_drafts\//.test(path)) return DRAFT;
        if (PARTS.test(path) || matter.at('headless').flag) return PARTIAL;
      }
      if (isDraft(matter)) return DRAFT;
      return heldByDates(matter) ?? { address: ownAddress(page) ?? addressByName(path) };
    },
  };
}

function ownAddress({ matter }: SourcePage): string | undefined {
  const written = ['permalink', 'url', 'slug'].map((key) => matter.at(key).text ?? '');
  const address = written.find((value) => /^\/[^:]*$/.test(value));
  return address && addressOf(address);
}

/** `guide/setup.md` is at `guide/setup`, and an index page at its folder. */
function addressByName(path: string): string {
  const steps = path
    .replace(MARKDOWN.test(path) ? /(^|\/)(_?index|readme)\.\w+$/i : /(^|\/)index\.\w+$/i, '$1')
    .replace(MARKDOWN, '')
    .split('/');
  return steps.map(encodeURIComponent).join('/');
}

/** What suggests that some generator would publish the page at another address. */
export function signOfGenerator(page: SourcePage): string | undefined {
  const { path, matter } = page;
  if (!MARKDOWN.test(path) || ownAddress(page) !== undefined) return undefined;
  const key = ['slug', 'id', 'permalink'].find((name) => matter.at(name).isSet);
  if (key) return `its ${key}`;
  if (/(^|\/)_[^/]*\//.test(path)) return 'the underscore of its folder';
  return /(^|\/)\d+ ?[-_.][^/]*(\/|\.\w+$)/.test(path) ? 'the number in its path' : undefined;
}
