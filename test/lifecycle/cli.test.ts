import { once } from 'node:events';
import { existsSync, readdirSync, readFileSync, rmSync, statSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { text } from 'node:stream/consumers';
import { describe, expect, test, vi } from 'vitest';
import { indexDocuments } from '../../cli/indexing/index-documents.ts';
import { openStore } from '../../cli/stores/open-store.ts';
import { lastRuns } from '../../indexer/upkeep/last-run.ts';
import { runCli, spawnCli } from '../support/cli.ts';
import { temporaryDirectory } from '../support/temporary.ts';
import { holdsBetweenProcesses } from './processes.ts';
import { books, byId, contents, INDEX, index, keysOf, manifestOf, ndjson } from './support.ts';

function project() {
  const cwd = temporaryDirectory();
  const run = (line, input = '') => runCli(line.split(' '), { cwd, input });
  return { cwd, run, store: openStore(join(cwd, '.skerry')) };
}

describe('in a directory', () => holdsBetweenProcesses(() => ({ store: temporaryDirectory(), env: {} })));

test('a bad line is named, or with --skip-bad listed in a file', async () => {
  const { cwd, run, store } = project();
  writeFileSync(join(cwd, 'in.ndjson'), `${ndjson(books(0, 2))}{"id": oops}\n${ndjson(books(2, 3))}`);
  expect(await run('index books in.ndjson --id-field id')).toMatchObject({
    code: 1,
    stderr: expect.stringContaining('in.ndjson:3: '),
  });
  expect(await contents(store)).toBeUndefined();
  expect((await run('status books')).stdout).toMatch(/does not exist yet[\s\S]*failed at .* in\.ndjson:3/);

  const { stdout, stderr } = await run('index books in.ndjson --id-field id --skip-bad');
  expect(stdout).toMatch(/^books: 3 added, 0 changed, 0 deleted, 0 unchanged, 1 rejected \(commit 1, /);
  expect(stderr).toMatch(/title +\{"type":"text"/);
  expect(JSON.parse(readFileSync(join(cwd, 'books.rejects.ndjson'), 'utf8'))).toMatchObject({
    file: 'in.ndjson',
    line: 3,
    text: '{"id": oops}',
  });
});

test('Ctrl-C leaves the index as it was, and no litter', async () => {
  const { cwd, store } = project();
  await index(store, books(0, 3));
  const [before, scratch] = [await keysOf(store), temporaryDirectory()];
  const job = spawnCli(['index', INDEX, '-'], { cwd, env: { TMPDIR: scratch } });
  job.stdin.write(ndjson(books(0, 9, 'second')));
  await vi.waitUntil(async () => (await keysOf(store, `indexes/${INDEX}/jobs/leases/`)).length > 0, 50_000);
  job.kill('SIGINT');
  const [[code], stderr] = await Promise.all([once(job, 'close'), text(job.stderr)]);
  expect([code, stderr]).toEqual([130, 'skerry: Interrupted. No document has changed.\n']);
  expect([await keysOf(store), readdirSync(scratch)]).toEqual([before, []]);
  expect(await contents(store)).toEqual(byId(books(0, 3)));
});

test('the commands that look after an index', async () => {
  const { run, store } = project();
  const output = async (line) => (await run(line)).stdout;
  await index(store, books(0, 5));
  await index(store, books(1, 7));
  expect(JSON.parse(await output('status --json'))).toMatchObject([
    { index: INDEX, commit: 2, documents: 6, deleted_documents: 1, segments: 2, last_runs: [{ outcome: 'succeeded' }] },
  ]);
  expect(await output('merge books')).toMatch(/^books: merged 2 segments .* into 1 segment/);
  expect(await output('rollback books')).toBe('books: rolled back to commit 1, with 5 documents (commit 4)\n');
  expect(await output('history books')).toMatch(
    /^COMMIT.*\n4 .* rollback .*\n3 .* merge .*\n2 .* 2 added.*\n1 .* 5 added.*\n$/,
  );
  expect(await output('gc --grace 0 --keep 0')).toMatch(/^books: deleted 6 objects/);
  expect(await output('check books')).toMatch(/^books: commit 4 is sound: 5 documents/);
  expect(await output('delete books')).toMatch(/^books: deleted, with 5 documents/);
  expect(await run('check books')).toMatchObject({
    code: 1,
    stderr: expect.stringContaining('There is no index [books] in'),
  });
});

test.for([['gc'], ['delete', 'books']])(
  '%s gives up the space that a directory keeps for a full disk',
  async (command) => {
    const store = temporaryDirectory();
    await index(openStore(store), books(0, 3));
    expect(statSync(join(store, '.work/reserve')).size).toBeGreaterThan(100_000);
    expect((await runCli([...command, '--store', store])).code).toBe(0);
    expect(existsSync(join(store, '.work/reserve'))).toBe(false);
  },
);

test('check exits with 1 and names a missing object', async () => {
  const { cwd, run, store } = project();
  await index(store, books(0, 5));
  const [{ key }] = (await manifestOf(store)).segments;
  rmSync(join(cwd, '.skerry', key));
  expect(await run('check books')).toMatchObject({ code: 1, stdout: `Object ${key} is missing from the store.\n` });
});

test('an export indexes into the same documents, digit for digit', async () => {
  const { cwd, run } = project();
  const lines = '{"_id":"a","big":9007199254740993,"price":1.0}\n{"_id":"b","text":"\\u001b[2J \\u009b"}\n';
  await run('index books -', lines);
  expect((await run('export books')).stdout).toBe(lines);
  writeFileSync(join(cwd, 'books.json'), (await run('export books --mapping')).stdout);
  expect((await run('index books - --config books.json', lines)).stdout).toContain('2 unchanged (nothing to commit');
});

test.each([
  ['index books - --part 1/2', '--part and --run go together'],
  ['index books - --part 0/2 --run r', 'with I from 1 to N'],
  ['index books - --config absent.json', 'Cannot read the configuration absent.json'],
  ['index books in.ndjson --rejects ./in.ndjson', 'would overwrite the input'],
  ['gc --grace 5', 'a duration such as'],
])('%s is refused', async (line, message) => {
  expect(await project().run(line)).toMatchObject({ code: 1, stderr: expect.stringContaining(message) });
});

test("the library indexes a program's own objects", async () => {
  const store = temporaryDirectory();
  const rejects = [];
  async function* documents() {
    yield* books(0, 3);
    yield 'not an object';
  }
  const options = { store, index: INDEX, idField: 'id', skipBad: true, onReject: (record) => rejects.push(record) };
  expect(await indexDocuments({ ...options, documents: documents() })).toMatchObject({
    created: true,
    added: 3,
    generation: 1,
  });
  expect(rejects).toMatchObject([{ file: 'documents', line: 4 }]);
  expect(await contents(openStore(store))).toEqual(byId(books(0, 3)));
  await expect(indexDocuments({ ...options, documents: [{ id: 1n }] })).rejects.toThrow(
    'documents:1 cannot be written as JSON',
  );
  await expect(indexDocuments(options)).rejects.toThrow('either inputs or documents');
});

describe('a job', () => {
  const run = (store, documents, options = {}) => indexDocuments({ store, index: INDEX, documents, ...options });

  test('makes the aliases of its configuration, and commands follow one that stands for a whole index', async () => {
    const { cwd, run: command, store } = project();
    const directory = join(cwd, '.skerry');
    const aliases = { library: {}, firsts: { filter: { match: { title: 'first' } } } };
    await run(directory, books(0, 2), { config: { aliases } });
    expect(await run(directory, books(0, 3), { index: 'library' })).toMatchObject({ created: false, added: 1 });
    expect((await command('check library')).stdout).toMatch(/^books: commit 2 is sound/);

    await expect(run(directory, books(0, 2), { index: 'firsts' })).rejects.toThrow('[firsts] is an alias');
    expect(await command('delete library')).toMatchObject({ code: 1, stderr: expect.stringContaining('is an alias') });
    await expect(run(directory, [], { config: { aliases: { a: { fliter: {} } } } })).rejects.toThrow('fliter');
    expect(Object.keys(await contents(store))).toHaveLength(3);
  });

  test('whose input has gone shows as the last run', async () => {
    const store = temporaryDirectory();
    await run(store, books(0, 2));
    await expect(run(store, undefined, { inputs: [join(store, 'gone.csv')] })).rejects.toThrow('does not exist');
    expect(await lastRuns(openStore(store), INDEX)).toMatchObject([{ outcome: 'failed' }]);
  });

  test('names --config where only the mapping refuses a record', async () => {
    const store = temporaryDirectory();
    await run(store, [{ price: 1 }]);
    await expect(run(store, [{ price: 2.5 }])).rejects.toThrow(/documents:1: .*\[price\].*--config/);
    await expect(run(store, [[]])).rejects.toThrow(/leave out bad ones\.$/);
  });

  test.each([
    [undefined, '507f'],
    ['isbn', '42'],
  ])("takes MongoDB's export, with the id field %s", async (idField, id) => {
    const store = temporaryDirectory();
    await run(store, [{ _id: { $oid: '507f' }, isbn: '42' }], { idField });
    expect(await contents(openStore(store))).toEqual({ [id]: { isbn: '42' } });
  });

  test('points out misspelt fields', async () => {
    const [store, onWarning] = [temporaryDirectory(), vi.fn()];
    await expect(run(store, books(0, 1), { idField: 'ID', grep: ['titel'], onWarning })).rejects.toThrow(
      'no value for the id field [ID], only for [id, title]',
    );
    expect(onWarning.mock.calls).toEqual([[expect.stringContaining('no field [titel]')]]);
  });

  test('refuses a configuration that is not a create-index body', async () => {
    const { cwd, run: command } = project();
    writeFileSync(join(cwd, 'books.json'), '{"books": {"mappings": {}}}');
    expect((await command('index books - --config books.json')).stderr).toContain('with settings or mappings');
  });

  test('refuses an id that could not be stored as it is', async () => {
    await expect(run(temporaryDirectory(), [{ _id: '\ud800' }])).rejects.toThrow('half of a surrogate pair');
  });
});

test('the command that undoes an upgrade quotes the name for a shell', async () => {
  const { run } = project();
  await run('index a;b -', ndjson(books(0, 2)));
  expect((await run('upgrade a;b --to 1')).stdout).toContain(`"skerry upgrade 'a;b' --to 2" goes back.`);
});
