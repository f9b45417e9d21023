// The expected output is ripgrep's, which bench/ripgrep.js compares at length.
import { beforeAll, describe, expect, test, vi } from 'vitest';
import { cat } from '../../cli/cat/cat.ts';
import { clientOver } from '../../cli/client/api.ts';
import { CommandLine } from '../../cli/grep/arguments/command-line.ts';
import { readOptions } from '../../cli/grep/arguments/options.ts';
import { grep } from '../../cli/grep/grep.ts';
import { inProcessClient } from '../support/client.ts';

const TEXTS = {
  a: 'one Two\ntwo-fold twos\n\nfour "é" "x"\ntwo',
  win: 'int two;\r\n\r\nend\r\n',
  none: '',
};

const TREES = {
  one: ['README.md', 'go.mod', 'tsdb/head.go', 'tsdb/head_test.go', 'tsdb/wal/log.go', 'deps/x/a.go'],
  two: ['README.md', 'src/a b.C', 'src/[id].ts'],
};

const server = inProcessClient({ env: { SKERRY_MAX_STALE_MS: 0 } });
let exchanges = [];
let afterAnswer = async () => {};

const client = clientOver(async (method, path, body) => {
  const answer = await server.send(`${method} ${path}`, body);
  exchanges.push({ path, answer: answer.body });
  await afterAnswer();
  return { status: answer.status, contentType: 'json', text: answer.text };
});

async function create(name, fields, documents) {
  const content = { type: 'text', fields: { grep: { type: 'wildcard', doc_values: false } } };
  const keywords = Object.fromEntries(fields.map((field) => [field, { type: 'keyword' }]));
  await server.ok(`PUT /${name}`, { mappings: { properties: { content, ...keywords } } });
  const bulk = documents.flatMap(([_id, source]) => [{ index: { _id } }, source]);
  expect((await server.ok(`POST /${name}/_bulk`, bulk)).errors).toBe(false);
}

const sourceFiles = (texts) => Object.entries(texts).map(([path, content]) => [path, { path, content }]);

/** Arguments are parted by spaces. */
async function run(args) {
  exchanges = [];
  const texts = [];
  const line = new CommandLine(args.split(' '));
  line.check();
  const status = await grep(readOptions(line), client, async (text) => void texts.push(text));
  return { status, output: texts.join('') };
}

const printed = async (args) => (await run(args)).output;
const listed = async (args) => (await printed(args)).split('\n').slice(0, -1);

beforeAll(async () => {
  await create('text', ['path'], sourceFiles(TEXTS));
  const files = Object.entries(TREES).flatMap(([repository, paths]) => paths.map((path) => ({ repository, path })));
  const content = (name) => `in ${name}\nlast\n`;
  // The first repository is as the first release stored it.
  const scoped = files.map(({ repository, path }) => [
    `${repository}:${path}`,
    { path, content: content(repository), [repository === 'one' ? '_scope' : 'repository']: repository },
  ]);
  await create('repos', ['path', '_scope', 'repository'], scoped);
  await create(
    'ids',
    [],
    TREES.one.map((path) => [path, { content: 'in' }]),
  );
  await create(
    'named',
    ['name'],
    TREES.one.map((path, id) => [id, { name: `./${path}`, content: 'in' }]),
  );
  await server.ok('PUT /notes', { mappings: { properties: { note: { type: 'wildcard' } } } });
  for (const name of ['code-a', 'code-b']) await create(name, ['path'], sourceFiles({ 'README.md': content(name) }));
});

test.each([
  ['-w two a', 'a:2:two-fold twos\na:5:two\n'],
  ['-wo -e -?fold -e twos? a', 'a:2:two\na:2:fold\na:2:twos\na:5:two\n'],
  ['-x one|two', 'a:5:two\n'],
  ['-Sc two\\S*', 'a:3\nwin:1\n'],
  ['-Sc Two', 'a:1\n'],
  ['-i -s -c two', 'a:2\nwin:1\n'],
  ['-o --column ".*?"', 'a:4:6:"é"\na:4:11:"x"\n'],
  ['-o two|twos a', 'a:2:two\na:2:two\na:5:two\n'],
  ['-co two', 'a:3\nwin:1\n'],
  ['-A1 -B0 -C3 Two|int', 'a:1:one Two\na-2-two-fold twos\n--\nwin:1:int two;\r\nwin-2-\r\n'],
  ['-B1 -m1 two a', 'a-1-one Two\na:2:two-fold twos\n'],
  ['-im1 -A2 two a', 'a:1:one Two\na:2:two-fold twos\na-3-\n'],
  ['-v -B1 o a', 'a-2-two-fold twos\na:3:\n'],
  ['-vc o', 'a:1\nwin:2\n'],
  ['-vl o', 'a\nwin\n'],
  ['-l x*', 'a\nwin\n'],
  ['--files-without-match four', 'win\nnone\n'],
  ['--files-without-match ^', 'none\n'],
  ['two;$', ''],
  ['--crlf two;$|^$', 'a:3:\nwin:1:int two;\r\nwin:2:\r\n'],
  ['-U twos\\s+four', 'a:2:two-fold twos\na:3:\na:4:four "é" "x"\n'],
  ['-Uo twos\\s+four', 'a:2:twos\na:4:four\n'],
  ['-U -m2 two\\S*\\s? a', 'a:2:two-fold twos\n'],
  ['-U -m1 -A1 Two\\s+two|\\n\\nfour', 'a:1:one Two\na:2:two-fold twos\na-3-\n'],
  ['-Uc --multiline-dotall Two.*four', 'a:1\n'],
  ['--vimgrep two a', 'a:2:1:two-fold twos\na:2:10:two-fold twos\na:5:1:two\n'],
  ['--heading -N ^two$|end', 'a\ntwo\n\nwin\nend\r\n'],
  ['-I four', '4:four "é" "x"\n'],
  ['-l0 two', 'a\0win\0'],
  ['-M4 -B1 ^two$', 'a-4-[Omitted long context line]\na:5:two\n'],
  ['-M7 --max-columns-preview four', 'a:4:four "é [... omitted end of long line]\n'],
  ['-M5 --column --max-columns-preview two- a', 'a:2:1:two-f [... 0 more matches]\n'],
])('%s', async (args, output) => {
  expect(await run(`text ${args}`)).toEqual({ output, status: output === '' ? 1 : 0 });
});

test('-q prints nothing', async () => {
  expect([await run('text -q two'), await run('text -q six')]).toEqual(
    [0, 1].map((status) => ({ status, output: '' })),
  );
});

test('--json counts in bytes', async () => {
  const [begin, match, end, summary] = (await listed('text --json -U x"\\ntwo')).map((line) => JSON.parse(line));
  const path = { text: 'a' };
  expect(begin).toEqual({ type: 'begin', data: { path } });
  expect(match.data).toEqual({
    path,
    lines: { text: 'four "é" "x"\ntwo' },
    line_number: 4,
    absolute_offset: 23,
    submatches: [{ match: { text: 'x"\ntwo' }, start: 11, end: 17 }],
  });
  const stats = { bytes_searched: 40, matched_lines: 2, matches: 1, searches_with_match: 1 };
  expect([end, summary]).toMatchObject(['end', 'summary'].map((type) => ({ type, data: { stats } })));
});

test('--max-results says when it has left something out', async () => {
  const notes = vi.spyOn(process.stderr, 'write').mockReturnValue(true);
  expect(await listed('text two --max-results 3')).toHaveLength(3);
  expect(notes).not.toHaveBeenCalled();
  expect(await listed('text two --max-results 1 -C1')).toEqual(['a-1-one Two', 'a:2:two-fold twos', 'a-3-']);
  expect(await listed('repos -l in --max-results 2')).toEqual(['one:README.md', 'one:go.mod']);
  expect(notes.mock.calls).toEqual([1, 2].map((limit) => [expect.stringContaining(`--max-results ${limit}`)]));
  notes.mockRestore();
});

describe('choosing files', () => {
  test.each([
    ['-g go.mod', 'go.mod'],
    ['-g tsdb/*', 'tsdb/head.go tsdb/head_test.go'],
    ['-g tsdb/** -g !*_test.go', 'tsdb/head.go tsdb/wal/log.go'],
    ['-g wal', 'tsdb/wal/log.go'],
    ['-g !deps/ -g !tsdb', 'README.md go.mod'],
    ['-g !deps/ -g !/tsdb/h* -g *.go', 'tsdb/head.go tsdb/head_test.go tsdb/wal/log.go'],
    ['-g !deps -g d*/ -g !**/x/b.go', 'deps/x/a.go'],
    ['-g *.{mod,m[a-d]}', 'README.md go.mod'],
    ['--iglob readme.*', 'README.md'],
    ['-t md -t go -g !tsdb/', 'README.md deps/x/a.go'],
    ['-T go', 'README.md go.mod'],
    ['./tsdb/wal/ go.mod', 'go.mod tsdb/wal/log.go'],
    ['-t go -g !deps/ deps README.md', 'README.md deps/x/a.go'],
  ])('%s', async (args, expected) => {
    const paths = expected.split(' ');
    expect(await listed(`repos -l in --repo one ${args}`)).toEqual(paths.map((path) => `one:${path}`));
    expect(exchanges.map(({ answer }) => answer.hits.hits.length)).toEqual([paths.length]);
    expect(await listed(`ids --files ${args}`)).toEqual(paths);
    expect(await listed(`named -l in --path-field name ${args}`)).toEqual(paths.map((path) => `./${path}`));
  });

  test.each([
    ['repos -l in -g /README.md', ['one:README.md', 'two:README.md']],
    ['repos -l in -g \\[id\\].ts --iglob a?b.c --path-style path', ['src/a b.C', 'src/[id].ts']],
    ['repos -l in two:README.md', ['two:README.md']],
    ['repos --vimgrep in -t md --repo t*', ['two/README.md:1:1:in two']],
    ['code-a --vimgrep in', ['README.md:1:1:in code-a']],
    ['code-* --vimgrep in --repo code-b', ['code-b/README.md:1:1:in code-b']],
    ['code-* -l in', ['README.md', 'README.md']],
    ['code-* -l in --path-style index', ['code-a:README.md', 'code-b:README.md']],
    ['repos nowhere tsdb --repo one', []],
  ])('%s', async (args, expected) => expect(await listed(args)).toEqual(expected));
});

test.each([
  ['text a\\nb', '(-U) at position 1'],
  ['text -w a)(b', "unmatched ')' at position 1"],
  ['text a -t golang', "no file type 'golang'"],
  ['text a -g [a', "has a '[' that is not closed"],
  ['text a -g {a', "has a '{' that is not closed"],
  ['text a -A 101', 'from 0 to 100'],
  ['text a -m', "'-m' needs a value"],
  ['text,notes two', 'Several fields'],
  ['text', "missing required argument 'regex'"],
  ['repos in tsdb tsd', "has no file or folder 'tsd'"],
  ['repos in --repo one --repo three', "has no repository 'three'"],
])('%s is refused', (args, message) => expect(run(args)).rejects.toThrow(message));

test('every match of a long line is printed', async () => {
  const numbers = Array.from({ length: 2000 }, (_, at) => String(at));
  await create('long', ['path'], sourceFiles({ min: `x\n${numbers.join(',')}\n` }));
  expect(await listed('long -oIN -C1 \\d+')).toEqual(['x', ...numbers]);
  expect(await listed('long -Uc \\d+\\s?')).toEqual(['min:2000']);
});

test('a long output comes from one commit', async () => {
  const paths = Array.from({ length: 120 }, (_, at) => `f${at}`);
  await create('many', ['path'], sourceFiles(Object.fromEntries(paths.map((path) => [path, 'old']))));
  afterAnswer = async () => {
    if (exchanges.at(-1).path === '/_search')
      await server.ok('PUT /many/_doc/f119', { path: 'f119', content: 'older' });
  };
  const lines = await listed('many old');
  afterAnswer = async () => {};
  expect(lines).toEqual(paths.map((path) => `${path}:1:old`));
});

describe('cat', () => {
  test.each([
    ['text', 'a', {}, TEXTS.a],
    ['text', './win', {}, TEXTS.win],
    ['text', 'none', {}, ''],
    ['text', 'a', { lines: { first: 4, last: 9 } }, 'four "é" "x"\ntwo'],
    ['text', 'win:2-', {}, '\r\nend\r\n'],
    ['repos', 'two:README.md:1:in two', {}, 'in two\n'],
    ['repos', 'two/README.md', {}, 'in two\nlast\n'],
    ['repos', 'README.md:1', { repo: 'one' }, 'in one\n'],
    ['repos', 'tsdb/head.go:2', {}, 'last\n'],
    ['code-*', 'code-b:README.md:1', {}, 'in code-b\n'],
    ['named', './go.mod', { pathField: 'name' }, 'in'],
  ])('%s %s %j', async (name, path, options, text) => expect(await cat(client, name, path, options)).toBe(text));

  test.each([
    ['repos', 'README.md', 'any of these:\n  one:README.md\n  two:README.md'],
    ['code-*', 'README.md', 'any of these:\n  code-a:README.md\n  code-b:README.md'],
    ['repos', 'three/go.mod', "has no file 'three/go.mod'"],
    ['text', 'a:6', 'has no line 6: its last is 5'],
  ])('%s %s is refused', (name, path, message) => expect(cat(client, name, path, {})).rejects.toThrow(message));
});
