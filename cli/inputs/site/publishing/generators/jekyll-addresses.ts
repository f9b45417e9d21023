import { posix } from 'node:path';
import type { Settings } from '../settings/settings.ts';
import { addressOfFile, folderOf, withoutExtension } from './paths.ts';

export const POST_NAME = /^(\d{4}-\d\d?-\d\d?)-(.*)\.\w+$/;

const STYLES = new Map([
  ['date', '/:categories/:year/:month/:day/:title:output_ext'],
  ['pretty', '/:categories/:year/:month/:day/:title/'],
  ['ordinal', '/:categories/:year/:y_day/:title:output_ext'],
  ['weekdate', '/:categories/:year/W:week/:short_day/:title:output_ext'],
  ['none', '/:categories/:title:output_ext'],
]);

/** A post, or a file of another collection. */
interface Document {
  readonly collection: string;
  /** Its path within the collection. */
  readonly rest: string;
  readonly folders: readonly string[];
  readonly matter: Settings;
}

function postPattern(config: Settings): string {
  const style = config.at('permalink').text ?? 'date';
  return STYLES.get(style) ?? style;
}

/** Pages and collections end their addresses as posts do. */
const endingOf = (config: Settings): string => /(\/|:output_ext)$/.exec(postPattern(config))?.[0] ?? '';

export function pageAddress(path: string, matter: Settings, config: Settings): string {
  const basename = posix.parse(path).name;
  const byName = basename === 'index' ? '/:path/' : `/:path/:basename${endingOf(config)}`;
  return expand(matter.at('permalink').text ?? byName, { path: folderOf(path), basename }, config);
}

export function documentAddress({ collection, rest, folders, matter }: Document, config: Settings): string {
  const { name, base } = posix.parse(rest);
  const slug = matter.at('slug').text ?? POST_NAME.exec(base)?.[2] ?? name;
  const listed = matter.at('categories');
  const own = [...(listed.text?.split(/\s+/) ?? listed.texts), ...matter.at('category').texts];
  const categories = [...new Set([...folders, ...own].map((category) => category.toLowerCase()))];
  const [year, month, day] = dateOf(rest, matter, config).day;
  const values = {
    collection,
    path: withoutExtension(rest),
    name: slugOf(name),
    slug: slugOf(slug),
    title: hyphenated(slug, /[^\p{M}\p{L}\p{Nd}._~!$&'()+,;=@]+/gu),
    categories: categories.join('/'),
    slugified_categories: categories.map(slugOf).join('/'),
    ...(year && {
      year,
      short_year: year.slice(2),
      month: month.padStart(2, '0'),
      i_month: String(Number(month)),
      day: day.padStart(2, '0'),
      i_day: String(Number(day)),
    }),
  };
  const pattern =
    matter.at('permalink').text ??
    config.at('collections').at(collection).at('permalink').text ??
    (collection === 'posts' ? postPattern(config) : `/:collection/:path${endingOf(config)}`);
  return expand(pattern, values, config);
}

/** `day` is the year, month and day on the site's clock, which is this machine's unless the configuration has one. */
export function dateOf(path: string, matter: Settings, config: Settings): { time: number; day: string[] } {
  const written = matter.at('date').text ?? POST_NAME.exec(posix.basename(path))?.[1] ?? '';
  const time = Date.parse(written);
  const day = /^(\d{4})-(\d\d?)-(\d\d?)/.exec(written)?.slice(1) ?? [];
  if (Number.isNaN(time) || !/:\d\d(\.\d+)? ?(Z|[-+]\d\d:?(\d\d)?)$/.test(written)) return { time, day };
  try {
    // Swedish dates are written as in ISO 8601.
    return { time, day: new Date(time).toLocaleDateString('sv', { timeZone: config.at('timezone').text }).split('-') };
  } catch {
    config.at('timezone').doubt();
    return { time, day };
  }
}

const hyphenated = (text: string, gaps: RegExp): string => text.replace(gaps, '-').replace(/^-|-$/g, '');
const slugOf = (text: string): string => hyphenated(text, /[^\p{M}\p{L}\p{Nd}]+/gu).toLowerCase();

function expand(pattern: string, values: Record<string, string>, config: Settings): string {
  const known = new Map(Object.entries({ ...values, output_ext: '.html' }));
  const path = pattern.replace(/:([a-z]+(?:_[a-z]+)*)/g, (token, key: string) => {
    if (!known.has(key)) config.doubt(`${token} in a permalink`);
    return known.get(key) ?? '';
  });
  return addressOfFile(path);
}
