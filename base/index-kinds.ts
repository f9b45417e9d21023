/** Sites and source trees are known by the fields that `skerry index` gives them, and has since the first release. */

/** The type of a field, or undefined if the index lacks it. */
export type TypeOfField = (name: string) => string | undefined;

/** The subfield that has the grams of a page's or a file's text. */
export const CONTENT_GRAMS = 'content.grep';

export const isSite = (typeOf: TypeOfField): boolean =>
  ['url', 'title', 'heading', 'content'].every((name) => typeOf(name) !== undefined);

/** A site has grams too, and may have a `path` in its front matter. */
export const isSourceTree = (typeOf: TypeOfField): boolean =>
  typeOf('path') === 'keyword' && typeOf(CONTENT_GRAMS) === 'wildcard' && !isSite(typeOf);
