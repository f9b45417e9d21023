import { gzipSync } from 'node:zlib';
import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { parseIndexDefinition, Schema } from '../../schema/schema.ts';
import { drain, read, sourceOf } from './support.ts';

const CLEAN = 'code,name,price,sold\n007,Café “€”,1234.5,2025-03-24\n120,"Doe, J",-2,2024-12-01\n';
const DOCUMENTS = [
  { code: '007', name: 'Café “€”', price: 1234.5, sold: '2025-03-24' },
  { code: '120', name: 'Doe, J', price: -2, sold: '2024-12-01' },
];
const GERMAN = 'code;name;price;sold\n007;Café “€”;1.234,5;24.03.2025\n120;Doe, J;-2;01.12.2024\n';

describe('a table as people save it gives the same documents', () => {
  test.each(
    Object.entries({
      clean: CLEAN,
      'byte-order mark': `\ufeff${CLEAN}`,
      'UTF-16': Buffer.from(`\ufeff${CLEAN}`, 'utf16le'),
      'big-endian UTF-16 without a mark': Buffer.from(CLEAN, 'utf16le').swap16(),
      'Windows-1252': Buffer.from(CLEAN.replace('“€”', '\x93\x80\x94'), 'latin1'),
      CRLF: CLEAN.replaceAll('\n', '\r\n'),
      CR: CLEAN.replaceAll('\n', '\r'),
      'no last line end': CLEAN.trimEnd(),
      'semicolons and decimal commas': GERMAN,
      tabs: GERMAN.replaceAll(';', '\t'),
      'sep= line': `sep=;\r\n${GERMAN}`,
      title: `Sales, by day\n\n${CLEAN}`,
      'padded title': `Sales;;;\n;;;\n${GERMAN}`,
      'empty rows': `\n${CLEAN.replace('\n120', '\n\n  \n,,,\n120')},,,\n\n`,
      'empty last column': CLEAN.replaceAll('\n', ',\n'),
      'spaces around cells': CLEAN.replace('"Doe, J"', ' "Doe, J" ').replace('007,', ' 007 , '),
      'American dates and thousands': CLEAN.replace('1234.5,2025-03-24', '"1,234.5",3/24/2025').replace(
        '2024-12-01',
        '12/1/2024',
      ),
      'named months': CLEAN.replace('2025-03-24', '24 Mar 2025').replace('2024-12-01', '"December 1, 2024"'),
      'separate accents': CLEAN.normalize('NFD'),
      'repeated header': CLEAN.replace('\n120', '\ncode,name,price,sold\n120'),
      'gzip in two members': Buffer.concat([gzipSync(CLEAN.slice(0, 25)), gzipSync(CLEAN.slice(25))]),
    }),
  )('%s', async (_name, content) => {
    for (const chunkBytes of [3, 1000])
      expect(await read(content, { chunkBytes })).toMatchObject({ documents: DOCUMENTS, bad: [] });
  });
});

test.each([
  ['n\n9007199254740993\n1.10\n', ['{"n":9007199254740993}', '{"n":1.10}']],
  ['n\n+4930123\n5\n', ['{"n":"+4930123"}', '{"n":"5"}']],
  ['n\n192.168.100.200\n', ['{"n":"192.168.100.200"}']],
  ['n,c\nNA,NA\n(1.50),DE\n−2,FR\n', ['{"c":"NA"}', '{"n":-1.50,"c":"DE"}', '{"n":-2,"c":"FR"}']],
  ['a,b\nTRUE,3/24/2025 1:05 PM\n', ['{"a":true,"b":"2025-03-24T13:05:00"}']],
  ['a,b\n"1,2",0.5\n', ['{"a":"1,2","b":0.5}']],
  ['a;b\n1.234;0,5\n', ['{"a":1234,"b":0.5}']],
  ['a,b\n5" disk," x ""y""\r\nz"\n', ['{"a":"5\\" disk","b":" x \\"y\\"\\r\\nz"}']],
  [',No.,x,x,__proto__\n0,1,2,3,4\n', ['{"column_1":0,"No":1,"x":2,"x_2":3,"__proto__":4}']],
  ['country,2020,2021\nPeru,1,2\n', ['{"2020":1,"2021":2,"country":"Peru"}']],
  ['[id],[name]\n1,a\n', ['{"[id]":1,"[name]":"a"}']],
  ['Exported,today\n\nname,n\na,1\n', ['{"name":"a","n":1}']],
  ['name,tags\na,x;y;z\nb,x;y;w\n', ['{"name":"a","tags":"x;y;z"}', '{"name":"b","tags":"x;y;w"}']],
  ['word\nword\n', ['{"word":"word"}']],
  ['a,b\n', []],
  ['', []],
])('%j', async (content, texts) => {
  expect(await read(content)).toMatchObject({ texts, bad: [] });
});

test.each([
  ['a,d\nx,03/04/2025\n', /data:2: the column \[d\].*--date-order/, { dateOrder: 'dmy' }, { a: 'x', d: '2025-04-03' }],
  ['a;n\nx;1.234\n', /data:2: the column \[n\].*--decimal/, { decimal: 'comma' }, { a: 'x', n: 1234 }],
  ['a,n\nx,"1,234"\n', /--decimal/, { decimal: 'point' }, { a: 'x', n: 1234 }],
  ['a,n\nx,"1,5"\n', /--decimal/, { decimal: 'comma' }, { a: 'x', n: 1.5 }],
  ['x,1\ny,2\n', /data:1.*--header-line/, { headerLine: 0 }, { column_1: 'x', column_2: 1 }],
  [Buffer.from('a\n\xcf\xf0\xe8\xe2\xe5\xf2\n', 'latin1'), /--encoding/, { encoding: 'windows-1251' }, { a: 'Привет' }],
])('what is ambiguous names the flag that settles it: %j', async (content, message, options, document) => {
  await expect(read(content)).rejects.toThrow(message);
  expect((await read(content, options)).documents[0]).toEqual(document);
});

test('bad rows have their line, reason and text, and the rest are read', async () => {
  const table = 'name,kg\r\n,(kg)\r\n"a\r\nb",1\r\n\r\nc,2,3\r\nd\r\ne,4\r\nTotal,5\r\n';
  const { documents, lines, bad } = await read(table, { headerLine: 1 });
  expect(documents).toEqual([
    { name: 'a\r\nb', kg: 1 },
    { name: 'e', kg: 4 },
  ]);
  expect(lines).toEqual([3, 8]);
  expect(bad.map(({ line, text, reason }) => [line, text, reason])).toEqual([
    [2, ',(kg)', expect.stringContaining('units')],
    [6, 'c,2,3', expect.stringContaining('3 cells')],
    [7, 'd', expect.stringContaining('1 cell,')],
    [9, 'Total,5', expect.stringContaining('totals')],
  ]);
});

test('Windows-1252 is found however late it shows, and a broken byte in UTF-8 is a bad row', async () => {
  const late = Buffer.from(`a\n${'plain\n'.repeat(20_000)}caf\xe9\n`, 'latin1');
  expect((await read(late)).documents.at(-1)).toEqual({ a: 'café' });
  const broken = Buffer.concat([Buffer.from('a\né\nü\n'), Buffer.of(0xff)]);
  expect(await read(broken)).toMatchObject({ documents: [{ a: 'é' }, { a: 'ü' }], bad: [{ line: 4 }] });
});

test('a cell after the sample that does not fit its column stays as written', async () => {
  const { texts } = await read('n\n1\n2\n3\n2.5\n007\nmany\n', { sampleBytes: 30 });
  expect(texts.slice(3)).toEqual(['{"n":2.5}', '{"n":"007"}', '{"n":"many"}']);
});

test('a column of numbers that one cell makes text is reported', async () => {
  const warnings = [];
  await read('n\n1\nabout 2\n3\n', { onWarning: (message) => warnings.push(message) });
  expect(warnings).toEqual([expect.stringMatching(/data:3: the column \[n\] is read as text.*about 2/)]);
});

test('a mapping that asks for text, or has its own date format, gets the cells as written', async () => {
  const properties = { n: { type: 'keyword' }, d: { type: 'date', format: 'dd/MM/yyyy' } };
  const schema = new Schema(parseIndexDefinition({ mappings: { properties } }));
  expect((await drain(sourceOf('n;d\n1,5;03/04/2025\n'), schema)).documents).toEqual([{ n: '1,5', d: '03/04/2025' }]);
});

test("a spreadsheet's serial number is not taken for milliseconds", async () => {
  const schema = new Schema(parseIndexDefinition({ mappings: { properties: { d: { type: 'date' } } } }));
  await expect(drain(sourceOf('d\n45740\n'), schema)).rejects.toThrow(/data:2.*serial number/);
  const warnings = [];
  await read('d,n\n45740,12000\n', { onWarning: (message) => warnings.push(message) });
  expect(warnings).toEqual([expect.stringMatching(/\[d\].*serial number/)]);
});

test('any quoted text comes back, under any delimiter', async () => {
  const cell = fc.string({ unit: fc.constantFrom(...'aé ,;\t|"\n') }).map((text) => `x${text}`);
  const property = fc.asyncProperty(
    fc.array(fc.tuple(cell, cell), { minLength: 1 }),
    fc.constantFrom(...',;\t|'),
    async (rows, delimiter) => {
      const lines = [['a', 'b'], ...rows].map((row) =>
        row.map((text) => `"${text.replaceAll('"', '""')}"`).join(delimiter),
      );
      expect((await read(lines.join('\n'), { chunkBytes: 7 })).documents).toEqual(rows.map(([a, b]) => ({ a, b })));
    },
  );
  await fc.assert(property, { seed: 1, numRuns: 150 });
});

describe('a column whose sample does not show its type', () => {
  const mapped = (properties) => new Schema(parseIndexDefinition({ mappings: { properties } }));
  const LATE = `id,n,at,ok\n${'1,,,\n'.repeat(9)}2,5,24.03.2025,TRUE\n`;

  test('takes it from the mapping', async () => {
    const schema = mapped({ n: { type: 'long' }, at: { type: 'date' }, ok: { type: 'boolean' } });
    const { documents } = await drain(sourceOf(LATE, { sampleBytes: 100 }), schema);
    expect(documents.at(-1)).toEqual({ id: 2, n: 5, at: '2025-03-24', ok: true });
  });

  test('is otherwise text, with a warning', async () => {
    const warnings = [];
    const { documents } = await read(LATE, { sampleBytes: 100, onWarning: (message) => warnings.push(message) });
    expect(documents.at(-1).n).toBe('5');
    expect(warnings).toContainEqual(expect.stringMatching(/\[n\] is empty in its first rows.*--config/));
  });

  test('keeps its numbers beside a stray word, so that only that row is bad', async () => {
    const { documents } = await drain(sourceOf('id,n\n1,5\n2,many\n3,7\n'), mapped({ n: { type: 'long' } }));
    expect(documents.map(({ n }) => n)).toEqual([5, 'many', 7]);
  });
});

test('plain text that passes for a table gets a warning', async () => {
  const warnings = [];
  await read('Dear reader\nHello\n', { onWarning: (message) => warnings.push(message) });
  expect(warnings).toEqual([expect.stringMatching(/one column \[Dear reader\].*--format source/)]);
});
