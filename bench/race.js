// Races Skerry against OpenSearch 3.5 over HTTP: same corpus, same queries, taking turns, caches warm.
// Run from the project root. A ratio is Skerry / OpenSearch, so below 1 is ahead. The last line is JSON.
//
//   node bench/race.js CORPUS [--seed N] [--queries N] [--only REGEX] [--reuse] [--url URL]
//
//   --only   just the query classes that match
//   --reuse  keep the indexes of the last run instead of building (and timing) both again
//   --url    race a server that already holds the corpus
import fs from 'node:fs';
import { parseArgs } from 'node:util';
import { prepare } from './lib/corpora.js';
import { send } from './lib/http.js';
import * as peer from './lib/peer.js';
import { printResult, row } from './lib/report.js';
import { service } from './lib/service.js';
import * as skerry from './lib/skerry.js';
import { geomean, median, percentile } from './lib/stats.js';
import { workload } from './lib/workload.js';

const FIRST_WARM_UP_MS = 20_000; // a new JVM is several times slower until its compiler has caught up
const CLASS_WARM_UP_MS = 2000;
const TIMED_ROUNDS = 3;

// The two engines' BM25 differ by a constant factor, so scores are compared relative to the best one.
// Tied documents may differ, so OpenSearch is also asked what it makes of exactly the documents that Skerry chose.
async function agree(query, ours, theirs, askPeer) {
  if (ours.status !== 200 || ours.body.timed_out) return false;
  const [a, b] = [ours.body, theirs.body];
  const exact = ({ hits, aggregations }) =>
    JSON.stringify([
      hits.total.value,
      hits.total.relation,
      hits.hits.length,
      aggregations?.groups.buckets.map((bucket) => [bucket.key, bucket.doc_count]),
    ]);
  if (exact(a) !== exact(b)) return false;
  if (a.hits.hits.length === 0) return true;
  const relative = (hit, { hits }) => (hits.hits[0]._score ? hit._score / hits.hits[0]._score : 1);
  const sameRank = (hit, twin) =>
    String(hit.sort) === String(twin.sort) && Math.abs(relative(hit, a) - relative(twin, b)) < 1e-3;
  const chosen = await askPeer({
    peerRequest: { ...query.peerRequest, post_filter: { ids: { values: a.hits.hits.map((hit) => hit._id) } } },
  });
  const twins = new Map(chosen.body.hits.hits.map((hit) => [hit._id, hit]));
  const sameDocument = (hit, twin) => twin._source.name === hit._source?.name && sameRank(hit, twin);
  return (
    twins.size === a.hits.hits.length &&
    a.hits.hits.every((hit, i) => sameRank(hit, b.hits.hits[i]) && sameDocument(hit, twins.get(hit._id)))
  );
}

async function warmUp(engines, queries, ms) {
  for (const engine of engines) {
    for (let i = 0, until = performance.now() + ms; performance.now() < until; i++)
      await engine(queries[i % queries.length]);
  }
}

async function raceClass(queries, ours, theirs) {
  let wrong = 0;
  for (const query of queries) {
    const [a, b] = [await ours(query), await theirs(query)];
    if (b.status !== 200) throw new Error(`OpenSearch refused ${JSON.stringify(query.peerRequest)}`);
    if (!(await agree(query, a, b, theirs)) && wrong++ === 0)
      console.error(`differs (status ${a.status}): ${JSON.stringify(query.request)}`);
  }
  await warmUp([ours, theirs], queries, CLASS_WARM_UP_MS);
  const times = queries.map(() => ({ ours: [], theirs: [] }));
  for (let round = 0; round < TIMED_ROUNDS; round++) {
    for (const [i, query] of queries.entries()) {
      times[i].ours.push((await ours(query)).ms);
      times[i].theirs.push((await theirs(query)).ms);
    }
  }
  const [ourTimes, theirTimes] = [times.map((t) => median(t.ours)), times.map((t) => median(t.theirs))];
  return { ourTimes, theirTimes, wrong, ratio: geomean(ourTimes.map((ms, i) => ms / theirTimes[i])) };
}

async function main() {
  const text = { type: 'string' };
  const { values: options, positionals } = parseArgs({
    allowPositionals: true,
    options: { seed: text, queries: text, only: text, url: text, reuse: { type: 'boolean' } },
  });
  if (!options.url) skerry.bin();
  const corpus = prepare(positionals[0]);
  const store = skerry.storeOf(corpus);
  const peerUrl = service('peer');
  const result = { corpus: corpus.name, wrong: 0, classes: {} };

  const keep = options.reuse || options.url;
  const peerSeconds = keep && (await peer.isLoaded(peerUrl, corpus)) ? undefined : await peer.load(peerUrl, corpus);
  const peerBytes = await peer.bytes(peerUrl, corpus);
  row('', 'Skerry', 'OpenSearch', 'ratio');
  if (!options.url && !(options.reuse && fs.existsSync(store))) {
    fs.rmSync(store, { recursive: true, force: true });
    const { seconds } = skerry.index(corpus, store);
    if (peerSeconds) result.index = seconds / peerSeconds;
    row('index, s', seconds.toFixed(1), peerSeconds?.toFixed(1) ?? '-', result.index?.toFixed(2) ?? '-');
  } else if (peerSeconds) row('index, s', '-', peerSeconds.toFixed(1), '-');
  if (!options.url) result.size = skerry.sizeOf(store) / peerBytes;
  row(
    'size, MB',
    options.url ? '-' : (skerry.sizeOf(store) / 1e6).toFixed(1),
    (peerBytes / 1e6).toFixed(1),
    result.size?.toFixed(2) ?? '-',
  );

  const classes = Object.entries(
    await workload(corpus, Number(options.seed ?? 1), Number(options.queries ?? 20)),
  ).filter(([name]) => new RegExp(options.only ?? '').test(name));
  const server = options.url ? { url: options.url } : await skerry.serve(store);
  const search = (url) => `${url}/${corpus.name}/_search?request_cache=false`;
  const ours = (query) => send('POST', search(server.url), query.request);
  const theirs = (query) => send('POST', search(peerUrl), query.peerRequest);
  await warmUp(
    [ours, theirs],
    classes.map(([, queries]) => queries[0]),
    FIRST_WARM_UP_MS,
  );
  row('ms', 'Skerry p50', 'OpenS. p50', 'ratio', 'Skerry p95', 'OpenS. p95', 'wrong');
  for (const [name, queries] of classes) {
    const { ourTimes, theirTimes, ratio, wrong } = await raceClass(queries, ours, theirs);
    row(
      name,
      ...[median(ourTimes), median(theirTimes), ratio, percentile(ourTimes, 0.95), percentile(theirTimes, 0.95)].map(
        (n) => n.toFixed(2),
      ),
      wrong,
    );
    result.classes[name] = ratio;
    result.wrong += wrong;
  }
  await server.stop?.();

  for (const [group, isGrep] of [
    ['search', false],
    ['grep', true],
  ]) {
    const ratios = Object.entries(result.classes)
      .filter(([name]) => name.startsWith('grep') === isGrep)
      .map(([, ratio]) => ratio);
    if (ratios.length) result[group] = geomean(ratios);
  }
  printResult(result);
  process.exit(result.wrong ? 1 : 0);
}

main().catch((error) => {
  console.error(error.message);
  process.exit(2);
});
