// Deals a corpus out to tenants, and times a tenant's search beside the same search with its filter written out.
// Each search is by another tenant, with a key that the Worker has not seen. The last line is JSON.
//
//   node bench/tenants.js [CORPUS] [--tenants 1000] [--seed N] [--queries N]
import fs from 'node:fs';
import path from 'node:path';
import { parseArgs } from 'node:util';
import { createTenantKey } from '../dist/keys.js';
import { indexBody, lines, prepare } from './lib/corpora.js';
import { send } from './lib/http.js';
import { generator } from './lib/random.js';
import { printResult, row } from './lib/report.js';
import * as skerry from './lib/skerry.js';
import { geomean, median } from './lib/stats.js';
import { workload } from './lib/workload.js';

const SEARCH_KEY = 'the-search-key-of-this-benchmark';
const WARM_UP_PASSES = 3;

const { values: options, positionals } = parseArgs({
  allowPositionals: true,
  options: { tenants: { type: 'string' }, seed: { type: 'string' }, queries: { type: 'string' } },
});
const [tenants, seed, perClass] = [options.tenants ?? 1000, options.seed ?? 1, options.queries ?? 100].map(Number);
const corpus = prepare(positionals[0] ?? 'dictionary');

/** Each tenant's documents are spread over the whole index, which is the worst case. */
async function dealtOut() {
  const dir = path.join(corpus.dir, `tenants-${tenants}`);
  const dealt = { name: corpus.name, dir, docs: path.join(dir, 'docs.ndjson'), config: path.join(dir, 'index.json') };
  if (fs.existsSync(skerry.storeOf(dealt))) return dealt;
  fs.mkdirSync(dir, { recursive: true });
  const body = indexBody(corpus.name);
  body.mappings.properties.tenant = { type: 'keyword' };
  fs.writeFileSync(dealt.config, JSON.stringify(body));
  const [out, random] = [fs.openSync(dealt.docs, 'w'), generator(1)];
  for await (const line of lines(corpus)) {
    fs.writeSync(out, `{"tenant":"t${Math.floor(random() * tenants)}",${line.slice(1)}\n`);
  }
  fs.closeSync(out);
  return dealt;
}

const server = await skerry.serve(skerry.indexed(await dealtOut()), {
  ...skerry.DEPLOYED_LIMITS,
  SKERRY_SEARCH_KEY: SEARCH_KEY,
});
const search = (body, key) =>
  send('POST', `${server.url}/${corpus.name}/_search`, body, { authorization: `ApiKey ${key}` });
const random = generator(seed);

/** Both orders, since whichever goes second finds the other's pieces in the cache. */
async function compare({ request }, at) {
  const filter = { term: { tenant: `t${Math.floor(random() * tenants)}` } };
  const key = await createTenantKey({ searchKey: SEARCH_KEY, indexes: { [corpus.name]: { filter } } });
  const ways = [
    () => search(request, key),
    () => search({ ...request, query: { bool: { must: request.query, filter } } }, SEARCH_KEY),
  ];
  const answers = [];
  for (const way of at % 2 === 0 ? [0, 1] : [1, 0]) answers[way] = await ways[way]();
  const [keyed, written] = answers.map(({ body }) => JSON.stringify([body.hits?.total, body.aggregations]));
  // A tenant's fuzzy query picks from its own terms, and so may find more.
  const findsMore = request.query.fuzzy && answers[0].body.hits?.total.value > answers[1].body.hits?.total.value;
  const isRight = answers.every(({ status }) => status === 200) && (keyed === written || findsMore);
  return { ms: answers.map(({ ms }) => ms), isRight };
}

const warmUp = Object.values(await workload(corpus, seed + 1000, perClass)).flat();
for (let pass = 0; pass < WARM_UP_PASSES; pass++) for (const [at, query] of warmUp.entries()) await compare(query, at);

const result = { tenants, wrong: 0, classes: {} };
row('median ms', 'tenant key', 'written out', 'ratio');
for (const [name, queries] of Object.entries(await workload(corpus, seed, perClass))) {
  const runs = [];
  for (const [at, query] of queries.entries()) runs.push(await compare(query, at));
  const [keyed, written] = [0, 1].map((way) => median(runs.map(({ ms }) => ms[way])));
  row(name, ...[keyed, written, keyed / written].map((figure) => figure.toFixed(2)));
  result.classes[name] = keyed / written;
  result.wrong += runs.filter(({ isRight }) => !isRight).length;
}
await server.stop();
result.ratio = geomean(Object.values(result.classes));
printResult(result);
process.exitCode = result.wrong > 0 ? 1 : 0;
