/** Random queries against a naive model, and on indexes that keep, cut and search the same files in different ways. */
import { beforeAll, expect, test } from 'vitest';
import { Random } from '../../scripts/differential/random.js';
import { followed } from '../http/support.ts';
import { inProcessClient } from '../support/client.ts';
import { granted, keyedClient } from '../tenants/support.ts';
import { pathsOf, request, sourceIndex } from './support.ts';

const random = new Random(Number(process.env.SKERRY_FUZZ_SEED ?? 1));
const RUNS = Number(process.env.SKERRY_FUZZ_INPUTS ?? 60);
const NAMES = ['Head', 'head', 'NewHead', 'open', 'Opener', 'größe', 'db'];
const list = (length, make) => Array.from({ length }, (_, at) => make(at));

/** Whether a line defines its name may show only thousands of bytes above it, or on a later line. */
function passage() {
  const name = random.pick(NAMES);
  const padding = (most) => '\tint pad; // 0123456789 0123456789\n'.repeat(random.integer(0, most));
  return random.pick([
    () => ({ defines: name, text: `struct s {\n${padding(100)}\tint ${name};\n};\n` }),
    () => ({ defines: name, text: `int\n${name}(\n${padding(12)})\n{\n}\n` }),
    () => ({ text: `void f() {\n${padding(100)}\tint ${name};\n}\n` }),
    () => ({ text: `void f() {\n\t${name}(a->b);\n${padding(300)}}\n` }),
  ])();
}

const FILES = list(24, (at) => {
  const passages = list(at % 3 === 0 ? 16 : 2, passage);
  return {
    path: `${random.pick(['src', 'db', 'vendor'])}/${random.pick(['head', 'x'])}${at}.${random.pick(['c', 'cc'])}`,
    repository: random.pick(['linux', 'redis']),
    content: passages.map(({ text }) => text).join(''),
    defined: passages.flatMap(({ defines }) => defines ?? []),
  };
});

const smart = (source) => new RegExp(source, /[A-Z]/.test(source) ? 'm' : 'mi');

/** A query's text, and what it means. */
function clause(depth) {
  const name = random.pick(NAMES);
  const pattern = smart(name);
  const kind = random.integer(0, depth === 0 ? 6 : 12);
  if (kind === 0) return [name, (file) => pattern.test(file.content) || pattern.test(file.path)];
  if (kind === 1) return [`"${name}(a"`, (file) => smart(`${name}\\(a`).test(file.content)];
  if (kind === 2) return [`/^\\s+int ${name};$/`, (file) => smart(`^\tint ${name};$`).test(file.content)];
  if (kind === 3) return [`sym:${name}`, (file) => file.defined.some((one) => smart(`^${name}$`).test(one))];
  if (kind === 4) return [`file:^db|${name}`, (file) => smart(`^db|${name}`).test(file.path)];
  if (kind === 5) return ['lang:c', (file) => file.path.endsWith('.c')];
  if (kind === 6) return ['repo:red', (file) => file.repository === 'redis'];
  const [[a, isA], [b, isB]] = [clause(depth - 1), clause(depth - 1)];
  if (kind <= 8) return [`(${a} ${b})`, (file) => isA(file) && isB(file)];
  if (kind <= 10) return [`(${a} or ${b})`, (file) => isA(file) || isB(file)];
  return [`-(${a})`, (file) => !isA(file)];
}

const QUERIES = [
  ...NAMES.map((name) => [`sym:${name}`, (file) => file.defined.some((one) => smart(`^${name}$`).test(one))]),
  ...list(RUNS, () => clause(3)),
];
const scoresOf = ({ hits }) => Object.fromEntries(hits.hits.map((hit) => [hit._id, hit._score]));

async function filled(files, options) {
  const index = await sourceIndex({ properties: { repository: { type: 'keyword' } }, ...options });
  for (const some of [files.slice(0, 16), files.slice(16)])
    await index.add(some.map(({ defined: _, ...file }) => file));
  return index;
}

let index;
beforeAll(async () => {
  index = await filled(FILES);
});

test('the files are those of the model', async () => {
  for (const [query, matches] of QUERIES) {
    const expected = FILES.filter(matches).map(({ path }) => path);
    expect((await index.paths(query)).sort(), query).toEqual(expected.sort());
    expect((await index.ok('POST /code/_count', { query: { code: { query } } })).count, query).toBe(expected.length);
  }
});

test.each([
  ['cut elsewhere', () => filled(FILES.toReversed())],
  ['read from _source', () => filled(FILES, { fields: {} })],
  [
    'spread over searchers',
    () => filled(FILES, { client: inProcessClient({ searchers: 2, env: { SKERRY_MAX_STALE_MS: 0 } }) }),
  ],
])('scores are the same where the text is %s', async (_, make) => {
  const other = await make();
  for (const [query] of QUERIES.slice(0, RUNS / 2)) {
    expect(scoresOf(await other.search(query)), query).toEqual(scoresOf(await index.search(query)));
  }
});

test('scores are the same on the smallest budget', async () => {
  let requests = 0;
  const send = (body) => {
    requests++;
    return index.ok('POST /code/_search', body);
  };
  for (const [query] of QUERIES.slice(0, RUNS / 2)) {
    const responses = await followed(send, request(query, { timeout: '1micros' }));
    expect(scoresOf(responses.at(-1)), query).toEqual(scoresOf(await index.search(query)));
  }
  expect(requests).toBeGreaterThan(RUNS);
});

test('a tenant finds only its own files', async () => {
  const client = keyedClient();
  await filled(FILES, { client: { ok: client.admin } });
  const key = granted({ code: { filter: { term: { repository: 'linux' } } } });
  for (const [query, matches] of QUERIES.slice(0, RUNS / 2)) {
    const expected = FILES.filter((file) => file.repository === 'linux' && matches(file)).map(({ path }) => path);
    expect(pathsOf(await client.ok('POST /code/_search', request(query), key)).sort(), query).toEqual(expected.sort());
  }
});

test('any line is answered, or refused with a place', async () => {
  const pieces = [...'()"/\\-[*^$: \n', ' or ', 'sym:', 'file:', 'lang:', 'case:', 'repo:', 'db', 'c', '\ud83d', 'İ'];
  const small = await sourceIndex();
  await small.add({ 'db/a.c': 'int db(c) { "İ😀" }\n' });
  for (let run = 0; run < 5 * RUNS; run++) {
    const query = list(random.integer(1, 8), () => random.pick(pieces)).join('');
    const { status, text } = await small.send('POST /code/_search', request(query));
    if (status !== 200) expect([status, /at position \d+:/.test(text)], `${query} ${text}`).toEqual([400, true]);
  }
});
