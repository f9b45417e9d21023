/** The language that a page's name or folder tells, where no configuration lists the site's languages. */
import { posix } from 'node:path';

/** Codes that are seldom anything else. */
const PLAIN = /^(en|fr|de|es|pt|ja|ko|zh|ru|nl|tr|sv|vi)$/;
/** Codes that are also words or the endings of files, such as `it`, `id` and `pl`. */
const AMBIGUOUS = /^(ar|bg|bn|ca|cs|da|el|et|fa|fi|he|hi|hr|hu|id|it|lt|lv|ms|nb|no|pl|ro|sk|sl|sr|ta|th|uk|ur)$/;
const TAG = /^([a-z]{2})(?:[-_](han[st]|latn|cyrl|(?!js|ui)[a-z]{2}))?$/i;

export const languageTag = (code: string): string => code.trim().toLowerCase().replaceAll('_', '-');

/** As in `page.fr.md`, and then as in `fr/page.md` or `docs/fr/page.md`. */
function candidatesIn(path: string): string[] {
  const { dir, name } = posix.parse(path);
  return [posix.extname(name).slice(1), ...dir.split('/').slice(0, 2)].filter((step) => {
    const language = TAG.exec(step)?.[1] ?? '';
    return PLAIN.test(language) || AMBIGUOUS.test(language);
  });
}

/** An ambiguous code counts if it has a region, if the site has a plain one too, or if the page has an original. */
export function languagesAmong(paths: readonly string[]): (path: string) => string | undefined {
  const isSure = (code: string): boolean => PLAIN.test(code) || code.length > 2;
  const isTranslated = paths.some((path) => candidatesIn(path).some(isSure));
  const all = new Set(paths);
  return (path) => {
    const hasOriginal = (code: string): boolean =>
      [path.replace(`.${code}.`, '.'), path.replace(`${code}/`, '')].some((other) => other !== path && all.has(other));
    const code = candidatesIn(path).find((candidate) => isTranslated || hasOriginal(candidate));
    return code && languageTag(code);
  };
}
