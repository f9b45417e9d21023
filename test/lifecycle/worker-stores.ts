import { expect } from 'vitest';
import { books, INDEX } from './support.ts';

export const fireCron = async (worker) =>
  (await (await worker.miniflare.getWorker()).scheduled({ cron: '17 * * * *' })).outcome;

export const countOf = async (client, word) =>
  (await client.ok(`POST /${INDEX}/_count`, { query: { match: { title: word } } })).count;

/** Writes, searches, merges and collects through a Worker in workerd, which has no grace period. */
export async function exerciseWorker(worker) {
  await worker.ok(
    `POST /${INDEX}/_bulk`,
    books(0, 200).flatMap((book) => [{ index: { _id: book.id } }, book]),
  );
  await Promise.all(books(0, 12, 'second').map((book) => worker.ok(`PUT /${INDEX}/_doc/${book.id}`, book)));
  await worker.ok(`DELETE /${INDEX}/_doc/b199`);
  expect(await fireCron(worker)).toBe('ok');
  expect([await countOf(worker, 'first'), await countOf(worker, 'second')]).toEqual([187, 12]);
  const { hits } = await worker.ok(`POST /${INDEX}/_search`, { query: { match_phrase: { title: 'book 7' } } });
  expect(hits.hits.map(({ _source }) => _source)).toEqual(books(7, 8, 'second'));
}

export const NO_GRACE = { SKERRY_GRACE: '0', SKERRY_KEEP: '0', SKERRY_CACHE_MB: '0', SKERRY_MAX_STALE_MS: '0' };
