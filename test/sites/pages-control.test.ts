import { describe, expect, test } from 'vitest';
import { indexDocuments } from '../../cli/indexing/index-documents.ts';
import { folderWith } from '../inputs/support.ts';
import { runCli } from '../support/cli.ts';
import { temporaryDirectory } from '../support/temporary.ts';
import { readSite, sectionsOf } from './reading.ts';

const LINKS = '<h1>All</h1><ul><li><a href="a.html">Anchors</a><li><a href="b.html">Buoys</a></ul>';

describe('pages that nobody wants to find', () => {
  test.each([
    '<meta name="robots" content="noindex">',
    '<META NAME="ROBOTS" CONTENT="NOFOLLOW,NOINDEX">',
    '<meta content="none" name="robots">',
    '<meta name="googlebot" content="noindex, follow">',
    '<meta name="skerry" content="noindex">',
    '<meta http-equiv="refresh" content="0; url=new.html">',
    '<meta http-equiv="Refresh" content="5;URL=\'new.html\'">',
    '<body data-skerry-ignore>',
  ])('%s is obeyed', async (head) => {
    expect(await readSite({ 'a.html': `${head}<h1>Old</h1>` })).toMatchObject({ documents: [], warnings: [] });
  });

  test.each([
    ['de/404/index.html', '<h1>Lost?</h1>'],
    ['missing.html', '<title>Page not found</title>We could not find it.'],
    ['old.html', '<title>Redirecting…</title><script>location = "new.html"</script>One moment'],
    ['search.html', '<h1>Search</h1><form><input name="q"></form>'],
    ['genindex-A.html', LINKS],
    ['tags/boats/index.html', '<h1>Boats</h1><h2><a href="/a">Oars</a></h2><p>The first lines of that page.'],
    ['print.html', '<h1>Oars</h1>Pull.<h1>Sails</h1>Hoist.'],
    ['_modules/pot.html', '<h1>Source code for pot</h1><pre>def boil(): pass</pre>'],
  ])('%s is left out with a warning', async (path, html) => {
    const { documents, warnings } = await readSite({ [path]: html, 'a.html': 'Kept' });
    expect(documents.map(({ content }) => content)).toEqual(['Kept']);
    expect(warnings).toEqual([expect.stringContaining(path)]);
  });

  test.each([
    [
      'a.html',
      '<meta name="robots" content="index, max-image-preview:none"><meta http-equiv="refresh" content="60">Text',
    ],
    ['a.html', '<meta name="robots" content="noindex"><meta name="skerry" content="index">Text'],
    ['status/404.html', '<title>404 Not Found</title>What the status means.'],
    ['api/search.html', '<h1>search</h1>Finds a word.'],
    ['api/print.html', '<h1>print</h1>Writes a line.'],
    ['tags/if.html', '<h1>The if tag</h1>Tests a condition.'],
    ['links.html', LINKS],
  ])('%s is kept: %s', async (path, html) => expect((await readSite({ [path]: html })).documents).toHaveLength(1));
});

describe('selectors', () => {
  const html = '<main>Main</main><nav class="text"><h2>Own</h2>One<p class="ad">Buy</p></nav><p class="text">Two</p>';

  test('choose the content and what to ignore', async () => {
    expect(await sectionsOf(html, { content: ['.text'], ignore: ['nav > .ad'] })).toEqual([['', 'Own', 'One\nTwo']]);
    expect(await sectionsOf('<main>Out<p data-pagefind-body>In</main>')).toEqual([['', 'page', 'In']]);
  });

  test('that match nothing are warnings, and lose no page', async () => {
    const options = { content: ['.text'], ignore: ['.ad', '.absent'], weight: { blog: 2 }, meta: ['author'] };
    const { documents, warnings } = await readSite({ 'a.html': html, 'b.html': 'Plain' }, options);
    expect(documents.at(-1).content).toBe('Plain');
    expect(warnings).toEqual([
      expect.stringMatching(/b\.html: nothing matches --content/),
      ...['--ignore ".absent"', '--weight blog', '--meta author'].map(
        (flag) => `${flag} matches nothing in 2 pages, such as a.html.`,
      ),
    ]);
  });

  test.each(['div[', 'p >', '', ':shiny', 'a::before'])('"%s" is refused', async (selector) => {
    await expect(readSite({ 'a.html': html }, { ignore: [selector] })).rejects.toThrow(
      `--ignore "${selector}" is not a valid`,
    );
  });
});

describe('fields', () => {
  test('come from the language and the meta elements', async () => {
    const html = `<html lang="pt_BR"><meta name="docsearch:version" content="2.10"><meta name="description" content="On tides">
      <meta name="skerry:tag" content="sea"><meta name="skerry:tag" content="moon"><meta name="skerry:boost" content="2">
      <meta name="skerry:__proto__" content="x"><meta name="Author" content="Ana"><meta name="viewport" content="w">
      <h1>Tides</h1><h2>Neap</h2>`;
    const { documents } = await readSite({ 'a.html': html }, { meta: ['author'] });
    const common = { url: '/a.html', title: 'Tides', content: '', lang: 'pt-br', version: '2.10', boost: 2 };
    const page = { ...common, tag: ['sea', 'moon'], author: 'Ana', ['__proto__']: 'x' };
    expect(documents).toEqual([
      { ...page, heading: 'Tides', description: 'On tides' },
      { ...page, heading: 'Neap' },
    ]);
  });

  test("leave out a description that is the whole site's", async () => {
    const page = (title, description) =>
      `<title>${title}</title><meta name="description" content="${description}">Text`;
    const { documents } = await readSite({
      'a.html': page('A', 'A site'),
      'b.html': page('B', 'A site'),
      'c.html': page('C', 'Own'),
    });
    expect(documents.map(({ description }) => description)).toEqual([undefined, undefined, 'Own']);
  });

  test("the innermost weight multiplies a page's own boost", async () => {
    const files = { 'blog/a.md': '---\nboost: 4\n---\nx', 'blog/old/b.md': 'x', 'blogroll.md': 'x' };
    const { documents } = await readSite(files, { weight: { './blog/': 0.5, 'blog/old': 0.1 } });
    expect(documents.map(({ boost }) => boost)).toEqual([2, 0.1, undefined]);
  });

  test('of the wrong type do not stop a job', async () => {
    const inputs = [
      folderWith({ 'a.md': '---\nboost: high\nlang: {a: b}\nversion: {major: 1}\nheading.size: 2\n---\nx' }),
    ];
    const warnings = [];
    const onWarning = (message) => warnings.push(/the field (\w+) is left out/.exec(message)?.[1]);
    expect(await indexDocuments({ store: temporaryDirectory(), index: 'docs', inputs, onWarning })).toMatchObject({
      added: 1,
    });
    expect(warnings).toEqual(['boost', 'lang', 'version']);
  });

  test('are not added unasked to a strict mapping', async () => {
    const properties = Object.fromEntries(
      ['url', 'title', 'heading', 'content'].map((name) => [name, { type: 'text' }]),
    );
    const inputs = [folderWith({ 'a.html': '<html lang="en"><meta name="keywords" content="sea">Text' })];
    const config = { mappings: { dynamic: 'strict', properties } };
    expect(await indexDocuments({ store: temporaryDirectory(), index: 'docs', inputs, config })).toMatchObject({
      added: 1,
    });
  });

  test.each([
    [{ set: { url: 'x' } }, '--set cannot give url'],
    [{ set: { boost: 'high' } }, '--set boost must be a number'],
    [{ weight: { blog: -1 } }, 'The weight of blog must be a number'],
  ])('%j is refused', (options, message) => expect(readSite({ 'a.md': 'x' }, options)).rejects.toThrow(message));
});

test('the flags reach the documents', async () => {
  const folder = folderWith({ 'api/a.html': '<meta name="author" content="Ana">Out<p id="c">In<b>ad</b>' });
  const store = ['--store', temporaryDirectory()];
  const flags = '--content #c --ignore b --weight api=1.5 --meta author --set version=2.10 --set team=a=b'.split(' ');
  expect(await runCli(['index', 'docs', folder, ...flags, ...store])).toMatchObject({ code: 0 });
  const { stdout } = await runCli(['export', 'docs', ...store]);
  expect(JSON.parse(stdout)).toMatchObject({ content: 'In', boost: 1.5, author: 'Ana', version: '2.10', team: 'a=b' });
});
