/** Both S3 clients, against what real buckets and the proxies before them do. */
import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { describe, expect, onTestFinished, test, vi } from 'vitest';
import { openStore } from '../../cli/stores/open-store.ts';
import { S3SdkStore } from '../../cli/stores/s3-sdk-store.ts';
import { RetryingStore } from '../../segments/store/retrying-store.ts';
import { S3Store } from '../../segments/store/s3-store.ts';
import { books, byId, collect, contents, index, put } from '../lifecycle/support.ts';
import { temporaryDirectory } from '../support/temporary.ts';
import { StrictBucket, serveS3 } from './strict-bucket.ts';

const KEYS = { accessKeyId: 'test', secretAccessKey: 'test' };
const CLIENTS = {
  "the command's": (env) => openStore('s3://bucket/store', env),
  "the Worker's": (env) =>
    new RetryingStore(new S3Store('s3://bucket/store', { ...KEYS, region: 'auto', endpoint: env.AWS_ENDPOINT_URL })),
};

describe.concurrent.for(Object.keys(CLIENTS))('%s client', (client) => {
  async function withStore(bucket, use) {
    const { env, stop } = await serveS3(bucket);
    await use(CLIENTS[client](env)).finally(stop);
  }

  test.for([
    ['weak ETags', { hasWeakEtags: true }],
    ['a 409 for every other conditional write', { isBusy: true }],
    ['one write or deletion a second to a key', { pauseMs: 1000 }],
  ])('commits and collects under %s', ([, rules]) =>
    withStore(Object.assign(new StrictBucket(), rules), async (store) => {
      await put(store, ...books(0, 2));
      await index(store, books(0, 3, 'second'));
      expect((await collect(store)).length).toBeGreaterThan(0);
      expect(await contents(store)).toEqual(byId(books(0, 3, 'second')));
    }),
  );

  test('does not take a throttle for a condition that was heeded', () => {
    const careless = new StrictBucket(1000);
    const heedful = careless.put.bind(careless);
    careless.put = (key, bytes) => heedful(key, bytes);
    return withStore(careless, (store) =>
      expect(put(store, ...books(0, 1))).rejects.toThrow('ignores conditional writes'),
    );
  });
});

test("the command takes its region and endpoint from AWS's default profile", async () => {
  const [config, endpoint] = [join(temporaryDirectory(), 'config'), 'http://127.0.0.1:1'];
  writeFileSync(config, `[default]\nregion = eu-west-1\nendpoint_url = ${endpoint}\n`);
  const unset = ['AWS_PROFILE', 'AWS_ENDPOINT_URL', 'AWS_ENDPOINT_URL_S3'].map((name) => [name, undefined]);
  for (const [name, value] of [...unset, ['AWS_CONFIG_FILE', config], ['AWS_SHARED_CREDENTIALS_FILE', config]])
    vi.stubEnv(name, value);
  onTestFinished(() => vi.unstubAllEnvs());
  // It only asks where the store would go, and sends nothing.
  const store = await S3SdkStore.open('s3://bucket', { AWS_ACCESS_KEY_ID: 'test', AWS_SECRET_ACCESS_KEY: 'test' });
  expect(await store.access()).toMatchObject({ region: 'eu-west-1', endpoint });
});
