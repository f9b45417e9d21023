import { describe, expect, test } from 'vitest';
import { readSite, sectionsOf } from './reading.ts';

describe('a heading links to', () => {
  test.each([
    '<h2 id="a">Oars</h2>',
    '<section id="a"><header><h2>Oars</h2></header>',
    '<section id="a"><div><h2>Oars</h2></div>',
    '<div id="a"><h2>Oars</h2>',
    '<div id="a"><header><h2>Oars</h2></header>',
    '<article id="a"><h2>Oars</h2>',
    '<a name="a"></a><ul><li><h4>Oars</h4>',
    '<div id="s-a"><span id="a"></span><span id="b"></span><h2>Oars<a href="#a">¶</a></h2>',
    '<h2>Oars<a class="mark" id="a" href="#a">#</a></h2>',
    '<div role="heading" aria-level="2" id="a">Oars</div>',
  ])('%s', async (html) => expect(await sectionsOf(`${html}Pull.`)).toEqual([['a', 'Oars', 'Pull.']]));

  test("the heading above it, if its own id is missing or another element's", async () => {
    const html =
      '<div id="app"><h1>Boats</h1><h2 id="a">Oars</h2><h3>Wood</h3><h2 id="b">Sails</h2><h3 id="a">Cloth</h3>';
    expect((await sectionsOf(html)).map(([anchor]) => anchor)).toEqual(['', 'a', 'a', 'b', 'b']);
  });
});

describe('a definition is named', () => {
  test.each([
    [
      '<dt id="http.Connection.put"><span>Connection.</span><b>put</b>(method, url)<a href="#x">¶</a>',
      'http.Connection.put',
    ],
    ['<dt id="c.List_New" class="sig c">Object *<b class="sig-name">List_New</b>(int n)', 'List_New'],
    [
      '<dt id="_CPPv4N3geo4areaEv" class="sig">int <i class="sig-prename">geo::</i><b class="sig-name">area</b>()',
      'geo::area',
    ],
    ['<dt id="cmdoption-c" class="sig"><b class="sig-name">-c</b> &lt;command&gt;', '-c'],
    ['<dt id="GUC-WAL-LEVEL"><span><code>wal_level</code> (<code>enum</code>)</span>', 'wal_level'],
    ['<dt><a id="id-1.2"></a><code class="function">ssl_version() returns text</code>', 'ssl_version'],
    ['<dt id="command-break"><b class="sig-name">b(reak)</b> [line]', 'break'],
    ['<dt id="term-context-manager">context manager', 'context manager'],
    ['<dt id="why">Why (and when) to reef', 'Why (and when) to reef'],
  ])('%s', async (term, name) => {
    const [[, heading, content]] = await sectionsOf(`<dl>${term}<dd>Meaning</dl>`);
    expect([heading, content.split('\n').slice(1)]).toEqual([name, ['Meaning']]);
  });

  test.each([
    ['Class Text', '<section id="isEmpty(java.lang.String)"><h3>isEmpty</h3>', 'Text.isEmpty'],
    ['Class Text', '<a name="trim-int-"></a><h4>trim</h4>', 'Text.trim'],
    [
      'Class Pot&lt;T&gt;',
      '<h3 class="tsd-anchor-link" id="make"><code class="tsd-tag">Static</code>make</h3>',
      'Pot.make',
    ],
    ['Class Pot', '<h3 id="ishot">isHot</h3>', 'Pot.isHot'],
    [
      'Struct std::Vec',
      '<section id="method.push" class="method"><h4 class="code-header">pub fn push(&amp;mut self)</h4>',
      'std::Vec::push',
    ],
    [
      'API',
      '<h3 id="pot.Pot.boil"><code>boil(minutes=3)</code> <span class="doc-labels">async</span></h3>',
      'pot.Pot.boil',
    ],
    ['API', '<h3 id="fsreadpath"><code>fs.read(path[, options])</code></h3>', 'fs.read'],
    ['API', '<h3 id="Client.Do">func (c *Client) Do</h3>', 'Client.Do'],
    ['API', '<h3 id="g-free">g_free&nbsp;()</h3>', 'g_free'],
    ['Class Reference', '<h3 id="examples">Examples</h3>', 'Examples'],
    ['Guide', '<h2 id="features.logging">Custom logging</h2>', 'Custom logging'],
    ['Guide', '<h2 id="a">Calling <code>boil(3)</code></h2>', 'Calling boil(3)'],
    ['Guide', '<h2 id="commit"><code>git commit --amend</code></h2>', 'git commit --amend'],
    ['Guide', '<h2 id="a">Author(s)</h2>', 'Author(s)'],
  ])('under %s: %s', async (top, html, name) => {
    expect((await sectionsOf(`<h1>${top}</h1>${html}`))[1][1]).toBe(name);
  });
});

test('text after a definition goes back to what encloses it', async () => {
  const html = `<h2 id="pots">Pots</h2>Before<dl><dt id="Pot"><code>class Pot(size)</code><dd>Holds.
    <dl><dt id="Pot.boil"><code>boil()</code><dd>Heats.<dl><dt>Returns<dd>Steam</dl></dl>Also.
    <dt>plain<dd>No anchor.</dl>After`;
  expect(await sectionsOf(html)).toEqual([
    ['pots', 'Pots', 'Before\nplain\nNo anchor.\nAfter'],
    ['Pot', 'Pot', 'class Pot(size)\nHolds.\nAlso.'],
    ['Pot.boil', 'Pot.boil', 'boil()\nHeats.\nReturns\nSteam'],
  ]);
});

test('terms that share a description each have a section', async () => {
  expect(await sectionsOf('<dl><dt id="os.R">R<dt id="os.W">W<dd><p>Modes.<p>More.</dl>')).toEqual([
    ['os.R', 'os.R', 'R\nW\nModes.\nMore.'],
    ['os.W', 'os.W', 'W\nModes.'],
  ]);
});

test('rows with an anchor are definitions, and footnotes are not', async () => {
  const html = `<h1>Functions</h1><table><tr><th>Name
    <tr><td><p><a id="f1"></a><code class="function">ascii</code> ( text ) → integer<p>The code.
    <tr><td>plain<a id="ref" href="#note">[1]</a><tr id="fast"><td>fast mode<td>Hurries.</table>
    <dl><dt id="note">[1]<dd>A note.</dl>`;
  expect(await sectionsOf(html)).toEqual([
    ['', 'Functions', 'Name\nplain[1]\n[1]\nA note.'],
    ['f1', 'ascii', 'ascii ( text ) → integer\nThe code.'],
    ['fast', 'fast mode', 'fast mode Hurries.'],
  ]);
});

test("a note's caption and a function's standard parts start no section", async () => {
  const html = '<h3 id="a">boil(n)</h3><div class="note"><h3>Note</h3>Hot.</div><h4 id="r">Returns</h4>Steam.';
  expect(await sectionsOf(html)).toEqual([['a', 'boil', 'boil(n)\nNote\nHot.\nReturns\nSteam.']]);
});

test.each([
  [
    ['5.4.5.&nbsp;Keys', 'Chapter 9. Types', 'F.1. adminpack', 'Appendix A. Codes'],
    ['Keys', 'Types', 'adminpack', 'Codes'],
  ],
  [['<span class="section-number">2 </span>Keys <a href="#x">§</a>'], ['Keys']],
  [
    ['1 Start', '1.1 Keys', '1.2 Locks'],
    ['Start', 'Keys', 'Locks'],
  ],
  [['3.2 fixes', '3.1 fixes', '3.0 release', '404 errors', 'X.509 keys', '1.2.0', 'C#'], undefined],
])('of the headings %j, only section numbers go', async (headings, expected = headings) => {
  const sections = await sectionsOf(headings.map((heading) => `<h2>${heading}</h2>`).join(''));
  expect(sections.map(([, heading]) => heading)).toEqual(expected);
});

describe("the site's name leaves the titles", () => {
  const titlesOf = async (pages) => {
    const files = Object.fromEntries(pages.map((page, at) => [`${at}.html`, `${page}<p>Text`]));
    return [...new Set((await readSite(files)).documents.map(({ title }) => title))];
  };

  test.each([
    [
      ['json — JSON codec — Python 3.11', 'Glossary — Python 3.11'],
      ['json — JSON codec', 'Glossary'],
    ],
    [
      ['Harbour: Tides', 'Harbour: Boats: small', 'Harbour'],
      ['Tides', 'Boats: small', 'Harbour'],
    ],
    [
      ['Text (Commons 3 API)', 'Pair (Commons 3 API)'],
      ['Text', 'Pair'],
    ],
    [
      ['9.4. Strings | Docs | Harbour', 'Part I. Tides | Docs | Harbour'],
      ['Strings', 'Tides'],
    ],
    [
      ['Setup - Linux | H', 'Tuning - Linux | H', 'Tides | H', 'Boats | H'],
      ['Setup - Linux', 'Tuning - Linux', 'Tides', 'Boats'],
    ],
    [['Tides - a primer'], ['Tides - a primer']],
  ])('%j', async (titles, expected) => {
    expect(await titlesOf(titles.map((title) => `<title>${title}</title>`))).toEqual(expected);
  });

  test('as og:site_name gives it', async () => {
    const page = '<title>Tides · Harbour</title><meta property="og:site_name" content="Harbour">';
    expect(await titlesOf([page])).toEqual(['Tides']);
  });

  test('unless the headings have it too', async () => {
    const titles = ['Error: full', 'Error: empty'];
    expect(await titlesOf(titles.map((title) => `<title>${title}</title><h1>${title}</h1>`))).toEqual(titles);
  });

  test('and a title that is nothing else gives way to the heading', async () => {
    expect(await titlesOf(['<title>H</title><h1>Tides</h1>', '<title>H</title><h1>Boats</h1>'])).toEqual([
      'Tides',
      'Boats',
    ]);
  });

  test('in each language', async () => {
    const names = { en: 'Harbour', de: 'Hafen' };
    const pages = Object.keys(names).flatMap((lang) =>
      [...'abcde'].map((page) => [`${lang}/${page}.html`, `<title>${page} | ${names[lang]}</title>Text`]),
    );
    const { documents } = await readSite(Object.fromEntries(pages));
    expect(documents.map(({ title }) => title).join('')).toBe('abcdeabcde');
  });
});

test('ids are unique, and short enough for any anchor', async () => {
  const long = 'x'.repeat(600);
  const { ids } = await readSite({ 'a.html': `<h2>A</h2><h2>B</h2><h2 id="${long}">C</h2><h2 id="${long}y">D</h2>` });
  expect(ids.slice(0, 2)).toEqual(['a.html', 'a.html~2']);
  expect(new Set(ids.filter((id) => id.length <= 512)).size).toBe(4);
});
