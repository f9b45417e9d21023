/** The words of the sample index, and searches of it that take the paths of ordinary ones. */

import type { Json, JsonObject } from '../../base/json.ts';

export const SAMPLE_INDEX = 'sample';

/** Takes the place of random numbers, so that the sample is the same in every build. */
export function hashOf(number: number): number {
  const product = Math.imul(number + 1, 0x9e3779b1);
  return Math.imul(product ^ (product >>> 15), 0x85ebca6b) >>> 8;
}

/** Of five to nine letters. The lower its rank, the more documents have it. */
export function sampleWord(rank: number): string {
  const letter = (_: unknown, at: number): string => 'etaoinshrdlu'[hashOf(rank * 16 + at) % 12];
  return Array.from({ length: 5 + (rank % 5) }, letter).join('');
}

/** Each round asks for other words. */
export function sampleSearches(round: number): JsonObject[] {
  const [commonest, common, middling, rare] = [1, 2 + round, 12 + round, 100 + round].map(sampleWord);
  const body = (...words: string[]): JsonObject => ({ match: { body: words.join(' ') } });
  const filter: Json = [{ term: { group: sampleWord(0) } }, { range: { size: { gte: 200 } } }];
  const commonWords = body(...[1, 2, 3, 4].map(sampleWord));
  // Once enough hits are counted, a search skips those that cannot compete, which is a path of its own.
  const counting = { track_total_hits: round % 2 === 0 ? 10_000 : 20 };
  return [
    { query: { term: { name: rare } }, _source: ['name'] },
    { query: body(middling), _source: ['name'] },
    { query: body(commonest, common, middling, rare), ...counting },
    { query: { match: { body: { query: `${commonest} ${common} ${middling}`, operator: 'and' } } }, ...counting },
    { query: { match_phrase: { body: `${commonest} ${common}` } }, ...counting },
    { query: { bool: { must: body(commonest, middling), filter } }, ...counting },
    { query: { bool: { must: commonWords, filter } } },
    { query: { bool: { must: body(commonest), should: commonWords, filter } } },
    { query: { prefix: { body: common.slice(0, 2) } } },
    { query: { wildcard: { body: `*${common.slice(-4)}` } } },
    { query: { regexp: { body: `${common.slice(0, 2)}[a-z]*(ne|s)` } } },
    { query: { fuzzy: { body: `${middling}e` } } },
    { query: body(commonest), sort: [{ size: 'desc' }], ...counting },
    // A facet visits every hit of a real index, so its loops get the most practice.
    ...[commonWords, commonWords, body(commonest, common), body(commonest, middling)].map((query) => ({
      query,
      size: 0,
      aggs: { groups: { terms: { field: 'group' } } },
    })),
    {
      query: { multi_match: { query: common, fields: ['line', 'name'] } },
      highlight: { fields: { line: {} } },
      size: 3,
    },
    { query: { source_regex: { field: 'line', ngram_field: 'line.grep', regex: `${middling} [a-z]+` } } },
  ];
}
