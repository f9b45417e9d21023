import { execFileSync } from 'node:child_process';
import { once } from 'node:events';
import { mkdirSync, writeFileSync } from 'node:fs';
import { createServer } from 'node:http';
import { dirname, join } from 'node:path';
import { text } from 'node:stream/consumers';
import { afterAll, beforeAll, expect, onTestFinished, test } from 'vitest';
import { builtFile } from '../support/build.ts';
import { runCli } from '../support/cli.ts';
import { temporaryDirectory } from '../support/temporary.ts';
import { startWorker } from '../support/worker.ts';

const FILES = {
  'a.go': 'package a\n\nfunc Open() {}\n// open (x)\n\n\nfunc Close() {}\n',
  'net/b.go': 'func open() {}',
  'net/b_test.go': 'func TestOpen() {}\n',
  'odd.txt': 'bell\x07 \x1b[2J here\r\n',
};

const store = temporaryDirectory();
let worker;

const grep = (...args) => runCli(['grep', '--url', worker.url, ...args]);
const linesOf = async (...args) => (await grep(...args)).stdout.split('\n').slice(0, -1);

beforeAll(async () => {
  const folder = temporaryDirectory();
  for (const [path, text] of Object.entries(FILES)) {
    mkdirSync(dirname(join(folder, path)), { recursive: true });
    writeFileSync(join(folder, path), text);
  }
  expect((await runCli(['index', 'code', folder, '--store', store])).code).toBe(0);
  worker = await startWorker({ store, env: { SKERRY_CPU_MS: 10 } });
});

afterAll(() => worker.stop());

test('asks a Worker of the first release in its own terms', async () => {
  const older = createServer(async (request, response) => {
    const body = await text(request);
    const [, unknown] = /"(multiline|invert|context_before)"/.exec(body) ?? [];
    const refusal = { status: 400, text: `{"error":{"reason":"[source_regex] does not support [${unknown}]"}}` };
    const answer = unknown ? refusal : await worker.send(`${request.method} ${request.url}`, body || undefined);
    response.writeHead(answer.status, { 'content-type': 'application/json' }).end(answer.text);
  });
  await once(older.listen(0, '127.0.0.1'), 'listening');
  onTestFinished(() => void older.close());
  const ask = (...args) => runCli(['grep', '--url', `http://127.0.0.1:${older.address().port}`, 'code', ...args]);
  expect(await ask('-C1', 'Open')).toEqual(await grep('code', '-C1', 'Open'));
  expect(await ask('-v', 'Open')).toMatchObject({ code: 2, stderr: expect.stringContaining('need a newer Worker') });
});

test.each([
  [['Open'], ['a.go:3:func Open() {}', 'net/b_test.go:1:func TestOpen() {}']],
  [
    ['-il', '\\bopen'],
    ['a.go', 'net/b.go'],
  ],
  [
    ['-c', '^func'],
    ['a.go:2', 'net/b.go:1', 'net/b_test.go:1'],
  ],
  [['-nE', 'Clos(e|ing)'], ['a.go:7:func Close() {}']],
  [['-F', 'n (x)'], ['a.go:4:// open (x)']],
  [
    ['-l', '-g', '*.go', '-g', '!*_test.go', ''],
    ['a.go', 'net/b.go'],
  ],
  [
    ['-C1', '^package|Close'],
    ['a.go:1:package a', 'a.go-2-', '--', 'a.go-6-', 'a.go:7:func Close() {}'],
  ],
])('grep %j', async (args, expected) => {
  expect(await linesOf('code', ...args)).toEqual(expected);
});

test('text is passed on as it is, but never to a terminal', async () => {
  expect(await linesOf('code', 'here')).toEqual(['odd.txt:1:bell\x07 \x1b[2J here\r']);
  const [shown] = await linesOf('code', '--color', 'always', 'here');
  expect(shown.endsWith('bell\ufffd \ufffd[2J \x1b[1;31mhere\x1b[0m')).toBe(true);
});

test.each([
  [['code', 'nowhere'], 1, ''],
  [['code', '-g', '*.c', 'func'], 1, ''],
  [['code', '(a'], 2, "expected ')' at position 2"],
  [['code', '--field', 'nope', 'a'], 2, 'no field [nope]'],
  [['code', '\\x{d83d}'], 2, 'half of a surrogate pair at position 0'],
  [['nope', 'a'], 2, 'nope'],
  [['code', '--nope', 'a'], 2, 'unknown option'],
])('grep %j exits with %i', async (args, code, message) => {
  expect(await grep(...args)).toEqual({ code, stdout: '', stderr: expect.stringContaining(message) });
});

test('SKERRY_URL is asked unless --store is given, and only by the commands that read files', async () => {
  const env = { SKERRY_URL: worker.url, SKERRY_STORE: temporaryDirectory() };
  const found = { code: 0, stdout: 'a.go:7:func Close() {}\n', stderr: '' };
  const answers = await Promise.all([
    runCli(['grep', 'code', 'Close'], { env }),
    runCli(['cat', 'code', 'odd.txt'], { env }),
    runCli(['grep', 'code', 'Close', '--store', store], { env: { SKERRY_URL: 'nonsense' } }),
    runCli(['grep', 'code', 'Close'], { env: { SKERRY_URL: 'nonsense' } }),
    runCli(['history', 'code'], { env: { SKERRY_URL: 'nonsense', SKERRY_STORE: store } }),
  ]);
  expect(answers).toMatchObject([
    found,
    { code: 0, stdout: FILES['odd.txt'] },
    found,
    { code: 2, stderr: 'skerry: SKERRY_URL must start with http:// or https://\n' },
    { code: 0 },
  ]);
});

test('the installed command searches a server without loading HTTP or any other file', () => {
  const report = join(temporaryDirectory(), 'report.cjs');
  writeFileSync(
    report,
    `process.on('exit', () => console.log(JSON.stringify([
      Object.keys(require.cache).length, process.moduleLoadList.filter((name) => /http$|undici/.test(name))])))`,
  );
  const run = (...args) => execFileSync(process.execPath, ['-r', report, ...args], { encoding: 'utf8' });
  const [, alwaysLoaded] = JSON.parse(run('-e', '0'));
  const output = run(builtFile('cli.cjs'), 'grep', '--url', worker.url, 'code', 'Close');
  expect(output).toBe(`a.go:7:func Close() {}\n${JSON.stringify([2, alwaysLoaded])}\n`);
});

test('with --url it streams every line of many documents and of a long one, across indexes', async () => {
  const mappings = { properties: { name: { type: 'keyword' }, text: { type: 'wildcard', doc_values: false } } };
  const long = Array.from({ length: 30_000 }, (_, at) => `hit ${at}`);
  const texts = [...Array.from({ length: 130 }, (_, at) => [`hit ${at}`]), long];
  const expected = [];
  for (const [index, documents] of Object.entries({ 'logs-1': texts, 'logs-2': texts.slice(0, 120) })) {
    await worker.ok(`PUT /${index}`, { mappings });
    const bulk = documents.flatMap((lines, id) => [
      { index: { _id: id } },
      { name: `${index}/${id}`, text: lines.join('\n') },
    ]);
    await worker.ok(`POST /${index}/_bulk`, bulk);
    expected.push(...documents.flatMap((lines, id) => lines.map((line, at) => `${index}/${id}:${at + 1}:${line}\n`)));
  }
  const { stdout, stderr } = await runCli(['grep', '--url', worker.url, '--path-field', 'name', 'logs-*', 'hit \\d']);
  expect(stderr).toBe('');
  expect(stdout === expected.join('')).toBe(true);
});
