import { gzipSync } from 'node:zlib';
import { expect, test } from 'vitest';
import { read, sourceOf } from './support.ts';

const A = '{"n":9007199254740993,"s":"é \\" ] }"}';
const B = '{"n":1.0,"o":{"l":[{"a":1}]}}';
const spread = (text) => text.replace('{', '{\n  ').replace(',', ',\n  ').replace(/\}$/, '\n}');

test.each(
  Object.entries({
    NDJSON: `${A}\n${B}\n`,
    'NDJSON with a mark, CRLF and blank lines': `\ufeff${A}\r\n \r\n${B}`,
    'NDJSON with CR': `${A}\r${B}\r`,
    'UTF-16': Buffer.from(`\ufeff${A}\n${B}`, 'utf16le'),
    'Windows-1252': Buffer.from(`${A}\n${B}`, 'latin1'),
    gzip: gzipSync(`${A}\n${B}`),
    array: `[${A},${B}]`,
    'array with a comment and a last comma': `// exported\n[\n${A},\n${B},\n]\n`,
    'objects on one line': A + B,
    'pretty objects': `${spread(A)}\n${spread(B)}`,
    'lines that end in commas': `${A},\n${B}`,
  }),
)('%s', async (_name, content) => {
  for (const chunkBytes of [1, 1000])
    expect(await read(content, { chunkBytes })).toMatchObject({ texts: [A, B], bad: [] });
});

test('NDJSON goes on unparsed, even if its first line is bad', async () => {
  const batches = [];
  for await (const batch of sourceOf(`{"cut\n${A}\n${B}\n`).batches()) batches.push(batch);
  expect(Buffer.concat(batches.map(({ bytes }) => bytes)).toString()).toBe(`{"cut\n${A}\n${B}\n`);
});

test('an array under a key needs --records', async () => {
  const answer = `{"total":2,"data":{"skip":[1],"items":[${A},${B}]}}`;
  await expect(read(answer)).rejects.toThrow('--records data.items');
  expect((await read(answer, { records: 'data.items' })).texts).toEqual([A, B]);
  expect((await read(answer, { records: '.' })).texts).toEqual([answer]);
  await expect(read(answer, { records: 'rows' })).rejects.toThrow('no key [rows]');
});

test('bad items have their lines', async () => {
  const { texts, bad } = await read(`[\n${spread(A)},\n{"a":nope},\n7,\n${B}]`);
  expect(texts).toEqual([A, B]);
  expect(bad).toMatchObject([
    { line: 6, text: '{"a":nope}', reason: expect.stringContaining('not valid JSON') },
    { line: 7, text: '7', reason: 'a record must be a JSON object' },
  ]);
});

test.each([
  [`[${A},\n${B}`, /data:2: the file ends before/],
  [`[${A},\n{"a":`, /data:2: the record is never closed/],
  [gzipSync(`${A}\n${B}`).subarray(0, -6), /damaged or cut short/],
  ['PK\x03\x04....', /Excel workbook/],
  ['<!doctype html><p>Not found', /HTML or XML/],
])('a file that is spoiled as a whole is refused: %#', async (content, message) => {
  await expect(read(content)).rejects.toThrow(message);
});

test('a bulk file gives its documents and ids, and refuses what is not a whole document', async () => {
  const lines = [
    '{"index":{"_id":7}}',
    A,
    '{"delete":{"_id":"1"}}',
    '{"create":{}}',
    B,
    '{"update":{"_id":"1"}}',
    '{"doc":{}}',
    '{"index":{}}',
  ];
  const { texts, ids, bad } = await read(lines.join('\n'));
  expect([texts, ids]).toEqual([
    [A, B],
    ['7', undefined],
  ]);
  expect(bad.map(({ line }) => line)).toEqual([3, 7, 8]);
});

test('an elasticdump file gives its documents and ids', async () => {
  const dump = `{"_index":"i","_id":"a","_score":1,"_source":${A}}\n{"_index":"i","_id":"b","_source":${B}}\n`;
  expect(await read(dump)).toMatchObject({ texts: [A, B], ids: ['a', 'b'] });
});
