import { join } from 'node:path';
import { expect, test } from 'vitest';
import { indexDocuments } from '../../cli/indexing/index-documents.ts';
import { openInputs } from '../../cli/inputs/open-inputs.ts';
import { temporaryDirectory } from '../support/temporary.ts';
import { drain, folderWith } from './support.ts';

const readFolder = async (files, options = {}) => drain(await openInputs([folderWith(files)], options));

test('a source tree honours nested ignore files and excludes, and skips binaries and secrets', async () => {
  const files = {
    '.gitignore': '*.log\n/build/\n',
    '.env': 'KEY=1',
    '.git/config': '',
    'a.log': '',
    'build/out.js': '',
    'logo.png': Buffer.of(0x89, 0, 1),
    'old.c': Buffer.from('caf\xe9', 'latin1'),
    'src/.gitignore': '!keep.log\ngenerated.ts\n',
    'src/build/x.ts': 'x\r\n',
    'src/generated.ts': '',
    'src/keep.log': 'kept',
    'vendor/y.ts': '',
    'wide.cs': Buffer.from('\ufeffclass', 'utf16le'),
  };
  const { ids, documents } = await readFolder(files, { exclude: ['vendor', '.gitignore'] });
  expect(documents).toMatchObject([
    { path: 'old.c', content: 'café', language: 'c' },
    { path: 'src/build/x.ts', content: 'x\r\n' },
    { path: 'src/keep.log', content: 'kept' },
    { path: 'wide.cs', content: 'class' },
  ]);
  expect(ids).toEqual(documents.map(({ path }) => path));
});

test("a repository's ignore file applies to a folder within, unless it ignores that folder", async () => {
  const root = folderWith({ '.git/HEAD': '', '.gitignore': '*.o\nout\n', 'src/a.o': '', 'src/a.c': '', 'out/b.c': '' });
  expect((await drain(await openInputs([join(root, 'src')], {}))).ids).toEqual(['a.c']);
  expect((await drain(await openInputs([join(root, 'out')], {}))).ids).toEqual(['b.c']);
});

test('files of the same name in two folders keep apart', async () => {
  const root = folderWith({ 'a/main.c': '1', 'b/main.c': '2' });
  const { ids } = await drain(await openInputs([join(root, 'a'), join(root, 'b')], {}));
  expect(ids).toEqual([expect.stringMatching(/\/a\/main.c$/), expect.stringMatching(/\/b\/main.c$/)]);
});

test('a folder of data files gives their records', async () => {
  const { documents } = await readFolder({ 'a.CSV': 'n\n1\n', 'b.json': 'n\n2\n', _SUCCESS: '' });
  expect(documents).toEqual([{ n: 1 }, { n: 2 }]);
});

const filesNamed = (names) =>
  Object.fromEntries(names.split(' ').map((name) => [name, name.endsWith('.csv') ? 'n\n1\n' : '<p>Text</p>']));

test.each([
  ['README.md', 'url'],
  ['a.md b.md c.md d.md conf.py logo.png', 'url'],
  ['index.html assets/app.js sitemap.xml robots.txt', 'url'],
  ['README.md CHANGELOG.md index.js', 'path'],
  ['README.md a.txt b.txt', 'path'],
  ['README.md deployment.yaml', 'path'],
  ['README.md LICENSE a.csv', 'n'],
])('a folder of %s gives documents with a %s', async (names, field) => {
  const { documents } = await readFolder(filesNamed(names));
  expect(new Set(documents.map((document) => Object.keys(document)[0]))).toEqual(new Set([field]));
});

test('a folder that is taken for a site says what that leaves out', async () => {
  const warnings = [];
  await readFolder(filesNamed('a.md b.md c.md d.md conf.py'), { onWarning: (message) => warnings.push(message) });
  expect(warnings).toEqual([expect.stringMatching(/leaves out 1 file, such as conf\.py.*--format source/)]);
});

test.each([
  ['a.md b.md main.c', 'a.md b.md c.md d.md main.c'],
  ['a.md b.md', 'a.md b.md c.md d.md main.c lib.c'],
])('an index of %s keeps its kind when the folder becomes %s', async (before, after) => {
  const store = temporaryDirectory();
  const run = (names) => indexDocuments({ store, index: 'files', inputs: [folderWith(filesNamed(names))] });
  await run(before);
  expect(await run(after)).toMatchObject({ added: 2, changed: 0, deleted: 0 });
});

test('a source file that is named on its own is one document, and not a table', async () => {
  const root = folderWith({ 'main.go': 'package main\nvar a\n', 'data.js': '{"n":1}\n' });
  const { documents } = await drain(await openInputs([join(root, 'main.go'), join(root, 'data.js')], {}));
  expect(documents).toEqual([
    { path: expect.stringMatching(/main\.go$/), content: 'package main\nvar a\n', language: 'go' },
    { n: 1 },
  ]);
});

test("a job does not read an earlier job's rejects", async () => {
  expect((await readFolder({ 'a.csv': 'n\n1\n', 'a.rejects.ndjson': '{"line":2}' })).documents).toEqual([{ n: 1 }]);
});

test.each(['store', '[store]', '..store'])('a store named %s within the folder is not read', async (name) => {
  const root = folderWith({ 'a.c': 'int a;', [`${name}/catalog`]: '{}' });
  const { documents } = await drain(await openInputs([root], { store: join(root, name) }));
  expect(documents.map(({ path }) => path)).toEqual(['a.c']);
});

test('a source tree that follows a site into an index keeps its code', async () => {
  const inputs = ['a.md', 'README.md a.c b.c'].map((names) => folderWith(filesNamed(names)));
  expect(await indexDocuments({ store: temporaryDirectory(), index: 'both', inputs })).toMatchObject({ added: 4 });
});
