import { once } from 'node:events';
import { createServer } from 'node:http';
import { join } from 'node:path';
import { gzipSync } from 'node:zlib';
import { expect, onTestFinished, test } from 'vitest';
import { indexDocuments } from '../../cli/indexing/index-documents.ts';
import { folderWith } from '../inputs/support.ts';
import { temporaryDirectory } from '../support/temporary.ts';
import { readInput } from './reading.ts';

/** `routesAt(origin)` gives each path's body, or a function that answers. Any other path is a 404. */
async function serve(routesAt) {
  const site = { requests: [], mostAtOnce: 0 };
  let open = 0;
  const server = createServer((request, response) => {
    site.requests.push(request);
    site.mostAtOnce = Math.max(site.mostAtOnce, ++open);
    setImmediate(() => {
      open--;
      const route = site.routes[request.url];
      if (typeof route === 'function') route(response);
      else response.writeHead(route ? 200 : 404).end(route);
    });
  });
  await once(server.listen(0, '127.0.0.1'), 'listening');
  onTestFinished(() => server.close().closeAllConnections());
  site.origin = `http://127.0.0.1:${server.address().port}`;
  site.routes = routesAt(site.origin);
  return site;
}

const answer = (status, headers, body?) => (response) => response.writeHead(status, headers).end(body);
const page = (name) => `<title>${name} | Harbour</title><h1>${name}</h1><p>About ${name}`;
const list = (root, entry) => (origin, paths) =>
  `<?xml version="1.0"?><!-- made --><${root} xmlns="http://www.sitemaps.org/schemas/sitemap/0.9">
  ${paths.map((path) => `<${entry}><loc>\n${origin}${path}</loc></${entry}>`).join('')}</${root}>`;
const urlset = list('urlset', 'url');
const sitemapIndex = list('sitemapindex', 'sitemap');
const pathsOf = ({ documents }) => documents.map(({ url }) => url.replace(/^http:..[^/]+/, ''));

test('an index of sitemaps gives each page once, in order, a few at a time', async () => {
  const paths = Array.from({ length: 40 }, (_, n) => `/docs/${n}/`);
  const site = await serve((origin) => ({
    '/sitemap.xml': sitemapIndex(origin, ['/a.xml.gz', '/b.txt', '/sitemap.xml']),
    '/a.xml.gz': gzipSync(urlset(origin, paths.slice(0, 30))),
    '/b.txt': paths
      .slice(20)
      .map((path) => `${origin}${path}#top\r\n`)
      .join(''),
    ...Object.fromEntries(paths.map((path, n) => [path, page(`Page ${n}`)])),
  }));
  const read = await readInput(`${site.origin}/sitemap.xml`, { weight: { 'docs/0': 2 }, exclude: ['39/'] });
  const url = `${site.origin}/docs/0/`;
  expect(read.documents[0]).toEqual({ url, title: 'Page 0', heading: 'Page 0', content: 'About Page 0', boost: 2 });
  expect(pathsOf(read)).toEqual(paths.slice(0, -1));
  expect(site.requests.filter(({ url }) => url.startsWith('/docs/'))).toHaveLength(39);
  expect(site.mostAtOnce).toBeLessThanOrEqual(6);
  expect(read.warnings).toEqual([]);
});

test('redirects, charsets, X-Robots-Tag and other types are heeded', async () => {
  const site = await serve((origin) => ({
    '/map': urlset(origin, ['/old', '/new', '/ru?a=1&amp;b=2', '/private', '/book.pdf']).replace(
      '</url>',
      `<image:image><image:loc>${origin}/logo.png</image:loc></image:image></url>`,
    ),
    '/old': answer(301, { location: '/new' }),
    '/new': page('New'),
    '/ru?a=1&b=2': answer(
      200,
      { 'content-type': 'text/html; charset=windows-1251' },
      Buffer.of(0xcc, 0xe0, 0xff, 0xea),
    ),
    '/private': answer(200, { 'x-robots-tag': 'googlebot: noindex' }, page('Private')),
    '/book.pdf': answer(200, { 'content-type': 'application/pdf' }, '%PDF'),
  }));
  const read = await readInput(`${site.origin}/map`);
  expect(pathsOf(read)).toEqual(['/new', '/ru?a=1&b=2']);
  expect(read.documents[1].content).toBe('Маяк');
  expect(read).toMatchObject({ bad: [], warnings: [`${site.origin}/book.pdf: left out, since only HTML is read.`] });
});

test('a busy or broken answer is tried again, and a page that still fails is a bad record', async () => {
  const faults = [answer(429, { 'retry-after': '0' }), (response) => response.destroy()];
  const site = await serve((origin) => ({
    '/map': urlset(origin, ['/shaky', '/gone', '/down', '/loop']),
    '/shaky': (response) => (faults.pop() ?? answer(200, {}, page('Shaky')))(response),
    '/down': answer(503),
    '/loop': answer(302, { location: '/loop' }),
  }));
  const read = await readInput(`${site.origin}/map`);
  expect(pathsOf(read)).toEqual(['/shaky']);
  expect(read.bad.map(({ file, reason }) => `${file.replace(site.origin, '')} ${reason}`)).toEqual([
    '/gone it answered 404',
    '/down it answered 503',
    '/loop it redirects more than 10 times',
  ]);
});

test('a page that fails stops a refresh, so it stays in the index', async () => {
  const site = await serve((origin) => ({ '/map': urlset(origin, ['/a', '/b']), '/a': page('A'), '/b': page('B') }));
  const job = { store: temporaryDirectory(), index: 'docs', inputs: [`${site.origin}/map`] };
  expect(await indexDocuments(job)).toMatchObject({ added: 2 });
  site.routes['/b'] = answer(403);
  await expect(indexDocuments(job)).rejects.toThrow(/\/b.*it answered 403/);
  site.routes['/b'] = page('B');
  expect(await indexDocuments(job)).toMatchObject({ added: 0, changed: 0, deleted: 0 });
});

test("only the sitemap's origin is asked, and only it gets the password", async () => {
  const other = await serve(() => ({}));
  const site = await serve((origin) => ({
    '/map': urlset('', [`${origin}/a`, `${origin}/away`, `${other.origin}/b`]),
    '/index': sitemapIndex(other.origin, ['/map']),
    '/a': page('A'),
    '/away': answer(302, { location: `${other.origin}/login` }),
  }));
  const read = await readInput(`${site.origin.replace('//', '//ana:secret@')}/map`);
  expect(read.bad).toMatchObject([{ reason: `it redirects to another origin, ${other.origin}` }]);
  expect(read.warnings).toEqual([expect.stringContaining(`such as ${other.origin}/b`)]);
  expect(JSON.stringify(read)).not.toContain('secret');
  expect(new Set(site.requests.map(({ headers }) => headers.authorization))).toEqual(
    new Set([`Basic ${btoa('ana:secret')}`]),
  );
  await expect(readInput(`${site.origin}/index`)).rejects.toThrow('Give it as an input of its own');
  expect(other.requests).toEqual([]);

  other.routes['/moved'] = answer(301, { location: `${site.origin}/map` });
  site.requests.length = 0;
  expect(pathsOf(await readInput(`${other.origin.replace('//', '//ana:secret@')}/moved`))).toEqual(['/a']);
  expect(site.requests.filter(({ headers }) => headers.authorization)).toEqual([]);
});

test('a copy of a site is read under its published addresses', async () => {
  const published = await serve(() => ({}));
  const { origin } = await serve(() => ({ '/map': urlset(published.origin, ['/a']), '/a': page('A') }));
  await expect(readInput(`${origin}/map`)).rejects.toThrow('--base-url');
  const { documents } = await readInput(`${origin}/map`, { baseUrl: published.origin });
  expect(documents).toMatchObject([{ url: `${published.origin}/a` }]);
  expect(published.requests).toEqual([]);
});

test('a sitemap may be a file', async () => {
  const { origin } = await serve(() => ({ '/a': page('A') }));
  const folder = folderWith({
    'map.xml.gz': gzipSync(`\ufeff${urlset(origin, ['/a'])}`),
    'sitemap.txt': `${origin}/a\n`,
  });
  for (const name of ['map.xml.gz', 'sitemap.txt'])
    expect(pathsOf(await readInput(join(folder, name)))).toEqual(['/a']);
});

test.each([
  ['is cut short', (origin) => urlset(origin, ['/a', '/b']).slice(0, -20)],
  ['lists no pages', (origin) => urlset(origin, [])],
  ['/absent.xml: it answered 404', (origin) => sitemapIndex(origin, ['/absent.xml'])],
  ['/a is not a sitemap', (origin) => sitemapIndex(origin, ['/a'])],
  ['give the URL of its sitemap', () => '<!DOCTYPE html><p>Welcome'],
])('a whole job stops at: %s', async (message, sitemapAt) => {
  const { origin } = await serve((origin) => ({ '/map': sitemapAt(origin), '/a': page('A') }));
  await expect(readInput(`${origin}/map`)).rejects.toThrow(message);
});
