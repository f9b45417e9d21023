/** What a person typed, as far as a query shows it. */
import { isJsonObject, type Json } from '../../base/json.ts';

/** Queries of the form `{field: text}` or `{field: {query: text}}`. */
const BY_FIELD = new Set(
  'match match_phrase match_phrase_prefix match_bool_prefix common fuzzy prefix wildcard regexp'.split(' '),
);
/** What stands under these keys is the application's own, and was not typed. */
const NOT_TYPED = new Set('filter must_not negative term terms range script params functions inner_hits'.split(' '));

/** An application often searches for the whole text and for each of its words, so this is the longest. Empty if none. */
export function typedText(query: Json | undefined): string {
  if (Array.isArray(query)) return longest(query.map(typedText));
  if (!isJsonObject(query)) return '';
  return longest(
    Object.entries(query).map(([key, value]) => {
      if (NOT_TYPED.has(key)) return '';
      if (BY_FIELD.has(key) && isJsonObject(value)) return longest(Object.values(value).map(textOfField));
      return (key === 'query' || key === 'regex') && typeof value === 'string' ? value : typedText(value);
    }),
  );
}

function textOfField(value: Json): string {
  const text = isJsonObject(value) ? (value.query ?? value.value) : value;
  return typeof text === 'object' ? '' : String(text ?? '');
}

const longest = (texts: readonly string[]): string =>
  texts.reduce((best, text) => (text.length > best.length ? text : best), '');
