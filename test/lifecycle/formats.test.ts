/** An index keeps its format until its user says otherwise. */
import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { openStore } from '../../cli/stores/open-store.ts';
import { changeFormat } from '../../indexer/upkeep/change-format.ts';
import { rollBack } from '../../indexer/upkeep/history.ts';
import { manifestKey } from '../../segments/keys.ts';
import { encodeManifest } from '../../segments/manifest.ts';
import { MemoryStore } from '../../segments/store/memory-store.ts';
import { runCli } from '../support/cli.ts';
import { inProcessClient } from '../support/client.ts';
import { temporaryDirectory } from '../support/temporary.ts';
import {
  books,
  byId,
  contents,
  INDEX,
  index,
  manifestOf,
  merge,
  put,
  racedBy,
  remove,
  repositoryOver,
} from './support.ts';

/** That of the index, then those that its segments claim in their last bytes. */
async function formatsIn(store) {
  const { format, segments } = await manifestOf(store);
  const objects = await Promise.all(segments.map(({ key }) => store.read(key)));
  return [format, ...new Set(objects.map(({ bytes }) => bytes.at(-4)))];
}

async function storeIn(format) {
  const store = new MemoryStore();
  await repositoryOver(store).setFormatOfNewIndexes(format);
  await index(store, books(0, 20));
  await put(store, ...books(20, 22));
  return store;
}

const change = (store, format) => changeFormat(repositoryOver(store), INDEX, format);

test('a new store takes the latest format', async () => {
  const store = new MemoryStore();
  await put(store, ...books(0, 1));
  expect(await formatsIn(store)).toEqual([2, 2]);
});

test.for([
  [1, ['stems']],
  [2, ['stems', 'words']],
])('in format %i, a new site has only the subfields that any Worker of it knows', async ([format, expected]) => {
  const [store, pages] = [temporaryDirectory(), temporaryDirectory()];
  writeFileSync(join(pages, 'a.md'), '# Tides');
  const repository = repositoryOver(openStore(store));
  await repository.setFormatOfNewIndexes(format);
  expect((await runCli(['index', INDEX, pages, '--store', store])).code).toBe(0);
  const { content } = (await manifestOf(openStore(store))).definition.mappings.properties;
  expect(Object.keys(content.fields).sort()).toEqual(['grep', ...expected]);
});

test('jobs, writes and merges keep to the format of the index', async () => {
  const store = await storeIn(1);
  await repositoryOver(store).setFormatOfNewIndexes(2);
  await index(store, books(0, 30, 'second'));
  await put(store, ...books(30, 31));
  await merge(store);
  expect(await formatsIn(store)).toEqual([1, 1]);
});

test('one rollback undoes an upgrade', async () => {
  const store = await storeIn(1);
  const before = await manifestOf(store);
  expect([await change(store, 2), await change(store, 2)]).toEqual([true, false]);
  expect(await formatsIn(store)).toEqual([2, 2]);
  expect(await contents(store)).toEqual(byId(books(0, 22)));
  await rollBack(repositoryOver(store), INDEX);
  expect(await manifestOf(store)).toMatchObject({ format: 1, segments: before.segments });
});

test.for([
  [1, 2],
  [2, 1],
])('a change from %i to %i keeps what is written meanwhile', async ([from, to]) => {
  const store = await storeIn(from);
  const rival = async () => {
    await put(store, ...books(22, 23));
    await remove(store, 'b0');
  };
  await change(racedBy(store, rival), to);
  expect(await formatsIn(store)).toEqual([to, to]);
  expect(await contents(store)).toEqual(byId(books(1, 23)));
});

test('a job cannot bring a newer format into an index that has gone back', async () => {
  const store = await storeIn(2);
  await expect(index(store, books(0, 30), { whenBuilt: () => change(store, 1) })).rejects.toThrow(
    'went back to format 1',
  );
  expect(await formatsIn(store)).toEqual([1, 1]);
});

test.for([
  [{ type: 'hologram' }, 'The type [hologram] of the field [later]'],
  [{ type: 'text', analyzer: 'klingon' }, 'klingon'],
])('a stored field %j, which only a later build knows, asks for an upgrade', async ([later, reason]) => {
  const store = await storeIn(2);
  const definition = { settings: {}, mappings: { properties: { later } } };
  const bytes = encodeManifest({ ...(await manifestOf(store)), definition });
  await store.replace(manifestKey(INDEX), bytes, (await store.read(manifestKey(INDEX))).etag);
  const { status, body } = await inProcessClient({ store }).send(`POST /${INDEX}/_search`, {});
  expect([status, body.error.type]).toEqual([503, 'index_format_too_new_exception']);
  expect(body.error.reason).toContain(reason);
});
