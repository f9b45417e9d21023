// How often a `code` query of a bare symbol puts first the file in which ctags finds it defined. The last line is JSON.
//
//   node bench/symbols.js [TREE...] [--seed N] [--symbols 300] [--misses]
//
// It needs universal-ctags and unzip.
import { parseArgs } from 'node:util';
import { send } from './lib/http.js';
import { drawn, generator } from './lib/random.js';
import { printResult, row, threeDecimals } from './lib/report.js';
import * as skerry from './lib/skerry.js';
import { prepareTree, symbolsOf, TREES } from './lib/trees.js';

const { values: options, positionals } = parseArgs({
  allowPositionals: true,
  options: { seed: { type: 'string' }, symbols: { type: 'string' }, misses: { type: 'boolean' } },
});
const [seed, perTree] = [options.seed ?? 1, options.symbols ?? 300].map(Number);
const trees = (positionals.length > 0 ? positionals : Object.keys(TREES)).map(prepareTree);
const server = await skerry.serve(trees[0].store);

async function rankOf({ name, path }, tree) {
  // Only these two words mean something else when they are bare.
  const query = /^(or|OR)$/.test(name) ? `"${name}"` : name;
  const request = { query: { code: { query } }, size: 3, _source: ['path'] };
  const { status, body } = await send('POST', `${server.url}/${tree.name}/_search`, request);
  if (status !== 200 || body.timed_out) throw new Error(`${name}: ${JSON.stringify(body)}`);
  const paths = body.hits.hits.map((hit) => hit._source.path);
  if (options.misses && paths[0] !== path) console.log(`  ${name} is in ${path}, but first came ${paths[0]}`);
  return paths.indexOf(path);
}

const shareWithin = (top, results) => results.filter(({ rank }) => rank >= 0 && rank < top).length / results.length;
const report = (label, results) =>
  row(label, results.length, ...[1, 3].map((top) => `${(100 * shareWithin(top, results)).toFixed(1)}%`));

const results = [];
const byTree = {};
row('', 'symbols', 'first', 'in top 3');
for (const tree of trees) {
  const own = [];
  for (const symbol of drawn(symbolsOf(tree), perTree, generator(seed))) {
    own.push({ kind: symbol.kind, rank: await rankOf(symbol, tree) });
  }
  report(tree.name, own);
  byTree[tree.name] = shareWithin(1, own);
  results.push(...own);
}
await server.stop();
console.log();
for (const kind of [...new Set(results.map((result) => result.kind))].sort()) {
  report(
    kind,
    results.filter((result) => result.kind === kind),
  );
}
const first = shareWithin(1, results);
const result = { seed, symbols: results.length, first, trees: byTree };
printResult(result, threeDecimals);
