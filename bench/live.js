// What visitors get from a deployed Worker that is in use: every query is new, the bucket is 40 ms away, and the
// deployed limits hold. OpenSearch answers the same new queries from its local disk, and supplies the right answers.
// Run from the project root. The last line is JSON.
//
//   node bench/live.js CORPUS [--copies N] [--searchers N] [--seed N] [--queries N] [--only REGEX] [--reuse]
//
// --copies searches so many copies of the corpus at once, each an index, while OpenSearch still searches one.
// A search's time runs until its last continuation. failed: errors, and answers that differ from OpenSearch's.
import { parseArgs } from 'node:util';
import { prepare } from './lib/corpora.js';
import { searchToEnd, send } from './lib/http.js';
import { cpuClock } from './lib/isolate.js';
import * as peer from './lib/peer.js';
import { printResult, row } from './lib/report.js';
import { service } from './lib/service.js';
import * as skerry from './lib/skerry.js';
import { bucket, slowS3, waves } from './lib/slow-s3.js';
import { mean, median, percentile } from './lib/stats.js';
import { workload } from './lib/workload.js';

/** Of each class, before any is measured. */
const EARLIER_QUERIES = 2;
const PEER_WARM_UP_MS = 10_000;
const COUNTED_UP_TO = 10_000;
const ROW_BYTES = 16 * 1024;

/** The engines' scores differ by a constant factor, so each is taken relative to the best. Copies repeat each hit. */
function agrees({ status, body: ours }, { body: theirs }) {
  if (status !== 200 || ours.timed_out) return false;
  const counts = ({ hits, aggregations }, times) =>
    JSON.stringify([
      Math.min(hits.total.value * times, COUNTED_UP_TO),
      Math.min(hits.hits.length * times, 10),
      aggregations?.groups.buckets.map(({ key, doc_count }) => [key, doc_count * times]),
    ]);
  const ranks = ({ hits: { hits } }) => hits.map((hit) => hit.sort?.[0] ?? hit._score / hits[0]._score);
  const expected = ranks(theirs).flatMap((rank) => Array(copies).fill(rank));
  const isRanked = ranks(ours).every((rank, at) => Math.abs(rank - expected[at]) < 1e-3);
  return counts(ours, 1) === counts(theirs, copies) && isRanked;
}

function summary(runs) {
  const of = (key) => runs.map((run) => run[key]);
  return {
    p50: median(of('ms')),
    p95: percentile(of('ms'), 0.95),
    peerP50: median(of('peerMs')),
    peerP95: percentile(of('peerMs'), 0.95),
    waves: median(of('waves')),
    meanReads: mean(of('reads')),
    meanMb: mean(of('mb')),
    meanCpuMs: mean(of('cpuMs')),
    meanCalls: mean(of('calls')),
    meanRows: mean(of('rows')),
    failed: of('failed').filter(Boolean).length,
  };
}

const text = { type: 'string' };
const { values: options, positionals } = parseArgs({
  allowPositionals: true,
  options: { copies: text, searchers: text, seed: text, queries: text, only: text, reuse: { type: 'boolean' } },
});
const [copies, searchers, perClass] = [options.copies ?? 1, options.searchers ?? 0, options.queries ?? 8].map(Number);
const corpus = prepare(positionals[0]);
const [s3, peerUrl] = [service('s3'), service('peer')];
if (!(await peer.isLoaded(peerUrl, corpus))) await peer.load(peerUrl, corpus);

const bucketName = `skerry-${copies > 1 ? 'live' : 'cold'}-${corpus.name}`;
const names = copies > 1 ? Array.from({ length: copies }, (_, at) => `copy-${at + 1}`) : [corpus.name];
const environment = bucket(s3, bucketName, { keep: options.reuse });
const store = `s3://${bucketName}/store`;
if (!options.reuse) for (const name of names) skerry.index({ ...corpus, name }, store, environment(s3));

const proxy = await slowS3(s3, { delayMs: 40, callers: 1 + searchers });
const server = await skerry.serve(store, {
  ...environment(proxy.url),
  ...skerry.DEPLOYED_LIMITS,
  SKERRY_CPU_MS: '5000',
  SKERRY_SEARCHERS: String(searchers),
});
const warmSeconds = await skerry.warm(`${server.url}/${names}`);
const clock = cpuClock(server);
const ours = ({ request }) => searchToEnd(`${server.url}/${names}/_search?request_cache=false`, request);
const theirs = ({ peerRequest }) => send('POST', `${peerUrl}/${corpus.name}/_search?request_cache=false`, peerRequest);

const allClasses = await workload(corpus, Number(options.seed ?? 1), perClass + EARLIER_QUERIES);
const classes = Object.entries(allClasses).filter(([name]) => new RegExp(options.only ?? '').test(name));
const earlier = classes.flatMap(([, queries]) => queries.slice(perClass));
for (let at = 0, until = performance.now() + PEER_WARM_UP_MS; performance.now() < until; at++) {
  await theirs(earlier[at % earlier.length]);
}
for (const query of earlier) await ours(query);

const runs = [];
// The classes take turns, so that none has the cache to itself.
for (let at = 0; at < perClass; at++) {
  for (const [name, queries] of classes) {
    proxy.log.length = 0;
    const before = await clock();
    const [answer, right] = [await ours(queries[at]), await theirs(queries[at])];
    const failed = !agrees(answer, right);
    if (failed) console.error(`${name} failed (${answer.status}): ${JSON.stringify(queries[at].request)}`);
    const { log } = proxy;
    const cost = { waves: waves(log), reads: log.length, mb: log.reduce((sum, read) => sum + read.bytes, 0) / 1e6 };
    const counted = (what) => Number(new RegExp(`${what}=(\\d+)`).exec(answer.headers['server-timing'])?.[1] ?? 0);
    // A read takes one row of a searcher's database, and one more for each boundary that it crosses.
    const ofObjects = {
      calls: counted('calls'),
      rows: searchers > 0 ? counted('reads') + counted('bytes') / ROW_BYTES : 0,
    };
    runs.push({
      name,
      ms: answer.ms,
      peerMs: right.ms,
      ...cost,
      ...ofObjects,
      cpuMs: (await clock()) - before,
      failed,
    });
  }
}
await server.stop();

row(
  '',
  'p50 ms',
  'p95 ms',
  'OpenS. p50',
  'OpenS. p95',
  'waves',
  'mean reads',
  'mean MB',
  'mean CPU',
  'calls',
  'rows',
  'failed',
);
for (const [name] of classes) {
  row(name, ...Object.values(summary(runs.filter((run) => run.name === name))).map((n) => Number(n.toFixed(1))));
}
const all = summary(runs);
const result = { corpus: corpus.name, copies, searchers, warmSeconds, ...all, ratio: all.p50 / all.peerP50 };
printResult(result);
process.exit(result.failed ? 1 : 0);
