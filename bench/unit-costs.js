// Measures each unit cost of base/costs.ts. Machines differ in speed, so each is judged beside the others:
// by how much further from the table it is than the median is. The last line is JSON.
// All but `read` run in this process, whose V8 is workerd's engine too, on the first entries of the dictionary.
//
//   node bench/unit-costs.js
import fs from 'node:fs';
import path from 'node:path';
import { pathToFileURL } from 'node:url';
import { build } from 'esbuild';
import { createWorker } from '../dist/worker.js';
import { prepare } from './lib/corpora.js';
import { send } from './lib/http.js';
import { cpuClock } from './lib/isolate.js';
import { row } from './lib/report.js';
import * as skerry from './lib/skerry.js';
import { median } from './lib/stats.js';

const DOCUMENTS = 40_000;
const ROUNDS = 9;
const ROUND_MS = 60;

const corpus = prepare('dictionary');

// The units reach into the source, which the package does not export.
const outfile = path.join(corpus.dir, 'units.mjs');
await build({ entryPoints: ['bench/lib/units.js'], outfile, bundle: true, format: 'esm', platform: 'node' });
const { COST, unitsOver } = await import(pathToFileURL(outfile));
const lines = fs.readFileSync(corpus.docs, 'utf8').split('\n', DOCUMENTS);
const units = await unitsOver(lines, JSON.parse(fs.readFileSync(corpus.config, 'utf8')), createWorker);

/** `run` does some work, and gives how many units that was. */
async function nanosOf(run) {
  const rounds = [];
  while (rounds.length < ROUNDS) {
    const started = performance.now();
    let count = 0;
    while (performance.now() - started < ROUND_MS) count += await run();
    rounds.push(((performance.now() - started) * 1e6) / count);
  }
  return median(rounds);
}

/** What workerd's CPU time grows by for each further read, when a search's hits lie far apart and nothing is cached. */
async function nanosOfRead() {
  const server = await skerry.serve(skerry.indexed(corpus), { SKERRY_CACHE_MB: '0' });
  const clock = cpuClock(server);
  const costOf = async (size, seed) => {
    const query = { function_score: { query: { term: { body: 'water' } }, random_score: { seed } } };
    const before = await clock();
    const { body } = await send('POST', `${server.url}/${corpus.name}/_search`, { query, size, profile: true });
    return { ms: (await clock()) - before, reads: body.profile.cost.reads };
  };
  const rounds = [];
  for (let seed = 0; seed < 20 * ROUNDS; seed++) {
    const [few, many] = [await costOf(1, seed), await costOf(20, seed)];
    rounds.push(((many.ms - few.ms) * 1e6) / (many.reads - few.reads));
  }
  await server.stop();
  return median(rounds);
}

const measured = {};
for (const name of Object.keys(COST)) {
  measured[name] = Number((name === 'read' ? await nanosOfRead() : await nanosOf(units[name])).toPrecision(2));
}
const slowness = median(Object.keys(COST).map((name) => measured[name] / COST[name]));
let mostOff = 1;
row('unit', 'table, ns', 'measured', 'off by');
for (const [name, nanos] of Object.entries(COST)) {
  const offBy = measured[name] / nanos / slowness;
  row(name, nanos, measured[name], offBy.toFixed(2));
  mostOff = Math.max(mostOff, offBy, 1 / offBy);
}
console.log(`This machine takes ${slowness.toFixed(1)} times what the table says.`);
console.log(JSON.stringify({ slowness, mostOff: Number(mostOff.toFixed(2)), measured }));
