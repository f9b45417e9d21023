/** Which pages are indexed, and where, when no generator is known or its configuration is out of the ordinary. */
import { existsSync } from 'node:fs';
import { join } from 'node:path';
import { describe, expect, test } from 'vitest';
import { openInputs } from '../../cli/inputs/open-inputs.ts';
import { drain, folderWith } from '../inputs/support.ts';
import { temporaryDirectory } from '../support/temporary.ts';
import { readSources, withMatter } from './publishing-support.ts';

const html = (text) => `<!doctype html><title>${text}</title><main><h1>${text}</h1><p>Text.</p></main>`;
const docusaurus = (settings = '', options = '') => ({
  'docusaurus.config.js': `module.exports = { ${settings} presets: [['classic', { ${options} }]] };`,
});

describe('with no generator', () => {
  test('unpublished pages are left out, and counted', async () => {
    const { pages, warnings } = await readSources({
      'index.md': '# Home\n\nWelcome.',
      '404.html': html('Page not found'),
      '_drafts/merger.md': withMatter('title: Merger'),
      '_layouts/default.html': '<html><body>{{ content }}</body></html>',
      '_snippet.mdx': 'Shared partial text.',
      'beta.md': withMatter('unlisted: true'),
      'json-draft.md': '{\n"title": "Plans {",\n"draft": true\n}\n\nNot yet announced.',
      'legal.md': withMatter('search:\n  exclude: true'),
      'prices.md': withMatter('published: false'),
      'private.md': withMatter('noindex: true'),
      'terms.md': withMatter('search_exclude: true'),
    });
    expect(pages).toEqual(['/']);
    expect(warnings).toEqual([
      'Left out 9 unpublished pages (draft: _drafts/merger.md and 2 more; partial: _layouts/default.html and 1 more; ' +
        'not for search: beta.md and 3 more).',
      expect.stringContaining('404.html'),
    ]);
  });

  test.each([
    ['Draft: "true"', 0],
    ['draft: yes', 0],
    ['date: 2999-01-01', 0],
    ['expiryDate: 2001-01-01T00:00:00Z', 0],
    ['search: false', 0],
    ['headless: true', 0],
    ['robots: noindex, follow', 0],
    ['head: [[meta, {name: robots, content: noindex}]]', 0],
    ['draft: false\npublished: true\nsearch: {boost: 2}', 1],
    ['date: 2999-01-01\npublishDate: 2001-01-01\nexpiryDate: 2999-01-01', 1],
    ['status: draft', 1],
  ])('%j gives %i documents', async (matter, count) => {
    expect((await readSources({ 'a.md': withMatter(matter) })).documents).toHaveLength(count);
  });

  test.each([
    ['guide/01-setup.md', 'title: Setup', '/guide/01-setup'],
    ['guide/tides.md', 'slug: tide-tables', '/guide/tides'],
    ['guide/fees.md', 'id: pricing', '/guide/fees'],
    ['_posts/2025-03-24-regatta.md', 'title: Regatta', '/_posts/2025-03-24-regatta'],
  ])('%s keeps its plain address, with a warning', async (path, matter, address) => {
    const { pages, warnings } = await readSources({ [path]: withMatter(matter) });
    expect(pages).toEqual([address]);
    expect(warnings).toEqual([expect.stringMatching(`Links may not .* ${path} .* Index the built site`)]);
  });

  test('only the error page at the root is left out', async () => {
    expect((await readSources({ '404.md': 'Lost?', 'status/404.md': 'What it means.' })).pages).toEqual([
      '/status/404',
    ]);
  });

  test('a configuration in a folder below is pointed out', async () => {
    const { warnings } = await readSources({ 'website/mkdocs.yml': '', 'website/docs/a.md': 'Text.' });
    expect(warnings).toEqual([expect.stringMatching(/mkdocs\.yml counts only if its own folder is the input/)]);
  });

  test.each([
    ['config.toml', 'base_url = "https://example.com"'],
    ['config.json', 'not: [valid'],
    ['_config.yml', 'source_dir: source'],
    ['astro.config.mjs', 'export default {}'],
    ['mkdocs.yml', 'docs_dir: elsewhere'],
  ])('%s of another program or folder changes nothing', async (name, text) => {
    const read = await readSources({ [name]: text, 'content/a.md': 'Text.' }, { folder: 'content' });
    expect(read).toMatchObject({ pages: ['/a'], warnings: [] });
  });

  test.each([
    ['a.md a.fr.md node.js.md go/a.md', 'fr - - -'],
    ['docs/pt_BR/a.md it/a.md', 'pt-br it'],
    ['it/printers.md script.pl.md', '- -'],
    ['a.md a.pl.md', '- pl'],
  ])('the languages of %s', async (names, expected) => {
    const { documents } = await readSources(Object.fromEntries(names.split(' ').map((name) => [name, 'Text.'])));
    expect(documents.map(({ lang }) => lang ?? '-').join(' ')).toBe(expected);
  });
});

test.each([
  ['_site', { '_config.yml': '' }],
  ['.vitepress/dist', { '.vitepress/config.js': '' }],
  ['public', { 'hugo.toml': '' }],
])('a site that was built into %s is taken as it is', async (folder, config) => {
  const names = ['index.html', '_includes/a.html', '_drafts/b.html', 'README.html'];
  const built = Object.fromEntries(names.map((name) => [`${folder}/${name}`, html(name)]));
  const read = await readSources({ ...config, ...built, [`${folder}/notes.md`]: 'Text.' }, { folder });
  expect(read).toMatchObject({
    pages: ['/', '/README.html', '/_drafts/b.html', '/_includes/a.html', '/notes'],
    warnings: [],
  });
});

test('sources that hold more HTML than Markdown are still sources', async () => {
  const files = { 'mkdocs.yml': '', 'docs/a.md': 'Text.', 'docs/api/b.html': html('B'), 'docs/api/c.html': html('C') };
  expect((await readSources(files, { folder: 'docs' })).pages).toEqual(['/a/', '/api/b.html', '/api/c.html']);
});

describe('the base URL', () => {
  const pages = { 'docs/a.md': 'Text.' };
  test.each([
    ["baseUrl: '/',", 'https://example.com', 'https://example.com/docs/a'],
    ["baseUrl: '/',", 'https://example.com/docs/', 'https://example.com/docs/a'],
    ["baseUrl: '/docs/',", 'https://example.com/docs', 'https://example.com/docs/docs/a'],
    ["baseUrl: '/club/',", 'https://example.com/club/docs', 'https://example.com/club/docs/a'],
    ["baseUrl: '/club/',", undefined, '/club/docs/a'],
  ])('under %s may be %s', async (setting, baseUrl, url) => {
    const read = await readSources({ ...docusaurus(setting), ...pages }, { folder: 'docs', baseUrl });
    expect(read).toMatchObject({ pages: [url], warnings: [] });
  });

  test('is doubted if the configuration has another', async () => {
    const read = await readSources(
      { ...docusaurus("baseUrl: '/club/',"), ...pages },
      { baseUrl: 'https://example.com' },
    );
    expect(read.warnings).toEqual([expect.stringContaining('puts the site at /club/')]);
  });
});

test.each([
  [
    { 'mkdocs.yml': 'exclude_docs: |\n  old/\n  !old/\n  *.tmp.md\ndraft_docs: soon.md\ntheme: {language: pt_BR}' },
    'docs/old/a.md docs/b.tmp.md docs/soon.md README.md',
    ['/old/a/ pt-br'],
  ],
  [
    {
      'hugo.yaml':
        'defaultContentLanguageInSubdir: true\nlanguages: {en: {contentDir: content/en}, nb: {contentDir: content/nb}}',
    },
    'content/en/a.md content/nb/a.md',
    ['/en/a/ en', '/nb/a/ nb'],
  ],
  [{ '_config.yml': '' }, 'fr/a.md', ['/fr/a.html fr']],
  [{ '_config.yml': 'theme: jekyll-theme-cayman\nlang: de' }, 'README.md a.md', ['/ de', '/a.html de']],
  [
    { '.vitepress/config.ts': "export default async () => ({ srcDir: 'src', cleanUrls: true, lang: 'ja' })" },
    'src/a.md b.md',
    ['/a ja'],
  ],
  [
    docusaurus("trailingSlash: true, i18n: { defaultLocale: 'en', locales: ['en', 'fr'] },", 'blog: false'),
    'blog/a.md docs/a.md i18n/fr/docusaurus-plugin-content-docs/current/a.md',
    ['/docs/a/ en', '/fr/docs/a/ fr'],
  ],
  [
    { 'hugo.toml': 'disableLanguages = ["pt-BR"]\n[languages.en]\n[languages.pt-BR]' },
    'content/a.md content/a.pt-BR.md',
    ['/a/ en'],
  ],
  [
    {
      ...docusaurus("i18n: { defaultLocale: 'en' },", "docs: { id: 'default' }"),
      'versions.json': '["1.0"]',
    },
    'docs/a.md versioned_docs/version-1.0/a.md',
    ['/docs/next/a en', '/docs/a en'],
  ],
  [
    {
      'astro.config.mjs': `import starlight from '@astrojs/starlight';
        export default { integrations: [react(), starlight({ title: 'A', locales: { root: { lang: 'nb' } } })] };`,
    },
    'src/content/docs/a.md',
    ['/a/ nb'],
  ],
])('a configuration gives addresses and languages: %#', async (config, names, expected) => {
  const pages = Object.fromEntries(names.split(' ').map((name) => [name, 'Text.']));
  const { documents, warnings } = await readSources({ ...config, ...pages });
  expect(documents.map(({ url, lang }) => `${url} ${lang}`)).toEqual(expected);
  expect(warnings.filter((warning) => !warning.startsWith('Left out'))).toEqual([]);
});

test.each([
  ['mkdocs.yml', 'plugins: [search, {blog: {}}]', 'docs', 'the plugin blog'],
  ['mkdocs.yml', 'use_directory_urls: !ENV [PRETTY, true]', 'docs', 'use_directory_urls'],
  ['mkdocs.yml', 'markdown_extensions: [{toc: {slugify: !!python/name:mine.slug ""}}]', 'docs', 'toc.slugify'],
  ['mkdocs.yml', 'nav: [', 'docs', 'cannot be read'],
  ['hugo.toml', '[permalinks]\nposts = "/:weekday/:title"', 'content/posts', ':weekday in a permalink'],
  ['_config.yml', 'plugins: [jekyll-polyglot]', '.', 'the plugin jekyll-polyglot'],
  ['.vitepress/config.js', 'export default { rewrites: (id) => id }', '.', 'rewrites'],
  ['.vitepress/config.js', 'import shared from "./a"; export default { ...shared }', '.', 'cleanUrls'],
  ['docusaurus.config.js', 'module.exports = require("./other")', 'docs', 'what it computes'],
])('what %s has and is not followed gives a warning: %j', async (name, text, folder, problem) => {
  const { documents, warnings } = await readSources({ [name]: text, [`${folder}/a.md`]: withMatter('title: A') });
  expect(documents).toHaveLength(1);
  expect(warnings).toEqual([expect.stringMatching(`${problem}.*Index the built site`)]);
});

test.each([
  [
    { 'config/_default/hugo.toml': 'baseURL = "/dev/"', 'config/production/hugo.toml': 'baseURL = "/club/"' },
    '/club/posts/a/',
  ],
  [
    { 'config.toml': 'baseURL = "/club/"\nuglyURLs = false', 'config/_default/config.toml': 'uglyURLs = true' },
    '/club/posts/a.html',
  ],
  [
    { 'hugo.toml': 'permalinks.posts = "/x/:title/"', 'config/_default/permalinks.toml': 'posts = "/y/:title/"' },
    '/y/a/',
  ],
  [
    { 'hugo.toml': 'permalinks.posts = "/x/:title/"', 'config/_default/permalinks.toml': 'news = "/y/:title/"' },
    '/x/a/',
  ],
  [{ 'hugo.toml': '', 'config/production/permalinks.toml': 'posts = "/y/:title/"' }, '/y/a/'],
])(
  "Hugo's production settings go over its default ones, and those over the file at the root: %#",
  async (config, url) => {
    const read = await readSources({ ...config, 'content/posts/a.md': withMatter('title: A') });
    expect(read).toMatchObject({ pages: [url], warnings: [] });
  },
);

test('a date in words, which a permalink of Hugo needs, gives a warning', async () => {
  const { warnings } = await readSources({
    'hugo.toml': 'permalinks.posts = "/:year/:title/"',
    'content/posts/a.md': withMatter('title: A\ndate: 24 Mar 2020'),
  });
  expect(warnings).toEqual([expect.stringContaining(':year in a permalink')]);
});

test.each([
  ['/café au lait/', '/caf%C3%A9%20au%20lait/'],
  ['/caf%C3%A9/', '/caf%C3%A9/'],
  ['/c#/100%', '/c%23/100%25'],
  ['/\\ud800', '/%EF%BF%BD'],
])('with no generator, the permalink %s is at %s', async (permalink, url) => {
  const { documents } = await readSources({ 'a.md': withMatter(`permalink: "${permalink}"`) });
  expect(documents.map((document) => document.url)).toEqual([url]);
});

test("a post's category follows its categories in Jekyll", async () => {
  const post = withMatter('category: one\ncategories: two three');
  const { pages } = await readSources({ '_config.yml': '', '_posts/2020-01-01-a.md': post });
  expect(pages).toEqual(['/two/three/one/2020/01/01/a.html']);
});

test('MkDocs counts a repeated heading on from its number, however large', async () => {
  const { urls } = await readSources({ 'mkdocs.yml': '', 'docs/a.md': '## n_9007199254740992\n'.repeat(2) });
  expect(urls).toEqual(['/a/#n_9007199254740992', '/a/#n_9007199254740993']);
});

test('a configuration is never run', async () => {
  const trace = join(temporaryDirectory(), 'ran');
  const config = `require('node:fs').writeFileSync(${JSON.stringify(trace)}, ''); module.exports = { cleanUrls: true };`;
  expect((await readSources({ '.vitepress/config.js': config, 'a.md': 'Text.' })).pages).toEqual(['/a']);
  expect(existsSync(trace)).toBe(false);
});

test('several folders of one site, and a page on its own, have the addresses of that site', async () => {
  const root = folderWith({ ...docusaurus(), 'docs/a.md': 'Text.', 'blog/b.md': 'Text.', 'src/pages/c.md': 'Text.' });
  const inputs = ['docs', 'blog', 'src/pages/c.md'].map((path) => join(root, path));
  const { documents } = await drain(await openInputs(inputs, {}));
  expect(documents.map(({ url }) => url)).toEqual(['/docs/a', '/blog/b', '/c']);
});
