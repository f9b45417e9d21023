/** The Worker in workerd, reading from MinIO through a proxy that fails one read in ten. */
import { expect, test } from 'vitest';
import { failingReads, slowS3 } from '../../bench/lib/slow-s3.js';
import { fillWordy } from '../http/support.ts';
import { s3Environment, s3Url, temporaryBucket } from '../support/s3.ts';
import { startWorker } from '../support/worker.ts';

const searches = Array.from({ length: 25 }, (_, n) => [
  { query: { term: { n: n * 70 } } },
  { query: { match: { text: `all w${(n * 7919).toString(36)}` } }, aggs: { tags: { terms: { field: 'tag' } } } },
  { query: { prefix: { text: `w${n}` } }, sort: [{ n: 'desc' }] },
  { query: { source_regex: { field: 'text', ngram_field: 'text.grep', regex: `w${n}[a-z]+ w` } } },
]).flat();

test('no answer is wrong, and 99 in 100 succeed', async ({ onTestFinished }) => {
  const { store, env, remove } = await temporaryBucket();
  onTestFinished(remove);
  const faults = failingReads(0.1);
  const proxy = await slowS3(s3Url(), { delayMs: 0, fault: faults.next });
  onTestFinished(proxy.close);
  const sound = await startWorker({ store, env });
  onTestFinished(sound.stop);
  const faulty = await startWorker({
    store,
    env: { ...s3Environment(proxy.url), SKERRY_CACHE_MB: 0, SKERRY_PAGE_CACHE_SECONDS: 0, SKERRY_PAGE_KB: '16' },
  });
  onTestFinished(faulty.stop);
  await fillWordy(sound, 'words', 2000);

  const failed = [];
  for (const body of searches) {
    const { hits, aggregations } = await sound.ok('POST /words/_search', body);
    const answer = await faulty.send('POST /words/_search', body);
    if (answer.status === 503) failed.push(answer.body);
    else expect([answer.body.hits, answer.body.aggregations]).toEqual([hits, aggregations]);
  }
  expect(failed.length).toBeLessThanOrEqual(1);
  expect(faults.injected).toBeGreaterThan(20);
});
