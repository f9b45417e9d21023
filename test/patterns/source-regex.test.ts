import { randomBytes } from 'node:crypto';
import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { SEEDED } from '../automata/reference.ts';
import { repositoryOver } from '../lifecycle/support.ts';
import { inProcessClient } from '../support/client.ts';
import { filler, GREP, idsOf, NGRAMS, regex, responsesOf, textIndex } from './support.ts';

const noise = (length) => fc.sample(fc.constantFrom('a', 'b', 'c'), { ...SEEDED, numRuns: length }).join('');
const costOf = async (index, body) => (await index.search({ ...body, profile: true })).profile.cost;

describe('long values', () => {
  const [before, after] = [filler(5000), filler(5000)];

  test('only the blocks with the grams are searched, stage by stage', async () => {
    const index = await textIndex();
    await index.add([`${before}opening\n${before}closing\n${after}`, `${before}closing\n${before}opening\n`, before]);
    expect(await costOf(index, { query: regex('opening') })).toMatchObject({ text_blocks: 2, candidates_verified: 2 });
    expect(await index.ids(regex('opening.*closing'))).toEqual([0]);
    expect(await costOf(index, { query: regex('opening.*closing') })).toMatchObject({ text_blocks: 3 });
  });

  test('stages do not carry over from one value to the next', async () => {
    const index = await textIndex();
    await index.add([[`opening\n${before}`, `${after}closing\n${after}opening`]]);
    expect(await index.ids(regex('opening.*closing'))).toEqual([]);
    expect(await index.ids(regex('closing.*opening'))).toEqual([0]);
  });

  test('a small budget stops inside a value, and the continuation goes on from there', async () => {
    const index = await textIndex();
    await index.add([`<${filler(20_000)}>`, `<${filler(20_000)}!>`]);
    const query = { bool: { filter: [regex('\\<[^!]*\\>'), regex('\\>')] } };
    const whole = await costOf(index, { query });
    const responses = await responsesOf(index, { query, timeout: '1micros', profile: true });
    const blocks = responses.map(({ profile }) => profile.cost.text_blocks);
    expect(idsOf(responses.at(-1))).toEqual([0]);
    expect(Math.max(...blocks)).toBeLessThanOrEqual(25);
    expect(blocks.reduce((a, b) => a + b)).toBeLessThan(2 * whole.text_blocks);
  });

  test('a pattern that builds a state for each character stops inside a block', async () => {
    const index = await textIndex();
    const text = noise(6000).replaceAll('c', 'é');
    await index.add([text, [text, `${text}a${'b'.repeat(40)}d`], 'short', `${text}d`]);
    const query = regex('a[abé]{40}d');
    const responses = await responsesOf(index, { query, timeout: '2ms', profile: true });
    expect(Math.max(...responses.map(({ profile }) => profile.cost.work_ms))).toBeLessThan(3);
    expect(idsOf(responses.at(-1))).toEqual(text.at(-41) === 'a' ? [1, 3] : [1]);
  });

  test.each([
    ['must_not', (clause) => ({ bool: { must_not: clause } })],
    ['should', (clause) => ({ bool: { should: [clause, regex('q.'), { term: { body: 'end' } }] } })],
    ['dis_max', (clause) => ({ dis_max: { queries: [clause, regex('q.')] } })],
    ['function_score', (filter) => ({ function_score: { functions: [{ filter, weight: 3 }] } })],
  ])('stopping inside a value under %s changes no score', async (_, around) => {
    const index = await textIndex();
    await index.add([`${before}z!`, 'z! end', `${before}qq`, `${before} end`, before]);
    const body = { query: around(regex('z.')), sort: ['_score'] };
    const responses = await responsesOf(index, { ...body, timeout: '1micros' });
    expect(responses.length).toBeGreaterThan(5);
    expect(responses.at(-1).hits).toEqual((await index.search(body)).hits);
  });
});

describe.each([
  ['a wildcard subfield', GREP],
  ['an ngram subfield', NGRAMS],
])('max_inspect with %s', (_, fields) => {
  const bodies = Array.from({ length: 40 }, (_, id) => (id % 4 === 0 ? 'a wreck below' : 'clear water'));

  test('counts live documents that have the grams, and not their neighbours', async () => {
    const index = await textIndex(fields);
    await index.add(bodies);
    await index.ok('DELETE /i/_doc/0');
    const enough = await index.search({ query: regex('wreck', { max_inspect: 9 }) });
    expect([enough.hits.total.value, enough.terminated_early]).toEqual([9, undefined]);
    const short = await index.search({ query: regex('wreck', { max_inspect: 8, _name: 'w' }) });
    expect([short.hits.total.value, short.terminated_early]).toEqual([8, true]);
    expect(short.hits.hits.map((hit) => hit.matched_queries)).toEqual(Array(8).fill(['w']));
  });

  test('holds across continuations, and for each search of an _msearch apart', async () => {
    const index = await textIndex(fields);
    for (const part of [bodies.slice(0, 10), bodies.slice(10, 20), bodies.slice(20)]) await index.add(part);
    const query = regex('wreck', { max_inspect: 7 });
    const last = (await responsesOf(index, { query, timeout: '1micros' })).at(-1);
    expect([last.hits.total.value, last.terminated_early]).toEqual([7, true]);
    const { responses } = await index.ok('POST /i/_msearch', [{}, { query }, {}, { query: regex('wreck') }]);
    expect(responses.map((one) => [one.hits.total.value, one.terminated_early])).toEqual([
      [7, true],
      [10, undefined],
    ]);
  });

  test.each([7, 10])('of %i, the hits of earlier requests keep their names and are counted once', async (limit) => {
    const index = await textIndex(fields);
    for (const part of [bodies.slice(0, 10), bodies.slice(10, 20), bodies.slice(20)]) await index.add(part);
    const query = regex('wreck', { max_inspect: limit, _name: 'w' });
    const responses = await responsesOf(index, { query, timeout: '1micros' });
    const { hits, terminated_early } = responses.at(-1);
    expect(responses.length).toBeGreaterThan(1);
    expect(hits.hits.map((hit) => hit.matched_queries)).toEqual(Array(limit).fill(['w']));
    expect(terminated_early).toBe(limit < 10 || undefined);
  });
});

test('max_inspect starts afresh when a request is run again because its segments were collected', async () => {
  const index = await textIndex();
  // Too large to be all tail, so that the hits' ids are still to be read when the candidates have been counted.
  const documents = Array.from({ length: 3 }, () => ({ body: 'a wreck', pad: randomBytes(30_000).toString('hex') }));
  await index.ok('PUT /i/_mapping', { properties: { pad: { type: 'keyword', index: false, doc_values: false } } });
  await index.addDocuments(documents);
  await index.addDocuments(documents);
  const reader = inProcessClient({ store: index.store, env: { SKERRY_MAX_STALE_MS: 1e9 } });
  const query = regex('wreck', { max_inspect: 6 });
  await reader.ok('POST /i/_search', { query, size: 0 });
  const { manifest } = await repositoryOver(index.store).snapshot('i');
  await index.merge();
  await index.store.delete(manifest.segments.map(({ key }) => key));
  const response = await reader.ok('POST /i/_search', { query });
  expect([idsOf(response), response.terminated_early]).toEqual([[0, 1, 2, 3, 4, 5], undefined]);
});

describe('where the text comes from', () => {
  const indexOf = async (mappings, documents, settings = {}) => {
    const client = inProcessClient();
    await client.ok('PUT /i', { settings, mappings });
    for (const [id, document] of documents.entries()) await client.ok(`PUT /i/_doc/${id}`, document);
    return (query) => client.send('POST /i/_search', { query });
  };

  test('a wildcard subfield keeps it when _source does not, and without one the query is refused', async () => {
    const properties = { body: { type: 'text', fields: GREP }, bare: { type: 'text' } };
    const search = await indexOf({ _source: { enabled: false }, properties }, [{ body: 'a b', bare: 'a b' }]);
    expect(idsOf((await search(regex('a b'))).body)).toEqual([0]);
    const refused = await search(regex('a b', { field: 'bare' }));
    expect([refused.status, refused.text]).toEqual([400, expect.stringContaining('neither in _source nor stored')]);
  });

  test('copy_to, an alias and a normalized wildcard field', async () => {
    const properties = {
      title: { type: 'text', copy_to: 'body' },
      body: { type: 'text', fields: GREP },
      text: { type: 'alias', path: 'body' },
      code: { type: 'wildcard', normalizer: 'lowercase' },
    };
    const search = await indexOf({ properties }, [
      { title: 'Ebb tide', code: 'ABC' },
      { body: 'ebb', code: 'abc' },
    ]);
    expect(idsOf((await search(regex('ebb', { field: 'text' }))).body)).toEqual([0, 1]);
    expect(idsOf((await search(regex('ABC', { field: 'code', case_sensitive: true }))).body)).toEqual([0]);
  });

  test.each([[GREP], [{}]])('objects nested two deep, with the subfields %j', async (fields) => {
    const deep = { type: 'nested', properties: { note: { type: 'text', fields }, n: { type: 'integer' } } };
    const search = await indexOf({ properties: { a: { type: 'nested', properties: { b: deep } } } }, [
      { a: [{ b: [{ n: 1 }, { note: 'night watch', n: 2 }] }, { b: { note: 'on leave', n: 1 } }] },
      { a: [{}, { b: [{ n: 2 }, { note: 'night watch', n: 1 }] }] },
    ]);
    const query = { bool: { filter: [regex('t wat', { field: 'a.b.note' }), { term: { 'a.b.n': 1 } }] } };
    expect(idsOf((await search({ nested: { path: 'a.b', query } })).body)).toEqual([1]);
  });
});

test('a page sorted by _doc verifies about its own candidates, wherever it starts', async () => {
  const index = await textIndex();
  await index.add(Array.from({ length: 6000 }, (_, id) => `entry ${id}`));
  const page = { query: regex('entry'), size: 100, track_total_hits: false };
  for (const after of [0, 3000, 5500]) {
    const { sort } = (await index.search({ query: { ids: { values: [after] } } })).hits.hits[0];
    expect((await costOf(index, { ...page, search_after: sort })).candidates_verified).toBeLessThan(600);
  }
});

describe('hostile patterns', () => {
  const WORK_MS = 400;
  const text = noise(5000);

  test.each([
    ['(a|b)*a(a|b){40}', 'max_determinized_states'],
    ['(a{1000}){1000}', 'more than 100000 states'],
    ['((){1000}){1000}', 'more than 100000 states'],
    ['a{2147483647}', 'more than 100000 states'],
    ['a'.repeat(1001), 'index.max_regex_length'],
    ['(a{200}){100}', 'max_'],
    ['[abc]{20,80}', 1],
    [`${'('.repeat(498)}abc${')'.repeat(498)}`, 1],
    ['(a+)+d', 0],
    ['(a|aa)*(b|bb)*d', 0],
    ['a[abc]{30}d', 0],
    ['(.*a){12}d', 0],
    ['(a?){100}a{100}', 0],
  ])('%# is answered, or refused by name, after little work', async (pattern, expected) => {
    const index = await textIndex({ ...GREP, ...NGRAMS });
    await index.add([text]);
    for (const way of [{}, { syntax: 'grep' }, { ngram_field: 'body.ngrams' }]) {
      const body = { query: regex(pattern, way), matching_lines: true, profile: true };
      const answer = await index.send('POST /i/_search', body);
      if (typeof expected === 'string') {
        expect([answer.status, answer.body.error.reason]).toEqual([400, expect.stringContaining(expected)]);
      } else {
        expect(answer.body.hits.total.value).toBe(expected);
        expect(answer.body.profile.cost.work_ms).toBeLessThan(WORK_MS);
      }
    }
  });
});

test.each([
  ['wildcard', (text) => ({ value: `*${text}*` })],
  ['term', (text) => ({ value: text, case_insensitive: true })],
  ['automaton', (text) => ({ parse_tree: { string: text, ignore_case: true } })],
])('a long %s query on a wildcard field is answered, and a huge one refused', async (type, bodyOf) => {
  const index = await textIndex();
  const text = noise(3000);
  await index.add([text, text.slice(0, -1)]);
  expect(await index.ids({ [type]: { 'body.grep': bodyOf(text) } })).toEqual([0]);
  const refused = await index.send('POST /i/_search', {
    query: { [type]: { 'body.grep': bodyOf('a'.repeat(200_000)) } },
  });
  expect([refused.status, refused.text]).toEqual([400, expect.stringContaining('too complex')]);
});

test('_regex_test shows grams and warns of what PCRE would read otherwise', async () => {
  const { ok, send } = inProcessClient();
  const check = (body) => ok('POST /_regex_test', body);
  expect((await check({ regex: 't[ai]p' })).grams).toEqual({ accelerated: true, query: '"tap" OR "tip"' });
  expect((await check({ regex: 't.p' })).grams).toEqual({
    accelerated: false,
    reason: expect.stringContaining('gram'),
  });
  expect((await check({ regex: '(a|b)*a(a|b){40}' })).grams.reason).toContain('max_determinized_states');
  const positions = async (body) => (await check(body)).warnings.map(({ position }) => position);
  expect(await positions({ regex: '^(?i)a*?@<1-2>$' })).toEqual([0, 1, 7, 8, 9, 14]);
  expect(await positions({ regex: '^a*?@$', syntax: 'grep' })).toEqual([]);
  expect(await check({ regex: 'a<b' })).toMatchObject({ valid: false, warnings: [{ position: 1 }, { position: 1 }] });
  expect(await check({ regex: '^B\\b', syntax: 'grep', value: 'a\nb c' })).toMatchObject({ matches: false });
  expect(await check({ regex: '^B\\b', syntax: 'grep', case_sensitive: false, value: 'a\nb c' })).toMatchObject({
    matches: true,
  });
  expect((await send('POST /_regex_test', { regex: 'a', flags: 'NOPE' })).status).toBe(400);
});
