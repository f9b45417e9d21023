/** On every route, a tenant gets what it would from indexes of its own documents alone, or is refused. */

import { beforeAll, describe, expect, test } from 'vitest';
import { ROUTES } from '../../src/http/all-routes.ts';
import { READER } from '../http/support.ts';
import { callOf } from '../mcp/support.ts';
import { comparable, granted, keyedClient, ofCustomer } from './support.ts';

const KEY = granted({ 'orders*': ofCustomer('ours'), help: {} });
const MAPPINGS = {
  properties: {
    customer: { type: 'keyword' },
    note: { type: 'text', fields: { grep: { type: 'wildcard' } } },
    tags: { type: 'keyword' },
    n: { type: 'integer' },
    day: { type: 'date' },
    name: { type: 'completion' },
    lines: { type: 'nested', properties: { item: { type: 'keyword' }, customer: { type: 'keyword' } } },
  },
};

/** All that the others have says "secret", and begins like our words. Even ids are ours. */
function orderOf(n) {
  const word = n % 2 === 0 ? `sent${n % 5}` : `secret${n}`;
  const lines = [{ item: word, customer: 'ours' }, { item: 'kettle' }].slice(0, n % 3);
  const customer = n % 2 === 0 ? 'ours' : 'secret';
  return {
    customer,
    note: `kettle ${word}`,
    tags: [word, 'all'],
    n,
    day: `2025-01-${10 + (n % 9)}`,
    name: word,
    lines,
  };
}

async function fill(client, isKept) {
  const add = (index, from, to) => {
    const numbers = Array.from({ length: to - from }, (_, at) => from + at).filter(isKept);
    return client.admin(
      `POST /${index}/_bulk`,
      numbers.flatMap((n) => [{ index: { _id: `${n}` } }, orderOf(n)]),
    );
  };
  for (const index of ['orders', 'orders-old', 'secret-plans'])
    await client.admin(`PUT /${index}`, { mappings: MAPPINGS });
  await add('orders', 0, 200);
  await add('orders', 200, 230);
  await add('orders-old', 300, 340);
  await client.admin('PUT /help/_doc/1', { note: 'kettle help', n: 1000, day: '2020-01-01' });
  await client.admin('PUT /_scripts/find', { script: { lang: 'mustache', source: { sort: 'n', size: '{{size}}' } } });
}

const SORTED = { sort: ['n'], size: 200 };
const finding = (query) => ({ query, ...SORTED });
const aggregating = (one) => ({ size: 0, query: { range: { n: { lt: 50 } } }, aggs: { one } });
const suggesting = (one) => ({ size: 0, suggest: { one } });

const QUERIES = [
  { match_all: {} },
  { match: { note: 'secret1 sent2' } },
  { ids: { values: ['1', '2'] } },
  { bool: { must_not: { term: { customer: 'ours' } } } },
  { match_phrase_prefix: { note: { query: 'kettle se', max_expansions: 3 } } },
  { fuzzy: { tags: { value: 'secr1', fuzziness: 2, max_expansions: 1 } } },
  { fuzzy: { tags: { value: 'sect1', fuzziness: 2, max_expansions: 1 } } },
  { prefix: { tags: { value: 'se', rewrite: 'top_terms_2' } } },
  { span_multi: { match: { prefix: { note: { value: 'se', rewrite: 'top_terms_2' } } } } },
  { source_regex: { field: 'note', regex: 'se[a-z]+1', max_inspect: 5 } },
  { terms: { tags: { index: 'orders', id: '1', path: 'tags' } } },
  { terms: { tags: { index: 'orders', id: '2', path: 'tags' } } },
  { nested: { path: 'lines', query: { prefix: { 'lines.item': 'se' } }, inner_hits: {} } },
  { script: { script: "doc['tags'].size() < 2 || Integer.parseInt(doc['tags'][1].substring(4)) > 1" } },
];
const SEARCHES = [
  ...QUERIES.map(finding),
  { sort: [{ day: 'desc' }, 'n'], size: 1, track_total_hits: true },
  { ...finding({ range: { day: { gte: '2025' } } }), size: 0 },
  { ...SORTED, runtime_mappings: { customer: { type: 'keyword', script: "emit('ours')" } } },
  { ...SORTED, collapse: { field: 'customer', inner_hits: { name: 'all', sort: 'n' } } },
  { ...finding({ prefix: { note: 'se' } }), highlight: { fields: { note: {} } }, terminate_after: 4, explain: true },
  aggregating({ terms: { field: 'tags', min_doc_count: 0, size: 500 } }),
  aggregating({ global: {}, aggs: { n: { stats: { field: 'n' } }, tags: { cardinality: { field: 'tags' } } } }),
  aggregating({ nested: { path: 'lines' }, aggs: { items: { terms: { field: 'lines.item', min_doc_count: 0 } } } }),
  aggregating({ significant_terms: { field: 'tags', min_doc_count: 1 } }),
  aggregating({ significant_terms: { field: 'tags', background_filter: { range: { n: { lt: 150 } } } } }),
  aggregating({ rare_terms: { field: 'tags', max_doc_count: 5 } }),
  suggesting({ text: 'secret sent secret1', term: { field: 'note', suggest_mode: 'always', max_term_freq: 0.2 } }),
  suggesting({ prefix: 'se', completion: { field: 'name', skip_duplicates: true } }),
];

const lines = (bodies) => bodies.flatMap((body) => [{ index: 'orders' }, body]);
const TEMPLATE = { id: 'find', params: { size: 200 } };
const scrollId = async (ask) =>
  JSON.parse((await ask('POST /orders/_search?scroll=1m', { sort: 'n' })).text)._scroll_id;
const pitId = async (ask) => JSON.parse((await ask('POST /orders/_pit?keep_alive=1m')).text).id;

const withBodies =
  (bodies, query = '') =>
  (line, ask) =>
    Promise.all(bodies.map((body) => ask(line + query, body)));
const bare = withBodies([undefined]);
const forBothIds =
  (body?, query = '') =>
  (line, ask) =>
    Promise.all(['1', '2'].map((id) => ask(line.replace(':id', id) + query, body)));
const withScrollId = async (line, ask) => {
  const id = await scrollId(ask);
  return [await (line.includes(':id') ? ask(line.replace(':id', id)) : ask(line, { scroll_id: id }))];
};
const openingPit = async (line, ask) => {
  const { id, pit_id } = JSON.parse((await ask(`${line}?keep_alive=1m`)).text);
  return [await ask('POST /_search', { ...SORTED, pit: { id: id ?? pit_id }, sort: ['n', '_id'], size: 1 })];
};

/** By a route's first method and path: how to try each of its paths. A route that is not here must refuse tenants. */
const TRIALS = {
  'GET /': bare,
  'GET /_skerry/search-box.js': bare,
  'GET /_skerry/syntax-colours.js': bare,
  'GET /_mapping': bare,
  'GET /_settings': bare,
  'GET /_mapping/field/:fields': bare,
  'GET /_field_caps': withBodies([undefined], '?fields=*'),
  'GET /_analyze': withBodies([{ text: 'a kettle' }]),
  'GET /_regex_test': withBodies([{ regex: 'se.*1' }]),
  'GET /:index/_doc/:id': forBothIds(),
  'GET /:index/_source/:id': forBothIds(),
  'GET /_mget': withBodies([{ docs: ['1', '2'].map((_id) => ({ _index: 'orders', _id })) }]),
  'GET /:index/_explain/:id': forBothIds({ query: { match: { note: 'kettle' } } }, '?_source=true'),
  'GET /_search': withBodies(SEARCHES),
  'GET /_count': withBodies(QUERIES.map((query) => ({ query }))),
  'GET /_validate/query': withBodies(QUERIES.map((query) => ({ query }))),
  'GET /_msearch': withBodies([lines(SEARCHES)]),
  'GET /_search/template': withBodies([TEMPLATE]),
  'GET /_msearch/template': withBodies([lines([TEMPLATE])]),
  'GET /_render/template': (line, ask) => withBodies([TEMPLATE])(line.replace(':id', 'find'), ask),
  'GET /_search/scroll': withScrollId,
  'DELETE /_search/scroll': withScrollId,
  'POST /:index/_pit': openingPit,
  'POST /:index/_search/point_in_time': openingPit,
  'DELETE /_pit': async (line, ask) => [await ask(line, { id: await pitId(ask) })],
  'DELETE /_search/point_in_time': async (line, ask) => [await ask(line, { pit_id: [await pitId(ask)] })],
  'GET /_search/point_in_time/_all': bare,
  'POST /_mcp': withBodies([
    callOf('list_indexes'),
    ...['1', '2'].map((name) => callOf('read', { name })),
    ...['secret11', 'secrit', 'help'].map((query) => callOf('search_documents', { query, index: '*' })),
  ]),
};

const nameOf = ({ methods, paths }) => `${methods[0]} ${paths[0]}`;
const STEPS = { ':index': 'orders', ':type': 'order', ':fields': '*', ':name': '*' };
const linesOf = ({ methods, paths }, others) =>
  methods.flatMap((method) =>
    paths.map((path) => `${method} ${path.replace(/:\w+/g, (step) => STEPS[step] ?? others ?? step)}`),
  );

describe.for([0, 3])('with %i searchers', (searchers) => {
  let [shared, own] = [];
  beforeAll(async () => {
    [shared, own] = [keyedClient({ searchers }), keyedClient()];
    await fill(shared, () => true);
    await shared.admin('PUT /orders/_alias/orders-secret', ofCustomer('secret'));
    await fill(own, (n) => n % 2 === 0);
    await own.admin('DELETE /secret-plans');
  });

  test.for(ROUTES.filter((route) => nameOf(route) in TRIALS).map((route) => [nameOf(route), route]))(
    '%s answers as from its own documents',
    async ([name, route]) => {
      for (const line of linesOf(route, undefined)) {
        const ours = await TRIALS[name](line, (one, body) => shared.send(one, body, KEY));
        const expected = await TRIALS[name](line, (one, body) => own.send(one, body, READER));
        expect(ours.map(comparable), line).toEqual(expected.map(comparable));
        expect(ours.map(({ text }) => text).join(), line).not.toMatch(/secret(?!1?")|"secret1?"[\]}]/);
        if (!name.startsWith('GET /_skerry/'))
          expect(
            ours.map(({ status }) => status),
            line,
          ).toContain(200);
      }
    },
  );

  test('every other route refuses it', async () => {
    const others = ROUTES.filter((route) => !(nameOf(route) in TRIALS));
    expect(others.length + Object.keys(TRIALS).length).toBe(ROUTES.length);
    for (const line of others.flatMap((route) => linesOf(route, 'orders'))) {
      expect((await shared.send(line, undefined, KEY)).status, line).toBe(403);
    }
  });

  test.for([
    ['_search', { profile: true }],
    ['_search', { query: { more_like_this: { like: 'kettle', fields: ['note'] } } }],
    ['_search', { query: { common: { note: { query: 'kettle secret1' } } } }],
    ['_search', { query: { match: { note: { query: 'kettle secret1', cutoff_frequency: 0.1, lenient: true } } } }],
    ['_search', suggesting({ text: 'secrit1', phrase: { field: 'note' } })],
    ['_validate/query?explain', { query: { fuzzy: { note: 'secrit1' } } }],
    ['_validate/query?rewrite', { query: { fuzzy: { note: 'secrit1' } } }],
  ])('%s of %j is refused where there is a filter, and only there', async ([endpoint, body]) => {
    const statusOn = async (index) => (await shared.send(`POST /${index}/${endpoint}`, body, KEY)).status;
    expect([await statusOn('orders'), await statusOn('help,orders'), await statusOn('help')]).toEqual([403, 403, 200]);
  });

  test.for([
    ['GET /secret-plans/_search'],
    ['GET /secret-missing/_search'],
    ['GET /secret-plans/_doc/1'],
    ['GET /secret-plans/_mapping'],
    ['POST /orders/_search', { query: { terms: { tags: { index: 'secret-plans', id: '1', path: 'tags' } } } }],
  ])('%s is refused, whether or not the index exists', async ([line, body]) => {
    expect((await shared.send(line, body, KEY)).status).toBe(403);
  });
});
