/** The SDK's own client, against workerd, `skerry serve`, a mounted Worker and `skerry mcp`. */
import { mkdirSync, readFileSync, writeFileSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { Client, StreamableHTTPClientTransport } from '@modelcontextprotocol/client';
import { StdioClientTransport } from '@modelcontextprotocol/client/stdio';
import { Hono } from 'hono';
import { afterAll, beforeAll, expect, onTestFinished, test } from 'vitest';
import { createWorker, directoryStore } from '../../cli/node-worker.ts';
import { DEPLOYED, KEYS } from '../http/support.ts';
import { builtFile } from '../support/build.ts';
import { runCli } from '../support/cli.ts';
import { startServe } from '../support/serve.ts';
import { temporaryDirectory } from '../support/temporary.ts';
import { startWorker } from '../support/worker.ts';
import { callOf, toolsOver } from './support.ts';

const INPUTS = {
  code: {
    'head.go': 'package tsdb\n\nfunc NewHead() *Head {\n\treturn nil\n}\n',
    'db/open.go': 'package db\n\nvar head = tsdb.NewHead()\n',
  },
  manual: { 'backups.md': '# Backups\n\nThey run nightly.\n\n## Restoring\n\nRestore a backup with one command.\n' },
};
/** By how the client starts: with `initialize`, or as the protocol has had it since July 2026. */
const ERAS = { legacy: 'legacy', modern: { pin: '2026-07-28' } };

const store = temporaryDirectory();
let worker;

beforeAll(async () => {
  for (const [index, files] of Object.entries(INPUTS)) {
    const folder = temporaryDirectory();
    for (const [path, text] of Object.entries(files)) {
      mkdirSync(dirname(join(folder, path)), { recursive: true });
      writeFileSync(join(folder, path), text);
    }
    expect(await runCli(['index', index, folder, '--store', store])).toMatchObject({ code: 0 });
  }
  worker = await startWorker({ store, env: KEYS });
});
afterAll(() => worker?.stop());

async function connected(transport, era = 'legacy') {
  const client = new Client({ name: 'test', version: '1' }, { versionNegotiation: { mode: ERAS[era] } });
  onTestFinished(() => client.close());
  await client.connect(transport);
  return client;
}

function overHttp(url, { key = KEYS.SKERRY_SEARCH_KEY, ...options } = {}) {
  const requestInit = { headers: { authorization: `Bearer ${key}` } };
  return new StreamableHTTPClientTransport(new URL(`${url}/_mcp`), { requestInit, ...options });
}

const overStdio = (args, env = {}) =>
  new StdioClientTransport({ command: process.execPath, args: [builtFile('cli.js'), 'mcp', ...args], env });

async function useEveryTool(client) {
  const { tools } = await client.listTools();
  expect(tools.map(({ name, annotations }) => [name, annotations.readOnlyHint])).toEqual(
    ['search_code', 'search_documents', 'read', 'list_indexes'].map((name) => [name, true]),
  );
  const { ask, refusal, pages } = toolsOver((name, input) => client.callTool({ name, arguments: input }));
  expect(await ask('list_indexes')).toMatch(/^code: code \(2 files\)\n.*^manual: documents \(2 documents\)$/ms);

  const found = await pages('search_code', { query: 'NewHead lang:go', limit: 1 });
  expect(found.map((page) => page.split('\n\n').slice(0, 2))).toEqual([
    ['Files 1-1 of 2 in code', 'head.go\n3:func NewHead() *Head {'],
    ['Files 2-2 of 2 in code', 'db/open.go\n3:var head = tsdb.NewHead()'],
  ]);
  expect(await ask('read', { name: 'head.go', from_line: 4 })).toBe(
    'Lines 4-5 of 5 of head.go in code\n4:\treturn nil\n5:}',
  );

  const [, best] = (await ask('search_documents', { query: 'restor a bakup' })).split('\n\n');
  expect(best).toMatch(/^backups.md#restoring\n {2}Backups > Restoring\n.*#restoring\n {2}Restore a backup with/);
  expect(await ask('read', { name: best.split('\n')[0] })).toContain('content: Restore a backup with one command.');
  expect(await refusal('read', { name: 'tail.go' })).toContain('There is no [tail.go] in code, manual');
}

test.for(Object.keys(ERAS))('workerd serves a %s client, with JSON and no session', async (era) => {
  const seen = new Set();
  const watching = async (url, init) => {
    const response = await fetch(url, init);
    seen.add(`${response.headers.get('content-type')} ${response.headers.get('mcp-session-id')}`);
    return response;
  };
  await useEveryTool(await connected(overHttp(worker.url, { fetch: watching }), era));
  expect([...seen]).toEqual(['application/json null']);
});

test('workerd refuses a wrong key', async () => {
  await expect(connected(overHttp(worker.url, { key: 'wrong' }))).rejects.toThrow('is not valid');
});

test('the Worker starts without the SDK, and has no ajv', () => {
  const code = readFileSync(builtFile('worker.js'), 'utf8');
  // esbuild wraps a lazy module in a function, and calls that at the top level if any other module needs it there.
  const lazy = Array.from(code.matchAll(/^var (init_\w+) = __esm\(\{\n.*@modelcontextprotocol/gm), ([, name]) => name);
  expect(lazy.length).toBeGreaterThan(3);
  expect(lazy.filter((name) => code.includes(`\n${name}();`))).toEqual([]);
  expect(code.includes('ajvProvider')).toBe(false);
});

test('skerry serve', async () => {
  const { url } = await startServe(store, ['--processes', '1'], KEYS);
  await useEveryTool(await connected(overHttp(url)));
});

test('a Worker that is mounted in another app', async () => {
  const app = new Hono().mount(
    '/search',
    createWorker({ store: directoryStore(store), env: { ...DEPLOYED, ...KEYS } }).fetch,
    () => [],
  );
  await useEveryTool(await connected(overHttp('http://localhost/search', { fetch: app.request }), 'modern'));
});

test('skerry mcp --store', async () => {
  await useEveryTool(await connected(overStdio(['--store', store]), 'modern'));
});

test('skerry mcp --url', async () => {
  await useEveryTool(await connected(overStdio(['--url', worker.url], { SKERRY_KEY: KEYS.SKERRY_SEARCH_KEY })));
});

test('skerry mcp answers all that came before its input ended, and tells the agent of a missing key', async () => {
  const input = `not JSON\n${JSON.stringify(callOf('list_indexes'))}\n`;
  const { code, stdout } = await runCli(['mcp'], { input, env: { SKERRY_URL: `${worker.url}/_mcp` } });
  expect([code, JSON.parse(stdout).result]).toEqual([
    0,
    { isError: true, content: [{ type: 'text', text: expect.stringContaining('SKERRY_KEY') }] },
  ]);
});
