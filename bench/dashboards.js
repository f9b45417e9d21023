// The requests of ordinary dashboards and exports, on a million log lines, under a deployed Worker's limits and beside
// OpenSearch. Skerry's last line is written again through the API, so that its index has more than one segment.
// Run from the project root. A ratio is Skerry / OpenSearch. The last line is JSON.
//
//   node bench/dashboards.js [--only REGEX] [--reuse]
//
// failed: refusals, partial answers, and answers that differ. OpenSearch estimates cardinalities and percentiles, so
// those may differ by 5%.
import fs from 'node:fs';
import { parseArgs } from 'node:util';
import { lines, prepare } from './lib/corpora.js';
import { countedMsOf, send } from './lib/http.js';
import * as peer from './lib/peer.js';
import { printResult, row } from './lib/report.js';
import { service } from './lib/service.js';
import * as skerry from './lib/skerry.js';
import { geomean, median } from './lib/stats.js';

const WARM_UP_ROUNDS = 8;
const TIMED_ROUNDS = 5;
const ESTIMATE_SLACK = 0.05;

const aggregate = (a, query) => ({ size: 0, query, aggs: { a } });
const daily = (inner) => ({ date_histogram: { field: 'at', calendar_interval: 'day' }, aggs: inner && { inner } });
const top = (field, inner, order) => ({ terms: { field, size: 10, order }, aggs: inner && { inner } });
const users = { cardinality: { field: 'user' } };
const times = { percentiles: { field: 'ms', percents: [50, 95, 99] } };

const REQUESTS = {
  'per day': aggregate(daily()),
  'errors, hourly': aggregate(
    { date_histogram: { field: 'at', fixed_interval: '1h' } },
    { range: { status: { gte: 500 } } },
  ),
  'a day, by url': aggregate(top('url'), { range: { at: { gte: '2025-01-20', lt: '2025-01-21' } } }),
  users: aggregate(users),
  'users, daily': aggregate(daily(users)),
  times: aggregate(times),
  'times, daily': aggregate(daily(times)),
  'urls, daily': aggregate(daily(top('url'))),
  'top by sum': aggregate(top('user', { sum: { field: 'bytes' } }, { inner: 'desc' })),
  'urls, users': aggregate(top('url', users)),
  'urls, latest': aggregate(top('url', { top_hits: { size: 1, sort: [{ at: 'desc' }], _source: ['user'] } })),
  'status, users': aggregate(top('status', top('user'))),
  pairs: aggregate({ multi_terms: { terms: [{ field: 'url' }, { field: 'status' }], size: 5 } }),
  'latest lines': { size: 100, query: { match: { message: '503' } }, sort: [{ at: 'desc' }] },
  'sorted export': { size: 5000, sort: [{ bytes: 'desc' }, { at: 'asc' }] },
};

/** The scalars of an answer by path, less those that only tell how it was made. */
function scalarsOf(json, path = '', into = new Map()) {
  if (typeof json !== 'object' || json === null) return into.set(path, json);
  for (const [key, value] of Object.entries(json)) {
    if (!/^(doc_count_error_upper_bound|max_score|_score|_index)$/.test(key)) scalarsOf(value, `${path}/${key}`, into);
  }
  return into;
}

/** Undefined if Skerry's answer is right. */
function faultOf(request, ours, theirs) {
  if (ours.status !== 200 || ours.body.timed_out) return ours.body.error?.type ?? 'partial';
  const hasEstimates = /cardinality|percentiles/.test(JSON.stringify(request));
  const [found, right] = [ours, theirs].map(({ body }) => scalarsOf([body.hits, body.aggregations]));
  for (const [path, value] of right) {
    const slack = hasEstimates && /\/(a|inner)\/value/.test(path) ? ESTIMATE_SLACK * value : 0;
    const isRight = found.get(path) === value || Math.abs(found.get(path) - value) <= slack;
    if (!isRight) return `${path}: ${found.get(path)}, not ${value}`;
  }
  const extra = [...found.keys()].find((path) => !right.has(path));
  return extra && `${extra}, which should be absent`;
}

const { values: options } = parseArgs({ options: { only: { type: 'string' }, reuse: { type: 'boolean' } } });
const corpus = prepare('logs');
const peerUrl = service('peer');
if (!(await peer.isLoaded(peerUrl, corpus))) await peer.load(peerUrl, corpus);
if (!options.reuse) fs.rmSync(skerry.storeOf(corpus), { recursive: true, force: true });
const server = await skerry.serve(skerry.indexed(corpus), { SKERRY_CPU_MS: '5000', ...skerry.DEPLOYED_LIMITS });
let last;
for await (const line of lines(corpus)) last = line;
await send('PUT', `${server.url}/logs/_doc/${JSON.parse(last).id}?refresh`, JSON.parse(last));

const result = { failed: 0, classes: {} };
row('ms', 'Skerry', 'OpenSearch', 'ratio', 'counted');
for (const [name, request] of Object.entries(REQUESTS)) {
  if (!new RegExp(options.only ?? '').test(name)) continue;
  const ask = (url) => send('POST', `${url}/logs/_search?request_cache=false`, request);
  const rounds = [[await ask(server.url), await ask(peerUrl)]];
  if (rounds[0][1].status !== 200) throw new Error(`OpenSearch refused ${name}`);
  const fault = faultOf(request, ...rounds[0]);
  if (fault) {
    result.failed++;
    console.log(`${name.padEnd(14)} failed: ${fault}`);
    continue;
  }
  while (rounds.length < WARM_UP_ROUNDS + TIMED_ROUNDS) rounds.push([await ask(server.url), await ask(peerUrl)]);
  const [ours, theirs] = [0, 1].map((engine) => median(rounds.slice(WARM_UP_ROUNDS).map((round) => round[engine].ms)));
  const counted = countedMsOf(rounds.at(-1)[0].headers['server-timing']);
  result.classes[name] = ours / theirs;
  row(name, ...[ours, theirs, ours / theirs, counted].map((number) => number.toFixed(2)));
}
await server.stop();
result.ratio = geomean(Object.values(result.classes));
printResult(result);
process.exit(result.failed > 0 ? 1 : 0);
