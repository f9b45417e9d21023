import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { readSite, sectionsOf } from './reading.ts';

const textOf = async (html) => (await sectionsOf(html)).map(([, , content]) => content).join('\n');
const textInMain = (html) => textOf(`<main><h1>Top</h1>${html}</main>`);

describe('words are parted as a reader sees them', () => {
  test.each([
    ['<p><font size=5>L</font>ighthouse and <dfn>keel</dfn>s.', 'Lighthouse and keels.'],
    ['<p>Java<b>Script</b>, <x-term>sail</x-term>s, 2<sup>32</sup>, long<wbr>Name', 'JavaScript, sails, 232, longName'],
    ['<p>Leucht&shy;turm and dead&#8203;beef', 'Leuchtturm and deadbeef'],
    ['<p>ภาษา&#8203;ไทย', 'ภาษา\u200bไทย'],
    ['<p>灯\n  台 and\nbeacon', '灯台 and beacon'],
    ['a<br>b<ul><li>c<li>d</ul><table><tr><td>e<td>f<tr><td>g</table>', 'a\nb\nc\nd\ne f\ng'],
    ['<label>npm</label><label>yarn</label><span style="display: block">pnpm</span>', 'npm yarn\npnpm'],
    ['<p>keel<sup><a href="#note">1</a></sup>. Mast<span class="badge">new</span>', 'keel 1. Mast new'],
    ['<span class="name">Skiff</span><span class="motto">Small boats</span>', 'Skiff Small boats'],
    ['<svg><title>icon</title><text>Bow</text><text>Stern</text></svg>', 'Bow\nStern'],
    ['<pre>if (a)\n  b()</pre>', 'if (a)\nb()'],
    ['<table>stray<tr><td>cell</table><p><b>one<p>two</b> three', 'stray\ncell\none\ntwo three'],
  ])('%s', async (html, text) => expect(await textInMain(html)).toBe(text));

  test('the readings of ruby are kept apart', async () => {
    const html =
      '<ruby>灯<rp>(</rp><rt>とう</rt><rp>)</rp></ruby><ruby>台<rt>だい</rt></ruby>へ<ruby>行<rt>い</rt></ruby>きます。';
    const { documents } = await readSite({ 'a.html': `<h1><ruby>案内<rt>あんない</rt></ruby></h1><p>${html}` });
    expect(documents).toMatchObject([
      { heading: '案内', content: '灯台へ行きます。', readings: 'あんない とうだい い' },
    ]);
  });
});

describe('furniture leaves the text', () => {
  test.each([
    '<div class="toctree-wrapper"><p>Contents</p><ul><li><a href="a.html">Another page</a></ul></div>',
    '<div class="toc"><dl><dt><a href="a.html">ABORT</a> — stop it now</dl></div>',
    '<ul><li><a href="#a">First</a><li><a href="#b">Second</a></ul>',
    '<div class="navfooter"><table><tr><td><a href="a.html">Prev</a><td>5.3. Generated Columns</table></div>',
    '<p>Next: <a href="b.html" rel="next">Installing</a>, Up: <a href="a.html">The manual</a></p>',
    '<div><a href="a.html">« Previous</a> <a href="b.html">Next page »</a></div>',
    '<table><tr><td class="linenos"><pre>1\n2</pre></table><span class="lnt">3</span>',
    '<div><button title="Copy">Copy</button><span class="lang">js</span><pre></pre></div>',
    '<a href="#top">Back to top</a><a class="edit-link" href="x">Edit this page</a>',
    '<span class="sr-only">Section titled</span><div hidden>Secret</div><p style="display:none">Secret</p>',
    '<script>a()</script><style>a{}</style><template>Later</template><noscript>Enable it</noscript><!-- x -->',
    '<div data-skerry-ignore><h2>Ad</h2>Buy</div><p data-pagefind-ignore="all">Now</p>',
  ])('%s', async (html) => expect(await sectionsOf(`<main><h1>Top</h1>${html}Own`)).toEqual([['', 'Top', 'Own']]));

  test('a page that marks no content loses its bars, and the name of its site', async () => {
    const html = `<title>Tides — Harbour docs</title><div id="hd"><h1>Harbour docs</h1><a href="/">Home</a></div>
      <ul><li><a href="a.html">Boats</a><li><a href="b.html">Buoys</a></ul><h1>Tides</h1><p>At noon.
      <div id="sidebar"><h3>Nearby</h3><a href="c.html">Currents</a></div><div class="footer">© Harbour</div>`;
    expect(await sectionsOf(html)).toEqual([['', 'Tides', 'At noon.']]);
  });
});

describe('what only resembles furniture stays', () => {
  test.each([
    ['<div class="menu"><p>Chowder</p></div>', 'Chowder'],
    ['<div class="sidebar"><p>An aside</p></div><aside>Another</aside>', 'An aside\nAnother'],
    ['<div class="contents"><p>All the text, and <a href="a.html">a link</a></p></div>', 'All the text, and a link'],
    ['<ul><li><a href="a.html">See this</a><li><a href="b.html">And this</a></ul>', 'See this\nAnd this'],
    ['<pre class="line-numbers">42 + x</pre>', '42 + x'],
    ['<p>Press <button>Save</button>.</p>', 'Press Save .'],
    ['<button aria-controls="why" aria-expanded="false">Why</button><p id="why" hidden>So</p>', 'Why\nSo'],
    [
      '<div role="tabpanel" hidden>yarn add</div><details><summary>More</summary>Folded</details>',
      'yarn add\nMore\nFolded',
    ],
    ['<div><button>Get the brochure</button></div>', 'Get the brochure'],
    ['<span aria-hidden="true">Seen</span><i class="material-icons" aria-hidden="true">warning</i>', 'Seen'],
    ['<div class="has-toc">Text with <a href="a.html">a link</a></div>', 'Text with a link'],
    ['<blockquote>Ahoy<footer>A sailor</footer></blockquote>', 'Ahoy\nA sailor'],
  ])('%s', async (html, text) => expect(await textInMain(html)).toBe(text));

  test.each([
    [
      '<main><h2 id=r><button class="accordion-button">Can I get a refund?</button></h2>Yes.',
      'Can I get a refund?',
      'Yes.',
    ],
    ['<html lang=en><head><meta charset=utf-8><title>Min</title><h1 id=a>Beacons</h1><p>A<p>B', 'Beacons', 'A\nB'],
    ['<div class="page sidebar"><h1>Tides</h1><p>High water.</p></div>', 'Tides', 'High water.'],
    ['<h2 id=a><a class="header-anchor" href="#a">Wrapped</a></h2>Text', 'Wrapped', 'Text'],
    [
      '<div id="navigation" class="section"><h2>Navigation</h2><a href="a.html">By the stars</a></div>',
      'Navigation',
      'By the stars',
    ],
    ['<title>Oars</title><header><h1>Oars</h1></header><main>Pull.</main>', 'Oars', 'Pull.'],
    ['<div id="app" hidden><h1>Later</h1>Shown by a script.</div>', 'Later', 'Shown by a script.'],
    ['<h1>News</h1><p>The long story.</p><article><p>A card</p></article>', 'News', 'The long story.\nA card'],
  ])('%s', async (html, ...section) => expect((await sectionsOf(html)).map((one) => one.slice(1))).toEqual([section]));

  test('a page with no text is named in a warning', async () => {
    const { documents, warnings } = await readSite({ 'app.html': '<title>App</title><div id="root"></div>' });
    expect(documents).toEqual([]);
    expect(warnings).toEqual([expect.stringMatching(/app\.html: left out, since no text was found/)]);
  });
});

describe('any markup is read', () => {
  test.each(['<font size=2>', '<div>', '<ul><li>', '<table><tr><td>', '<svg><g>', '<dl><dd>', '<b><p>'])(
    'thousands of unclosed %s',
    async (tags) => {
      const text = await textOf(`<h1>Log</h1>${`${tags}line<br>`.repeat(6000)}`);
      expect(text.match(/line/g)).toHaveLength(6000);
    },
  );

  test('what follows a deep part is still within its own', async () => {
    const deep = `${'<div>'.repeat(1000)}in${'</div>'.repeat(1000)}`;
    expect(await textOf(`<div><main>${deep}after</main>outside</div>`)).toBe('in\nafter');
  });

  test('every word of tag soup is kept', async () => {
    const tags = 'p div b a h2 h3 dl dt dd table tr td ul li pre section form ruby span'.split(' ');
    const piece = fc.tuple(fc.constantFrom(...tags), fc.constantFrom('<$>', '</$>', '<$ id="#">'));
    const property = fc.asyncProperty(fc.array(piece, { minLength: 1, maxLength: 40, size: 'max' }), async (pieces) => {
      const html = pieces.map(([tag, form], at) => `${form.replace('$', tag).replace('#', `i${at}`)} w${at} `);
      const words = (await sectionsOf(`<main>${html.join('')}`)).join(' ').match(/w\d+/g);
      expect(new Set(words).size).toBe(pieces.length);
    });
    await fc.assert(property, { seed: 1, numRuns: 80 });
  });

  test('XHTML may close any element in its tag', async () => {
    const { documents } = await readSite({ 'a.xhtml': '<script src="a.js"/><a id="x"/><h2>Knots</h2>a<br/>b' });
    expect(documents).toMatchObject([{ url: '/a.xhtml#x', heading: 'Knots', content: 'a\nb' }]);
  });
});

describe('encodings', () => {
  const bytes = (...parts) => Buffer.concat(parts.map((part) => Buffer.from(part)));
  const lighthouse = [0xcc, 0xe0, 0xff, 0xea];

  test.each([
    ['a charset', bytes('<meta charset="windows-1251">', lighthouse), 'Маяк'],
    [
      'a content type',
      bytes('<meta http-equiv=Content-Type content="text/html; charset=Shift_JIS">', [0x93, 0x94]),
      '灯',
    ],
    ['a late charset', bytes(`<!--${' '.repeat(2000)}--><meta charset=cp1251>`, lighthouse), 'Маяк'],
    ['an XML declaration', bytes('<?xml version="1.0" encoding="windows-1251"?>', lighthouse), 'Маяк'],
    ['Latin-1, which means Windows-1252', bytes('<meta charset=iso-8859-1>', [0x80, 0xe9]), '€é'],
    ['a byte-order mark', Buffer.from('\ufeff<meta charset=utf-8>Маяк', 'utf16le'), 'Маяк'],
    ['UTF-8 under an old charset', '<meta charset=iso-8859-1>Маяк', 'Маяк'],
    ['an unknown charset', '<meta charset=klingon>Маяк', 'Маяк'],
  ])('%s', async (_, page, content) => {
    expect(await readSite({ 'a.html': page })).toMatchObject({ documents: [{ content }], warnings: [] });
  });

  test('a page that names none is read as --encoding says, or else with a warning', async () => {
    const files = { 'a.html': bytes('<p>', lighthouse) };
    const named = await readSite(files, { encoding: 'windows-1251' });
    expect(named).toMatchObject({ documents: [{ content: 'Маяк' }], warnings: [] });
    expect((await readSite(files)).warnings).toEqual([expect.stringMatching(/a\.html: not UTF-8.*--encoding/)]);
  });
});
