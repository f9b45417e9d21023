import { inProcessClient } from '../support/client.ts';

export const GREP = { grep: { type: 'wildcard', doc_values: false } };

/** An index of source files. Each call of `add` makes a segment, of documents or of an object of texts by path. */
export async function sourceIndex({ name = 'code', fields = GREP, properties = {}, client } = {}) {
  client ??= inProcessClient({ env: { SKERRY_MAX_STALE_MS: 0 } });
  const mappings = { properties: { path: { type: 'keyword' }, content: { type: 'text', fields }, ...properties } };
  await client.ok(`PUT /${name}`, { mappings });
  const add = async (files) => {
    const documents = Array.isArray(files)
      ? files
      : Object.entries(files).map(([path, content]) => ({ path, content }));
    const lines = documents.flatMap((document) => [{ index: { _id: document.path } }, document]);
    const { errors, items } = await client.ok(`POST /${name}/_bulk`, lines);
    if (errors) throw new Error(JSON.stringify(items.find((item) => item.index.error)));
  };
  const search = (query, body = {}) => client.ok(`POST /${name}/_search`, request(query, body));
  return { ...client, add, search, paths: async (query) => pathsOf(await search(query)) };
}

export const request = (query, body = {}) => ({ query: { code: { query } }, size: 1000, _source: false, ...body });

export const pathsOf = (response) => response.hits.hits.map((hit) => hit._id);
