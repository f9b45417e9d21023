// How often the search box finds the right page of a real documentation site, beside Pagefind on the same pages.
// The right pages are those that the site's authors give in their own index, which neither engine sees. Both run in
// Chromium. The last line is JSON.
//
//   node bench/relevance.js SITE [--seed N] [--queries N] [--only REGEX] [--misses]
//
//   SITE       python, postgres or django
//   --queries  for each class (100)
//   --only     just the classes that match
//   --misses   also print each query whose first hit in Skerry is wrong
//
// A class is a kind of term: words (foreign key), names (shared_buffers) or dotted (json.dumps), typed in one way:
// clean, as an unfinished prefix, or with one typo.
// top1: the share of queries whose first page is right. mrr: the mean of 1 / rank, among the first 10 pages shown.
// empty: the share with no hit at all. CPU: of workerd's main thread, for one search of the box.
import { once } from 'node:events';
import fs from 'node:fs';
import http from 'node:http';
import path from 'node:path';
import { parseArgs } from 'node:util';
import { launchChromium } from '../scripts/chromium.js';
import { run } from './lib/corpora.js';
import { cpuClock } from './lib/isolate.js';
import { drawn, generator, pickFrom } from './lib/random.js';
import { printResult, row, threeDecimals } from './lib/report.js';
import { pageOf, prepareSite, termsOf } from './lib/sites.js';
import * as skerry from './lib/skerry.js';
import { mean, median, percentile } from './lib/stats.js';

const DEPTH = 10;

// What someone types for a term, or undefined if the term is too short to be typed that way.
const TYPINGS = {
  clean: (term) => term,
  prefix(term) {
    const last = /[a-z]{5,}$/i.exec(term)?.[0];
    return last && term.slice(0, -Math.floor(last.length * 0.4));
  },
  typo(term, random) {
    const pick = (list) => pickFrom(list, random);
    const word = pick([...term.matchAll(/[a-z]{5,}/gi)]);
    if (!word) return undefined;
    const at = word.index + Math.floor(random() * (word[0].length - 1));
    const [letter, next] = term.slice(at, at + 2);
    const keys = ['qwertyuiop', 'asdfghjkl', 'zxcvbnm'].find((line) => line.includes(letter.toLowerCase()));
    const place = keys.indexOf(letter.toLowerCase());
    const neighbour = pick([keys[place - 1], keys[place + 1]].filter(Boolean));
    const slip = pick([next + letter, next, neighbour + next, letter + neighbour + next]);
    const typed = term.slice(0, at) + slip + term.slice(at + 2);
    return typed.toLowerCase() === term.toLowerCase() ? undefined : typed;
  },
};

/** Returns `[{name, typing, queries: [{text, right}]}]`. */
function workload(terms, seed, perClass) {
  const random = generator(seed);
  const shuffled = drawn(terms, Infinity, random);
  const classes = Object.entries(TYPINGS).flatMap(([typing, type]) =>
    ['words', 'names', 'dotted'].map((kind) => {
      const queries = shuffled
        .filter((term) => term.kind === kind)
        .map(({ term, right }) => ({ text: type(term, random), right }));
      return { name: `${typing}-${kind}`, typing, queries: queries.filter(({ text }) => text).slice(0, perClass) };
    }),
  );
  return classes.filter(({ queries }) => queries.length > 0);
}

/** Serves a page that has the search box, and Pagefind's files. */
async function serveSite(site, skerryUrl) {
  const tag = `<script src="${skerryUrl}/_skerry/search-box.js" data-index="${site.name}"></script>`;
  const server = http.createServer((request, response) => {
    const { pathname } = new URL(request.url, 'http://127.0.0.1');
    const file = path.join(site.dir, pathname);
    const send = (type, body) => response.writeHead(200, { 'content-type': type }).end(body);
    if (pathname === '/') send('text/html', `<!doctype html><html lang="en"><body>${tag}`);
    else if (!fs.statSync(file, { throwIfNoEntry: false })?.isFile()) response.writeHead(404).end();
    else send(file.endsWith('.js') ? 'text/javascript' : 'application/octet-stream', fs.readFileSync(file));
  });
  await once(server.listen(0, '127.0.0.1'), 'listening');
  server.unref();
  return `http://127.0.0.1:${server.address().port}/`;
}

// The engines run in the browser, and give the links that they would show. The box is known only by its ARIA roles.
async function askBox(text) {
  const box = document.querySelector('skerry-search').shadowRoot;
  const [input, status] = ['combobox', 'status'].map((role) => box.querySelector(`[role=${role}]`));
  for (const value of ['', text]) {
    input.value = value;
    input.dispatchEvent(new Event('input'));
  }
  for (const until = Date.now() + 30_000; status.textContent === ''; ) {
    if (Date.now() > until) throw new Error(`the box did not answer "${text}"`);
    await new Promise((resolve) => setTimeout(resolve, 5));
  }
  const links = [...box.querySelectorAll('[role=option]')].map((link) => link.href);
  return { links, failed: status.textContent.startsWith('Search failed') };
}

async function askPagefind([text, depth]) {
  const { results } = await (await import('/pagefind/pagefind.js')).search(text);
  return { links: await Promise.all(results.slice(0, depth).map(async (result) => (await result.data()).url)) };
}

/** Several sections of one page share a rank, since Pagefind lists pages. A rank of 0 is a miss. */
function judge({ links, failed }, right) {
  const pages = [...new Set(links.map(pageOf))].slice(0, DEPTH);
  return { rank: pages.findIndex((page) => right.has(page)) + 1, first: pages[0], failed };
}

function figuresOf(verdicts, engine) {
  const own = verdicts.map((verdict) => verdict[engine]);
  return {
    top1: mean(own.map(({ rank }) => Number(rank === 1))),
    mrr: mean(own.map(({ rank }) => rank && 1 / rank)),
    empty: mean(own.map(({ first }) => Number(first === undefined))),
  };
}

const string = { type: 'string' };
const { values: options, positionals } = parseArgs({
  allowPositionals: true,
  options: { seed: string, queries: string, only: string, misses: { type: 'boolean' } },
});
const site = prepareSite(positionals[0]);
const store = path.join(site.dir, 'store');
fs.rmSync(store, { recursive: true, force: true });
run(site.dir, process.execPath, skerry.bin(), 'index', site.name, 'pages', '--format', 'site', '--store', store);
const server = await skerry.serve(store, { SKERRY_PUBLIC_INDEXES: site.name, ...skerry.DEPLOYED_LIMITS });
const cpu = cpuClock(server);
const browser = await launchChromium();
const page = await browser.newPage();
await page.goto(await serveSite(site, server.url));

const classes = workload(await termsOf(site, page), Number(options.seed ?? 1), Number(options.queries ?? 100)).filter(
  ({ name }) => new RegExp(options.only ?? '').test(name),
);
if (classes.length === 0) throw new Error('there are no such queries: check --only and --queries');
const all = [];
let leastLead = 1;
row('', 'queries', 'Skerry: top1', 'mrr', 'empty', 'Pagef.: top1', 'mrr', 'empty', 'CPU ms');
for (const { name, typing, queries } of classes) {
  const verdicts = [];
  for (const { text, right } of queries) {
    const before = await cpu();
    const ours = judge(await page.evaluate(askBox, text), right);
    const ms = (await cpu()) - before;
    const theirs = judge(await page.evaluate(askPagefind, [text, DEPTH]), right);
    if (options.misses && ours.rank !== 1) {
      console.error(`"${text}": rank ${ours.rank}, got ${ours.first ?? 'nothing'}, wanted ${[...right].join(' or ')}`);
    }
    verdicts.push({ typing, skerry: ours, pagefind: theirs, ms });
  }
  const cells = ['skerry', 'pagefind'].flatMap((engine) => Object.values(figuresOf(verdicts, engine)));
  row(name, queries.length, ...[...cells, median(verdicts.map(({ ms }) => ms))].map((cell) => cell.toFixed(2)));
  all.push(...verdicts);
  leastLead = Math.min(leastLead, figuresOf(verdicts, 'skerry').top1 - figuresOf(verdicts, 'pagefind').top1);
}
await browser.close();
await server.stop();

const times = all.map(({ ms }) => ms);
const failed = all.filter((verdict) => verdict.skerry.failed).length;
const result = {
  site: site.name,
  queries: all.length,
  failed,
  leastLead,
  cpuMs: { p50: median(times), p99: percentile(times, 0.99) },
};
for (const engine of ['skerry', 'pagefind']) {
  result[engine] = figuresOf(all, engine);
  for (const { typing } of classes) {
    result[engine][typing] = figuresOf(
      all.filter((verdict) => verdict.typing === typing),
      engine,
    ).top1;
  }
}
printResult(result, threeDecimals);
process.exitCode = failed > 0 ? 1 : 0;
