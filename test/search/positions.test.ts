/** What recorded cases cannot show of `intervals`, spans, `combined_fields`, `pinned` and `fvh`. */
import { beforeAll, describe, expect, test } from 'vitest';
import { texts } from '../../scripts/differential/positions/corpus.js';
import { positionalQuery } from '../../scripts/differential/positions/queries.js';
import { Random } from '../../scripts/differential/random.js';
import { followed, idsOf } from '../http/support.ts';
import { inProcessClient } from '../support/client.ts';

const client = inProcessClient();

const write = (index, documents, from = 0) =>
  client.ok(
    `POST /${index}/_bulk?refresh`,
    documents.flatMap((document, at) => [{ index: { _id: `${from + at}` } }, document]),
  );
const list = (length, item) => Array.from({ length }, (_, at) => item(at));

beforeAll(async () => {
  const random = new Random(7);
  await client.ok('PUT /texts', texts.definition);
  for (const [from, count] of [
    [0, 700],
    [700, 200],
    [900, 40],
  ]) {
    await write(
      'texts',
      list(count, (at) => texts.makeDocument(random, from + at)),
      from,
    );
  }
  const vectors = { type: 'text', term_vector: 'with_positions_offsets' };
  const properties = {
    t: vectors,
    u: { type: 'text' },
    en: { type: 'text', analyzer: 'english' },
    flat: { type: 'text', norms: false },
    k: { type: 'keyword' },
    far: { type: 'text', position_increment_gap: 1_000_000 },
  };
  await client.ok('PUT /notes', { mappings: { properties } });
  await write('notes', [
    { t: 'ferry ferry night', u: 'night', k: 'a' },
    { t: 'harbour', u: 'ferry in the old harbour' },
    { t: [`${'😀'.repeat(30)}gull${'😀'.repeat(30)}`, 'second value'] },
    { u: list(1100, (at) => `w${at}`).join(' '), far: list(1000, () => 'x') },
  ]);
});

const search = (query, more = {}) => client.send('POST /notes/_search', { query, ...more });
const match = (query, more = {}) => ({ match: { query, ...more } });
const term = (value, field = 'u') => ({ span_term: { [field]: value } });
const nest = (depth, wrap, inner) => (depth === 0 ? inner : nest(depth - 1, wrap, wrap(inner)));

test('searchers, and any budget with its continuations, give the same response', async () => {
  const divided = inProcessClient({ store: client.store, searchers: 3 });
  const combined = { combined_fields: { query: 'tide seal', fields: ['body', 'prose^2'] } };
  const queries = [combined, { pinned: { ids: ['905', '3'], organic: combined } }];
  queries.push(...list(12, (at) => positionalQuery(new Random(3, at))));
  let continued = 0;
  for (const query of queries) {
    const body = { query, _source: false, track_total_hits: true, highlight: { fields: { body: {} } } };
    const sendTo = (one) => (request) => one.ok('POST /texts/_search?request_cache=false', request);
    const { hits } = await sendTo(client)(body);
    expect((await sendTo(divided)(body)).hits).toEqual(hits);
    const responses = await followed(sendTo(client), { ...body, timeout: '200micros' });
    expect(responses.at(-1).hits).toEqual(hits);
    continued += Number(responses.length > 2);
  }
  expect(continued).toBeGreaterThan(queries.length / 2);
}, 60_000);

test('a filter that is kept is not taken for one that differs in a number or a word', async () => {
  const count = async (query) => (await client.ok('POST /texts/_count', { query })).count;
  const near = (last, slop) => ({ span_near: { clauses: [term('tide', 'body'), term(last, 'body')], slop } });
  const counts = new Set();
  for (const [last, slop] of [
    ['sea', 0],
    ['ship', 0],
    ['sea', 1],
  ]) {
    const expected = await count({ match_phrase: { body: { query: `tide ${last}`, slop } } });
    for (let time = 0; time < 3; time++) expect(await count({ bool: { filter: near(last, slop) } })).toBe(expected);
    counts.add(expected);
  }
  expect(counts.size).toBe(3);
});

test.for([
  [
    { intervals: { u: match('ferry old', { ordered: true, max_gaps: 2 }) } },
    'u:intervals(max_gaps/2(ordered(ferry old)))',
  ],
  [{ span_first: { match: term('ferry'), end: 1 } }, 'u:spans(span_first/1(ferry))'],
  [{ combined_fields: { query: 'harbour', fields: ['t^2', 'u'] } }, 'combined(t^2 u):(harbour)'],
])('an explanation has the score and the plan of %j', async ([query, description]) => {
  const [hit] = (await search(query, { explain: true })).body.hits.hits;
  expect(hit._explanation).toEqual({ value: hit._score, description, details: [] });
});

test('combined_fields takes the highest document frequency, and the weighted sums of the rest', async () => {
  const { hits } = (await search({ combined_fields: { query: 'ferry', fields: ['t^2', 'u'] } })).body.hits;
  const { tokens } = await client.ok('POST /_analyze', { text: `${'😀'.repeat(30)}gull${'😀'.repeat(30)}` });
  const averageLength = (2 * (3 + 1 + tokens.length + 2) + (1 + 5 + 1100)) / 3;
  const idf = Math.log(1 + (3 - 1 + 0.5) / (1 + 0.5));
  const bm25 = (freq, length) => (idf * 2.2 * freq) / (freq + 1.2 * (0.25 + (0.75 * length) / averageLength));
  expect(hits.map(({ _id, _score }) => [_id, _score])).toEqual([
    ['0', expect.closeTo(bm25(4, 7), 5)],
    ['1', expect.closeTo(bm25(1, 7), 5)],
  ]);
});

test('no organic score reaches a pinned one', async () => {
  const vast = { pinned: { ids: ['0', '1'], organic: { match_none: {} } } };
  const { body } = await search({ pinned: { ids: ['2'], organic: vast } });
  expect(idsOf(body)).toEqual(['2', '0', '1']);
});

test('a boost that makes pinned scores infinite loses no hit', async () => {
  const { body } = await search({ pinned: { ids: ['2'], organic: { match: { t: 'ferry' } }, boost: 3 } });
  expect(idsOf(body)).toEqual(['2', '0']);
});

test('intervals follow an alias, and a text of stop words matches nothing', async () => {
  await client.ok('PUT /notes/_mapping', { properties: { also: { type: 'alias', path: 'u' } } });
  expect(idsOf((await search({ intervals: { also: match('old ferry') } })).body)).toEqual(['1']);
  expect(idsOf((await search({ intervals: { u: match('the', { analyzer: 'stop' }) } })).body)).toEqual([]);
});

describe('fvh', () => {
  const fragmentsOf = async (query, options = {}) =>
    (await search(query, { highlight: { type: 'fvh', fields: { t: options } } })).body.hits.hits[0].highlight.t;

  test('cuts neither a character in two nor into the next value', async () => {
    for (const fragment_size of [18, 19, 20, 21]) {
      const [fragment] = await fragmentsOf({ match: { t: 'gull' } }, { fragment_size });
      expect(fragment).toMatch(/^😀+<em>gull<\/em>😀+$/u);
    }
    const options = { boundary_scanner: 'sentence', number_of_fragments: 0 };
    expect(await fragmentsOf({ match: { t: 'value' } }, options)).toEqual(['second <em>value</em>']);
  });

  test('marks what source_regex matches', async () => {
    expect(await fragmentsOf({ source_regex: { field: 't', regex: 'y ni' } })).toEqual(['ferry ferr<em>y ni</em>ght']);
  });
});

const either = { any_of: { intervals: [match('a b'), match('c d')] } };

test.for([
  ['a script filter', { intervals: { u: match('a', { filter: { script: { source: 'true' } } }) } }, '[script] filter'],
  ['an unknown analyzer', { intervals: { u: match('a', { analyzer: 'none' }) } }, 'analyzer [none] not found'],
  ['a wide pattern', { intervals: { u: { prefix: { prefix: 'w' } } } }, 'more than 1024 terms'],
  ['max_expansions', { intervals: { u: { wildcard: { pattern: 'w1?', max_expansions: 9 } } } }, 'more than 9 terms'],
  ['a wide span_multi', { span_multi: { match: { prefix: { u: 'w' } } } }, 'more than 1024 terms'],
  [
    'choices that multiply',
    { intervals: { u: { all_of: { intervals: list(40, () => either), ordered: true, max_gaps: 0 } } } },
    '1024 clauses',
  ],
  [
    'parts that double',
    { intervals: { u: match(list(40, String).join(' '), { mode: 'unordered_no_overlap' }) } },
    '1024 clauses',
  ],
  ['many spans', { span_or: { clauses: list(1025, () => term('a')) } }, '1024 clauses'],
  [
    'deep rules',
    { intervals: { u: nest(101, (inner) => ({ any_of: { intervals: [inner] } }), match('a')) } },
    '100 levels',
  ],
  ['deep spans', nest(102, (inner) => ({ span_first: { match: inner, end: 1 } }), term('a')), '100 levels'],
  ['a span on a keyword', term('a', 'k'), 'not on [k]'],
  ['gaps alone', { span_near: { clauses: list(2, () => ({ span_gap: { u: 1 } })) } }, 'not a [span_gap]'],
  ['a gap elsewhere', { span_or: { clauses: [{ span_gap: { u: 1 } }] } }, 'clause of [span_near]'],
  ['combining a keyword', { combined_fields: { query: 'a', fields: ['t', 'k'] } }, 'not on [k]'],
  ['combining analyzers', { combined_fields: { query: 'a', fields: ['t', 'en'] } }, 'same search analyzer'],
  ['combining norms', { combined_fields: { query: 'a', fields: ['t', 'flat'] } }, 'same [norms]'],
  ['a weight below 1', { combined_fields: { query: 'a', fields: ['t^0.5'] } }, 'must be from 1'],
  [
    'words times fields',
    { combined_fields: { query: list(600, String).join(' '), fields: ['t', 'u'] } },
    '1024 clauses',
  ],
  ['ids beside docs', { pinned: { ids: [], docs: [], organic: { match_all: {} } } }, 'either [ids] or [docs]'],
  ['a pin twice', { pinned: { ids: ['1', '1'], organic: { match_all: {} } } }, '[1] twice'],
  ['many pins', { pinned: { ids: list(101, String), organic: { match_all: {} } } }, 'at most 100'],
])('%s is refused', async ([_what, query, reason]) => {
  const { status, body } = await search(query);
  expect([status, body.error.reason]).toEqual([400, expect.stringContaining(reason)]);
});

test('the work within one document is counted, and stopped', async () => {
  const limited = inProcessClient({ store: client.store, env: { SKERRY_CPU_MS: 20 } });
  // A gap that comes first starts at each of a billion positions.
  const query = { span_near: { clauses: [{ span_gap: { far: 1 } }, term('x', 'far')] } };
  const { body } = await limited.send('POST /notes/_search', { query });
  expect(body.error.root_cause[0].type).toBe('cpu_budget_exception');
});

test('a budget that runs out while clauses open leaves no rejection unhandled', async () => {
  const limited = inProcessClient({ store: client.store, env: { SKERRY_CPU_MS: 20 } });
  const wide = { span_or: { clauses: list(500, (at) => term(`w${at}`)) } };
  const query = nest(60, (inner) => ({ span_first: { match: inner, end: 9, _name: 'first' } }), wide);
  const { body } = await limited.send('POST /notes/_search', { query });
  expect(body.error.root_cause[0].type).toBe('cpu_budget_exception');
});
