import { gzipSync } from 'node:zlib';
import { expect, onTestFinished, test } from 'vitest';
import { openStore } from '../../cli/stores/open-store.ts';
import { runCli } from '../support/cli.ts';
import { temporaryBucket } from '../support/s3.ts';
import { temporaryDirectory } from '../support/temporary.ts';

test('an object, or all those under a prefix, are read from a bucket', async () => {
  const { name, env, remove } = await temporaryBucket();
  onTestFinished(remove);
  const bucket = openStore(`s3://${name}`, env);
  await bucket.replace('data/a b.csv.gz', gzipSync('_id,n\n007,1\n'), undefined);
  await bucket.replace('data/c.json', Buffer.from('[{"_id":"c","n":2}]'), undefined);

  const indexed = async (key) => {
    const store = ['--store', temporaryDirectory()];
    const { code, stderr } = await runCli(['index', 'x', `s3://${name}/${key}`, ...store], { env });
    return code === 0 ? (await runCli(['export', 'x', ...store])).stdout : stderr;
  };
  expect(await indexed('data/a b.csv.gz')).toBe('{"_id":"007","n":1}\n');
  expect(await indexed('data/')).toBe('{"_id":"007","n":1}\n{"_id":"c","n":2}\n');
  expect(await indexed('data/a')).toContain('there is no such object');
});
