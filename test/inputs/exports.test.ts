// Files as other tools write them. test/fixtures/exports/write.py made those in that folder.
import { readdirSync } from 'node:fs';
import { join } from 'node:path';
import { describe, expect, test } from 'vitest';
import { openInputs } from '../../cli/inputs/open-inputs.ts';
import { parseIndexDefinition, Schema } from '../../schema/schema.ts';
import { ROOT } from '../support/build.ts';
import { runCli } from '../support/cli.ts';
import { drain, folderWith, sourceOf } from './support.ts';

const EXPORTS = join(ROOT, 'test/fixtures/exports');
const mapped = (properties) => new Schema(parseIndexDefinition({ mappings: { properties } }));

async function withWarnings(open, schema?) {
  const warnings = [];
  return { ...(await drain(await open((message) => warnings.push(message)), schema)), warnings };
}
const readPaths = (paths, options = {}) => withWarnings((onWarning) => openInputs(paths, { ...options, onWarning }));
const readExport = (path, options?) => readPaths([join(EXPORTS, path)], options);
const readText = (text, options = {}, schema?) =>
  withWarnings((onWarning) => sourceOf(text, { ...options, onWarning }), schema);

/** Indexes one file, and gives a function that counts the hits of a query string. */
async function indexed(name, content) {
  const folder = folderWith({ [name]: content });
  const store = ['--store', join(folder, 'store')];
  await runCli(['index', 'data', join(folder, name), ...store]);
  return async (query) =>
    JSON.parse((await runCli(['search', 'data', query, '--json', ...store])).stdout).hits.total.value;
}

describe('Parquet', () => {
  test("Arrow's logical types", async () => {
    const { texts, warnings } = await readExport('arrow.parquet');
    expect([texts, warnings]).toEqual([
      [
        '{"time_ms":"07:30:00.250","time_us":"07:30:00","time_ns":"07:30:00.000000001",' +
          '"before_1970":"1969-12-31T23:59:59.999999999Z","zoned":"2025-03-24T12:00:00.000Z","last_day":"9999-12-31",' +
          '"u8":255,"u32":4294967295,"u64":18446744073709551615,"half":2.0,"uuid":"00000000-0000-0000-0000-000000000001",' +
          '"json":{"n":1.0},"category":"rope","times":[["07:30:00.250"],null],"items":[{"price":1.50}],"prices":{"rope":-0.05}}',
      ],
      [],
    ]);
  });

  test("DuckDB's intervals and infinite dates cost no row", async () => {
    const { documents, warnings } = await readExport('duckdb.parquet');
    expect(documents).toMatchObject([
      { term: 'P14M2DT3.5S', until: null, until_ns: null, since: null, price: 1.5 },
      { term: null, until: '2025-03-24T10:00:00.000Z', since: '2025-03-24' },
    ]);
    expect(warnings).toEqual(
      ['until', 'until_ns', 'since'].map((name) =>
        expect.stringContaining(`:1: the column [${name}] has 1 date at inf`),
      ),
    );
  });
});

describe('a folder that is a table', () => {
  test.for(['arrow-partitions', 'duckdb-partitions'])(
    '%s gives each row the columns of its folders',
    async (folder) => {
      const { documents, warnings } = await readExport(folder);
      expect([documents, warnings]).toEqual([
        [
          { fee: 7, port: 'St John/East', year: 2025 },
          { fee: 9, year: 2025 },
          { fee: 5, port: 'north', year: 2024 },
          { fee: 5, port: 'north', year: 2025 },
        ],
        [],
      ]);
    },
  );

  test('a column has one type, and a file that has the column keeps its own', async () => {
    const folder = folderWith({
      'month=07/_zip=01234/a.ndjson': '{"n":1}\n{"n":2,"month":"July"}\n{"n"\n',
      'month=11/_zip=99999/a.json': '[{"n":3}]',
    });
    const { documents, bad } = await readPaths([folder]);
    expect(documents).toEqual([
      { n: 1, month: 7, _zip: '01234' },
      { n: 2, month: 'July', _zip: '01234' },
      { n: 3, month: 11, _zip: '99999' },
    ]);
    expect(bad).toMatchObject([{ line: 3 }]);
  });

  test('its parts, given alone, get one warning', async () => {
    const north = join(EXPORTS, 'arrow-partitions/port=north');
    const files = [2024, 2025].map((year) => join(north, `year=${year}/part-0.parquet`));
    expect((await readPaths(files)).warnings).toEqual([
      expect.stringMatching(/\(port, year\).*arrow-partitions itself/),
    ]);
    expect((await readPaths([north])).warnings).toEqual([expect.stringContaining('(port)')]);
  });

  test("data among a writer's own files is left out with a warning", async () => {
    const folder = folderWith({ 'a.csv': 'n\n1\n', '_temporary/b.csv': 'n\n2\n', _SUCCESS: '', '.a.csv.crc': 'x' });
    expect(await readPaths([folder])).toMatchObject({
      documents: [{ n: 1 }],
      warnings: [expect.stringMatching(/1 file, such as .*_temporary\/b\.csv/)],
    });
  });

  test('a Delta table is refused by name, and its files are read only with a warning', async () => {
    await expect(readExport('delta')).rejects.toThrow(/delta\/ is a Delta Lake table/);
    const file = readdirSync(join(EXPORTS, 'delta')).find((name) => name.endsWith('.parquet'));
    expect((await readExport(`delta/${file}`)).warnings).toEqual([expect.stringContaining('a Delta Lake table')]);
  });

  test.for([
    ['Iceberg', ['metadata/v2.metadata.json', 'metadata/a-m0.avro', 'data/a.parquet']],
    ['Hudi', ['.hoodie/hoodie.properties', 'north/a.parquet']],
    ['Paimon', ['snapshot/snapshot-1', 'bucket-0/a.parquet']],
    ['Spark', ['_spark_metadata/0', 'a.json']],
  ])('so is a table of %s, unless it lies among code', async ([name, paths]) => {
    const files = Object.fromEntries(paths.map((path) => [`lake/t/${path}`, '{}']));
    await expect(readPaths([folderWith(files)])).rejects.toThrow(new RegExp(`lake/t/ is .*${name}`));
    const { documents } = await readPaths([folderWith({ ...files, 'main.py': 'print()' })]);
    expect(documents.map(({ path }) => path)).toContain('main.py');
  });
});

describe('pandas', () => {
  const ROWS = [
    { index: 0, name: 'Rope', price: 3.5 },
    { index: 1, name: 'Sail', price: null },
  ];

  test.for(['columns', 'index', 'split'])('to_json with orient=%s gives rows', async (orient) => {
    const { documents, warnings } = await readExport(`frames/${orient}.json`);
    expect([documents, warnings]).toEqual([ROWS, [expect.stringContaining(`--orient ${orient}`)]]);
    expect((await readExport(`frames/${orient}.json`, { records: '.' })).documents).toHaveLength(1);
  });

  test('orient=table names its rows', async () => {
    await expect(readExport('frames/table.json')).rejects.toThrow('--records data');
    expect((await readExport('frames/table.json', { records: 'data' })).documents).toEqual(ROWS);
  });

  test.for([
    ['{"a":{"n":1},"b":{"n":2}}', 'index', ['{"n":1,"index":"a"}', '{"n":2,"index":"b"}']],
    [
      '{"n":{"a":1,"b":2},"index":{"a":3}}',
      'columns',
      ['{"n":1,"index":3,"index_2":"a"}', '{"n":2,"index":null,"index_2":"b"}'],
    ],
    ['{"n":[1,2],"m":[3,4]}', 'columns', ['{"n":1,"m":3}', '{"n":2,"m":4}']],
  ])('%s may be one document, so it takes a flag', async ([text, orient, texts]) => {
    expect(await readText(text)).toMatchObject({ texts: [text], warnings: [expect.stringContaining('--orient')] });
    expect(await readText(text, { orient })).toMatchObject({ texts, warnings: [] });
  });

  test('a document whose keys are years is one document', async () => {
    const text = '{"sales":{"2024":1,"2025":2}}';
    expect(await readText(text)).toMatchObject({ texts: [text], warnings: [] });
  });

  test('what is no such table is a bad record', async () => {
    const { bad } = await readText('{"a":1}', { orient: 'index' });
    expect(bad).toMatchObject([{ reason: expect.stringContaining('--orient index') }]);
  });

  test('a repeated column does not hide the first', async () => {
    const count = await indexed('a.csv', 'name,price,price.1\nRope,3,4\nSail,5,6\n');
    expect([await count('price:3'), await count('price_1:6')]).toEqual([1, 1]);
  });

  test('an empty column beside its flattened members stays an object', async () => {
    const { documents, warnings } = await readText('name,at,at.city\nRope,,Oslo\n');
    expect([documents, warnings]).toEqual([[{ name: 'Rope', 'at.city': 'Oslo' }], []]);
  });
});

describe('Kibana', () => {
  const CSV = `"@timestamp","_id","_ignored","_index",message,"message.keyword"
"Mar 24, 2025 @ 13:05:00.000",a1,"-",logs,Ferry left,Ferry left
"Apr 2, 2025 @ 09:00:00.000",a2,"message.keyword",logs,Ferry back,"-"
"Apr 3, 2025 @ 09:00:00.000",a3,"-",logs,"-",other
`;

  test('no column is lost, and none is there twice', async () => {
    const { documents, warnings } = await readText(CSV);
    expect(documents).toEqual([
      { '@timestamp': '2025-03-24T13:05:00.000', _id: 'a1', index: 'logs', message: 'Ferry left' },
      {
        '@timestamp': '2025-04-02T09:00:00.000',
        _id: 'a2',
        ignored: 'message.keyword',
        index: 'logs',
        message: 'Ferry back',
      },
      { '@timestamp': '2025-04-03T09:00:00.000', _id: 'a3', index: 'logs', message_keyword: 'other' },
    ]);
    expect(warnings).toEqual([expect.stringContaining('[ignored]'), expect.stringContaining('[index]')]);
  });

  test('its fields can be searched', async () => {
    const count = await indexed('a.csv', CSV);
    const queries = ['ferry', 'message.keyword:"Ferry left"', '@timestamp:[2025-04-01 TO *]'];
    expect(await Promise.all(queries.map(count))).toEqual([2, 1, 2]);
  });
});

describe('MongoDB', () => {
  test.for(['relaxed', 'canonical', 'legacy'])('the %s mode loses its wrappers', async (mode) => {
    const { texts } = await readExport(`mongo-${mode}.ndjson`);
    expect(texts.map((text) => text.replaceAll('.000Z', 'Z'))).toEqual([
      '{"_id":"65f000000000000000000001","at":"2025-03-24T10:00:00Z","born":"1969-12-31T00:00:00Z","n":9007199254740993,' +
        '"small":5,"ratio":2.0,"price":1.10,"crew":[{"id":"65f000000000000000000002"}],' +
        '"key":"00000000-0000-0000-0000-000000000001","bytes":"/w=="}',
    ]);
  });

  test('its fields can be searched', async () => {
    const lines = '{"at":{"$date":"2025-03-24T10:00:00Z"},"n":{"$numberLong":"5"}}\n{"at":{"$date":-86400000},"n":7}\n';
    expect(await (await indexed('a.ndjson', lines))('at:[2025-01-01 TO *] AND n:5')).toBe(1);
  });

  test('a wrapper may come late, and what only looks like one stays', async () => {
    const others = ['{"a":{"$date":true}}', '{"a":{"$oid":"x","b":1}}', '{"a":{"$ref":"#/b"}}', '{"$oid":"x"}'];
    const { texts, lines } = await readText([...others, '', '{"a":{"$numberDouble":"NaN"}}'].join('\r\n'), {
      chunkBytes: 9,
    });
    expect([texts, lines.at(-1)]).toEqual([[...others, '{"a":null}'], 6]);
  });

  test('an index that has a wrapper as an object goes on getting it', async () => {
    const schema = mapped({ at: { properties: { $date: { type: 'date' } } }, raw: { type: 'object', enabled: false } });
    const kept = '"at":{"$date":"2025-03-24"},"raw":{"id":{"$oid":"x"}}';
    const { texts } = await readText(`{${kept},"n":{"$numberInt":"1"}}`, {}, schema);
    expect(texts).toEqual([`{${kept},"n":1}`]);
  });
});

test.for(['excel-tab', 'backslash', 'unquoted', 'single'])("Python's csv module, as %s", async (dialect) => {
  expect(await readExport(`dialects/${dialect}.csv`)).toMatchObject({
    documents: [
      { id: 1, text: 'say "hi", twice', n: 2 },
      { id: 2, text: 'it\'s 12"', n: 3 },
      { id: 3, text: 'two\nlines\tand C:\\tmp\\', n: 4 },
    ],
    lines: [2, 3, 4],
    bad: [],
  });
});
