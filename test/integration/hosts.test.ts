/** Skerry off Cloudflare, over MinIO: `skerry serve`, and the package under hono's adapters. */

import { once } from 'node:events';
import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { pathToFileURL } from 'node:url';
import { serve } from '@hono/node-server';
import { build } from 'esbuild';
import { afterAll, beforeAll, expect, onTestFinished, test } from 'vitest';
import { ADMIN, idsOf, KEYS, READER } from '../http/support.ts';
import { builtFile, ROOT } from '../support/build.ts';
import { runCli } from '../support/cli.ts';
import { httpClient } from '../support/client.ts';
import { temporaryBucket } from '../support/s3.ts';
import { startServe } from '../support/serve.ts';
import { temporaryDirectory } from '../support/temporary.ts';
import { granted, ofCustomer } from '../tenants/support.ts';

const KETTLES = { query: { match: { name: 'kettle' } } };
const TENANT = granted({ orders: ofCustomer('b') });

let bucket;
beforeAll(async () => {
  bucket = await temporaryBucket();
  const input = 'id,customer,name\n1,a,kettle\n2,b,kettle\n3,b,teapot\n';
  const args = ['index', 'orders', '-', '--format', 'csv', '--id-field', 'id', '--store', bucket.store];
  expect(await runCli(args, { env: bucket.env, input })).toMatchObject({ code: 0 });
});
afterAll(() => bucket.remove());

test('skerry serve stops under load, and answers and keeps all that it took', async () => {
  const env = { ...bucket.env, ...KEYS };
  const server = await startServe(bucket.store, ['--processes', '2'], env);
  const [written, outcomes] = [[], []];
  let stopped;
  let answeredSinceStop = 0;
  const untilRefused = async (send) => {
    for (let n = 0; ; n++) {
      const { status, code } = await send(n).catch((error) => error);
      outcomes.push(status ?? code);
      if (status === undefined) return;
      answeredSinceStop += Number(stopped !== undefined);
      if (written.length >= 40) stopped ??= server.stop();
    }
  };
  const write = async (id) => {
    const answer = await server.send(`PUT /events/_doc/${id}`, { id }, ADMIN);
    written.push(id);
    return answer;
  };
  await Promise.all([
    ...Array.from('abcdef', (writer) => untilRefused((n) => write(`${writer}${n}`))),
    ...[READER, TENANT].map((key) => untilRefused(() => server.send('GET /orders/_search', KETTLES, key))),
  ]);
  expect(await stopped).toBe(0);
  expect(answeredSinceStop).toBeGreaterThan(1);
  // A connection that is made just as the port closes is reset, before its request has been read.
  expect(outcomes.filter((outcome) => ![200, 201, 'ECONNREFUSED', 'ECONNRESET'].includes(outcome))).toEqual([]);

  const again = await startServe(bucket.store, ['--processes', '1'], env);
  expect(idsOf(await again.ok('GET /events/_search?size=1000', undefined, READER)).sort()).toEqual(written.sort());
});

test('its health follows the bucket, and it does not start without one', async () => {
  const brief = await temporaryBucket();
  const server = await startServe(brief.store, ['--processes', '1'], brief.env);
  await server.ok('GET /_health');
  await brief.remove();
  await expect.poll(() => server.send('GET /_health'), { timeout: 30_000 }).toMatchObject({ status: 503 });
  await expect(startServe(brief.store, [], brief.env)).rejects.toThrow(/bucket/i);
});

const access = ({ env }) => ({
  accessKeyId: env.AWS_ACCESS_KEY_ID,
  secretAccessKey: env.AWS_SECRET_ACCESS_KEY,
  region: env.AWS_REGION,
  endpoint: env.AWS_ENDPOINT_URL,
});
const VARIABLES = { ...KEYS, SKERRY_LOG: false };

test("hono's server for Node runs it over S3 and over a directory", async () => {
  const { createWorker, directoryStore, s3Store } = await import(pathToFileURL(builtFile('node-worker.js')).href);
  const clientOf = async (store) => {
    const { fetch } = createWorker({ store, env: VARIABLES });
    const server = serve({ fetch, hostname: '127.0.0.1', port: 0, overrideGlobalObjects: false });
    await once(server, 'listening');
    onTestFinished(() => void server.close());
    return httpClient(`http://127.0.0.1:${server.address().port}`);
  };
  const overS3 = await clientOf(s3Store(bucket.store, access(bucket)));
  expect(idsOf(await overS3.ok('GET /orders/_search', KETTLES, READER))).toEqual(['1', '2']);
  expect(idsOf(await overS3.ok('POST /orders/_search', KETTLES, TENANT))).toEqual(['2']);
  expect((await overS3.send('GET /orders/_search')).status).toBe(401);

  const onDisk = await clientOf(directoryStore(temporaryDirectory()));
  await onDisk.ok('PUT /orders/_doc/9', { name: 'kettle' }, ADMIN);
  expect(idsOf(await onDisk.ok('POST /orders/_search', KETTLES, READER))).toEqual(['9']);
});

test('a bundled Lambda function answers the events of a function URL', async () => {
  const contents = `
    import { handle } from 'hono/aws-lambda';
    import { createWorker, s3Store } from 'skerry';
    const store = s3Store(${JSON.stringify(bucket.store)}, ${JSON.stringify(access(bucket))});
    export const handler = handle(createWorker({ store, env: ${JSON.stringify(VARIABLES)} }));`;
  const options = {
    stdin: { contents, resolveDir: ROOT },
    bundle: true,
    platform: 'node',
    format: 'esm',
    write: false,
  };
  const file = join(temporaryDirectory(), 'index.mjs');
  writeFileSync(file, (await build(options)).outputFiles[0].contents);
  const { handler } = await import(pathToFileURL(file).href);

  const invoke = async (method, body, headers) => {
    const domainName = 'abc.lambda-url.us-east-1.on.aws';
    const { statusCode, body: text } = await handler({
      version: '2.0',
      routeKey: '$default',
      rawPath: '/orders/_search',
      rawQueryString: 'size=5',
      headers: { host: domainName, 'content-type': 'application/json', ...headers },
      requestContext: { domainName, http: { method, path: '/orders/_search', sourceIp: '192.0.2.1' } },
      body: body && btoa(JSON.stringify(body)),
      isBase64Encoded: true,
    });
    return statusCode === 200 ? idsOf(JSON.parse(text)) : statusCode;
  };
  expect(await invoke('POST', KETTLES, READER)).toEqual(['1', '2']);
  expect(await invoke('GET', undefined, TENANT)).toEqual(['2', '3']);
  expect(await invoke('POST', KETTLES, {})).toBe(401);
  // Whichever part drops the body of a GET, the search does not run without it.
  expect(await invoke('GET', KETTLES, READER)).toBe(400);
  expect(await invoke('GET', undefined, { ...READER, 'content-length': '40' })).toBe(400);
});
