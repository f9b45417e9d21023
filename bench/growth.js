// How time and memory grow from a tenth of the kernel corpus to all of it.
//
//   node bench/growth.js
import fs from 'node:fs';
import { prepare } from './lib/corpora.js';
import { send } from './lib/http.js';
import { watchMemory } from './lib/isolate.js';
import { row } from './lib/report.js';
import * as skerry from './lib/skerry.js';
import { geomean } from './lib/stats.js';
import { workload } from './lib/workload.js';

/** The geometric mean of the last of three passes. */
async function warmLatency(url, classes) {
  let times;
  for (let pass = 0; pass < 3; pass++) {
    times = [];
    for (const { request } of classes.flatMap(([, queries]) => queries))
      times.push((await send('POST', url, request)).ms);
  }
  return geomean(times);
}

const corpora = ['kernel-tenth', 'kernel'].map(prepare);
const classes = Object.entries(await workload(corpora[0], 1, 20));
const [searches, greps] = [false, true].map((isGrep) => classes.filter(([name]) => name.startsWith('grep') === isGrep));
const rows = [];
for (const corpus of corpora) {
  const store = skerry.storeOf(corpus);
  fs.rmSync(store, { recursive: true, force: true });
  const { seconds, peakMb } = skerry.index(corpus, store);
  const server = await skerry.serve(store, {}, { inspect: true });
  const url = `${server.url}/${corpus.name}/_search?request_cache=false`;
  const latencies = [await warmLatency(url, searches), await warmLatency(url, greps)];
  // In a pass of its own, since sampling would disturb the times.
  const stopWatching = await watchMemory(server);
  await warmLatency(url, classes);
  const isolate = await stopWatching();
  await server.stop();
  const sizes = [peakMb, skerry.sizeOf(store) / 1e6].map(Math.round);
  rows.push([corpus.name, seconds.toFixed(1), ...sizes, ...latencies.map((ms) => ms.toFixed(2)), isolate.reachableMb]);
}
row('', 'index, s', 'peak, MB', 'size, MB', 'search, ms', 'grep, ms', 'isolate, MB');
for (const cells of rows) row(...cells);
