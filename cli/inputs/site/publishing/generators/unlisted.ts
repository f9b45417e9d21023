/** What front matter says, under any generator, to keep a page from readers or from search. */

import { HTML } from '../../../files/file-kinds.ts';
import type { Settings } from '../settings/settings.ts';
import { FUTURE, type Placement, type Site, type SourcePage } from './generator.ts';

export const isDraft = (matter: Settings): boolean =>
  matter.at('draft').flag === true || matter.at('published', 'publish').flag === false;

/** Why the page's dates keep it back today, if they do. */
export function heldByDates(matter: Settings): string | undefined {
  if (matter.at('expiryDate', 'unpublishDate').time < Date.now()) return 'expired';
  const dates = ['publishDate', 'pubDate', 'published', 'date'].map((key) => matter.at(key).time);
  return (dates.find(Number.isFinite) ?? 0) > Date.now() ? FUTURE : undefined;
}

const HIDING = ['unlisted', 'noindex', 'no_index', 'search_exclude', 'exclude_search', 'excludeSearch', 'searchHidden'];
const SHOWING = ['search', 'searchable', 'pagefind'];

/** Why a page that may well be published is not for search, if it is not. */
function keptFromSearch(matter: Settings): string | undefined {
  if (matter.at('redirect_to').isSet) return 'redirect';
  // A tag in `head` is `['meta', {name, content}]` in VitePress, and `{tag, attrs}` in Starlight.
  const tags = matter.at('head').items.map((tag) => tag.items[1] ?? tag.at('attrs'));
  const rules = tags.filter((tag) => tag.at('name').text === 'robots').map((tag) => tag.at('content'));
  const isHidden =
    HIDING.some((key) => matter.at(key).flag) ||
    SHOWING.some((key) => matter.at(key).flag === false) ||
    matter.at('search').at('exclude').flag ||
    [matter.at('robots'), ...rules].some(({ texts }) => /\b(noindex|none)\b/i.test(texts.join()));
  return isHidden ? 'not for search' : undefined;
}

/** Where a site puts a page that is for search, or why the page is left out. */
export function placeIfListed(site: Site, page: SourcePage): Placement | string {
  const placement = site.place(page);
  if (typeof placement === 'string') return placement;
  // The reader of HTML knows an error page by more than its name.
  if (!HTML.test(page.path) && /^404(\.html|\/)?$/.test(placement.address)) return 'error page';
  return keptFromSearch(placement.matter ?? page.matter) ?? placement;
}
