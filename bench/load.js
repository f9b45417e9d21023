// Many clients at once, each sending the next of a mixed list of queries as soon as it has an answer, against the
// limits of a deployed Worker. Reports the statuses, the errors and the isolate's memory. The last line is JSON.
//
//   node bench/load.js CORPUS [--store DIRECTORY] [--clients 32] [--seconds 300]
//
// Memory is heap plus buffers. It fails on a 5xx. What is reachable after a collection
// is reported too, since local workerd has no limit to make it collect early.
import { parseArgs } from 'node:util';
import { prepare } from './lib/corpora.js';
import { send } from './lib/http.js';
import { watchMemory } from './lib/isolate.js';
import * as skerry from './lib/skerry.js';
import { percentile } from './lib/stats.js';
import { mixed, workload } from './lib/workload.js';

/** Enough that their blocks are several times what the cache holds. */
const QUERIES_PER_CLASS = 500;

const text = { type: 'string' };
const { values: options, positionals } = parseArgs({
  allowPositionals: true,
  options: { store: text, clients: text, seconds: text },
});
const corpus = prepare(positionals[0]);
const requests = mixed(await workload(corpus, 1, QUERIES_PER_CLASS));
const [clients, seconds] = [Number(options.clients ?? 32), Number(options.seconds ?? 300)];

const server = await skerry.serve(options.store ?? skerry.indexed(corpus), skerry.DEPLOYED_LIMITS, { inspect: true });
const stopWatching = await watchMemory(server);
const deadline = performance.now() + seconds * 1000;
const statuses = {};
const errors = new Map();
const times = [];
let sent = 0;

const unanswered = ({ message }) => ({ status: 599, ms: 0, body: message });

async function client() {
  let request;
  while (performance.now() < deadline) {
    request ??= requests[sent++ % requests.length];
    const { status, ms, body } = await send('POST', `${server.url}/${corpus.name}/_search`, request).catch(unanswered);
    statuses[status] = (statuses[status] ?? 0) + 1;
    if (status !== 200) {
      const error = `${status} ${String(body.error?.reason ?? body).slice(0, 300)}`;
      errors.set(error, (errors.get(error) ?? 0) + 1);
    }
    times.push(ms);
    request = body.continuation && { ...request, continuation: body.continuation };
  }
}

await Promise.all(Array.from({ length: clients }, client));
const memory = await stopWatching();
await server.stop();
for (const [error, count] of errors) console.log(`${count} times: ${error}`);
const [p50Ms, p99Ms] = [0.5, 0.99].map((share) => Math.round(percentile(times, share)));
console.log(JSON.stringify({ corpus: corpus.name, clients, seconds, statuses, p50Ms, p99Ms, ...memory }));
process.exit(Object.keys(statuses).every((status) => status < 500) ? 0 : 1);
