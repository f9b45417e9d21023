/** A search works on the commit that its isolate knows while that is checked. None of it may show in an answer. */
import { beforeEach, expect, test } from 'vitest';
import { MemoryStore } from '../../segments/store/memory-store.ts';
import { intercepted, outage } from '../lifecycle/support.ts';
import { inProcessClient } from '../support/client.ts';
import { failureOf, idsOf } from './support.ts';

let [reader, writer, isDown] = [];

beforeEach(async () => {
  const store = new MemoryStore();
  isDown = false;
  const slow = intercepted(store, async (proceed, method) => {
    if (method === 'read') await new Promise((resolve) => setTimeout(resolve, 5));
    if (isDown) throw outage();
    return proceed();
  });
  reader = inProcessClient({ store: slow, env: { SKERRY_MAX_STALE_MS: 0 } });
  writer = inProcessClient({ store });
  await writer.ok('PUT /a/_doc/1', { n: 1 });
  await writer.ok('PUT /b/_doc/2', { n: 2 });
  await writer.ok('PUT /a/_alias/now');
  await reader.ok('GET /now/_search');
  await reader.ok('GET /a/_search');
});

test('a later commit is searched', async () => {
  await writer.ok('PUT /a/_doc/3', { n: 3 });
  expect(idsOf(await reader.ok('GET /a/_search'))).toEqual(['1', '3']);
});

test('a swapped alias is followed', async () => {
  const actions = [{ remove: { index: 'a', alias: 'now' } }, { add: { index: 'b', alias: 'now' } }];
  await writer.ok('POST /_aliases', { actions });
  expect(idsOf(await reader.ok('GET /now/_search'))).toEqual(['2']);
});

test('a deleted index is not', async () => {
  await writer.ok('DELETE /a');
  expect(failureOf(await reader.send('GET /a/_search'))).toEqual([404, 'index_not_found_exception']);
});

test('an error that only the old mapping gives is not reported', async () => {
  await writer.ok('PUT /a/_doc/3', { later: 3 });
  expect(idsOf(await reader.ok('GET /a/_search?sort=later'))).toEqual(['3', '1']);
});

test('without the check there is no answer, though all else is cached', async () => {
  isDown = true;
  expect(failureOf(await reader.send('GET /a/_search'))).toEqual([503, 'store_unavailable_exception']);
});
