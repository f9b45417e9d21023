/** A field that `instant` is told to search is never passed over in silence. */
import { beforeAll, expect, test } from 'vitest';
import { inProcessClient } from '../support/client.ts';

const client = inProcessClient();
beforeAll(async () => {
  const properties = {
    code: { type: 'keyword', index: false },
    berth: { type: 'long', index: false },
    built: { type: 'date' },
    launched: { type: 'alias', path: 'built' },
  };
  const runtime = { flag: { type: 'keyword', script: "emit('red')" } };
  await client.ok('PUT /boats', { mappings: { properties, runtime } });
  await client.ok('PUT /boats/_doc/1', { code: 'tern7', berth: 42, built: '2001-01-01' });
  await client.ok('PUT /boats/_doc/2', { code: 'gull9', berth: 43, built: '2002-01-01' });
});

const search = (query, field) => client.send('POST /boats/_search', { query: { instant: { query, fields: [field] } } });

test.for([
  ['tern7', 'code', ['1']],
  ['gul', 'code^2', ['2']],
  ['42', 'berth', ['1']],
  ['red', '*', []],
])('%s in %s finds %j', async ([query, field, ids]) => {
  const { body } = await search(query, field);
  expect(body.hits.hits.map(({ _id }) => _id)).toEqual(ids);
});

test.for([
  ['flag', 'the runtime field [flag]'],
  ['launched', '[built] of type [date]'],
])('%s is refused', async ([field, reason]) => {
  const { status, text } = await search('red', field);
  expect([status, text]).toEqual([400, expect.stringContaining(reason)]);
});
