/** What callers without a key can take from those with one. */
import { expect, test, vi } from 'vitest';
import { MemoryStore } from '../../segments/store/memory-store.ts';
import { cloudflare } from '../../src/platform/cloudflare.ts';
import { openDeployment } from '../../src/request/deployment.ts';
import { RequestScope } from '../../src/request/request-scope.ts';
import { createWorker } from '../../src/worker.ts';
import { ADMIN, KEYS, READER, withKey } from './support.ts';

const MB = 2 ** 20;
const ENV = { ...KEYS, SKERRY_PUBLIC_INDEXES: '*', SKERRY_LOG: false };

function senderTo(env) {
  const worker = createWorker({ store: new MemoryStore() });
  return (path, init) => worker.fetch(new Request(`http://localhost${path}`, { method: 'POST', ...init }), env);
}

test('thirty slow uploads without a key stall neither searches nor writes with one', async ({ onTestFinished }) => {
  // With the clock stopped, a request that waited for memory would never be answered.
  vi.useFakeTimers({ toFake: ['setTimeout', 'clearTimeout', 'setInterval', 'clearInterval'] });
  onTestFinished(() => vi.useRealTimers());
  const send = senderTo(ENV);
  const uploads = Array.from({ length: 30 }, () => {
    const body = new ReadableStream({ start: (controller) => controller.enqueue(new Uint8Array(MB - 1).fill(32)) });
    return send('/_search', { body, duplex: 'half' });
  });
  await new Promise(setImmediate);
  const written = await send('/books/_doc', { headers: ADMIN, body: '{"n": 1}' });
  const searches = [ADMIN, READER].map((headers) => send('/books/_search', { headers, body: `{${' '.repeat(MB)}}` }));
  expect([written, ...(await Promise.all(searches))].map(({ status }) => status)).toEqual([201, 200, 200]);
  await vi.advanceTimersByTimeAsync(10_000);
  for (const { status } of await Promise.all(uploads)) expect([408, 429]).toContain(status);
});

test('all requests and the cache together stay within 96 MB, of which callers without a key get 40', () => {
  const deployment = openDeployment(ENV, cloudflare(ENV), { store: new MemoryStore() });
  const { cache } = deployment.repository;
  const fillCache = () => {
    for (let slot = 0; slot < 60; slot++) cache.set('object', slot, { byteLength: MB - 512 });
    return cache.bytes / MB;
  };
  const [first, second, keyed, write] = ['public', 'public', 'search', 'admin'].map(
    (role) => new RequestScope(deployment, { role }),
  );
  write.beginWrite();
  first.holdNow(MB);
  second.holdNow(39 * MB);
  expect(() => first.holdNow(MB)).toThrow('Too many requests');
  expect(() => second.holdNow(2 * MB)).toThrow(/more than 40 MB.*send a key/);
  expect(fillCache()).toBe(48);
  keyed.holdNow(48 * MB);
  expect([cache.bytes / MB, fillCache()]).toEqual([8, 8]);
  expect(() => write.holdNow(9 * MB)).toThrow('Too many requests');
  keyed.close();
  expect(fillCache()).toBe(48);
});

test('each kind of caller is counted by its own limiter, and one without an address by none', async () => {
  const counted = [];
  const limiter = (name) => ({ limit: async ({ key }) => ({ success: counted.push(`${name} ${key}`) > 0 }) });
  const send = senderTo({
    ...ENV,
    SKERRY_RATE_LIMITER: limiter('any'),
    SKERRY_SEARCH_KEY_RATE_LIMITER: limiter('key'),
  });
  for (const [at, key] of [{}, withKey('guess'), READER, ADMIN].entries()) {
    await send('/_search', { headers: { ...key, 'cf-connecting-ip': `192.0.2.${at}` } });
    await send('/_search', { headers: key });
  }
  expect(counted).toEqual(['any 192.0.2.0', 'any 192.0.2.1', 'key 192.0.2.2']);
});
