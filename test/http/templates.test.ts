/** Index templates, rollover and closed indexes, beyond what recorded cases can show. */
import { describe, expect, onTestFinished, test, vi } from 'vitest';
import { planJob } from '../../indexer/job/plan.ts';
import { CATALOG_KEY, TEMPLATES_KEY } from '../../segments/keys.ts';
import { MemoryStore } from '../../segments/store/memory-store.ts';
import { books, collect, index, manifestOf, racedBy, repositoryOver } from '../lifecycle/support.ts';
import { inProcessClient } from '../support/client.ts';
import { ADMIN, failureOf, KEYS, READER, WatchedStore } from './support.ts';

const TAGGED = { properties: { tag: { type: 'keyword' } } };
const LOGS = { index_patterns: 'log-*', template: { mappings: TAGGED, aliases: { '{index}-view': {} } } };

test('an index that date math named rolls over to the present date', async () => {
  const client = inProcessClient();
  vi.useFakeTimers({ toFake: ['Date'], now: new Date('2024-03-31') });
  onTestFinished(() => vi.useRealTimers());
  await client.ok(`PUT /${encodeURIComponent('<log-{now/d}-1>')}`, { aliases: { log: {} } });
  for (const [day, number] of [
    ['2024.04.01', '000002'],
    ['2024.04.02', '000003'],
  ]) {
    vi.setSystemTime(new Date(day.replaceAll('.', '-')));
    expect((await client.ok('POST /log/_rollover')).new_index).toBe(`log-${day}-${number}`);
  }
});

describe('a template', () => {
  test.for([0, 2])('holds for the very next first write, with %i searchers', async (searchers) => {
    const client = inProcessClient({ searchers });
    await client.ok('PUT /log-0/_doc/1', { tag: 'a' });
    await client.ok('PUT /_index_template/logs', LOGS);
    await client.ok('PUT /log-1/_doc/1', { tag: 'a b' });
    expect((await client.ok('GET /log-1-view'))['log-1'].mappings).toEqual(TAGGED);
  });

  test('is read only when an index is made, and is no part of the catalog', async () => {
    const store = new WatchedStore();
    const client = inProcessClient({ store });
    await client.ok('PUT /_index_template/logs', LOGS);
    expect(await store.read(CATALOG_KEY)).toBeUndefined();
    await client.ok('PUT /log-1/_doc/1', {});
    store.reads = [];
    await client.ok('PUT /log-1/_doc/2', {});
    await inProcessClient({ store }).ok('GET /log-1/_search');
    expect(store.reads).not.toContain(TEMPLATES_KEY);
  });

  test('whose alias cannot be made fails the write before there is an index', async () => {
    const client = inProcessClient();
    await client.ok('PUT /log-1-view');
    await client.ok('PUT /_index_template/logs', LOGS);
    expect(failureOf(await client.send('PUT /log-1/_doc/1', {}))).toEqual([400, 'invalid_alias_name_exception']);
    expect((await client.send('HEAD /log-1')).status).toBe(404);
  });

  test('may forbid first writes, and name components that come later', async () => {
    const client = inProcessClient();
    const optional = { composed_of: ['later'], ignore_missing_component_templates: ['later'] };
    await client.ok('PUT /_index_template/t', { index_patterns: 'a', allow_auto_create: false, ...optional });
    expect(failureOf(await client.send('PUT /a/_doc/1', {}))).toEqual([404, 'index_not_found_exception']);
    await client.ok('PUT /_component_template/later', { template: { mappings: TAGGED } });
    await client.ok('PUT /a');
    expect((await client.ok('GET /a')).a.mappings).toEqual(TAGGED);
  });

  test.for([
    [{ data_stream: {} }, '[data_stream] is not supported'],
    [{ version: { toString: 1 } }, 'must be an integer'],
    [{ template: { settings: { default_pipeline: 'p' } } }, 'default_pipeline] is not supported'],
    [{ template: { aliases: { a: { filter: { nope: {} } } } } }, 'unknown query [nope]'],
    [{ _meta: { note: 'x'.repeat(2 ** 22) } }, 'may take 4194304 bytes in all'],
  ])('is refused for what it could never do (%#)', async ([body, reason]) => {
    const { status, text } = await inProcessClient().send('PUT /_index_template/t', { index_patterns: 'a', ...body });
    expect([status, text]).toEqual([400, expect.stringContaining(reason)]);
  });

  test('keeps the digits of its numbers, and fields of any name', async () => {
    const client = inProcessClient();
    const mappings = (type) => `{"_meta":{"n":9007199254740993},"properties":{"__proto__":{"type":"${type}"}}}`;
    await client.ok('PUT /_index_template/t', `{"index_patterns":"a","template":{"mappings":${mappings('long')}}}`);
    await client.ok('PUT /a', `{"mappings":${mappings('ip')}}`);
    expect((await client.send('GET /_index_template')).text).toContain(mappings('long'));
    expect((await client.send('GET /a/_mapping')).text).toContain(mappings('ip'));
  });

  test('is not lost to another that is stored at the same time', async () => {
    const store = new MemoryStore();
    const put = (name) => inProcessClient({ store }).ok(`PUT /_template/${name}`, { index_patterns: 'x*' });
    await Promise.all(['a', 'b', 'c'].map(put));
    const { overlapping } = await inProcessClient({ store }).ok('POST /_index_template/_simulate', {
      index_patterns: '*y',
    });
    expect(overlapping.map(({ name }) => name)).toEqual(['a', 'b', 'c']);
  });

  test('is shown only to the admin key', async () => {
    const client = inProcessClient({ env: KEYS });
    await client.ok('PUT /_index_template/logs', LOGS, ADMIN);
    for (const path of ['_index_template', '_cat/templates', '_scripts/a']) {
      expect((await client.send(`GET /${path}`, undefined, READER)).status).toBe(403);
    }
  });
});

describe('a job that makes an index', () => {
  async function storeWith(template) {
    const client = inProcessClient();
    await client.ok('PUT /_index_template/t', { index_patterns: 'boo*', template });
    return client;
  }

  test('takes the template for its config, says so, and leaves it uncollected', async () => {
    const { store, ok } = await storeWith({ mappings: { dynamic: false, ...TAGGED }, aliases: { shelf: {} } });
    const warnings = [];
    await index(store, books(0, 3), { onWarning: (message) => warnings.push(message) });
    expect(warnings).toEqual([expect.stringContaining('templates [t]')]);
    expect((await ok('GET /shelf')).books.mappings).toEqual({ dynamic: 'false', ...TAGGED });
    expect(await index(store, books(0, 3))).toMatchObject({ unchanged: 3, rebuilt: false });
    await collect(store);
    expect((await ok('GET /_index_template')).index_templates).toHaveLength(1);
  });

  test('keeps the mapping that its input suggests, if the template has only settings', async () => {
    const { store } = await storeWith({ settings: { max_ngram_diff: 5 } });
    const source = { suggestDefinition: async () => ({ mappings: TAGGED }) };
    const { definition } = await planJob(repositoryOver(store), { index: 'books', source, options: {} });
    expect(JSON.parse(definition)).toEqual({ settings: { max_ngram_diff: '5' }, mappings: TAGGED });
  });

  test('with a config of its own takes nothing of it', async () => {
    const { store } = await storeWith({ settings: { max_ngram_diff: 5 } });
    await index(store, books(0, 1), { config: { mappings: TAGGED } });
    expect((await manifestOf(store)).definition.settings).toEqual({});
  });
});

describe('a rollover', () => {
  test.for([
    [{ max_docs: 1, min_docs: 2 }, false],
    [{ max_primary_shard_docs: 1, min_primary_shard_size: '1b' }, true],
    [{ max_age: '0s', max_docs: null }, true],
    [{ max_primary_shard_size: '1g', min_age: '0s' }, false],
  ])('on %j is due: %s', async ([conditions, isDue]) => {
    const client = inProcessClient();
    await client.ok('PUT /a-9', { aliases: { live: {} } });
    await client.ok('PUT /live/_doc/1', {});
    expect(await client.ok('POST /live/_rollover', { conditions })).toMatchObject({ rolled_over: isDue });
    expect(Object.keys(await client.ok('GET /_alias/live'))).toEqual([isDue ? 'a-000010' : 'a-9']);
  });

  test('that another overtakes leaves the alias alone, and says what it made', async () => {
    const rival = inProcessClient();
    await rival.ok('PUT /a-1', { aliases: { live: { is_write_index: true } } });
    const store = racedBy(rival.store, () => rival.ok('POST /live/_rollover/b'));
    const { status, text } = await inProcessClient({ store }).send('POST /live/_rollover/c');
    expect([status, text]).toEqual([409, expect.stringContaining('Index [c] was made')]);
    expect((await rival.ok('PUT /live/_doc/1', {}))._index).toBe('b');
  });
});

describe('a closed index', () => {
  const analysis = {
    tokenizer: { grams: { type: 'ngram', min_gram: 3, max_gram: 3 } },
    filter: { common: { type: 'stop', stopwords: ['a'] }, alike: { type: 'synonym', synonyms: ['b, c'] } },
    analyzer: {
      grams: { tokenizer: 'grams', filter: ['lowercase'] },
      written: { tokenizer: 'standard', filter: ['common'] },
      asked: { tokenizer: 'standard', filter: ['common', 'alike'] },
    },
  };
  const properties = {
    code: { type: 'text', analyzer: 'grams' },
    title: { type: 'text', analyzer: 'written', search_analyzer: 'asked' },
  };

  async function closedBooks() {
    const client = inProcessClient();
    await client.ok('PUT /books', { settings: { analysis }, mappings: { properties } });
    await client.ok('PUT /books/_doc/1', { title: 'a b', code: 'abcd' });
    await client.ok('POST /books/_close');
    return client;
  }

  test.for([
    [{ 'filter.alike.synonyms': ['b, d'] }, 200, null],
    [{ 'filter.common.stopwords': ['x'] }, 200, expect.stringContaining('[title]')],
    [{ 'tokenizer.grams.min_gram': 2 }, 400, null],
  ])('tells what %j means for its documents', async ([change, ...expected]) => {
    const { status, headers } = await (await closedBooks()).send('PUT /books/_settings', { analysis: change });
    expect([status, headers.get('warning')]).toEqual(expected);
  });

  test('refuses a job, and is closed for every isolate until it is opened', async () => {
    const { store, ok } = await closedBooks();
    await expect(index(store, books(0, 1))).rejects.toThrow('is closed');
    expect(failureOf(await inProcessClient({ store }).send('GET /books/_count'))[1]).toBe('index_closed_exception');
    expect((await ok('GET /_cluster/health/books')).active_shards).toBe(1);
    await ok('POST /books/_open');
    expect(await manifestOf(store)).not.toHaveProperty('isClosed');
    expect((await inProcessClient({ store }).ok('GET /books/_count')).count).toBe(1);
  });
});
