/** What web pages may do: CORS, and the guard of an open `skerry dev`. */
import { afterAll, beforeAll, describe, expect, test } from 'vitest';
import { inProcessClient } from '../support/client.ts';
import { startWorker } from '../support/worker.ts';
import { DEPLOYED, failureOf, KEYS } from './support.ts';

describe('CORS', () => {
  const headersFor = async (env, line, origin) => {
    const asked = { origin, 'access-control-request-headers': 'authorization' };
    return Object.fromEntries(
      (await inProcessClient({ env: { ...DEPLOYED, ...env } }).send(line, undefined, asked)).headers,
    );
  };
  const listed = { ...KEYS, SKERRY_CORS_ORIGINS: 'https://example.com, https://*.example.org' };

  test.for([
    [KEYS, 'https://example.com', undefined],
    [{ SKERRY_PUBLIC_INDEXES: 'books' }, 'https://example.com', '*'],
    [listed, 'https://example.com', 'https://example.com'],
    [listed, 'https://docs.example.org', 'https://docs.example.org'],
    [listed, 'https://example.com.test', undefined],
    [listed, 'https://notexample.org', undefined],
    [listed, 'null', undefined],
  ])('with %j, %s is allowed as %s', async ([env, origin, allowed]) => {
    for (const line of ['GET /', 'GET /missing/_search', 'OPTIONS /books/_search']) {
      const headers = await headersFor(env, line, origin);
      expect(headers['access-control-allow-origin']).toBe(allowed);
      expect(headers).not.toHaveProperty('access-control-allow-credentials');
    }
  });

  test('a preflight needs no key, and lets one be sent', async () => {
    expect(await headersFor(listed, 'OPTIONS /books/_search', 'https://example.com')).toMatchObject({
      'access-control-allow-headers': 'authorization',
      'access-control-allow-methods': expect.stringContaining('POST'),
      vary: 'Origin',
    });
  });
});

describe('an open skerry dev', () => {
  let worker;
  beforeAll(async () => {
    worker = await startWorker({ env: { SKERRY_CORS_ORIGINS: 'http://localhost:3000' } });
  });
  afterAll(() => worker?.stop());

  test.for([
    { origin: 'https://example.com' },
    { origin: 'null' },
    { origin: 'http://127.0.0.1' },
    { host: 'example.com' },
    { host: 'localhost.example.com:9200' },
    { host: 'example.com', origin: 'http://example.com' },
    { 'sec-fetch-site': 'cross-site', 'sec-fetch-dest': 'image' },
  ])('refuses %j', async (headers) => {
    for (const line of ['GET /_search', 'POST /books']) {
      expect(failureOf(await worker.send(line, undefined, headers))).toEqual([403, 'security_exception']);
    }
    expect(await worker.ok('GET /_mapping')).toEqual({});
  });

  test('answers programs, its own page, a link to it, and the origins that it is told of', async () => {
    for (const headers of [
      {},
      { host: 'localhost:9200' },
      { origin: worker.url },
      { origin: 'http://localhost:3000', 'sec-fetch-site': 'cross-site' },
      { 'sec-fetch-site': 'cross-site', 'sec-fetch-dest': 'document' },
    ]) {
      expect([headers, (await worker.send('GET /_search', undefined, headers)).status]).toEqual([headers, 200]);
    }
  });
});
