import { beforeAll, describe, expect, test } from 'vitest';
import { ByteReader } from '../../base/bytes/byte-reader.ts';
import { toUtf8 } from '../../base/bytes/utf8.ts';
import { UNMETERED } from '../../base/meter.ts';
import { Fetcher } from '../../segments/io/fetcher.ts';
import { PieceCache } from '../../segments/io/piece-cache.ts';
import { Segment } from '../../segments/segment.ts';
import { repositoryOver } from '../lifecycle/support.ts';
import { answersAsFrozen, openCopy, segmentsOf, term } from './support.ts';

describe('as it was frozen', () => {
  let copy, client;
  beforeAll(() => {
    copy = openCopy(1);
    client = copy.newClient();
  });

  test('it is whole, and has the structures that only large segments have', async () => {
    await copy.skerry('check', 'harbour');
    const segments = await segmentsOf(copy.store);
    expect(segments.map(({ deletions }) => deletions !== undefined)).toEqual([true, true, false]);
    const large = await Segment.open(segments[0], new Fetcher(copy.store, new PieceCache(1 << 24), UNMETERED));
    expect(large.terms('serials').entry.infixes).toBeDefined();
    const tide = await large.terms('tides').lookup(toUtf8('tide'));
    expect(tide).toMatchObject({ docFreq: 8400, totalFreq: 50_400 });
    const directory = new ByteReader(tide.bytes, tide.entryStart);
    const [_offset, chunkCount] = [directory.varint(), directory.varint()];
    expect(chunkCount).toBe(2);
  });

  answersAsFrozen(() => client);
});

describe('after writes and a merge', () => {
  let client;
  beforeAll(async () => {
    const { store, skerry, newClient } = openCopy(1);
    const writer = newClient();
    await writer.ok('POST /harbour/_update/b2', { doc: { object: { port: 'Wick' } } });
    await writer.ok('PUT /harbour/_doc/raft', { object: { port: 'Wick' } });
    await writer.ok('DELETE /harbour/_doc/b7');
    await skerry('merge', 'harbour');
    await skerry('check', 'harbour');
    await writer.ok('PUT /another/_doc/1', {});
    const statuses = JSON.parse(await skerry('status', '--json'));
    expect(new Set(statuses.map(({ format }) => format))).toEqual(new Set([1]));
    expect(await segmentsOf(store)).toHaveLength(1);
    client = newClient();
  });

  test('the writes are found', async () => {
    expect((await client.ok('POST /harbour/_count', { query: term('object.port', 'Wick') })).count).toBe(2);
  });

  answersAsFrozen(() => client);
});

describe.for([2, 1])('after an upgrade, and then to format %i', (format) => {
  let client;
  beforeAll(async () => {
    const { store, skerry, newClient } = openCopy(1);
    expect(await skerry('upgrade')).toContain('harbour: now in format 2');
    await skerry('upgrade', 'harbour', '--to', `${format}`);
    await skerry('check', 'harbour');
    expect((await segmentsOf(store)).map((entry) => entry.format)).toEqual([format, format, format]);
    expect((await repositoryOver(store).catalog()).format).toBe(2);
    client = newClient();
  });

  answersAsFrozen(() => client);
});

test('its history can be rolled back to', async () => {
  const { skerry, newClient } = openCopy(1);
  await skerry('rollback', 'harbour', '1');
  const { hits } = await newClient().ok('POST /harbour/_search', { query: { ids: { values: ['b399', 'tug'] } } });
  expect(hits.hits.map(({ _id }) => _id)).toEqual(['b399']);
});
