// The first indexing of a corpus by the cron trigger, in workerd with a deployed Worker's settings, over the local S3
// server. Reports the CPU time and the calls to the store of each run, and the isolate's memory. The last line is JSON.
//
//   node bench/cron.js CORPUS
//
// It fails unless the index ends with every document.
import fs from 'node:fs';
import { prepare } from './lib/corpora.js';
import { send } from './lib/http.js';
import { cpuClock, watchMemory } from './lib/isolate.js';
import { serveWithTrigger } from './lib/processes.js';
import { service } from './lib/service.js';
import { bucket, removeBucket, slowS3, upload } from './lib/slow-s3.js';

const MOST_RUNS = 20;

const corpus = prepare(process.argv[2]);
const s3 = service('s3');
const bucketName = `skerry-cron-${corpus.name}`;
const environment = bucket(s3, bucketName);
upload(s3, `${bucketName}/incoming.ndjson`, corpus.docs);
const documents = fs.readFileSync(corpus.docs, 'latin1').split('\n').length - 1;

const proxy = await slowS3(s3, { delayMs: 0 });
const config = JSON.parse(fs.readFileSync(corpus.config, 'utf8'));
const server = await serveWithTrigger({
  ...environment(proxy.url),
  SKERRY_STORE: `s3://${bucketName}`,
  SKERRY_SOURCES: [{ index: corpus.name, input: 'incoming.ndjson', id_field: 'id', config }],
  SKERRY_PUBLIC_INDEXES: corpus.name,
  SKERRY_MAX_STALE_MS: 0,
  SKERRY_LOG: false,
});
const clock = cpuClock(server);
const stopWatching = await watchMemory(server);

const runs = [];
let count;
while (count === undefined && runs.length < MOST_RUNS) {
  const [cpuMs, calls] = [await clock(), proxy.log.length];
  await server.fire();
  runs.push({ cpuSeconds: Math.round(((await clock()) - cpuMs) / 100) / 10, calls: proxy.log.length - calls });
  ({ count } = (await send('GET', `${server.url}/${corpus.name}/_count`)).body);
}
const memory = await stopWatching();
await server.stop();
proxy.close();
removeBucket(s3, bucketName);
console.log(JSON.stringify({ corpus: corpus.name, documents, count, runs, ...memory }));
process.exit(count === documents ? 0 : 1);
