// Compares `skerry grep` with ripgrep, line for line, and then times grams against a scan.
//
//   node bench/ripgrep.js [DOCS.ndjson [STORE]] [--index NAME]
//
// Each document needs a `name` and a `body`. Without arguments it uses the code corpus, and indexes it if need be.
import { spawnSync } from 'node:child_process';
import fs from 'node:fs';
import os from 'node:os';
import path from 'node:path';
import { parseArgs } from 'node:util';
import { lines, prepare } from './lib/corpora.js';
import { send } from './lib/http.js';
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
const LEAST_SPEED_UP = 10;

function output(program, args, cwd) {
  const started = performance.now();
  const { status, stdout, stderr, error } = spawnSync(program, args, { cwd, encoding: 'utf8', maxBuffer: 2 ** 30 });
  if (error || status > 1) throw error ?? new Error(`${program} ${args.join(' ')}: ${stderr}`);
  return { ms: performance.now() - started, lines: stdout.split('\n').slice(0, -1).sort() };
}

async function writeFiles(docs) {
  const folder = fs.mkdtempSync(path.join(os.tmpdir(), 'skerry-ripgrep-'));
  process.once('exit', () => fs.rmSync(folder, { recursive: true }));
  for await (const line of lines({ docs })) {
    const { name, body } = JSON.parse(line);
    const file = path.join(folder, path.join('/', name));
    fs.mkdirSync(path.dirname(file), { recursive: true });
    fs.writeFileSync(file, body);
  }
  return folder;
}

/** Returns how many searches differ. ripgrep searches files in no fixed order, so both outputs are sorted. */
function compare(folder, url, index) {
  const asSkerryDoes = ['--no-config', '--no-ignore', '--hidden', '--text', '--encoding=none', '-Hn', '--no-heading'];
  let differing = 0;
  console.log('           lines  skerry ms  rg ms');
  for (const args of SEARCHES) {
    const ours = output(process.execPath, [skerry.bin(), 'grep', '--url', url, '--path-field', 'name', index, ...args]);
    const theirs = output('rg', [...asSkerryDoes, ...args, '.'], folder);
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

function defaultStore() {
  const corpus = prepare('code');
  if (!fs.existsSync(skerry.storeOf(corpus))) skerry.index(corpus, skerry.storeOf(corpus));
  return skerry.storeOf(corpus);
}

const options = { index: { type: 'string', default: 'code' } };
const { values, positionals } = parseArgs({ allowPositionals: true, options });
const [docs = prepare('code').docs, store = defaultStore()] = positionals;
const server = await skerry.serve(store);
const speedUp = await timeGrams(server.url, values.index);
const differing = compare(await writeFiles(docs), server.url, values.index);
await server.stop();
console.log(JSON.stringify({ searches: SEARCHES.length, differing, leastSpeedUp: Math.round(speedUp) }));
process.exit(differing === 0 && speedUp >= LEAST_SPEED_UP ? 0 : 1);
