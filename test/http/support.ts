import { MemoryStore } from '../../segments/store/memory-store.ts';

export const KEYS = { SKERRY_ADMIN_KEY: 'admin-key', SKERRY_SEARCH_KEY: 'search-key' };
export const withKey = (key) => ({ authorization: `ApiKey ${key}` });
export const [ADMIN, READER] = Object.values(KEYS).map(withKey);

/** What a deployed Worker has by default, but for its log. */
export const DEPLOYED = { SKERRY_DEV: false, SKERRY_LOG: false };

export const failureOf = ({ status, body }) => [status, body.error?.type];
export const idsOf = ({ hits }) => hits.hits.map((hit) => hit._id);

/** For `_bulk`, with ids from 0. */
export const bulkOf = (documents) => documents.flatMap((document, id) => [{ index: { _id: `${id}` } }, document]);

/** Notes the key of every read, and passes each range through `onRange`, which may delay, spoil or fail it. */
export class WatchedStore extends MemoryStore {
  reads = [];
  onRange = (bytes) => bytes;

  read(key) {
    this.reads.push(key);
    return super.read(key);
  }

  async readRange(key, offset, length) {
    this.reads.push(key);
    return this.onRange(await super.readRange(key, offset, length));
  }
}

const WORDS = Array.from({ length: 3000 }, (_, n) => `w${(n * 7919).toString(36)}`);

/** Documents that compress badly, so that a few thousand take many reads. The first words are the most common. */
export const wordyDocuments = (count) =>
  Array.from({ length: count }, (_, n) => ({
    n,
    tag: `t${n % 7}`,
    text: ['all', ...Array.from({ length: 40 }, (_, at) => WORDS[(n * (at + 31) * 7577 + at) % (2 + at * at)])].join(
      ' ',
    ),
  }));

export const WORDY_MAPPINGS = {
  properties: {
    n: { type: 'integer' },
    tag: { type: 'keyword' },
    text: { type: 'text', fields: { grep: { type: 'wildcard' } } },
  },
};

export async function fillWordy(client, index, count, headers = {}) {
  await client.ok(`PUT /${index}`, { mappings: WORDY_MAPPINGS }, headers);
  await client.ok(`POST /${index}/_bulk`, bulkOf(wordyDocuments(count)), headers);
}

/** Resolves to every response of a search, to the one that has no continuation. */
export async function followed(send, body) {
  const responses = [await send(body)];
  for (let last = responses[0]; last.continuation !== undefined; last = responses.at(-1)) {
    responses.push(await send({ ...body, continuation: last.continuation }));
  }
  return responses;
}
