// What the conformance cases cannot show of the jobs on matches and of merges: limits, races, tasks and commands.
import { execFileSync } from 'node:child_process';
import { readFileSync, writeFileSync } from 'node:fs';
import { afterEach, describe, expect, test, vi } from 'vitest';
import { DirectoryStore } from '../../cli/stores/directory-store.ts';
import { MemoryStore } from '../../segments/store/memory-store.ts';
import { builtFile } from '../support/build.ts';
import { inProcessClient } from '../support/client.ts';
import { temporaryDirectory } from '../support/temporary.ts';
import { ADMIN, bulkOf, DEPLOYED, failureOf, fillWordy, KEYS, READER } from './support.ts';

const numbered = (count) => bulkOf(Array.from({ length: count }, (_, n) => ({ n })));
const copy = (from, to, rest = {}) => ({ source: { index: from }, dest: { index: to }, ...rest });

async function keysOf(store, prefix = '') {
  const keys = [];
  for await (const { key, size } of store.list(prefix)) keys.push(`${key} ${size}`);
  return keys.sort();
}

/** Resolves to the reason, once it has checked that the store is as it was. */
async function refusal(client, line, body, failure = [400, 'illegal_argument_exception']) {
  const before = await keysOf(client.store);
  const answer = await client.send(line, body);
  expect(failureOf(answer)).toEqual(failure);
  expect(await keysOf(client.store)).toEqual(before);
  return answer.body.error.reason;
}

describe('a job that outgrows its request changes nothing', async () => {
  const { store } = inProcessClient();
  await fillWordy(inProcessClient({ store }), 'words', 6000);
  const limited = (env) => inProcessClient({ store, env });

  test.for([
    [{ SKERRY_MAX_BODY_MB: 1 }, 'illegal_argument_exception'],
    [{ SKERRY_CPU_MS: 10 }, 'cpu_budget_exception'],
    [{ SKERRY_REQUEST_MEMORY_MB: 4 }, 'circuit_breaking_exception'],
  ])('under %o', async ([env, type]) => {
    const [setting] = Object.keys(env);
    const update = await refusal(limited(env), 'POST /words/_update_by_query', undefined, [400, type]);
    expect(update).toMatch(new RegExp(`${setting}.*Nothing was changed.*skerry index words`, 's'));
    const reindex = await refusal(limited(env), 'POST /_reindex', copy('words', 'copy'), [400, type]);
    expect(reindex).toMatch(/skerry export words \| skerry index copy - --append$/);
  });

  test('but its slices fit, and cover each document once', async () => {
    const { ok } = limited({ SKERRY_MAX_BODY_MB: 1 });
    let created = 0;
    for (const id of [0, 1]) {
      const body = { source: { index: 'words', slice: { id, max: 2 } }, dest: { index: 'sliced', op_type: 'create' } };
      const report = await ok('POST /_reindex', body);
      expect(report.slice_id).toBe(id);
      created += report.created;
    }
    expect([created, (await ok('GET /sliced/_count')).count]).toEqual([6000, 6000]);
  });

  test('nor does one whose analyzer multiplies the work', async () => {
    const grams = { type: 'ngram', min_gram: 1, max_gram: 40 };
    const analysis = { analyzer: { default: { tokenizer: 'grams' } }, tokenizer: { grams } };
    const client = limited({ SKERRY_CPU_MS: 200 });
    await client.ok('PUT /grams', { settings: { max_ngram_diff: 40, analysis } });
    await refusal(client, 'POST /_reindex', copy('words', 'grams', { max_docs: 500 }), [400, 'cpu_budget_exception']);
    expect((await client.ok('POST /_reindex', copy('words', 'plain', { max_docs: 500 }))).created).toBe(500);
  });

  test('nor one that writes to more indexes than its calls allow', async () => {
    const body = copy('words', 'one', { max_docs: 8, script: { source: "ctx._index = 'own-' + ctx._id" } });
    const reason = await refusal(limited({ SKERRY_CPU_MS: 40, SKERRY_MAX_READS: 60 }), 'POST /_reindex', body);
    expect(reason).toContain('Writing to 8 indexes');
  });

  test('nor a merge', async () => {
    await limited({}).ok('DELETE /words/_doc/0');
    const reason = await refusal(limited({ SKERRY_CPU_MS: 5 }), 'POST /words/_forcemerge?max_num_segments=1');
    expect(reason).toMatch(/Run: skerry merge words$/);
  });
});

test('a script that fails on the last document, or a block on the last index, changes nothing', async () => {
  const client = inProcessClient();
  for (const name of ['a', 'b']) await client.ok(`POST /${name}/_bulk`, numbered(3));
  const script = { source: "if (ctx._index == 'b' && ctx._id == '2') { ctx._source.no.such = 1 }" };
  const reason = await refusal(client, 'POST /a,b/_update_by_query', { script }, [400, 'script_exception']);
  expect(reason).toContain('document [2] of [b]');
  await client.ok('PUT /b/_settings', { 'blocks.write': true });
  await refusal(client, 'POST /a,b/_delete_by_query?q=*', undefined, [403, 'cluster_block_exception']);
});

test('a write that comes between the search and the commit is kept', async () => {
  const store = new MemoryStore();
  const [ours, theirs] = [inProcessClient({ store }), inProcessClient({ store })];
  await ours.ok('POST /a/_bulk', numbered(3));
  const create = store.create.bind(store);
  vi.spyOn(store, 'create').mockImplementationOnce((key) => {
    const writer = create(key);
    const finish = () => theirs.ok('PUT /a/_doc/1', { n: 100 }).then(() => writer.finish());
    return { write: (bytes) => writer.write(bytes), abort: () => writer.abort(), finish };
  });
  const { status, body } = await ours.send('POST /a/_update_by_query', { script: 'ctx._source.n = 7' });
  expect([status, body]).toMatchObject([409, { updated: 2, version_conflicts: 1, failures: [{ id: '1' }] }]);
  expect((await ours.ok('GET /a/_search?sort=n')).hits.hits.map(({ sort }) => sort[0])).toEqual([7, 7, 100]);
});

test.for([0, 3])('a sorted job pages past the result window, with %i searchers', async (searchers) => {
  const { ok } = inProcessClient({ searchers });
  await ok('PUT /a', { settings: { max_result_window: 4 } });
  const lines = numbered(30);
  for (const start of [0, 20, 40]) await ok('POST /a/_bulk', lines.slice(start, start + 20));
  await ok('POST /_reindex', { source: { index: 'a', sort: { n: 'desc' } }, dest: { index: 'b' }, max_docs: 14 });
  const { hits } = await ok('GET /b/_search?sort=_doc&size=30');
  expect(hits.hits.map(({ _source }) => _source.n)).toEqual(Array.from({ length: 14 }, (_, at) => 29 - at));
});

test('a copy keeps the digits of numbers and a key named __proto__', async () => {
  const { ok, send } = inProcessClient();
  const text = '{"n":9007199254740993,"__proto__":{"a":1.0}}';
  await ok('PUT /a/_doc/1', text);
  await ok('POST /_reindex', copy('a', 'b'));
  await ok('POST /b/_update_by_query');
  expect((await send('GET /b/_source/1')).text).toBe(text);
});

test('all conflicts are counted, and a warning says that only some are listed', async () => {
  const { ok, send } = inProcessClient();
  for (const name of ['a', 'b']) await ok(`POST /${name}/_bulk`, numbered(1200));
  const { body, headers } = await send('POST /_reindex', copy('a', 'b', { dest: { index: 'b', op_type: 'create' } }));
  expect([body.version_conflicts, body.failures.length]).toEqual([1200, 1000]);
  expect(headers.get('warning')).toContain('1200 documents failed');
});

test('what cannot be copied is refused by name', async () => {
  const client = inProcessClient();
  await client.ok('PUT /a', { mappings: { _source: { enabled: false } } });
  await client.ok('PUT /a/_doc/1', { n: 1 });
  expect(await refusal(client, 'POST /a/_update_by_query')).toContain('disables _source');
  expect(await refusal(client, 'POST /a/_update_by_query?pipeline=enrich')).toContain('[pipeline]');
  await refusal(client, 'POST /_reindex?require_alias', copy('a', 'b'), [404, 'index_not_found_exception']);
  const remote = { host: 'https://me:secret@old.example:9200/', password: 'secret' };
  const reason = await refusal(client, 'POST /_reindex', { source: { remote, index: 'a*' }, dest: { index: "b'$x" } });
  expect(reason).toContain(`skerry index 'b'\\''$x' 'https://old.example:9200/a*' --append`);
  expect(reason).not.toContain('secret');
});

test('a merge goes down to the number of segments asked for, and keeps the order', async () => {
  const { ok } = inProcessClient();
  const lines = numbered(30);
  for (const start of [0, 20, 40]) await ok('POST /a/_bulk', lines.slice(start, start + 20));
  const after = async (params) => {
    await ok(`POST /a/_forcemerge?${params}`);
    const { docs, segments } = (await ok('GET /a/_stats'))._all.total;
    return [segments.count, docs.count, docs.deleted];
  };
  expect(await after('max_num_segments=5')).toEqual([3, 30, 0]);
  expect(await after('max_num_segments=2')).toEqual([2, 30, 0]);
  await ok('POST /a/_delete_by_query', { query: { terms: { n: [0, 29] } } });
  expect(await after('')).toEqual([2, 28, 2]);
  expect(await after('only_expunge_deletes')).toEqual([2, 28, 0]);
  await ok('DELETE /a/_doc/1');
  expect(await after('max_num_segments=1')).toEqual([1, 27, 0]);
  const { hits } = await ok('GET /a/_search?sort=_doc&size=30');
  expect(hits.hits.map(({ _source }) => _source.n)).toEqual(Array.from({ length: 27 }, (_, at) => at + 2));
});

describe('a task', () => {
  afterEach(() => vi.useRealTimers());

  test('is reported by any isolate, to the admin key alone', async () => {
    const env = { ...DEPLOYED, ...KEYS, SKERRY_PUBLIC_INDEXES: '*' };
    const { ok, store } = inProcessClient({ env });
    await ok('POST /a/_bulk', numbered(3), ADMIN);
    await ok('PUT /b/_doc/1', {}, ADMIN);
    const body = { source: { index: 'a' }, dest: { index: 'b', op_type: 'create' } };
    const { task } = await ok('POST /_reindex?wait_for_completion=false', body, ADMIN);
    const other = inProcessClient({ store, env });
    const polled = await other.ok(`GET /_tasks/${encodeURIComponent(task)}?wait_for_completion=true`, undefined, ADMIN);
    expect(polled).toMatchObject({
      completed: true,
      task: { action: 'indices:data/write/reindex', status: { total: 3, created: 2, version_conflicts: 1 } },
      response: { created: 2, failures: [{ id: '1', status: 409 }] },
    });
    expect(`${polled.task.node}:${polled.task.id}`).toBe(task);
    const statusFor = async (key) => (await other.send(`GET /_tasks/${task}`, undefined, key)).status;
    expect([await statusFor(READER), await statusFor({})]).toEqual([403, 401]);
  });

  test('is deleted by one that comes a week later', async () => {
    const { ok, send, store } = inProcessClient();
    await ok('PUT /a');
    const start = async () => (await ok('POST /a/_forcemerge?wait_for_completion=false')).task;
    const first = await start();
    vi.useFakeTimers({ toFake: ['Date'], now: Date.now() + 6 * 24 * 3600_000 });
    await start();
    expect((await ok(`GET /_tasks/${first}`)).response._shards.successful).toBe(1);
    vi.setSystemTime(Date.now() + 2 * 24 * 3600_000);
    await start();
    expect(failureOf(await send(`GET /_tasks/${first}`))).toEqual([404, 'resource_not_found_exception']);
    expect(await keysOf(store, 'tasks/')).toHaveLength(2);
  });
});

test('the commands that refusals name do the work', async () => {
  const folder = temporaryDirectory();
  const client = inProcessClient({ store: new DirectoryStore(`${folder}/.skerry`), env: { SKERRY_MAX_BODY_MB: 1 } });
  const commandsFor = async (line, body?) => (await client.send(line, body)).body.error.reason.match(/skerry .*/g);
  const run = (command) => {
    const skerry = 'node=$1 cli=$2; skerry() { "$node" "$cli" "$@"; }';
    const shell = ['-ec', `${skerry}; ${command}`, 'sh', process.execPath, builtFile('cli.js')];
    execFileSync('sh', shell, { cwd: folder, env: {}, stdio: 'pipe' });
  };
  const name = "it's$x;";
  await client.ok(`PUT /${name}`, { mappings: { dynamic: false } });
  for (const id of [1, 2]) await client.ok(`PUT /${name}/_doc/${id}`, { tag: 'tern', filler: 'x '.repeat(300_000) });
  await client.ok(`PUT /${name}/_mapping`, { properties: { tag: { type: 'keyword' } } });
  const [save, rebuild] = await commandsFor(`POST /${name}/_update_by_query`);
  run(save);
  const definition = JSON.parse(readFileSync(`${folder}/mapping.json`, 'utf8'));
  definition.mappings._meta = { note: 'tags' };
  writeFileSync(`${folder}/mapping.json`, JSON.stringify(definition));
  run(rebuild);
  run(...(await commandsFor('POST /_reindex', copy(name, 'copy'))));
  const { ok } = inProcessClient({ store: client.store });
  expect((await ok(`GET /${name},copy/_count?q=tag:tern`)).count).toBe(4);
});
