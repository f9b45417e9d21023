import { afterAll, describe, expect, test } from 'vitest';
import { devBindings } from '../../cli/dev/dev-server.ts';
import { DirectoryStore } from '../../cli/stores/directory-store.ts';
import { openStore } from '../../cli/stores/open-store.ts';
import { MemoryStore } from '../../segments/store/memory-store.ts';
import { R2Store } from '../../segments/store/r2-store.ts';
import { RetryingStore } from '../../segments/store/retrying-store.ts';
import { S3Store } from '../../segments/store/s3-store.ts';
import { temporaryDirectory } from '../support/temporary.ts';
import { keepsContract, keepsContractInWorkerd } from './contract-suites.ts';
import { r2Binding, StrictBucket, serveS3 } from './strict-bucket.ts';

const bucket = new StrictBucket();
const s3 = await serveS3(bucket);
afterAll(() => s3.stop());
const accessOf = (env) => ({
  accessKeyId: 'test',
  secretAccessKey: 'test',
  region: 'auto',
  endpoint: env.AWS_ENDPOINT_URL,
});

describe('memory', () => keepsContract(() => new MemoryStore()));
describe('a directory', () => keepsContract(() => new DirectoryStore(temporaryDirectory())));
describe("the dev server's directory", () => keepsContractInWorkerd(() => devBindings(temporaryDirectory(), {})));
describe("miniflare's R2", () =>
  keepsContractInWorkerd(() => ({ r2Buckets: ['SKERRY_BUCKET'], bindings: { SKERRY_PREFIX: 'some/prefix' } })));

describe("R2's rules", () => keepsContract(() => new R2Store(r2Binding(bucket), 'binding')));
describe("S3's rules, from the command line", () => keepsContract(() => openStore('s3://bucket/sdk', s3.env)));
describe("S3's rules, from the Worker", () => keepsContractInWorkerd(() => devBindings('s3://bucket/worker', s3.env)));

test.concurrent.for([
  ['binding', async (throttled) => new RetryingStore(new R2Store(r2Binding(throttled)))],
  ["Worker's S3 client", async (_, env) => new RetryingStore(new S3Store('s3://bucket', accessOf(env)))],
  ["command's S3 client", async (_, env) => openStore('s3://bucket', env)],
])('the %s waits out a throttle on reads, and then reads less at a time', async ([, open]) => {
  const throttled = new StrictBucket();
  const server = await serveS3(throttled);
  const store = await open(throttled, server.env);
  throttled.put('hot', Buffer.from('digits'));
  expect(store.isThrottling).toBe(false);
  throttled.readsThrottledUntil = Date.now() + 1500;
  expect(Buffer.from(await store.readRange('hot', 1, 3)).toString()).toBe('igi');
  expect(store.isThrottling).toBe(true);
  server.stop();
});

test('no upload is left unfinished', () => expect(bucket.uploads.size).toBe(0));

test.each(['../outside', 'a/../../outside', '/absolute', 'a//b'])('the key %s cannot leave a store', async (key) => {
  const stores = [
    new DirectoryStore(temporaryDirectory()),
    new R2Store(r2Binding(bucket)),
    openStore('s3://bucket/sdk', s3.env),
  ];
  for (const store of stores) {
    await expect(store.replace(key, new Uint8Array(1), undefined)).rejects.toThrow('cannot be the name of an object');
  }
});
