// Inflates the strings, lists, numbers and keys of valid requests to every route that reads, and sends them without a
// key to workerd, under the limits of a deployed Worker. The last line is JSON.
//
//   node bench/fuzz.js [--inputs 20000] [--seed 1] [--first 0] [--only 17,4711] [--save DIRECTORY]
//
// It fails on an input that gets a 5xx. It also reports those that take over three times their budget in real CPU time,
// or leave more than 100 MB reachable. `--only` reruns some inputs by their numbers, and `--save` writes out those that it reports.
import fs from 'node:fs';
import http from 'node:http';
import os from 'node:os';
import path from 'node:path';
import { parseArgs } from 'node:util';
import { fillIndex, list } from './lib/fuzz/index.js';
import { inputOf, plainSamples, spell } from './lib/fuzz/inputs.js';
import { countedMsOf } from './lib/http.js';
import { cpuClock, heapMb, inspector, reachableMb } from './lib/isolate.js';
import * as skerry from './lib/skerry.js';
import { percentile } from './lib/stats.js';

const BUDGET_MS = 200;
const MAX_CPU_MS = 3 * BUDGET_MS;
const MAX_REACHABLE_MB = 100;
const DOCUMENTS = 3000;
const ADMIN_KEY = 'fuzz';
/** An input that has had no answer by then has its server replaced. */
const PATIENCE_MS = 20_000;

const text = { type: 'string' };
const { values: options } = parseArgs({ options: { inputs: text, seed: text, first: text, only: text, save: text } });
const seed = Number(options.seed ?? 1);
const numbers =
  options.only?.split(',').map(Number) ??
  list(Number(options.inputs ?? 20_000), (at) => Number(options.first ?? 0) + at);

const store = fs.mkdtempSync(path.join(os.tmpdir(), 'skerry-fuzz-'));
process.once('exit', () => fs.rmSync(store, { recursive: true, force: true }));
const agent = new http.Agent({ keepAlive: true, maxHeaderSize: 2 ** 20 });

/** Keeps only the start of a large answer. */
function send(url, { line, body }, headers = {}) {
  const [method, target] = line.split(' ');
  const length = { 'content-length': Buffer.byteLength(body ?? '') };
  const settings = { method, path: target, agent, headers: { ...headers, ...length }, timeout: PATIENCE_MS };
  return new Promise((resolve) => {
    const fail = (error) => resolve({ status: 599, start: error.message, bytes: 0 });
    const request = http.request(url, settings, (response) => {
      const countedMs = countedMsOf(response.headers['server-timing']);
      const answer = { status: response.statusCode, countedMs, start: '', bytes: 0 };
      response.on('data', (chunk) => {
        if (answer.bytes < 2 ** 20) answer.start += chunk;
        answer.bytes += chunk.length;
      });
      response.on('error', fail).on('end', () => resolve(answer));
    });
    request
      .on('timeout', () => request.destroy(new Error('no answer')))
      .on('error', fail)
      .end(body);
  });
}

async function start() {
  const access = { SKERRY_ADMIN_KEY: ADMIN_KEY, SKERRY_PUBLIC_INDEXES: 'fuzz*' };
  const budgets = { SKERRY_CPU_MS: '5000', SKERRY_PUBLIC_CPU_MS: String(BUDGET_MS) };
  const server = await skerry.serve(store, { ...skerry.DEPLOYED_LIMITS, ...access, ...budgets }, { inspect: true });
  return { ...server, cpuMs: cpuClock(server), devtools: await inspector(server) };
}

let server = await start();
const tokens = await fillIndex(async (line, body) => {
  const { status, start } = await send(server.url, { line, body }, { authorization: `ApiKey ${ADMIN_KEY}` });
  if (status >= 300) throw new Error(`${line}: ${start}`);
  return JSON.parse(start);
}, DOCUMENTS);

async function sendPlainSamples() {
  for (const input of plainSamples(tokens).map(spell)) {
    const { status, start } = await send(server.url, input);
    if (status !== 200) throw new Error(`The sample ${input.line} ${input.body} is not valid: ${start}`);
  }
}

const statuses = {};
const times = [];
const most = { responseMb: 0, withGarbageMb: 0, reachableMb: 0 };
let collections = 0;
let failed = 0;

function report(number, { line, body = '' }, facts) {
  console.log(
    `input ${number}: ${JSON.stringify(facts)}\n  ${line.slice(0, 200)} ${body.slice(0, 300).replaceAll('\n', ' ')}`,
  );
  if (!options.save) return;
  fs.mkdirSync(options.save, { recursive: true });
  fs.writeFileSync(path.join(options.save, `${seed}-${number}.txt`), `${line}\n${body}`);
}

await sendPlainSamples();
const started = performance.now();
for (const number of numbers) {
  const input = inputOf(seed, number, tokens);
  const before = await server.cpuMs();
  const { status, countedMs, start: answer, bytes } = await send(server.url, input);
  statuses[status] = (statuses[status] ?? 0) + 1;
  if (status === 599) {
    failed++;
    report(number, input, { status, answer });
    process.kill(-server.pid, 'SIGKILL');
    server = await start();
    await sendPlainSamples();
    continue;
  }
  const cpuMs = Math.round((await server.cpuMs()) - before);
  times.push(cpuMs);
  // What is reachable is at most this, so only a larger heap needs collecting, which is slow.
  const withGarbageMb = await heapMb(server.devtools.call);
  const isCollected = withGarbageMb > MAX_REACHABLE_MB || number === numbers.at(-1);
  const figures = {
    responseMb: Math.round(bytes / 1e6),
    withGarbageMb,
    reachableMb: isCollected ? await reachableMb(server.devtools.call) : 0,
  };
  if (isCollected) collections++;
  for (const name in most) most[name] = Math.max(most[name], figures[name]);
  if (status >= 500) failed++;
  if (status >= 500 || cpuMs > MAX_CPU_MS || figures.reachableMb > MAX_REACHABLE_MB || options.only)
    report(number, input, { status, cpuMs, countedMs, ...figures, answer: answer.slice(0, 160) });
}

server.devtools.close();
await server.stop();
const [p50Ms, p99Ms, p999Ms, maxMs] = [0.5, 0.99, 0.999, 1].map((share) => percentile(times, share));
const seconds = Math.round((performance.now() - started) / 1000);
console.log(
  JSON.stringify({
    seed,
    inputs: numbers.length,
    failed,
    statuses,
    p50Ms,
    p99Ms,
    p999Ms,
    maxMs,
    ...most,
    collections,
    seconds,
  }),
);
process.exit(failed === 0 ? 0 : 1);
