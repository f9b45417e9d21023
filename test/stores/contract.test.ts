import { afterAll, describe, expect, test } from 'vitest';
import { devBindings } from '../../cli/dev/dev-server.ts';
import { DirectoryStore } from '../../cli/stores/directory-store.ts';
import { openStore } from '../../cli/stores/open-store.ts';
import { MemoryStore } from '../../segments/store/memory-store.ts';
import { R2Store } from '../../segments/store/r2-store.ts';
import { temporaryDirectory } from '../support/temporary.ts';
import { keepsContract, keepsContractInWorkerd } from './contract-suites.ts';
import { r2Binding, StrictBucket, serveS3 } from './strict-bucket.ts';

const bucket = new StrictBucket();
const s3 = await serveS3(bucket);
afterAll(() => s3.stop());

describe('memory', () => keepsContract(() => new MemoryStore()));
describe('a directory', () => keepsContract(() => new DirectoryStore(temporaryDirectory())));
describe("the dev server's directory", () => keepsContractInWorkerd(() => devBindings(temporaryDirectory(), {})));
describe("miniflare's R2", () =>
  keepsContractInWorkerd(() => ({ r2Buckets: ['SKERRY_BUCKET'], bindings: { SKERRY_PREFIX: 'some/prefix' } })));

describe("R2's rules", () => keepsContract(() => new R2Store(r2Binding(bucket), 'binding')));
describe("S3's rules, from the command line", () => keepsContract(() => openStore('s3://bucket/sdk', s3.env)));
describe("S3's rules, from the Worker", () => keepsContractInWorkerd(() => devBindings('s3://bucket/worker', s3.env)));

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
