import { expect, test } from 'vitest';
import { indexDocuments } from '../../cli/indexing/index-documents.ts';
import { openInputs } from '../../cli/inputs/open-inputs.ts';
import { openStore } from '../../cli/stores/open-store.ts';
import { drain, folderWith } from '../inputs/support.ts';
import { inProcessClient } from '../support/client.ts';
import { temporaryDirectory } from '../support/temporary.ts';

const readFolder = async (files, options = {}) => drain(await openInputs([folderWith(files)], options));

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
