// Compares `skerry grep` with ripgrep: byte for byte for each flag and for random combinations, on small repositories,
// and line for line on a corpus. Times a selective search against starting Node, and grams against a scan.
// The last line is JSON.
//
//   node bench/ripgrep.js [DOCS.ndjson [STORE]] [--index NAME] [--flags-only] [--combinations N] [--seed N] [--rg PROGRAM]
//
// Each document needs a `name` and a `body`. Without arguments it uses the code corpus, and indexes it if need be.
// The flags are those of ripgrep 15. If the `rg` on the PATH is older, one is installed with micromamba.
import { spawnSync } from 'node:child_process';
import fs from 'node:fs';
import path from 'node:path';
import { parseArgs } from 'node:util';
import { lines, prepare } from './lib/corpora.js';
import { send } from './lib/http.js';
import { compareFlags, currentRipgrep, indexRepositories, temporaryFolder } from './lib/ripgrep-flags.js';
import * as skerry from './lib/skerry.js';
import { median } from './lib/stats.js';

/** Each is the arguments that both programs get. */
const SEARCHES = [
  ['ErrUnexpectedEOF'],
  ['sync\\.(RW)?Mutex'],
  ['^func \\(\\w+ \\*Server\\) [A-Z]\\w*\\('],
  ['-i', 'todo\\((rsc|gri|bradfitz)\\)'],
  ['-F', 'interface{}) (n int, err error)'],
  ['-F', '-i', '[]BYTE("'],
  ['\\bgoto\\s+\\w+$'],
  ['^\\s*defer \\w+\\.(Close|Unlock)\\(\\)$'],
  ['0x[0-9a-fA-F]{16}\\b'],
  ['\\b\\d{1,3}(\\.\\d{1,3}){3}\\b'],
  ['https?://[a-z.]+/issue/[0-9]+'],
  ['[[:upper:]]{12,}_[[:digit:]]+'],
  ['^//go:(nosplit|noinline|linkname .*)$'],
  ['panic\\(".*unreachable.*"\\)'],
  ['(?i)deadlock|(?-i:Livelock)'],
  ['a(b+|c+)d'],
  ['(abc*)+de'],
  ['[^\\x00-\\x7f]{4,}'],
  ['世界|日本語'],
  ['-i', 'ΑΒΓ|привет'],
  ['[😀-🙏𝒜-𝓏]'],
  ['^.{400,}$'],
  ['[ \\t]+$'],
  ['\\Bzz\\B'],
  ['^\\}\\s*//'],
  ['for \\w+ := range \\w+ \\{$'],
  ['"[^"]*%[wq][^"]*", err\\)'],
  ['-C2', 'runtime\\.KeepAlive\\(fd?\\)'],
  ['-c', '^$'],
  ['-l', 'unsafe\\.Pointer'],
  ['-g', 'net/**', '-g', '!*_test.go', 'context\\.Context'],
  ['err'],
];

const SELECTIVE = ['ErrUnexpectedEOF', 'func \\w+Handshake\\(', '(Sendfile|Splice)[A-Za-z]*\\('];
const TIMED_RUNS = 9;
const START_UP_RUNS = 31;

function output(program, args, cwd) {
  const started = performance.now();
  const { status, stdout, stderr, error } = spawnSync(program, args, { cwd, encoding: 'utf8', maxBuffer: 2 ** 30 });
  if (error || status > 1) throw error ?? new Error(`${program} ${args.join(' ')}: ${stderr}`);
  return { ms: performance.now() - started, lines: stdout.split('\n').slice(0, -1).sort() };
}

async function writeFiles(docs) {
  const folder = temporaryFolder();
  for await (const line of lines({ docs })) {
    const { name, body } = JSON.parse(line);
    const file = path.join(folder, path.join('/', name));
    fs.mkdirSync(path.dirname(file), { recursive: true });
    fs.writeFileSync(file, body);
  }
  return folder;
}

/** Returns how many searches differ. ripgrep searches files in no fixed order, so both outputs are sorted. */
function compare(rg, folder, url, index) {
  const asSkerryDoes = ['--no-config', '--no-ignore', '--hidden', '--text', '--encoding=none', '-Hn', '--no-heading'];
  let differing = 0;
  console.log('           lines  skerry ms  rg ms');
  for (const args of SEARCHES) {
    const ours = output(process.execPath, [skerry.bin(), 'grep', '--url', url, '--path-field', 'name', index, ...args]);
    const theirs = output(rg, [...asSkerryDoes, ...args, '.'], folder);
    const expected = theirs.lines.map((line) => line.replace(/^\.\//, '')).sort();
    const isSame = ours.lines.join('\n') === expected.join('\n');
    if (!isSame) differing++;
    const figures = [expected.length, ours.ms, theirs.ms].map((figure) => figure.toFixed(0).padStart(8)).join(' ');
    console.log(`${isSame ? 'same   ' : 'DIFFERS'} ${figures}  ${args.join(' ')}`);
  }
  return differing;
}

/** Returns the least speed-up. With `max_expand: 0` no character counts as known, so the pattern has no grams. */
async function timeGrams(url, index) {
  const time = async (regex, options) => {
    const query = { source_regex: { field: 'body', regex, syntax: 'grep', case_sensitive: true, ...options } };
    const times = [];
    for (let run = 0; run < TIMED_RUNS; run++) {
      const answer = await send('POST', `${url}/${index}/_search?request_cache=false`, { query, _source: ['name'] });
      if (answer.status !== 200 || answer.body.timed_out) throw new Error(`no whole answer for ${regex}`);
      times.push(answer.ms);
    }
    return median(times);
  };
  let least = Infinity;
  for (const regex of SELECTIVE) {
    const [scan, grams] = [await time(regex, { max_expand: 0 }), await time(regex, {})];
    console.log(
      `scan ${scan.toFixed(1)} ms, grams ${grams.toFixed(1)} ms, ${(scan / grams).toFixed(0)} times: ${regex}`,
    );
    least = Math.min(least, scan / grams);
  }
  return least;
}

/** Returns how many times as long as `node -e 0` a selective search takes. The runs take turns, to share any noise. */
function timeStartUp(url, args) {
  // Reading these would make Node itself start more slowly, and flatter the ratio.
  const { NODE_EXTRA_CA_CERTS, NODE_OPTIONS, ...env } = process.env;
  const time = (nodeArgs) => {
    const started = performance.now();
    const { status, stderr } = spawnSync(process.execPath, nodeArgs, { env });
    if (status !== 0) throw new Error(`${nodeArgs.join(' ')} exited with ${status}: ${stderr}`);
    return performance.now() - started;
  };
  // Each pattern is new to the server's cache of answers, and matches the same lines.
  const search = (run) => [skerry.bin(), 'grep', '--url', url, ...args.slice(0, -1), `${args.at(-1)}(${run}){0}`];
  const runs = Array.from({ length: 2 * START_UP_RUNS }, (_, run) => [time(['-e', '0']), time(search(run))]);
  const [node, grep] = [0, 1].map((side) => median(runs.slice(START_UP_RUNS).map((pair) => pair[side])));
  console.log(
    `node ${node.toFixed(1)} ms, grep ${grep.toFixed(1)} ms, ${(grep / node).toFixed(2)} times: ${args.join(' ')}`,
  );
  return grep / node;
}

async function onRepositories(rg, { combinations, seed }) {
  const { folder, store } = indexRepositories();
  const server = await skerry.serve(store);
  const compared = compareFlags({
    rg,
    folder,
    url: server.url,
    combinations: Number(combinations),
    seed: Number(seed),
  });
  const timesNode = timeStartUp(server.url, ['code', 'NewHead']);
  await server.stop();
  return { ...compared, timesNode };
}

async function onCorpus(rg, index, [docs = prepare('code').docs, store = skerry.indexed(prepare('code'))]) {
  const server = await skerry.serve(store);
  const leastSpeedUp = await timeGrams(server.url, index);
  const differing = compare(rg, await writeFiles(docs), server.url, index);
  const timesNode = timeStartUp(server.url, ['--path-field', 'name', index, SELECTIVE[1]]);
  await server.stop();
  return { searches: SEARCHES.length, differing, leastSpeedUp, timesNode };
}

const options = {
  index: { type: 'string', default: 'code' },
  'flags-only': { type: 'boolean' },
  combinations: { type: 'string', default: '300' },
  seed: { type: 'string', default: '1' },
  rg: { type: 'string' },
};
const { values, positionals } = parseArgs({ allowPositionals: true, options });
const rg = values.rg ?? currentRipgrep();
const flags = await onRepositories(rg, values);
const corpus = values['flags-only'] ? undefined : await onCorpus(rg, values.index, positionals);
const parts = corpus ? [flags, corpus] : [flags];
const sum = (key) => parts.reduce((total, part) => total + part[key], 0);
const timesNode = Math.max(...parts.map((part) => part.timesNode));
console.log(
  JSON.stringify({
    searches: sum('searches'),
    differing: sum('differing'),
    leastSpeedUp: corpus && Math.round(corpus.leastSpeedUp),
    timesNode: Number(timesNode.toFixed(2)),
  }),
);
process.exit(sum('differing') === 0 ? 0 : 1);
