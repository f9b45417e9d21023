import { mergeIndex } from '../../indexer/upkeep/merge-index.ts';
import { MAX_SEGMENT_BYTES, nextFullMerge } from '../../indexer/upkeep/merge-policy.ts';
import { repositoryOver } from '../lifecycle/support.ts';
import { inProcessClient } from '../support/client.ts';

const TRIGRAMS = {
  analyzer: { trigram: { type: 'custom', tokenizer: 'trigram', filter: ['lowercase'] } },
  tokenizer: { trigram: { type: 'ngram', min_gram: 3, max_gram: 3 } },
};

export const GREP = { grep: { type: 'wildcard', doc_values: false } };
export const NGRAMS = { ngrams: { type: 'text', analyzer: 'trigram', index_options: 'docs' } };

/** An index `i` whose `body` has the given subfields. Each call of `add` makes a segment, with ids that count on. */
export async function textIndex(fields = GREP, { properties = {} } = {}) {
  const client = inProcessClient({ env: { SKERRY_MAX_STALE_MS: 0 } });
  const mappings = { properties: { body: { type: 'text', analyzer: 'whitespace', fields }, ...properties } };
  await client.ok('PUT /i', { settings: { analysis: TRIGRAMS }, mappings });
  let next = 0;
  const addDocuments = async (documents) => {
    const lines = documents.flatMap((document) => [{ index: { _id: String(next++) } }, document]);
    const { errors, items } = await client.ok('POST /i/_bulk', lines);
    if (errors) throw new Error(JSON.stringify(items.find((item) => item.index.error)));
  };
  const search = (body) => client.ok('POST /i/_search', { size: 1000, _source: false, sort: ['_doc'], ...body });
  return {
    ...client,
    addDocuments,
    add: (bodies) => addDocuments(bodies.map((body) => ({ body }))),
    merge: () => mergeIndex(repositoryOver(client.store), 'i', (all) => nextFullMerge(all, MAX_SEGMENT_BYTES)),
    search,
    ids: async (query) => idsOf(await search({ query })),
  };
}

export const idsOf = (response) => response.hits.hits.map((hit) => Number(hit._id)).sort((a, b) => a - b);

export const regex = (pattern, options = {}) => ({ source_regex: { field: 'body', regex: pattern, ...options } });

/** Lines of about 40 bytes that hold nothing which a test looks for. */
export const filler = (lines) =>
  Array.from({ length: lines }, (_, line) => `${String(line * 7919).padStart(9, '0')} ${'-=+'.repeat(10)}\n`).join('');

/** Every response to a search, following its continuations. */
export async function responsesOf(index, body) {
  const responses = [await index.search(body)];
  while (responses.at(-1).timed_out) {
    responses.push(await index.search({ ...body, continuation: responses.at(-1).continuation }));
  }
  return responses;
}
