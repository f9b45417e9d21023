import { join } from 'node:path';
import { expect, test } from 'vitest';
import { openInputs } from '../../cli/inputs/open-inputs.ts';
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
    { url: '/menu.html#tea', title: 'Tea & cake', heading: 'Tea', content: 'Green Black' },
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
