import { once } from 'node:events';
import { mkdirSync, writeFileSync } from 'node:fs';
import { connect } from 'node:net';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { ADMIN, idsOf, KEYS, READER } from '../http/support.ts';
import { runCli } from '../support/cli.ts';
import { startServe } from '../support/serve.ts';
import { temporaryDirectory } from '../support/temporary.ts';

const ONE = ['--processes', '1'];
const PATIENT = { timeout: 60_000, interval: 200 };

test('it is closed until it has a key, even with SKERRY_DEV, and says so', async () => {
  const server = await startServe(temporaryDirectory(), ONE, { SKERRY_DEV: 'true' });
  for (const line of ['GET /', 'GET /_search', 'PUT /notes']) expect((await server.send(line)).status).toBe(401);
  expect(await server.ok('GET /_health')).toEqual({ status: 'ok' });
  expect([await server.stop('SIGINT'), server.output.stderr]).toEqual([0, expect.stringContaining('refuses every')]);
});

test('it has the deployed limits, the playground, and a GET with a body, at any host name', async () => {
  const server = await startServe(join(temporaryDirectory(), 'new'), ONE, KEYS);
  for (const id of 'ab') await server.ok(`PUT /notes/_doc/${id}`, { text: id }, ADMIN);
  const body = { query: { match: { text: 'b' } } };
  for (const headers of [{ host: 'search.example.com' }, { 'transfer-encoding': 'chunked' }]) {
    expect(idsOf(await server.ok('GET /notes/_search', body, { ...READER, ...headers }))).toEqual(['b']);
  }
  expect((await server.send('HEAD /notes', undefined, READER)).status).toBe(200);
  expect((await server.send('POST /notes/_bulk', ' '.repeat(9 * 2 ** 20), ADMIN)).status).toBe(413);
  expect(await server.ok('GET /', undefined, { accept: 'text/html' })).toContain('<!doctype html>');
  await expect.poll(() => server.output.stdout).toContain('"path":"/notes/_search","status":200,"role":"search"');
});

test.for([
  [[], '200 429 429 429 429'],
  [['--trust-proxy'], '200 200 429 200 429'],
  [['--trust-proxy', 'CF-Connecting-IP'], '200 429 429 429 200'],
])('with %j, the rate limiter gives %s', async ([flags, expected]) => {
  const server = await startServe(temporaryDirectory(), [...ONE, '--rate-limit', '1', ...flags], KEYS);
  const statuses = [];
  for (const headers of [
    {},
    { 'x-forwarded-for': '192.0.2.1' },
    { 'x-forwarded-for': '198.51.100.7, 192.0.2.1:4711' },
    { 'x-forwarded-for': '[2001:db8::1]:443' },
    { 'cf-connecting-ip': '192.0.2.9', 'x-forwarded-for': 'nobody' },
  ]) {
    statuses.push((await server.send('GET /', undefined, headers)).status);
  }
  expect(statuses.join(' ')).toBe(expected);
  await server.ok('GET /_health');
  await server.ok('GET /', undefined, READER);
});

test('the cron trigger runs on its schedule, and a failure of it stops nothing', async () => {
  const store = temporaryDirectory();
  mkdirSync(join(store, 'incoming'));
  writeFileSync(join(store, 'incoming/birds.csv'), 'name\ntern\nskua\n');
  const sources = ['birds', 'lost'].map((index) => ({ index, input: `incoming/${index}.csv` }));
  const server = await startServe(store, [...ONE, '--cron', '* * * * * *'], {
    ...KEYS,
    SKERRY_SOURCES: JSON.stringify(sources),
  });
  await expect.poll(() => server.output.stderr, PATIENT).toContain('The cron trigger failed: [lost]');
  await expect
    .poll(async () => (await server.send('GET /birds/_count', undefined, READER)).body.count, PATIENT)
    .toBe(2);
  expect(await server.stop()).toBe(0);
});

test('a process that dies is replaced', async () => {
  const tellsPid = join(temporaryDirectory(), 'tell-pid.cjs');
  writeFileSync(tellsPid, "if (process.send) console.error('child', process.pid);");
  const env = { ...KEYS, NODE_OPTIONS: `--require ${JSON.stringify(tellsPid)}` };
  const server = await startServe(temporaryDirectory(), ['--processes', '2', '--cron', 'off'], env);
  const children = () => server.output.stderr.match(/(?<=child )\d+/g).map(Number);
  process.kill(children()[0], 'SIGKILL');
  await expect.poll(children, PATIENT).toHaveLength(3);
  await server.ok('GET /');
  expect(server.output.stderr).toContain('ended with SIGKILL');
});

test('a stop waits for a request whose body is still coming, and not for an idle connection', async () => {
  const server = await startServe(temporaryDirectory(), ONE, KEYS);
  const [slow, idle] = [0, 1].map(() => connect(Number(new URL(server.url).port), '127.0.0.1'));
  slow.write('PUT /notes/_doc/1 HTTP/1.1\r\nhost: a\r\nauthorization: ApiKey admin-key\r\n');
  slow.write('content-length: 2\r\nexpect: 100-continue\r\n\r\n{');
  await once(slow, 'data');
  await server.ok('GET /');
  const stopped = server.stop();
  await once(idle.resume(), 'close');
  slow.write('}');
  expect(String(Buffer.concat(await slow.toArray()))).toMatch(/^HTTP\/1.1 201 .*connection: close/is);
  expect(await stopped).toBe(0);
});

test('a mistake stops the command, and is named', async () => {
  const store = temporaryDirectory();
  const { port } = new URL((await startServe(store, ONE, KEYS)).url);
  for (const [flags, env, reason] of [
    [['--port', port], {}, `Port ${port} is in use`],
    [['--port', '0', '--cron', 'hourly'], {}, '--cron must be'],
    [['--port', '0'], { SKERRY_CPU_MS: 'much' }, 'SKERRY_CPU_MS must be'],
  ]) {
    const failed = await runCli(['serve', '--store', store, '--host', '127.0.0.1', ...ONE, ...flags], { env });
    expect(failed).toEqual({
      code: 1,
      stdout: '',
      stderr: expect.stringMatching(new RegExp(`^skerry: ${reason}.*\n$`)),
    });
  }
});
