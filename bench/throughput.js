// Searches a second with 16 clients, for Skerry and then OpenSearch, over the indexes that race.js left.
// Every client draws from all the search classes. The last line is JSON.
//
//   node bench/throughput.js CORPUS [--seed N] [--seconds N]
import { parseArgs } from 'node:util';
import { prepare } from './lib/corpora.js';
import { send } from './lib/http.js';
import { row } from './lib/report.js';
import { service } from './lib/service.js';
import * as skerry from './lib/skerry.js';
import { percentile } from './lib/stats.js';
import { mixed, workload } from './lib/workload.js';

const CLIENTS = 16;

async function load(url, requests, seconds) {
  const times = [];
  const until = performance.now() + seconds * 1000;
  let next = 0;
  async function client() {
    while (performance.now() < until) {
      const { status, ms, body } = await send('POST', url, requests[next++ % requests.length]);
      if (status !== 200 || body.timed_out) throw new Error(`${url} answered ${status}: ${JSON.stringify(body)}`);
      times.push(ms);
    }
  }
  await Promise.all(Array.from({ length: CLIENTS }, client));
  return { perSecond: times.length / seconds, p50: percentile(times, 0.5), p99: percentile(times, 0.99) };
}

const options = { seed: { type: 'string', default: '1' }, seconds: { type: 'string', default: '10' } };
const { values, positionals } = parseArgs({ allowPositionals: true, options });
const corpus = prepare(positionals[0]);
const classes = Object.entries(await workload(corpus, Number(values.seed), 20));
const requests = mixed(Object.fromEntries(classes.filter(([name]) => !name.startsWith('grep'))));

const server = await skerry.serve(skerry.storeOf(corpus));
const result = { corpus: corpus.name };
row(`${CLIENTS} clients`, 'a second', 'p50, ms', 'p99, ms');
for (const [engine, url] of Object.entries({ Skerry: server.url, OpenSearch: service('peer') })) {
  const search = `${url}/${corpus.name}/_search?request_cache=false`;
  await load(search, requests, Number(values.seconds) / 2);
  const { perSecond, p50, p99 } = await load(search, requests, Number(values.seconds));
  row(engine, perSecond.toFixed(0), p50.toFixed(1), p99.toFixed(1));
  result[engine] = Math.round(perSecond);
}
await server.stop();
console.log(JSON.stringify(result));
