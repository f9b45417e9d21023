// Times a `code` query beside `source_regex` alone for the same term, on the `code` corpus. The last line is JSON.
//
//   node bench/code-query.js [--seed N] [--queries 200]
//
// No term is searched for twice in one way. It fails if they find other files.
import { parseArgs } from 'node:util';
import { lines, prepare } from './lib/corpora.js';
import { searchToEnd } from './lib/http.js';
import { drawn, generator, pickFrom } from './lib/random.js';
import { printResult, row } from './lib/report.js';
import * as skerry from './lib/skerry.js';
import { median, percentile } from './lib/stats.js';

const WARM_UP_QUERIES = 300;
const SAMPLED_FILES = 0.2;

const { values: options } = parseArgs({ options: { seed: { type: 'string' }, queries: { type: 'string' } } });
const [seed, perClass] = [options.seed ?? 1, options.queries ?? 200].map(Number);
const corpus = prepare('code');
const random = generator(seed);

const texts = [];
for await (const line of lines(corpus)) if (random() < SAMPLED_FILES) texts.push(JSON.parse(line).body);
const pick = (list) => pickFrom(list, random);
const used = new Set();

/** A piece of a random file, so that common words are common. */
function fresh(pattern) {
  for (;;) {
    const found = pick(pick(texts).slice(0, 20_000).match(pattern) ?? []);
    if (found !== undefined && !used.has(found) && used.add(found)) return found;
  }
}

const word = (text) => ({ query: text, regex: text });
const CLASSES = {
  identifier: () => word(fresh(/\b[A-Za-z][A-Za-z0-9_]{11,30}\b/g)),
  'short name': () => word(fresh(/\b[A-Z][A-Za-z0-9_]{4,10}\b/g)),
  'lower case': () => word(fresh(/\b[a-z]{6,}\b/g)),
  regex() {
    const regex = `${fresh(/\b[A-Za-z]{8}(?=\w{3})/g)}\\w*\\(`;
    return { query: `/${regex}/`, regex };
  },
};

const server = await skerry.serve(skerry.indexed(corpus), skerry.DEPLOYED_LIMITS);

async function search(query) {
  const { status, body, ms } = await searchToEnd(`${server.url}/code/_search`, { query, _source: ['name'] });
  if (status !== 200) throw new Error(JSON.stringify(body));
  return { ms, total: body.hits.total.value };
}

/** Both orders, since whichever goes second finds the other's pieces and compiled pattern in the cache. */
async function compare({ query, regex }, at) {
  const case_sensitive = /[A-Z]/.test(regex);
  const ways = [
    { code: { query, field: 'body', path_field: 'name' } },
    { source_regex: { field: 'body', regex, syntax: 'ripgrep', case_sensitive } },
  ];
  const answers = [];
  for (const way of at % 2 === 0 ? [0, 1] : [1, 0]) answers[way] = await search(ways[way]);
  const [code, alone] = answers;
  // A bare word also finds the files that have it in their paths.
  const isRight = query === regex ? code.total >= alone.total : code.total === alone.total;
  return { ms: [code.ms, alone.ms], isRight };
}

const draw = (count) =>
  drawn(
    Object.entries(CLASSES).flatMap(([name, make]) => Array.from({ length: count }, () => ({ name, ...make() }))),
    Infinity,
    random,
  );

for (const [at, term] of draw(WARM_UP_QUERIES / 4).entries()) await compare(term, at);
const runs = [];
for (const [at, term] of draw(perClass).entries()) runs.push({ name: term.name, ...(await compare(term, at)) });
await server.stop();

function report(label, some) {
  const [code, alone] = [0, 1].map((way) => some.map(({ ms }) => ms[way]));
  const ratio = median(code) / median(alone);
  const figures = [median(code), median(alone), ratio, percentile(code, 0.95), percentile(alone, 0.95)];
  row(label, ...figures.map((figure) => figure.toFixed(2)));
  return ratio;
}

row('ms', 'code', 'regex alone', 'ratio', 'code p95', 'regex p95');
const result = { seed, wrong: runs.filter(({ isRight }) => !isRight).length, classes: {} };
for (const name of Object.keys(CLASSES))
  result.classes[name] = report(
    name,
    runs.filter((run) => run.name === name),
  );
result.ratio = report('all', runs);
printResult(result);
process.exitCode = result.wrong === 0 ? 0 : 1;
