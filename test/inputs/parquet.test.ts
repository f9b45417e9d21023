import { join } from 'node:path';
import { gzipSync } from 'node:zlib';
import { parquetWriteBuffer } from 'hyparquet-writer';
import { expect, test } from 'vitest';
import { openInputs } from '../../cli/inputs/open-inputs.ts';
import { drain, folderWith } from './support.ts';

const column = (name, type, more = {}) => ({ name, type, repetition_type: 'OPTIONAL', ...more });
const columns = {
  id: [9007199254740993n, 2n],
  name: ['é', null],
  ratio: [0.1, 2],
  price: [1234567890123456789012n, -5n],
  at: [1_700_000_000_123_456n, null],
  day: [20_000, null],
};
const PARQUET = Buffer.from(
  parquetWriteBuffer({
    rowGroupSize: 1,
    columnData: Object.entries(columns).map(([name, data]) => ({ name, data })),
    schema: [
      { name: 'root', num_children: 6 },
      column('id', 'INT64'),
      column('name', 'BYTE_ARRAY', { converted_type: 'UTF8' }),
      column('ratio', 'FLOAT'),
      column('price', 'FIXED_LEN_BYTE_ARRAY', { type_length: 16, converted_type: 'DECIMAL', scale: 2, precision: 30 }),
      column('at', 'INT64', { converted_type: 'TIMESTAMP_MICROS' }),
      column('day', 'INT32', { converted_type: 'DATE' }),
    ],
  }),
);

const readFile = async (content) => drain(await openInputs([join(folderWith({ data: content }), 'data')], {}));

test.each([
  ['plain', PARQUET],
  ['gzipped', gzipSync(PARQUET)],
])('%s Parquet keeps every digit', async (_name, content) => {
  expect((await readFile(content)).texts).toEqual([
    '{"id":9007199254740993,"name":"é","ratio":0.1,"price":12345678901234567890.12,"at":"2023-11-14T22:13:20.123456Z","day":"2024-10-04"}',
    '{"id":2,"name":null,"ratio":2.0,"price":-0.05,"at":null,"day":null}',
  ]);
});

test('a file that is cut short is refused', async () => {
  await expect(readFile(PARQUET.subarray(0, -20))).rejects.toThrow(/Parquet file that is damaged/);
});
