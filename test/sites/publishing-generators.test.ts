/**
 * The pages and anchors that each generator really built of its sample site: MkDocs 1.4, Hugo 0.111, Jekyll 4.3,
 * VitePress 1.6, Docusaurus 3.10, Starlight 0.35 and mdBook 0.5. The integration tests build the first three anew.
 */
import { expect, test } from 'vitest';
import { SITES } from './generator-sites.ts';
import { readSources } from './publishing-support.ts';

const BUILT = {
  mkdocs: {
    pages: ['/', '/01-guide/', '/01-guide/Set up é/', '/_underscore/'],
  },
  hugo: {
    pages: [
      ...['/', '/2020/03/the-regatta-day-1/', '/Prices/', '/bundled/', '/fr/guide/marées/', '/fr/tarifs.html'],
      ...['/guide/', '/guide/01-set-up-é/', '/guide/_underscore/', '/guide/tide-tables/', '/marked-up/'],
    ],
  },
  jekyll: {
    pages: [
      ...['/', '/2020/03/24/regatta.html', '/2020/04/01/Night-Sail.html', '/about'],
      ...['/club/news/2020/03/05/Über-uns!.html', '/guide/Set up é.html', '/guide/written.html'],
      ...['/manual/knots/Bow line.html', '/prices/', '/racing/dinghy class/2020/04/01/cup.html'],
    ],
  },
  vitepress: {
    pages: [
      ...['/', '/fr/', '/guide/01-Set up é.html', '/guide/README.html', '/guide/_underscore.html'],
      ...['/knots/a/bowline.html', '/new.html'],
    ],
    anchors: `what-s-new-v2-0 cafe-creme-brulee 日本語の見出し установка οδος-izmir हिन्दी setup setup-1 setup-1-1 setup-2
      the-force-flag-and-a-b-c before-after-end ship-it-🚀-now party-time _1-first-21⁄2-steps c-c-quoted bold-and-slanted
      snake-case -1 see-the-guide an-emphasis a-amp-b mine mine-1 beta`,
    unknown: ['a-amp-b'],
  },
  docusaurus: {
    home: '/manual/next/',
    pages: [
      ...['/about', '/blog/2020/03/24/regatta', '/blog/the-cup', '/manual/intro', '/manual/next/'],
      ...['/manual/next/guide/1.2-notes', '/manual/next/guide/Set up é', '/manual/next/guide/pricing'],
      ...['/manual/next/guide/tide-tables', '/manual/next/knots/', '/manual/next/top'],
    ],
    anchors: `whats-new-v20 café--crème-brûlée 日本語の見出し установка οδος-i̇zmir हिन्दी setup setup-1 setup-1-1 setup-2
      the---force-flag-and-a_bc before----after-----end ship-it--now party-tada-time 1-first-2-steps c--c---quoted
      bold--and-slanted snake_case -1 see-the-guide an-emphasis a--b home-1 mine mooring`,
  },
  starlight: {
    pages: ['/', '/guide/01-set-up-é/', '/tide-tables/'],
    anchors: `whats-new-v20 café--crème-brûlée 日本語の見出し установка οδος-i̇zmir हिन्दी setup setup-1 setup-1-1 setup-2
      the---force-flag-and-a_bc before--after-----end ship-it--now party-tada-time 1-first-2-steps c--c---quoted
      bold--and-slanted snake_case -1 see-the-guide an-emphasis a--b`,
  },
  mdbook: {
    pages: ['/', '/guide/01-set up.html'],
    anchors: `whats-new-v20 café--crème-brûlée 日本語の見出し установка οδος-izmir हिनदी setup setup-1 setup-1-1 setup-2
      the---force-flag-and-a_bc before--after--end ship-it--now party-tada-time 1-first-2½-steps c--c---quoted
      bold--and-slanted snake_case -1 see-the-guide an-emphasis a--b mine`,
    unknown: ['установка', 'οδος-izmir', 'before--after--end'],
  },
};

test.each(Object.keys(BUILT))('the sources of a %s site give the links that it has', async (name) => {
  const { pages, anchors, home = '/', unknown = [] } = BUILT[name];
  const read = await readSources(SITES[name]);
  expect(read).toMatchObject({ pages, bad: [] });
  if (anchors === undefined) return;
  const indexed = read.urls.filter((url) => url.startsWith(`${home}#`)).map((url) => url.split('#')[1]);
  expect(indexed).toEqual(anchors.split(/\s+/).filter((anchor) => !unknown.includes(anchor)));
  expect(read.warnings.filter((warning) => warning.includes('built site'))).toHaveLength(unknown.length > 0 ? 1 : 0);
});

test("Docusaurus's versions become a field", async () => {
  const { documents } = await readSources(SITES.docusaurus);
  const versionAt = (address) => documents.find(({ url }) => url === address).version;
  expect(['/manual/intro', '/manual/next/top', '/about'].map(versionAt)).toEqual(['1.0', 'current', undefined]);
});
