// An application's steady single writes, with searches beside them, on a bucket that is 40 ms away and takes one
// write a second to a key, as R2 does. The deployed limits hold. Run from the project root. The last line is JSON.
//
//   node bench/trickle.js [--rate WRITES_A_SECOND] [--seconds N] [--servers N] [--writer]
//
// With --writer the servers share Durable Objects, which are in a further process.
// refused: writes that were not acknowledged. lost: acknowledged writes that a later search does not find.
import { execFileSync } from 'node:child_process';
import { setTimeout as sleep } from 'node:timers/promises';
import { parseArgs } from 'node:util';
import { send } from './lib/http.js';
import { serveInProcesses } from './lib/processes.js';
import { service } from './lib/service.js';
import * as skerry from './lib/skerry.js';
import { bucket, slowS3 } from './lib/slow-s3.js';
import { median, percentile } from './lib/stats.js';

const SEARCHES_A_SECOND = 5;
const WORDS = 'amber basil cedar dune ember fjord grove heath islet juniper kelp lichen'.split(' ');

function oneWriteASecond() {
  const written = new Map();
  return ({ method, url }) => {
    if (method !== 'PUT') return undefined;
    const key = url.split('?')[0];
    if (performance.now() - (written.get(key) ?? -Infinity) < 1000) return 429;
    written.set(key, performance.now());
  };
}

/** Starts `count` calls evenly over `seconds`, whether or not earlier ones have ended. */
function steadily(count, seconds, call) {
  const failure = { status: 0, ms: seconds * 1000 };
  const timed = (_, n) =>
    sleep((n * seconds * 1000) / count)
      .then(() => call(n))
      .catch(() => failure);
  return Promise.all(Array.from({ length: count }, timed));
}

function timesOf(answers) {
  const times = answers.map(({ ms }) => Math.round(ms));
  return { p50: median(times), p95: percentile(times, 0.95), max: percentile(times, 1) };
}

const text = { type: 'string' };
const { values: options } = parseArgs({
  options: { rate: text, seconds: text, servers: text, writer: { type: 'boolean' } },
});
const [rate, seconds, serverCount] = [options.rate ?? 200, options.seconds ?? 60, options.servers ?? 1].map(Number);
const s3 = service('s3');
const environment = bucket(s3, 'skerry-trickle');
// The writes and the searches of each server are separate requests, and each request has its own calls in flight.
const proxy = await slowS3(s3, { delayMs: 40, fault: oneWriteASecond(), callers: 2 * serverCount });
const store = 's3://skerry-trickle/store';
const variables = { ...environment(proxy.url), ...skerry.DEPLOYED_LIMITS, SKERRY_CPU_MS: '5000' };
const servers = [];
if (options.writer) {
  const shared = { ...variables, SKERRY_STORE: store, SKERRY_SEARCHERS: 1 };
  servers.push(await serveInProcesses(shared, { workers: serverCount, objectProcesses: 1 }));
} else while (servers.length < serverCount) servers.push(await skerry.serve(store, variables));
const urls = servers.flatMap((server) => server.urls ?? server.url);
const indexAt = (n) => `${urls[n % serverCount]}/orders`;
const document = (n) => ({ n, note: `${WORDS[n % 12]} ${WORDS[n % 7]} order ${n}` });
await send('PUT', `${indexAt(0)}/_doc/first`, document(0));
await sleep(1100);

const search = (n) => send('POST', `${indexAt(n)}/_search`, { query: { match: { note: WORDS[n % 12] } } });
const [writes, searches] = await Promise.all([
  steadily(rate * seconds, seconds, (n) => send('PUT', `${indexAt(n)}/_doc/${n}`, document(n))),
  steadily(SEARCHES_A_SECOND * seconds, seconds, search),
]);
await sleep(1100);
const acknowledged = [...writes.keys()].filter((n) => writes[n].status === 201).map(String);
const found = await send('POST', `${indexAt(0)}/_count`, { query: { ids: { values: acknowledged } } });
for (const server of servers) await server.stop();
const status = execFileSync(process.execPath, [skerry.bin(), 'status', 'orders', '--json', '--store', store], {
  env: { ...process.env, ...environment(s3) },
});

const result = {
  rate,
  servers: serverCount,
  sent: writes.length,
  refused: writes.length - acknowledged.length,
  lost: acknowledged.length - (found.body.count ?? 0),
  writeMs: timesOf(writes),
  searchesFailed: searches.filter(({ status }) => status !== 200).length,
  searchMs: timesOf(searches),
  putsASecond: Number((proxy.log.filter(({ method }) => method === 'PUT').length / seconds).toFixed(1)),
  segments: JSON.parse(status).segments,
};
console.log(JSON.stringify(result));
process.exit(result.refused || result.lost || result.searchesFailed ? 1 : 0);
