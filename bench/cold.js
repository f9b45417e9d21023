// What a query costs a Worker that has nothing cached. The corpus is indexed into the local S3 server, which is
// then reached through a proxy that adds 40 ms to every request and lets six through at a time. Each query gets a
// newly started `skerry dev`; a second, different query of the class follows on the same one.
// Run from the project root. The last line is JSON.
//
//   node bench/cold.js CORPUS [--seed N] [--queries N] [--only REGEX] [--reuse]
//
// waves: storage round trips that had to follow one another. Figures are medians.
// failed: errors, partial answers, and answers that change when the query is repeated.
import { setTimeout as sleep } from 'node:timers/promises';
import { parseArgs } from 'node:util';
import { prepare } from './lib/corpora.js';
import { answerOf, send } from './lib/http.js';
import { row } from './lib/report.js';
import { service } from './lib/service.js';
import * as skerry from './lib/skerry.js';
import { bucket, bucketBytes, slowS3, waves } from './lib/slow-s3.js';
import { median } from './lib/stats.js';
import { workload } from './lib/workload.js';

async function measure(url, request, log) {
  const { status, ms, body } = await send('POST', url, request);
  const waited = waves(log);
  await sleep(200); // reads that go on after the answer are paid for too
  const reads = log.splice(0);
  const failed = status !== 200 || body.timed_out === true;
  return {
    ms,
    failed,
    answer: answerOf(body),
    waves: waited,
    reads: reads.length,
    kb: reads.reduce((sum, read) => sum + read.bytes, 0) / 1024,
  };
}

async function main() {
  const text = { type: 'string' };
  const { values: options, positionals } = parseArgs({
    allowPositionals: true,
    options: { seed: text, queries: text, only: text, reuse: { type: 'boolean' } },
  });
  skerry.bin();
  const corpus = prepare(positionals[0]);
  const s3 = service('s3');
  const bucketName = `skerry-cold-${corpus.name}`;
  const environment = bucket(s3, bucketName, { keep: options.reuse });
  const store = `s3://${bucketName}/store`;
  if (!options.reuse) skerry.index(corpus, store, environment(s3));

  const perClass = Number(options.queries ?? 3);
  const classes = Object.entries(await workload(corpus, Number(options.seed ?? 1), perClass * 2));
  const proxy = await slowS3(s3, { delayMs: 40 });
  const summary = (runs) =>
    Object.fromEntries(
      ['ms', 'waves', 'reads', 'kb'].map((key) => [key, Math.round(median(runs.map((run) => run[key])))]),
    );
  const all = { search: { first: [], second: [], worstWaves: 0 }, grep: { first: [], second: [], worstWaves: 0 } };
  row('', 'first: ms', 'waves', 'reads', 'KB', 'second: ms', 'waves', 'reads', 'KB');
  for (const [name, queries] of classes.filter(([name]) => new RegExp(options.only ?? '').test(name))) {
    const [first, second] = [[], []];
    for (let i = 0; i < perClass; i++) {
      const server = await skerry.serve(store, environment(proxy.url)); // what it reads while starting counts too
      const url = `${server.url}/${corpus.name}/_search?request_cache=false`;
      first.push(await measure(url, queries[i].request, proxy.log));
      second.push(await measure(url, queries[perClass + i].request, proxy.log));
      first.at(-1).failed ||= answerOf((await send('POST', url, queries[i].request)).body) !== first.at(-1).answer;
      await server.stop();
      proxy.log.length = 0;
    }
    row(name, ...Object.values(summary(first)), ...Object.values(summary(second)));
    const group = all[name.startsWith('grep') ? 'grep' : 'search'];
    group.first.push(...first);
    group.second.push(...second);
    group.worstWaves = Math.max(group.worstWaves, summary(first).waves);
  }

  const result = { corpus: corpus.name, indexKb: Math.round(bucketBytes(s3, bucketName) / 1024), failed: 0 };
  for (const [group, { first, second, worstWaves }] of Object.entries(all).filter(([, { first }]) => first.length)) {
    result[group] = { first: summary(first), second: summary(second), worstWaves };
    result.failed += [...first, ...second].filter((run) => run.failed).length;
  }
  console.log(JSON.stringify(result));
  process.exit(result.failed ? 1 : 0);
}

main().catch((error) => {
  console.error(error.message);
  process.exit(2);
});
