import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { beforeAll, expect, test } from 'vitest';
import { runCli } from '../support/cli.ts';
import { temporaryDirectory } from '../support/temporary.ts';
import { startWorker } from '../support/worker.ts';

const store = temporaryDirectory();
const search = (...args) => runCli(['search', 'birds', ...args, '--store', store]);

beforeAll(async () => {
  const birds = [
    { id: 'tern', name: 'Arctic tern', grams: 100 },
    { id: 'skua\u001b[2J', name: 'Arctic skua \u009b2J', grams: 450 },
  ];
  const input = birds.map((bird) => JSON.stringify(bird)).join('\n');
  expect((await runCli(['index', 'birds', '-', '--id-field', 'id', '--store', store], { input })).code).toBe(0);
});

test('prints the hits of a query string, with nothing that a terminal would obey', async () => {
  const { stdout, stderr } = await search('name:skua');
  expect(stdout).toMatch(/^ +0\.\d\d {2}skua\ufffd\[2J\n.*Arctic skua/);
  expect(stdout).not.toMatch(/[^\P{Cc}\n]/u);
  expect(stderr).toBe('1 of 1 hits\n');
});

test('reads plain words as suits the index, and fields and operators as a query string', async () => {
  const folder = temporaryDirectory();
  writeFileSync(join(folder, 'backups.md'), '# Backups\n\nKeep a copy.\n');
  writeFileSync(join(folder, 'client.js'), '// Licence\nexport function createClient() {}\n');
  const indexings = [
    ['site', join(folder, 'backups.md')],
    ['code', folder, '--format', 'source', '--scope', 'redis'],
  ];
  for (const args of indexings) expect((await runCli(['index', ...args, '--store', store])).code).toBe(0);
  const found = (...args) => runCli(['search', ...args, '--store', store]);

  expect(await found('site', 'bakup')).toMatchObject({ stderr: 'Typos were allowed.\n1 of 1 hits\n' });
  expect(await found('site', 'title:bakup')).toMatchObject({ stderr: '0 of 0 hits\n' });
  expect((await found('code', 'repo:redis createClient')).stdout).toMatch(/redis:client.js\n +2: export function/);
  expect((await found('code', 'licence OR copy')).stderr).toBe('2 of 2 hits\n');
  expect((await search('arctc', '--as', 'instant')).stderr).toContain('2 of 2 hits');
});

test('takes a JSON request and prints the response', async () => {
  const { stdout } = await search('{"sort": [{"grams": "desc"}]}', '--size', '1', '--json');
  expect(JSON.parse(stdout).hits.hits).toMatchObject([{ _source: { name: 'Arctic skua \u009b2J' }, sort: [450] }]);
  expect(stdout).not.toMatch(/[^\P{Cc}\n]/u);
});

test.for([
  ['{"query": {', 'looks like JSON'],
  ['{"query": {"mtach": {}}}', 'unknown query [mtach]'],
])('explains the mistake in %s', async ([query, message]) => {
  expect(await search(query)).toMatchObject({ code: 1, stdout: '', stderr: expect.stringContaining(message) });
});

test('asks a server with --url, sending the key', async () => {
  const worker = await startWorker({ store, env: { SKERRY_SEARCH_KEY: 'open-sesame' } });
  try {
    const args = ['search', 'birds', 'tern', '--url', worker.url];
    expect((await runCli(args, { env: { SKERRY_KEY: 'open-sesame' } })).stdout).toContain('Arctic tern');
    expect((await runCli(args)).stderr).toContain('SKERRY_KEY');
  } finally {
    await worker.stop();
  }
});
