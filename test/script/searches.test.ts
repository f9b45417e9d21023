import { beforeAll, describe, expect, test } from 'vitest';
import { UNMETERED } from '../../base/meter.ts';
import { parseIndexDefinition, Schema } from '../../schema/schema.ts';
import { Random } from '../../scripts/differential/random.js';
import { ledger } from '../../scripts/differential/results/ledger.js';
import { ARITHMETIC, expression, parameters } from '../../scripts/differential/scripts/expressions.js';
import { scripts } from '../../scripts/differential/scripts/kind.js';
import { numberScript } from '../../src/script/document-script.ts';
import { inProcessClient } from '../support/client.ts';

const client = inProcessClient();
const search = (body, index = 'ledger') => client.ok(`POST /${index}/_search`, { _source: false, ...body });
const reasonOf = async (body) => (await client.send('POST /ledger/_search', body)).body.error?.reason;

beforeAll(async () => {
  const random = new Random(1);
  await client.ok('PUT /ledger', ledger.definition);
  for (const start of [0, 15, 30]) {
    const ids = Array.from({ length: 15 }, (_, at) => start + at);
    await client.ok(
      'POST /ledger/_bulk',
      ids.flatMap((n) => [{ index: { _id: `${n}` } }, ledger.makeDocument(random, n)]),
    );
  }
});

test('the fast path takes arithmetic, and agrees with the interpreter', async () => {
  const context = { schema: new Schema(parseIndexDefinition(ledger.definition)), meter: UNMETERED };
  const random = new Random(2);
  let fast = 0;
  for (let count = 0; count < 150; count++) {
    const type = random.pick(['int', 'long', 'float', 'double']);
    const script = { source: `${expression(random, ARITHMETIC, type, 3)} + 0.0`, params: parameters(random) };
    if (numberScript(script, context).arithmetic) fast++;
    const { hits } = await search({ sort: { _script: { type: 'number', script } }, script_fields: { x: { script } } });
    expect(
      hits.hits.map((hit) => hit.sort),
      script.source,
    ).toEqual(hits.hits.map((hit) => [hit.fields.x[0] + 0]));
  }
  expect(fast).toBeGreaterThan(120);
});

test('searchers give the same answers', async () => {
  const divided = inProcessClient({ store: client.store, searchers: 3 });
  for (let number = 1; number <= 80; number++) {
    const body = scripts.generate(new Random(1, number), 1);
    // Sums of doubles depend on their order.
    const rounded = ({ hits, aggregations }) =>
      JSON.stringify([hits, aggregations], (_key, value) => (typeof value === 'number' ? value.toFixed(4) : value));
    expect(rounded(await divided.ok('POST /ledger/_search', body))).toBe(rounded(await search(body)));
  }
  expect(divided.tasks.length).toBeGreaterThan(80);
});

test('a search cannot change its params', async () => {
  const script = { source: 'params.l.add(1)', params: { l: [] } };
  expect(await reasonOf({ script_fields: { x: { script } } })).toContain('cannot be changed');
});

test('random numbers differ between documents, and not within one search', async () => {
  const script = 'Math.random()';
  const { hits } = await search({ sort: { _script: { type: 'number', script } }, script_fields: { x: { script } } });
  expect(hits.hits.map((hit) => hit.sort)).toEqual(hits.hits.map((hit) => hit.fields.x));
  expect(new Set(hits.hits.map((hit) => hit.sort[0])).size).toBe(10);
});

describe('runtime fields', () => {
  const copy = (type, field) => ({ type, script: `for (v in doc['${field}']) emit(v)` });
  const runtime_mappings = {
    my_tags: copy('keyword', 'tags'),
    my_kind: copy('keyword', 'kind'),
    my_address: copy('ip', 'address'),
    my_sizes: copy('long', 'sizes'),
    my_serial: copy('long', 'serial'),
    my_price: copy('double', 'price'),
    my_paid: copy('boolean', 'paid'),
    my_at: copy('date', 'at'),
  };
  const filtered = (filter) => ({ query: { bool: { filter } }, size: 50 });
  const FIELDS = Object.keys(runtime_mappings);

  test.for([
    ...FIELDS.map((field) => filtered({ exists: { field } })),
    ...FIELDS.flatMap((field) =>
      ['asc', 'desc'].map((order) => ({ sort: [{ [field]: { order, missing: '_first' } }, 'n'], size: 14 })),
    ),
    ...FIELDS.map((field) => ({
      size: 0,
      aggs: { a: { terms: { field, order: { _key: 'desc' } } }, b: { cardinality: { field } } },
    })),
    { docvalue_fields: FIELDS },
    { sort: ['my_kind', 'n'], search_after: ['9', 0], size: 2 },
    { sort: [{ my_kind: 'desc' }], size: 3 },
    { sort: [{ my_sizes: { mode: 'sum' } }] },
    { collapse: { field: 'my_kind' }, sort: ['n'] },
    {
      aggs: {
        a: {
          composite: {
            sources: [
              { k: { terms: { field: 'my_kind', missing_bucket: true } } },
              { t: { terms: { field: 'my_tags' } } },
            ],
          },
        },
      },
    },
    {
      aggs: {
        a: { date_histogram: { field: 'my_at', calendar_interval: 'quarter' } },
        b: { missing: { field: 'my_kind' } },
      },
    },
    filtered({ terms: { my_tags: ['a', 'é'] } }),
    filtered({ terms: { my_sizes: { id: '3', path: 'n' } } }),
    filtered({ regexp: { my_tags: { value: '[a-k].+', rewrite: 'scoring_boolean' } } }),
    filtered({ match: { my_kind: 'brig' } }),
    filtered({ query_string: { query: 'my_tags:reaf~1 OR my_price:>50' } }),
    filtered({ term: { my_address: '10.0.0.0/8' } }),
    filtered({ term: { my_serial: '9007199254740993' } }),
    filtered({ term: { my_paid: false } }),
    filtered({ range: { my_at: { gte: '2021-06-01||/M' } } }),
  ])('answer as indexed ones do: %j', async (body) => {
    const indexed = await search(JSON.parse(JSON.stringify(body).replaceAll('my_', '')));
    const computed = await search({ ...body, runtime_mappings });
    const partsOf = ({ hits, aggregations }) =>
      JSON.parse(JSON.stringify({ hits, aggregations }).replaceAll('my_', ''));
    expect(indexed.hits.total.value).toBeGreaterThan(0);
    expect(partsOf(computed)).toEqual(partsOf(indexed));
  });

  test('without a script they read the source, and they hide indexed fields', async () => {
    const fields = { n: { type: 'keyword' }, next: { type: 'keyword', script: "emit(doc.n.value + '!')" } };
    const { hits } = await search({ runtime_mappings: fields, query: { prefix: { n: '44' } }, fields: ['n', 'next'] });
    expect(hits.hits.map((hit) => hit.fields)).toEqual([{ n: ['44'], next: ['44!'] }]);
  });

  test("those of a search do not change what an alias's filter means", async () => {
    const filter = {
      bool: {
        should: [
          { term: { n: 1 } },
          { script: { script: 'doc.n.size() == 1 && doc.n.value == 2' } },
          { term: { later: 1 } },
        ],
      },
    };
    await client.ok('PUT /ledger/_alias/few', { filter });
    for (const script of ['emit(1)', 'emit(2)']) {
      const { hits } = await search(
        { runtime_mappings: { n: { type: 'long', script }, later: { type: 'long', script } } },
        'few',
      );
      expect(hits.hits.map((hit) => hit._id).sort()).toEqual(['1', '2']);
    }
  });

  test('a mapping adds, replaces and removes them, and refuses one that does not compile', async () => {
    const day = (millis) => ({ type: 'date', script: { source: `emit(${millis}L)`, lang: 'painless' } });
    for (const index of ['log-1', 'log-2']) {
      await client.ok(`PUT /${index}`, {
        mappings: { runtime: { at: day(0), gone: day(0) }, properties: { at: { type: 'date' } } },
      });
      await client.ok(`PUT /${index}/_doc/1`, { at: '2020-01-01' });
    }
    await client.ok('PUT /log-1/_mapping', { runtime: { at: day(5), gone: null } });
    expect((await client.ok('GET /log-1/_mapping'))['log-1'].mappings.runtime).toEqual({ at: day(5) });
    const early = await search({ query: { range: { at: { gte: 1, lte: 9, format: 'epoch_millis' } } } }, 'log-*');
    expect(early.hits.hits.map((hit) => hit._index)).toEqual(['log-1']);
    const added = await search({ runtime_mappings: { one: day(1) }, query: { exists: { field: 'one' } } }, 'log-*');
    expect(added.hits.total.value).toBe(2);
    expect((await client.send('PUT /log-1/_mapping', { runtime: { bad: day('(') } })).status).toBe(400);
  });

  test.for([
    [{ type: 'long', script: 'emit(doc.r.value)' }, { fields: ['r'] }, 'in a circle'],
    [{ type: 'long', script: 'while (true) emit(1)' }, { fields: ['r'] }, 'more than 100 values'],
    [{ type: 'long', script: 'emit(1.5)' }, { fields: ['r'] }, 'needs a [long]'],
    [{ type: 'composite' }, {}, 'of type [composite] is not supported'],
    [{ type: 'long' }, { query: { function_score: { field_value_factor: { field: 'r' } } } }, 'runtime field [r]'],
    [{ type: 'long' }, { collapse: { field: 'r', inner_hits: { name: 'a' } } }, 'runtime field [r]'],
  ])('%j with %j is refused', async ([r, body, reason]) => {
    expect(await reasonOf({ runtime_mappings: { r }, ...body })).toContain(reason);
  });

  test('on_script_error lets the search go on', async () => {
    const r = { type: 'long', script: 'emit(1 / (doc.n.value % 2))', on_script_error: 'continue' };
    expect((await search({ runtime_mappings: { r }, query: { exists: { field: 'r' } } })).hits.total.value).toBe(22);
  });
});
