/** Pages that a site publishes, but that nobody wants to find. */
import type { Page } from './html/page.ts';
import { metaNamed } from './html/survey.ts';

const ROBOTS = ['robots', 'googlebot', 'bingbot', 'x-robots-tag'];
const NO_INDEX = /(^|[\s,;])(no[-_ ]?index|(?<!:\s*)none)($|[\s,;])/i;

const NOT_FOUND_PATH = /^([a-z]{2}([-_]\w{2,4})?\/)?404$/i;
const NOT_FOUND_TITLE = /^(404\W+)?page not found\b/i;
const WHOLE_SITE_PATH = /(^|\/)(_print(\/.*)?|print([-_]?(page|all))?|all|single-?page)$/i;
const LISTING_PATH = /(^|\/)(_modules|src-html)\/|(^|\/)src\/.*\.rs$|_8\w+_source$/;
const SEARCH_PATH = /(^|\/)search$/i;
const LIST_PATH =
  /(^|\/)((gen|book|py-mod)index(-.*)?|index-(all|\d+)|all(classes|packages)?(-\w+)?|sitemap|archives?|page\/\d+|(tags?|categor(y|ies))(\/.*)?)$/i;
/** What "Type your words here" or "We could not find it" come to, in characters. */
const LONGEST_NOTICE = 300;

export const saysNoIndex = (rules: string): boolean => NO_INDEX.test(rules);

const asksToBeIndexed = (page: Page): boolean => metaNamed(page, 'skerry').includes('index');

/** Whether the page itself asks search engines to pass it by, or only redirects. */
export function declinesIndexing(page: Page): boolean {
  if (asksToBeIndexed(page)) return false;
  const redirects = metaNamed(page, 'refresh').some((rule) => /^[\d.]+\s*[;, ]\s*\S/.test(rule));
  return page.isIgnored || redirects || metaNamed(page, 'skerry', ...ROBOTS).some(saysNoIndex);
}

/** Whether its name and its shape both show it to be a 404 page, a listing of source, or a list or copy of other pages. */
export function isGenerated(page: Page, path: string): boolean {
  if (asksToBeIndexed(page)) return false;
  const name = path.replace(/(^|\/)index\.\w+$|\.\w+$|\/$/, '');
  const { sections, title, linkedShare } = page;
  const isNotice = sections.reduce((sum, { content }) => sum + content.length, 0) < LONGEST_NOTICE;
  if (NOT_FOUND_PATH.test(name) || LISTING_PATH.test(name)) return true;
  if (isNotice && (NOT_FOUND_TITLE.test(title) || /^redirect(ing|ion)\W*$/i.test(title))) return true;
  if (SEARCH_PATH.test(name) && isNotice && page.hasInput()) return true;
  if (LIST_PATH.test(name) && (linkedShare >= 0.4 || page.isTeasers())) return true;
  return (
    WHOLE_SITE_PATH.test(name) && (sections.filter(({ level }) => level === 1).length > 1 || sections.length > 500)
  );
}
