import { beforeAll, describe, expect, test } from 'vitest';
import { LANGUAGES, languageOf } from '../../base/languages.ts';
import { pathsOf, request, sourceIndex } from './support.ts';

const FILES = {
  'tsdb/head.go': 'package tsdb\n\nfunc NewHead() *Head {\n\treturn nil\n}\n',
  'tsdb/head_test.go': 'package tsdb\n\nfunc TestIt() {\n\tNewHead()\n}\n',
  'tsdb/db.go': 'package tsdb\n\n// See head.go.\nfunc open() {\n\tNewHead()\n\tfmt.Println(x)\n}\n',
  'web/options.ts': 'const options = NewHeadOptions;\nfetch("http://x");\n',
  'my docs/notes.md': 'this or that\nnewhead\nsay "hi" now\n',
  'pasted.cc':
    'a->b; std::vector<int> v; foo(bar); i--; /usr/bin/ /* c */ (*T).Close --force\n' +
    'return -1; bar(a, b); file::open file:///etc "name": x / y / z; f() path: \\d\n',
};

let index;
beforeAll(async () => {
  index = await sourceIndex();
  await index.add(FILES);
});

test.each([
  ['NewHead', 'tsdb/db.go tsdb/head.go tsdb/head_test.go web/options.ts'],
  ['newhead -file:tsdb', 'my docs/notes.md web/options.ts'],
  ['newhead case:yes', 'my docs/notes.md'],
  ['case:no NEWHEAD lang:md', 'my docs/notes.md'],
  ['NewHead lang:go -file:_test repo:cod', 'tsdb/db.go tsdb/head.go'],
  ['NewHead repo:other', ''],
  ['NewHead Println', 'tsdb/db.go'],
  ['Println or fetch', 'tsdb/db.go web/options.ts'],
  ['tsdb TestIt OR fetch', 'tsdb/head_test.go web/options.ts'],
  ['NewHead -(Println( or fetch) -TestIt', 'tsdb/head.go'],
  ['(lang:ts or lang:Markdown) newhead', 'my docs/notes.md web/options.ts'],
  ['"func NewHead()"', 'tsdb/head.go'],
  ['"say \\"hi\\" now"', 'my docs/notes.md'],
  ['"or" "that"', 'my docs/notes.md'],
  ['/^func \\w+\\(\\) \\*/', 'tsdb/head.go'],
  ['/newhead\\S/ -lang:go', 'web/options.ts'],
  ['(/Print|fetch/)', 'tsdb/db.go web/options.ts'],
  ['/http:\\/[/]x/', 'web/options.ts'],
  ['notes', 'my docs/notes.md'],
  ['"notes"', ''],
  ['sym:NewHead', 'tsdb/head.go'],
  ['sym:New', ''],
  ['sym:/^$|Head|Test/', 'tsdb/head.go tsdb/head_test.go'],
  ['NewHead -sym:NewHead lang:golang', 'tsdb/db.go tsdb/head_test.go'],
  ['file:^tsdb/.*d\\.go$', 'tsdb/head.go'],
  ['file:"my docs"', 'my docs/notes.md'],
  ['file:TSDB', ''],
  ['file:/db/', ''],
  ['file:/\\.ts$/', 'web/options.ts'],
  ['path:(db|options)\\.', 'tsdb/db.go web/options.ts'],
  ['-lang:go -lang:c++', 'my docs/notes.md web/options.ts'],
  ['Println(', 'tsdb/db.go'],
  ['http://x', 'web/options.ts'],
])('%s', async (query, expected) => {
  expect((await index.paths(query)).sort().join(' ')).toBe(expected);
});

test.each(
  String.raw`a->b ->b std::vector<int> foo(bar) i-- /usr/bin /usr/bin/ (*T).Close --force file::open file:///etc "name": f() \d`
    .split(' ')
    .concat('return -1', 'bar(a, b)', '/* c */', 'x / y / z', 'f() path:'),
)('pasted code is taken as it is: %s', async (query) => {
  const { hits } = (await index.search(query, { matching_lines: true })).hits;
  const { lines } = hits.find((hit) => hit._id === 'pasted.cc').matching_lines.content;
  const marked = lines.flatMap(({ text, matches }) => matches.map(({ start, end }) => text.slice(start, end)));
  for (const word of query.split(' ')) expect(marked.some((text) => text.includes(word))).toBe(true);
});

test.each([
  ['', 0, 'nothing to search for'],
  ['case:yes', 8, 'nothing to search for'],
  ['a (b or c', 2, 'never closed'],
  ['a "b c', 2, 'never closed'],
  ['a or', 2, 'each side'],
  ['or a', 0, 'each side'],
  ['a lang:klingon', 7, 'unknown language [klingon]'],
  ['a file:', 2, 'needs a value'],
  ['file:*.go', 5, 'not a glob'],
  ['a /b(?=c)/', 4, 'look-around'],
  ['/a\\nb/', 2, 'one line'],
  ['a case:maybe', 7, 'yes, no or auto'],
  ['a -case:yes', 2, 'negated'],
  ['x'.repeat(1001), 1000, '1000 characters'],
  ['x '.repeat(33), 64, '32 terms'],
  [`${'( '.repeat(17)}x${' )'.repeat(17)}`, 32, '16 deep'],
])('a mistake is named with its place: %.30s', async (query, position, problem) => {
  const { status, body } = await index.send('POST /code/_search', request(query));
  expect(status).toBe(400);
  expect(body.error.root_cause[0].reason).toContain(`position ${position}:`);
  expect(body.error.root_cause[0].reason).toContain(problem);
});

test('matching lines are those of the terms that are wanted', async () => {
  const { hits } = await index.search('NewHead file:db.go lang:go (Println or -package)', { matching_lines: true });
  expect(hits.hits[0].matching_lines.content.lines.map(({ number }) => number)).toEqual([5, 6]);
});

test('the best line is given even if the listing stops before it', async () => {
  const long = await sourceIndex();
  await long.add({
    'a.go': `func f() {\n${'\tOpen()\n'.repeat(4)}${'\t// 0123456789\n'.repeat(4000)}}\nfunc Open() {\n}\n`,
  });
  const { hits } = await long.search('Open', { matching_lines: { max_lines: 3, best: true } });
  const { lines, best } = hits.hits[0].matching_lines.content;
  expect(lines.map(({ number }) => number)).toEqual([2, 3, 4]);
  expect(best).toEqual({ number: 4007, text: 'func Open() {', matches: [{ start: 5, end: 9 }] });
});

test('it works as a filter, with a boost, and under aggregations and explanations', async () => {
  const code = { query: 'sym:NewHead' };
  const aggs = { paths: { terms: { field: 'path' } } };
  const filtered = await index.search('', { query: { bool: { filter: { code } } }, aggs });
  expect(filtered.aggregations.paths.buckets).toEqual([{ key: 'tsdb/head.go', doc_count: 1 }]);
  const [plain] = (await index.search(code.query, { explain: true })).hits.hits;
  const [boosted] = (await index.search('', { query: { code: { ...code, boost: 2 } } })).hits.hits;
  expect(boosted._score).toBeCloseTo(2 * plain._score, 3);
  expect(plain._explanation.value).toBe(plain._score);
});

describe('what a file does not record', () => {
  test('its repository is its scope, or else its index', async () => {
    const keyword = { type: 'keyword' };
    const mixed = await sourceIndex({ name: 'mixed', properties: { repository: keyword, _scope: keyword } });
    await mixed.add([
      { path: 'a', content: '', repository: 'org/redis', _scope: 'linux' },
      { path: 'b', content: '', _scope: 'linux' },
      { path: 'c', content: '' },
    ]);
    expect(await Promise.all(['repo:redis', 'repo:^linux$', 'repo:mixed'].map(mixed.paths))).toEqual([
      ['a'],
      ['b'],
      ['c'],
    ]);
  });

  test('its language follows from its path', async () => {
    const files = await sourceIndex({ properties: { language: { type: 'keyword' } } });
    const paths = LANGUAGES.flatMap(({ extensions, fileNames }) => [
      ...extensions.map((extension) => `x.${extension}/a.${extension.toUpperCase()}`),
      ...fileNames.flatMap((name) => [name, `x/${name}`, `x${name}`]),
    ]);
    await files.add([
      ...paths.map((path) => ({ path, content: '' })),
      { path: 'run.c', content: '', language: 'shell' },
    ]);
    for (const { name } of LANGUAGES) {
      const expected = paths.filter((path) => languageOf(path) === name).concat(name === 'shell' ? ['run.c'] : []);
      expect((await files.paths(`lang:${name}`)).sort()).toEqual(expected.sort());
    }
  });
});

test('other fields can be named, and an index without them has no hits', async () => {
  await index.ok('PUT /other/_doc/1?refresh', { name: 'a.go', body: 'func NewHead() {}' });
  expect(pathsOf(await index.ok('POST /other/_search', request('-absent')))).toEqual([]);
  const query = { code: { query: 'sym:NewHead lang:go', field: 'body', path_field: 'name.keyword' } };
  expect(pathsOf(await index.ok('POST /other/_search', { query }))).toEqual(['1']);
});
