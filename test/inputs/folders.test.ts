import { join } from 'node:path';
import { expect, test } from 'vitest';
import { indexDocuments } from '../../cli/indexing/index-documents.ts';
import { openInputs } from '../../cli/inputs/open-inputs.ts';
import { openStore } from '../../cli/stores/open-store.ts';
import { inProcessClient } from '../support/client.ts';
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
  expect(documents).toEqual([
    { path: 'old.c', content: 'café' },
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

test('Markdown gives a document a heading, with its front matter', async () => {
  const page = [
    '---\ntitle: Set-up\ntags: [a]\nversion: 1.10\n---\nFirst *words*.',
    '## Use `npm`!\n```sh\n# not a heading\n```',
    '## Use `npm`!\n[Again](x.md)',
    'Own {#mine}\n---\n',
  ].join('\n\n');
  const files = { 'guide/set up.md': page, 'index.md': '# Home', 'draft.md': '+++\ndraft = true\n+++\nx' };
  const { documents } = await readFolder(files, { baseUrl: 'https://example.com/docs/' });
  const common = { title: 'Set-up', tags: ['a'], version: '1.10' };
  const url = 'https://example.com/docs/guide/set%20up';
  expect(documents).toEqual([
    { ...common, url, heading: 'Set-up', content: 'First words.' },
    { ...common, url: `${url}#use-npm`, heading: 'Use npm!', content: '# not a heading' },
    { ...common, url: `${url}#use-npm-1`, heading: 'Use npm!', content: 'Again' },
    { ...common, url: `${url}#mine`, heading: 'Own', content: '' },
    { url: 'https://example.com/docs/#home', title: 'Home', heading: 'Home', content: '' },
  ]);
});

test('HTML leaves out navigation and footers, and links only to anchors that exist', async () => {
  const html = `<title>Tea &amp; cake</title><header>Logo</header><nav><h2>Menu</h2></nav><div class="sidebar">Links</div>
    <section id="tea"><h1>Tea<a class="headerlink" href="#tea">¶</a></h1><p>Gr<b>ee</b>n</p><p>Black</p></section>
    <h2><a name="cake"></a>Cake</h2><script>code()</script>Sweet<h2>Plain</h2>Dry<footer>Legal</footer>`;
  const hidden = '<meta name="robots" content="noindex"><h1>No</h1>';
  const { documents } = await readFolder({ 'menu.html': html, 'hidden.html': hidden, 'a.css': '' });
  expect(documents).toEqual([
    { url: '/menu.html#tea', title: 'Tea & cake', heading: 'Tea', content: 'Green\nBlack' },
    { url: '/menu.html#cake', title: 'Tea & cake', heading: 'Cake', content: 'Sweet' },
    { url: '/menu.html', title: 'Tea & cake', heading: 'Plain', content: 'Dry' },
  ]);
});

test('broken front matter is a bad record', async () => {
  const { bad } = await readFolder({ 'a.md': '---\ntitle: [\n---\nx' });
  expect(bad).toMatchObject([
    { file: expect.stringMatching(/a\.md$/), reason: expect.stringContaining('front matter') },
  ]);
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
  expect(documents).toEqual([{ path: expect.stringMatching(/main\.go$/), content: 'package main\nvar a\n' }, { n: 1 }]);
});

test("a job does not read an earlier job's rejects", async () => {
  expect((await readFolder({ 'a.csv': 'n\n1\n', 'a.rejects.ndjson': '{"line":2}' })).documents).toEqual([{ n: 1 }]);
});

test('a site answers a question by its stems, and a regular expression by its lines', async () => {
  const page = '# Backups\n\n## Restoring\n\nCopy it\nback.\n\n```\ncp -r a b\nls b\n```\n\n## Why?\n\nHow do I know?';
  const store = temporaryDirectory();
  await indexDocuments({ store, index: 'docs', inputs: [folderWith({ 'backups.md': page })] });
  const client = inProcessClient({ store: openStore(store) });
  const hits = async (body) => (await client.ok('POST /docs/_search', body)).hits.hits;

  const question = { query: 'How do I restore a backup?', fields: ['*.stems'], type: 'cross_fields', operator: 'and' };
  expect(await hits({ query: { multi_match: question } })).toMatchObject([{ _id: 'backups.md#restoring' }]);
  expect(await hits({ query: { regexp: { 'content.grep': '.*cp -r.*' } } })).toMatchObject([
    { _source: { content: 'Copy it back.\ncp -r a b\nls b' } },
  ]);
});

test('a source tree that follows a site into an index keeps its code', async () => {
  const inputs = ['a.md', 'README.md a.c b.c'].map((names) => folderWith(filesNamed(names)));
  expect(await indexDocuments({ store: temporaryDirectory(), index: 'both', inputs })).toMatchObject({ added: 4 });
});
