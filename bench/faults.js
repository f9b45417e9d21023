// Searches while the bucket fails one read in ten: with a 500, a 503, a 429 or a body that is cut short. The Worker
// has no cache, so that every search meets many reads. Answers are compared with those of a Worker whose bucket works.
// The last line is JSON.
//
//   node bench/faults.js CORPUS [--queries N] [--s3 URL]
import { parseArgs } from 'node:util';
import { prepare } from './lib/corpora.js';
import { answerOf, send } from './lib/http.js';
import { service } from './lib/service.js';
import * as skerry from './lib/skerry.js';
import { bucket, failingReads, removeBucket, slowS3 } from './lib/slow-s3.js';
import { mixed, workload } from './lib/workload.js';

const CLIENTS = 8;

const text = { type: 'string' };
const { values: options, positionals } = parseArgs({ allowPositionals: true, options: { queries: text, s3: text } });
const corpus = prepare(positionals[0]);
const requests = mixed(await workload(corpus, 1, Number(options.queries ?? 64)));
const s3 = options.s3 ?? service('s3');
const bucketName = `skerry-faults-${corpus.name}`;
const environment = bucket(s3, bucketName);
const store = `s3://${bucketName}/store`;
skerry.index(corpus, store, environment(s3));

const faults = failingReads(0.1);
const proxy = await slowS3(s3, { delayMs: 0, fault: faults.next });
const sound = await skerry.serve(store, environment(s3));
const faulty = await skerry.serve(store, {
  ...environment(proxy.url),
  SKERRY_CACHE_MB: '0',
  SKERRY_PAGE_KB: '0',
  SKERRY_MAX_STALE_MS: '0',
});
const search = (server, request) => send('POST', `${server.url}/${corpus.name}/_search`, request);

const tally = { right: 0, wrong: 0, failed: 0 };
const queue = requests.values();
async function client() {
  for (const request of queue) {
    const [expected, { status, body }] = await Promise.all([search(sound, request), search(faulty, request)]);
    if (expected.status !== 200) throw new Error(`the working bucket gave ${JSON.stringify(expected.body)}`);
    if (status === 503) tally.failed++;
    else tally[status === 200 && answerOf(body) === answerOf(expected.body) ? 'right' : 'wrong']++;
  }
}

await Promise.all(Array.from({ length: CLIENTS }, client));
await Promise.all([sound.stop(), faulty.stop()]);
proxy.close();
removeBucket(s3, bucketName);
console.log(JSON.stringify({ corpus: corpus.name, reads: proxy.log.length, faults: faults.injected, ...tally }));
process.exit(tally.wrong === 0 && tally.right >= 0.99 * requests.length ? 0 : 1);
