/** Keys, origins, budgets and malformed messages. */
import { beforeAll, describe, expect, onTestFinished, test, vi } from 'vitest';
import { MissingObjectError } from '../../base/errors.ts';
import { ADMIN, DEPLOYED, failureOf, KEYS, READER, WatchedStore, withKey, wordyDocuments } from '../http/support.ts';
import { inProcessClient } from '../support/client.ts';
import { granted } from '../tenants/support.ts';
import { callOf, cursorOf, filesOf, fill, OLD_SITE, TREE, toolsOf } from './support.ts';

const store = new WatchedStore();
const clientWith = (env = {}) => inProcessClient({ store, env: { ...DEPLOYED, ...KEYS, ...env } });
const PING = { jsonrpc: '2.0', id: 1, method: 'ping' };

beforeAll(async () => {
  const { ok } = inProcessClient({ store });
  const files = ['ours', 'secret'].flatMap((repository) =>
    ['a.go', 'b.go'].map((path) => [`${repository}:${path}`, { repository, path, content: `anchor ${repository}` }]),
  );
  await fill(ok, 'code', TREE, Object.fromEntries(files));
  await fill(ok, 'help', OLD_SITE, { 'a.md': { title: 'Anchors', content: 'Drop the anchor.' } });
  const wordy = wordyDocuments(3000).map(({ n, text }) => [
    `${n}.txt`,
    `${text} ${n % 500 === 7 ? 'Q1Z' : ''}`.repeat(3),
  ]);
  await fill(ok, 'wordy', TREE, filesOf(Object.fromEntries(wordy)));
});

describe('access', () => {
  test('needs a key, unless an index is public', async () => {
    const statusWith = async (headers) => (await clientWith().send('POST /_mcp', PING, headers)).status;
    expect(await Promise.all([{}, withKey('wrong'), READER, ADMIN].map(statusWith))).toEqual([401, 401, 200, 200]);

    const { ask, refusal } = toolsOf(clientWith({ SKERRY_PUBLIC_INDEXES: 'help' }));
    expect(await ask('list_indexes')).toBe('help: documents (1 document)');
    expect(await refusal('search_code', { query: 'anchor' })).toContain('None of the indexes (help) holds code');
    expect(await refusal('read', { name: 'ours:a.go' })).toContain('There is no [ours:a.go] in help.');
    expect(await refusal('read', { name: 'ours:a.go', index: 'code' })).toContain('[code] is not a public index');
  });

  test("a tenant sees only its own files, and cannot use another's cursor", async () => {
    const client = clientWith();
    const { ask, refusal, pages } = toolsOf(client, granted({ code: { filter: { term: { repository: 'ours' } } } }));
    const input = { query: 'anchor', limit: 1 };
    expect(await ask('list_indexes')).toBe('code: code (2 files)\n  repositories: ours (2)');
    expect((await pages('search_code', input)).map((page) => page.split('\n')[2])).toEqual(['ours:a.go', 'ours:b.go']);
    expect(await refusal('read', { name: 'secret:a.go' })).toContain('There is no [secret:a.go]');
    const cursor = cursorOf(await toolsOf(client, READER).ask('search_code', input));
    expect(await refusal('search_code', { ...input, cursor })).toContain('[cursor] is not from this search');
  });

  test('a cursor opens no index that its bearer may not read', async () => {
    const client = clientWith({ SKERRY_PUBLIC_INDEXES: 'help' });
    const input = { query: 'anchor', limit: 1 };
    const cursor = cursorOf(await toolsOf(client, READER).ask('search_code', input));
    expect(await toolsOf(client).refusal('search_code', { ...input, cursor })).toContain('not a public index');
  });

  test.for([{}, KEYS])('a page from another origin is refused unless it is allowed, with keys %j', async (keys) => {
    const { send } = inProcessClient({ store, env: { ...keys, SKERRY_CORS_ORIGINS: 'https://ours.example' } });
    const from = (origin) => send('POST /_mcp', PING, { ...READER, origin });
    expect(failureOf(await from('https://other.example'))).toEqual([403, 'security_exception']);
    expect((await from('http://localhost')).status).toBe(200);
    const { status, headers } = await from('https://ours.example');
    expect([status, headers.get('access-control-allow-origin')]).toEqual([200, 'https://ours.example']);
  });

  test('the rate limit counts each message', async () => {
    let left = 1;
    const limiter = { limit: async () => ({ success: left-- > 0 }) };
    const { send } = clientWith({ SKERRY_SEARCH_KEY_RATE_LIMITER: limiter });
    const ping = async () => (await send('POST /_mcp', PING, { ...READER, 'cf-connecting-ip': '192.0.2.1' })).status;
    expect([await ping(), await ping()]).toEqual([200, 429]);
  });
});

test.for([
  ['no body', '', 400, -32700],
  ['what is not JSON', '{"jsonrpc":', 400, -32700],
  ['a batch', JSON.stringify([PING, PING]), 400, -32600],
  ['what is not JSON-RPC', { query: 'anchor' }, 400, -32600],
  ['a long message', callOf('read', { name: 'a'.repeat(70_000) }), 413, -32600],
  ['an unknown method', { ...PING, method: 'resources/list' }, 200, -32601],
  ['arguments that are not an object', callOf('read', 'a.go'), 200, -32602],
])('%s gets an error of JSON-RPC', async ([, body, status, code]) => {
  const answer = await clientWith().send('POST /_mcp', body, READER);
  expect([answer.status, answer.body.error.code]).toEqual([status, code]);
});

test('a notification gets no answer, and there is no stream to open', async () => {
  const { send } = clientWith();
  const notified = await send('POST /_mcp', { jsonrpc: '2.0', method: 'notifications/initialized' }, READER);
  expect([notified.status, notified.text, (await send('GET /_mcp', undefined, READER)).status]).toEqual([202, '', 405]);

  const _meta = {
    'io.modelcontextprotocol/protocolVersion': '2026-07-28',
    'io.modelcontextprotocol/clientCapabilities': {},
  };
  const listen = {
    ...PING,
    method: 'subscriptions/listen',
    params: { _meta, notifications: { toolsListChanged: true } },
  };
  const headers = { ...READER, 'mcp-protocol-version': '2026-07-28', 'mcp-method': listen.method };
  expect((await send('POST /_mcp', listen, headers)).body.error.message).toContain('Subscription limit');
});

test('a search that runs out of budget says so, and its cursors lead to the whole answer', async () => {
  const input = { query: '/Q.Z/', index: 'wordy', limit: 4 };
  const withoutCursors = (answers) => answers.map((answer) => answer.replace(/^cursor: .*/m, ''));
  const expected = await toolsOf(clientWith(), READER).pages('search_code', input);
  const answers = await toolsOf(clientWith({ SKERRY_CPU_MS: 3 }), READER).pages('search_code', input);
  const complete = answers.filter((answer) => !answer.startsWith('INCOMPLETE'));
  expect(expected.map((answer) => answer.split('\n')[0])).toEqual([
    'Files 1-4 of 6 in wordy',
    'Files 5-6 of 6 in wordy',
  ]);
  expect(answers.length).toBeGreaterThan(complete.length);
  expect(withoutCursors(complete)).toEqual(withoutCursors(expected));
});

test('a failed read is tried again, and a store that stays down is no fault of the agent', async () => {
  onTestFinished(() => (store.onRange = (bytes) => bytes));
  const readFailing = (times) => {
    store.onRange = (bytes) => (times-- > 0 ? Promise.reject(new MissingObjectError('a')) : bytes);
    return clientWith().send('POST /_mcp', callOf('read', { name: '7.txt', index: 'wordy' }), READER);
  };
  expect((await readFailing(1)).body.result.content[0].text).toContain('Q1Z');
  expect(failureOf(await readFailing(1000))).toEqual([503, 'no_such_file_exception']);
});

test('the search log has each search once, and no other call', async () => {
  const log = vi.spyOn(console, 'log').mockImplementation(() => {});
  onTestFinished(() => log.mockRestore());
  const { ask, pages } = toolsOf(clientWith({ SKERRY_SEARCH_LOG: true }), READER);
  await pages('search_code', { query: 'anchor lang:go', index: 'code', limit: 3 });
  await ask('search_documents', { query: 'drop' });
  await ask('read', { name: 'a.md' });
  await ask('list_indexes');
  expect(log.mock.calls.map(([line]) => JSON.parse(line))).toMatchObject([
    { search: 'anchor lang:go', index: 'code', hits: 4 },
    { search: 'drop', index: 'help', hits: 1 },
  ]);
});
