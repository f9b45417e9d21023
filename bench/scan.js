// Regex searches that no gram can narrow, on one searcher and on two, each in a process of its own. The last line is JSON.
//
//   node bench/scan.js CORPUS [--reuse]
//
// It fails if their answers differ.
import { parseArgs } from 'node:util';
import { prepare } from './lib/corpora.js';
import { searchToEnd } from './lib/http.js';
import { serveInProcesses } from './lib/processes.js';
import { service } from './lib/service.js';
import * as skerry from './lib/skerry.js';
import { bucket } from './lib/slow-s3.js';
import { median } from './lib/stats.js';

/** The first is not measured. */
const PATTERNS = ['[0-9]{13}', '[0-9]{12}', '[A-Z]{24}', '[a-f]{4}[0-9]{7}'];

const { values: options, positionals } = parseArgs({ allowPositionals: true, options: { reuse: { type: 'boolean' } } });
const corpus = prepare(positionals[0]);
const s3 = service('s3');
const environment = bucket(s3, `skerry-cold-${corpus.name}`, { keep: options.reuse })(s3);
const store = `s3://skerry-cold-${corpus.name}/store`;
if (!options.reuse) skerry.index(corpus, store, environment);

async function scan(url, regex) {
  const request = { query: { source_regex: { field: 'body', regex } }, track_total_hits: true, _source: false };
  const { status, body, ms } = await searchToEnd(`${url}/_search?request_cache=false`, request);
  if (status !== 200) throw new Error(JSON.stringify(body));
  return { ms, hits: JSON.stringify(body.hits) };
}

async function scansWith(searchers) {
  const limits = { ...skerry.DEPLOYED_LIMITS, SKERRY_CPU_MS: '5000' };
  const variables = { ...environment, ...limits, SKERRY_STORE: store, SKERRY_SEARCHERS: searchers };
  const { urls, stop } = await serveInProcesses(variables, { workers: 1, objectProcesses: searchers });
  const url = `${urls[0]}/${corpus.name}`;
  await skerry.warm(url);
  const scans = [];
  for (const regex of PATTERNS) scans.push(await scan(url, regex));
  await stop();
  return scans.slice(1);
}

const [one, two] = [await scansWith(1), await scansWith(2)];
const times = (scans) => scans.map(({ ms }) => Math.round(ms));
const speedUp = Number(median(one.map(({ ms }, at) => ms / two[at].ms)).toFixed(2));
const wrong = one.filter(({ hits }, at) => hits !== two[at].hits).length;
console.log(JSON.stringify({ corpus: corpus.name, oneMs: times(one), twoMs: times(two), speedUp, wrong }));
process.exit(wrong === 0 ? 0 : 1);
