/** Search as you type: the query behind the search box and the playground's search view. */
import type { SearchResponse } from './api.ts';

/** Further words still count towards the score, through the clauses over the whole text. */
const MAX_WORDS = 10;
/** Most indexes have no stemmer, so "sort" finds "sorting" as a prefix. Shorter words would find too much. */
const SHORTEST_STEM = 4;

/** Typos and missing words are allowed only if the text as typed finds nothing, or "sort" would bring up "short". */
export async function searchWords<Response extends SearchResponse>(
  text: string,
  fields: readonly string[],
  search: (query: object) => Promise<Response>,
): Promise<{ response: Response; isApproximate: boolean }> {
  const response = await search(wordQuery(text, fields, false));
  if (response.hits.hits.length > 0 || response.hits.total?.value) return { response, isApproximate: false };
  return { response: await search(wordQuery(text, fields, true)), isApproximate: true };
}

/** `fields` have their weights, as in `title^3`. Each word may be in any of them, and the last may be unfinished. */
function wordQuery(text: string, fields: readonly string[], isLoose: boolean): object {
  const match = (query: string, options: object): object => ({
    multi_match: { query, fields, operator: 'and', ...options },
  });
  const words = text
    .split(/\s+/)
    .filter((word) => /[\p{L}\p{N}]/u.test(word))
    .slice(0, MAX_WORDS);
  const eachWord = words.map((word, at) => {
    const should = [match(word, { type: 'most_fields' })];
    if (at === words.length - 1 || word.length >= SHORTEST_STEM) should.push(match(word, { type: 'bool_prefix' }));
    if (isLoose) should.push(match(word, { type: 'most_fields', fuzziness: 'AUTO', prefix_length: 1, boost: 0.5 }));
    return { bool: { should } };
  });
  // Unlike the single words, this still matches when the analyzer drops some of them.
  const should = [match(text, { type: 'cross_fields' })];
  if (words.length > 0) should.push({ bool: { should: eachWord, minimum_should_match: isLoose ? 1 : '100%' } });
  // Lenient, so as to pass over a field that has no positions.
  if (words.length > 1) should.push(match(text, { type: 'phrase', lenient: true }));
  return { bool: { should } };
}
