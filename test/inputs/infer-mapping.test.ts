import { expect, test } from 'vitest';
import { parseJson } from '../../base/json.ts';
import { parseIndexDefinition, Schema } from '../../schema/schema.ts';
import { drain, sourceOf } from './support.ts';

const linesOf = (values) => values.map((value) => `{"f":${value}}\n`).join('');
const schemaOf = async (source) => new Schema(parseIndexDefinition(await source.suggestDefinition()));

test.each([
  [['1', '9007199254740993'], 'long'],
  [['1', '[null,2.5]'], 'double'],
  [['1.0'], 'double'],
  [['99999999999999999999'], 'keyword'],
  [['true'], 'boolean'],
  [['1', '"many"'], 'text'],
  [['"007"'], 'text'],
  [['"2024"'], 'text'],
  [['"2025-03-24"', '"2025-03-24T10:00:00Z"'], 'date'],
  [['"2025-03-24 10:00:00"'], 'date'],
  [['"03/04/2025"', '"24/03/2025"'], 'date'],
  [['"2025-03-24"', '"soon"'], 'text'],
])('%j is mapped as %s, under which each value can be indexed', async (values, type) => {
  const schema = await schemaOf(sourceOf(linesOf(values)));
  expect(schema.field('f').type).toBe(type);
  for (const value of values) schema.parseDocument('1', parseJson(`{"f":${value}}`));
});

test('dotted keys and objects are the same fields', async () => {
  const schema = await schemaOf(sourceOf('{"a.b":1}\n{"a":{"b":0.5},"_id":"x"}\n'));
  expect(schema.field('a.b').type).toBe('double');
});

test('an ambiguous date needs --date-order', async () => {
  const content = linesOf(['"03/04/2025"']);
  await expect(schemaOf(sourceOf(content))).rejects.toThrow(/\[f\].*--date-order/);
  const schema = await schemaOf(sourceOf(content, { dateOrder: 'mdy' }));
  expect(schema.field('f').parse('03/04/2025')).toBe(Date.UTC(2025, 2, 4));
});

test.each(['{"f":2.5}', '{"f":"007"}', '{"late":[1,2.5]}'])(
  'after integers, %s is refused and not bent',
  async (later) => {
    const schema = await schemaOf(sourceOf(linesOf([1, 2])));
    expect(() => schema.parseDocument('1', parseJson(later))).toThrow(/\[(f|late)\]/);
  },
);

test('numbers in quotes stay text, with a warning unless they are ids', async () => {
  const warnings = [];
  const source = sourceOf('{"user_id":"1","price":"2.5"}', { onWarning: (message) => warnings.push(message) });
  expect((await schemaOf(source)).field('price').type).toBe('text');
  expect(warnings).toEqual([expect.stringContaining('[price] holds numbers in quotes')]);
});

test('the sample is not lost', async () => {
  const source = sourceOf(linesOf([1, 2, 3]), { sampleBytes: 1, chunkBytes: 8 });
  await source.suggestDefinition();
  expect((await drain(source)).documents).toEqual([{ f: 1 }, { f: 2 }, { f: 3 }]);
});
