// The CPU time that workerd really takes for each request, beside the budget that Skerry counts its work against.
// Searches follow their continuations: ordinary ones to the end, where the answer is compared with an unlimited
// server's, and hostile ones for a few requests. Needs Linux. The last line is JSON.
//
//   node bench/budget.js CORPUS [--store DIRECTORY] [--budgets 10,100] [--queries N] [--only REGEX] [--warm-only]
//
// warm: the isolate has run other queries of every class. new: an ordinary query as an isolate's first request.
import { parseArgs } from 'node:util';
import { prepare } from './lib/corpora.js';
import { hostile } from './lib/hostile.js';
import { answerOf, countedMsOf, send } from './lib/http.js';
import { cpuClock } from './lib/isolate.js';
import { row } from './lib/report.js';
import * as skerry from './lib/skerry.js';
import { median, percentile } from './lib/stats.js';
import { workload } from './lib/workload.js';

const HOSTILE_CONTINUATIONS = 5;

const text = { type: 'string' };
const { values: options, positionals } = parseArgs({
  allowPositionals: true,
  options: { store: text, budgets: text, queries: text, only: text, 'warm-only': { type: 'boolean' } },
});
const corpus = prepare(positionals[0]);
const store = options.store ?? skerry.indexed(corpus);
const perClass = Number(options.queries ?? 10);

/** The first half of each class's calls is for warming up. */
async function requestClasses() {
  const ordinary = Object.entries(await workload(corpus, 1, perClass * 2)).map(([name, queries]) => ({
    name,
    group: 'ordinary',
    calls: queries.map(({ request }) => ({ path: '_search', body: request })),
  }));
  const costly = Object.entries(hostile).map(([name, make]) => ({
    name,
    group: 'hostile',
    calls: Array.from({ length: perClass * 2 }, (_, n) => make(n)),
  }));
  return [...ordinary, ...costly].filter(({ name, group }) => new RegExp(options.only ?? '').test(`${group} ${name}`));
}

const urlOf = (server, path) => server.url + (path.startsWith('/') ? path : `/${corpus.name}/${path}`);

/** Resolves to the last response and the cost of each request. */
async function follow(server, { path, body }, most) {
  const clock = cpuClock(server);
  const costs = [];
  for (let next = body; ; ) {
    const before = await clock();
    const response = await send('POST', urlOf(server, path), next);
    const counted = countedMsOf(response.headers['server-timing']);
    costs.push({ real: (await clock()) - before, counted });
    const { continuation } = response.body;
    if (continuation === undefined || costs.length >= most) return { response, costs };
    next = { ...body, continuation };
  }
}

const tenths = (ms) => Number(ms.toFixed(1));
function summary(costs) {
  const real = costs.map((cost) => cost.real);
  const [p50, p99, max] = [0.5, 0.99, 1].map((share) => tenths(percentile(real, share)));
  return { requests: real.length, p50, p99, max };
}

async function measureClass(server, unlimited, { group, calls }) {
  const measured = { costs: [], refused: 0, failed: 0 };
  for (const call of calls) {
    const { response, costs } = await follow(server, call, group === 'hostile' ? HOSTILE_CONTINUATIONS : Infinity);
    measured.costs.push(...costs);
    if (response.status !== 200) measured.refused++;
    if (group === 'hostile') measured.failed += Number(response.status >= 500);
    else if (unlimited) {
      const expected = await send('POST', urlOf(unlimited, call.path), call.body);
      measured.failed += Number(response.status !== 200 || answerOf(response.body) !== answerOf(expected.body));
    }
  }
  return measured;
}

async function measureBudget(budget, classes, unlimited) {
  const env = { SKERRY_CPU_MS: String(budget), ...skerry.DEPLOYED_LIMITS };
  const server = await skerry.serve(store, env);
  for (const { group, calls } of classes)
    await measureClass(server, undefined, { group, calls: calls.slice(0, perClass) });

  const all = { ordinary: [], hostile: [], new: [] };
  let failed = 0;
  row(`${budget} ms`, 'requests', 'refused', 'failed', 'counted p50', 'real p50', 'p99', 'max', 'new');
  for (const { name, group, calls } of classes) {
    const measured = await measureClass(server, unlimited, { group, calls: calls.slice(perClass) });
    const first = options['warm-only'] || group === 'hostile' ? [] : await firstRequest(env, calls[0]);
    all[group].push(...measured.costs);
    all.new.push(...first);
    failed += measured.failed;
    const { requests, ...times } = summary(measured.costs);
    const counted = tenths(median(measured.costs.map((cost) => cost.counted)));
    row(
      name,
      requests,
      measured.refused,
      measured.failed,
      counted,
      ...Object.values(times),
      first[0]?.real.toFixed(1) ?? '',
    );
  }
  await server.stop();
  const groups = Object.entries({ warm: [...all.ordinary, ...all.hostile], ...all }).filter(
    ([, costs]) => costs.length,
  );
  return { budget, failed, ...Object.fromEntries(groups.map(([group, costs]) => [group, summary(costs)])) };
}

async function firstRequest(env, call) {
  const server = await skerry.serve(store, env);
  const { costs } = await follow(server, call, 1);
  await server.stop();
  return costs;
}

const classes = await requestClasses();
const unlimited = await skerry.serve(store);
const results = [];
for (const budget of (options.budgets ?? '10,100').split(',')) {
  results.push(await measureBudget(Number(budget), classes, unlimited));
}
await unlimited.stop();
console.log(JSON.stringify(results));
process.exit(results.every(({ failed }) => failed === 0) ? 0 : 1);
