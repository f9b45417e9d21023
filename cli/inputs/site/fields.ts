/** The fields that a page has beside its text: from front matter, `<meta>` elements and flags. */
import { illegalArgument } from '../../../base/errors.ts';
import { isJsonObject, type Json, type JsonObject } from '../../../base/json.ts';
import { remembered } from '../../../base/lazy.ts';
import type { SiteOptions } from '../files/site-options.ts';
import type { Page } from './html/page.ts';
import { metaNamed } from './html/survey.ts';
import { languageTag } from './publishing/generators/languages.ts';
import { isWeight } from './weights.ts';

const OWN_PREFIX = 'skerry:';
const LANGUAGE_TAG = /^[a-z]{2,3}([-_][a-z\d]{1,8})*$/i;

const isScalar = (value: Json): boolean => typeof value === 'string' || typeof value === 'number';
const oneOrMore = (read: (value: Json) => Json | undefined) => (value: Json) =>
  Array.isArray(value) && value.every(isScalar) ? (value.map(read) as Json) : isScalar(value) ? read(value) : undefined;

/** Fields that have a type. Each gives its value in that type, or undefined for one that does not fit. */
const TYPED = new Map<string, { expected: string; read(value: Json): Json | undefined }>([
  ['title', { expected: 'text', read: (value) => (typeof value === 'object' ? undefined : String(value)) }],
  ['lang', { expected: 'a language tag', read: oneOrMore((value) => languageTag(String(value))) }],
  ['version', { expected: 'text or a number', read: oneOrMore((value) => value) }],
  [
    'boost',
    {
      expected: 'a number above 0',
      read: (value) => (isScalar(value) && isWeight(Number(value)) ? Number(value) : undefined),
    },
  ],
]);

/** A dotted name would make an object of the field. */
const isReserved = (name: string): boolean => /^(url|heading|content)($|\.)|^(title|lang|version|boost)\./.test(name);

export function checkSetFields(fields: JsonObject = {}): void {
  for (const [name, value] of Object.entries(fields)) {
    if (isReserved(name)) throw illegalArgument(`--set cannot give ${name}, which comes from each page.`);
    const type = TYPED.get(name);
    if (type && type.read(value) === undefined) throw illegalArgument(`--set ${name} must be ${type.expected}.`);
  }
}

/** What a page says of itself in the usual ways, which nobody has asked to keep. */
export function impliedFields(page: Page): JsonObject {
  const languages = [page.lang ?? '', ...metaNamed(page, 'docsearch:language', 'content-language', 'og:locale')];
  const lang = languages.map(languageTag).find((tag) => LANGUAGE_TAG.test(tag));
  const [version] = metaNamed(page, 'docsearch:version', 'version', 'readthedocs-version-slug');
  return { ...(lang && { lang }), ...(version && { version }) };
}

function metaFields(page: Page, chosen: readonly string[]): [string, Json][] {
  const values = new Map<string, string[]>();
  for (const [name, content] of page.meta) {
    const lowerCase = name.toLowerCase();
    const field = lowerCase.startsWith(OWN_PREFIX)
      ? name.slice(OWN_PREFIX.length)
      : chosen.find((wanted) => wanted.toLowerCase() === lowerCase);
    if (field) remembered(values, field, () => []).push(content);
  }
  return Array.from(values, ([field, all]) => [field, all.length === 1 ? all[0] : all]);
}

/** Flags overrule `<meta>` elements, and those the front matter. A value of the wrong type is left out, and reported. */
export function givenFields(
  page: Page,
  frontMatter: JsonObject,
  { meta = [], set = {} }: SiteOptions,
  report: (problem: string) => void,
): JsonObject {
  const { search } = frontMatter;
  const nested = isJsonObject(search) && search.boost !== undefined ? { boost: search.boost } : {};
  const fields = new Map<string, Json>();
  const given = [...Object.entries({ ...nested, ...frontMatter }), ...metaFields(page, meta), ...Object.entries(set)];
  for (const [name, value] of given) {
    const type = TYPED.get(name);
    if (isReserved(name) || (type && (value === null || value === ''))) continue;
    const fitted = type ? type.read(value) : value;
    if (fitted !== undefined) fields.set(name, fitted);
    else report(`the field ${name} is left out, since it is not ${type?.expected}.`);
  }
  return Object.fromEntries(fields);
}
