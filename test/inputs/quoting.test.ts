import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { read } from './support.ts';

/** Reads in small chunks and in large, which must agree. */
async function readTable(content, options = {}) {
  const [small, large] = await Promise.all(
    [5, 1000].map(async (chunkBytes) => {
      const warnings = [];
      return { ...(await read(content, { ...options, chunkBytes, onWarning: (one) => warnings.push(one) })), warnings };
    }),
  );
  expect(small).toEqual(large);
  return { ...large, rows: large.documents.map(Object.values) };
}

const saying = (text) => [expect.stringContaining(text)];

describe('a stray quote', () => {
  const MERGED = 'id\ttitle\tyear\n1\t"Open quote\t1990\n2\t"Second"\t1991\n3\tThe 12"\t1992\n4\tPlain\t1993\n';

  test.for([
    [MERGED, ['"Open quote', '"Second"', 'The 12"', 'Plain']],
    [MERGED.replace('"Second"', 'Second'), ['"Open quote', 'Second', 'The 12"', 'Plain']],
    [MERGED.replaceAll('\t', '|').replace('"Second"', 'Second'), ['"Open quote', 'Second', 'The 12"', 'Plain']],
    ['id\ttitle\tyear\n1\t"Open quote\t1990\n2\tSecond\t1991\n', ['"Open quote', 'Second']],
    ['a\ttitle\tb\nx\t"Foo\t"Foo\ny\tBar\tBar\n', ['"Foo', 'Bar']],
  ])('among tabs or bars shows that quotes are text: %j', async ([content, titles]) => {
    const { documents, bad, warnings } = await readTable(content);
    expect([documents.map(({ title }) => title), bad, warnings]).toEqual([titles, [], saying('read as text')]);
  });

  test.for([
    'id,title,year\n1,"Open,1990\n2,Second,1991\n3,Third,1992\n',
    'id,title,year\r\n1,"Open,1990\r\n2,Second,1991\r\n3,The 12",1992\r\n',
    'id,title,year\n1,"Open,1990\n2,5" disk,1991\n3,Third,1992',
    'id,title,year\n1,"Open,1990\n2,Second,1991\n3,Third,12"\n',
    'id,title,year\n1,"Open,1990\n2,"a, b",1991\n3,"two\nlines",1992\n',
  ])('among commas costs only its own row: %j', async (content) => {
    const { documents, lines, bad } = await readTable(content);
    expect([documents.map(({ id }) => id), lines]).toEqual([
      [2, 3],
      [3, 4],
    ]);
    expect(bad).toMatchObject([{ line: 2, text: '1,"Open,1990', reason: expect.stringContaining('--quote none') }]);
  });

  test('that comes after the beginning of a long file is a bad row', async () => {
    const content = `id\ttitle\n${`1\t${'x'.repeat(999)}\n`.repeat(1100)}2\t"Open\n3\tPlain\n`;
    const { documents, bad } = await read(content);
    expect([documents.at(-1), bad]).toMatchObject([{ id: 3 }, [{ line: 1102 }]]);
    expect((await read(content, { quote: 'none' })).documents.at(-2)).toEqual({ id: 2, title: '"Open' });
  });

  test('that cannot be told from a cell of several lines gets a warning, and a flag settles it', async () => {
    const content = 'a,b\nx,"one\ntwo,three"\n';
    const joined = [['x', 'one\ntwo,three']];
    expect(await readTable(content)).toMatchObject({ rows: joined, warnings: saying('data:2 is read as one row') });
    expect(await readTable(content, { quote: '"' })).toMatchObject({ rows: joined, warnings: [] });
    expect((await readTable(content, { quote: 'none' })).rows).toEqual([
      ['x', '"one'],
      ['two', 'three"'],
    ]);
  });

  test('is not suspected in a file that quotes what needs it', async () => {
    const { rows, bad } = await readTable('id,at\n1,"Oslo, Norway"\n2,"Main Street\n12, Paris"\n');
    expect([rows.at(-1), bad]).toEqual([[2, 'Main Street\n12, Paris'], []]);
  });
});

describe('backslashes', () => {
  test.for([
    ['paths', 'a,b\n"C:\\new\\",D:\\temp\n', {}, [['C:\\new\\', 'D:\\temp']], []],
    ['Spark', 'a,b\n"say \\"hi\\", go",C:\\dir\n', {}, [['say "hi", go', 'C:\\dir']], saying('backslash escapes')],
    ['MySQL', 'a,b\n"12\\"\\\nx",\\N\n', {}, [['12"\nx']], saying('backslash escapes')],
    ['PostgreSQL', 'a\tb\n"x\\ty\\\\n\t\\N\n', {}, [['"x\ty\\n']], saying("database's dump")],
    ['escapes or not', 'a\tb\nx\\ny\tz\n', {}, [['x\\ny', 'z']], saying('--escape c')],
    ['--escape c', 'a\tb\nx\\ny\t\\q\n', { escape: 'c' }, [['x\ny', '\\q']], []],
    ['--escape backslash', 'a,b\nx\\,y,\\n\n', { escape: 'backslash' }, [['x,y', '\\n']], []],
    ['no value', 'a,b\n"\\N",x\n\\N,y\n', {}, [['\\N', 'x'], ['y']], []],
  ])('%s', async ([, content, options, rows, warnings]) => {
    expect(await readTable(content, options)).toMatchObject({ rows, warnings, bad: [] });
  });

  test.for(['"say \\"hi\\" now",y', '"12\\"",y', 'x\\,y,z'])('%s, read without them, names the flag', async (text) => {
    const { rows, bad } = await readTable(`a,b\nu,v\n${text}\nu,v\n`, { escape: 'double' });
    expect([rows.length, bad]).toMatchObject([
      2,
      [{ line: 3, text, reason: expect.stringContaining('--escape backslash') }],
    ]);
  });

  test('any escaped text comes back', async () => {
    const cell = fc.string({ unit: fc.constantFrom(...'né,\t"\'\\\n\r') }).map((text) => `x${text}x`);
    const property = fc.asyncProperty(
      fc.array(fc.tuple(cell, cell), { minLength: 1 }),
      fc.constantFrom(',', '\t'),
      fc.constantFrom('"', "'", ''),
      async (rows, delimiter, quote) => {
        const escaped = (text) => text.replace(new RegExp(`[\\\\\r\n${quote || delimiter}]`, 'g'), '\\$&');
        const lines = [['a', 'b'], ...rows].map((row) =>
          row.map((text) => quote + escaped(text) + quote).join(delimiter),
        );
        const options = { delimiter, quote: quote || 'none', escape: 'backslash' };
        expect((await readTable(lines.join('\n'), options)).rows).toEqual(rows);
      },
    );
    await fc.assert(property, { seed: 1, numRuns: 100 });
  });
});

test("Excel's guard for codes is not part of them", async () => {
  expect((await readTable('a,b\n="007","=""008"""\n')).rows).toEqual([['007', '008']]);
});

test('a quote that is the delimiter is refused', async () => {
  await expect(read('a|b\n', { delimiter: '|', quote: '|' })).rejects.toThrow('--quote must be');
});

describe('files that were joined', () => {
  const BOTH = [
    { name: 'Rope', port: 'Oslo' },
    { name: 'Sail', port: 'Bergen' },
  ];

  test.for(
    Object.entries({
      'byte-order marks': '\ufeff"name",port\nRope,Oslo\n\ufeff"name",port\nSail,Bergen\n',
      'other quoting and case': 'name,port\nRope,Oslo\n"Name","Port"\nSail,Bergen\n',
      'another order': 'name,port\nRope,Oslo\nport,name\nBergen,Sail\n',
      'sep= lines and titles': 'sep=;\nStock;\nname;port\nRope;Oslo\n'.concat(
        'sep=;\nStock;\nname;port\nSail;Bergen\n',
      ),
      'NDJSON with marks': BOTH.map((one) => `\ufeff${JSON.stringify(one)}\n`).join(''),
      'arrays with marks': BOTH.map((one) => `\ufeff${JSON.stringify([one], null, 1)}`).join(''),
    }),
  )('%s', async ([, content]) => {
    const { documents, bad } = await readTable(content);
    expect([documents, bad]).toEqual([BOTH, []]);
  });

  test('a later file may have more columns', async () => {
    const { documents, warnings } = await readTable('name,kg\nRope,1\nname,port,kg\nSail,Bergen,2\n');
    expect(documents).toEqual([
      { name: 'Rope', kg: 1 },
      { name: 'Sail', port: 'Bergen', kg: 2 },
    ]);
    expect(warnings).toEqual(saying('data:3 is taken as the header'));
  });

  test('a row that only reads like the title is data', async () => {
    const { rows } = await readTable('Rope,\nname,kg\nRope,\nSail,2\nOar,3\nRope,\n', { headerLine: 2 });
    expect(rows).toEqual([['Rope'], ['Sail', 2], ['Oar', 3], ['Rope']]);
  });

  test('--header-line makes such a row data', async () => {
    expect((await readTable('from,to\nto,from\n', { headerLine: 1 })).rows).toEqual([['to', 'from']]);
  });

  test.for([
    ['name,kg\nRope,1name,kg\nSail,2\n', 'add a line end'],
    ['name,kg\nRope,1\nTotal,1\nname,kg\nSail,2\n', 'totals'],
    ['May,\nname,kg\nRope,1\nJune,\nname,kg\nSail,2\n', 'title'],
  ])('what lies at the seam is a bad row: %j', async ([content, reason]) => {
    const { rows, bad } = await readTable(content);
    expect([rows.at(-1), bad]).toMatchObject([['Sail', 2], [{ reason: expect.stringContaining(reason) }]]);
  });
});
