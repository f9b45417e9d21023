import { execFile } from 'node:child_process';
import { promisify } from 'node:util';
import { build } from 'esbuild';
import { afterAll, beforeAll, describe, expect, it, onTestFinished } from 'vitest';
import { parseJson } from '../../../base/json.ts';
import { devBindings, runWorker } from '../../../cli/dev/dev-server.ts';
import { continuationsIn, eventually, HOSTILE, useBrowser } from '../../support/browser.ts';
import { builtFile, ROOT } from '../../support/build.ts';
import { startWorker } from '../../support/worker.ts';
import { inAnHour, signed } from '../../tenants/support.ts';
import { load as loadInto, summary, titles } from './support.ts';

const open = useBrowser();
const BROWSER = { accept: 'text/html,application/xhtml+xml,*/*;q=0.8' };
const KEYS = { SKERRY_ADMIN_KEY: 'admin-secret', SKERRY_SEARCH_KEY: 'search-secret' };

let worker;

const load = (index, properties, documents) => loadInto(worker, index, documents, properties);

/** Another Worker on the same indexes, for one test. */
async function workerWith(env) {
  const other = await startWorker({ store: worker.store, env });
  onTestFinished(other.stop);
  return other;
}

beforeAll(async () => {
  worker = await startWorker();
  const [text, keyword] = [{ type: 'text' }, { type: 'keyword' }];
  const kettles = Array.from({ length: 24 }, (_, at) => ({
    name: `Kettle ${at}`,
    description: 'Boils water quickly.',
    colour: ['red', 'red', 'blue'][at % 3],
    sku: `sku-${at}`,
    maker: { large: at < 6 },
  }));
  const teapot = { name: 'Teapot', description: 'Fill it from a kettle, and wait.', colour: 'green', sku: 'Football' };
  await load('shop', { name: text, description: text, colour: keyword, sku: keyword }, { ...kettles, teapot });
  const hostile = {
    title: `trap ${HOSTILE}`,
    content: `trap ${HOSTILE}`,
    url: 'javascript:throw 3',
    '<b>tag': HOSTILE,
  };
  await load(
    'traps',
    { url: keyword, '<b>tag': keyword },
    { [HOSTILE]: hostile, '..': hostile, x: { '<b>tag': 'x' }, y: { '<b>tag': 'x' } },
  );
  const filler = Array.from({ length: 400 }, (_, line) => `const value${line} = compute(${line});`).join('\n');
  const files = Array.from({ length: 300 }, (_, at) => ({
    path: `f${at}.ts`,
    content: `${filler}\n${at % 50 ? '' : 'q7z'}`,
  }));
  const main = { path: 'main.ts', content: 'import x;\n\nclass Reader {}\nclass reader2 {}\n' };
  const content = { ...text, fields: { grep: { type: 'wildcard' } } };
  await load('code', { path: keyword, content }, { main, ...files });
});
afterAll(() => worker.stop());

describe('the root', () => {
  it('is a page for browsers and JSON for everyone else', async () => {
    const page = await worker.send('GET /', undefined, BROWSER);
    expect(page.headers.get('content-type')).toBe('text/html; charset=utf-8');
    expect(page.headers.get('vary')).toBe('Accept');
    expect(page.headers.get('content-security-policy')).toMatch(/^default-src 'none'; script-src 'sha256-/);
    expect(page.headers.get('content-security-policy')).not.toContain('unsafe');
    for (const accept of ['*/*', 'application/json', 'text/html, image/gif, image/jpeg, *; q=.2, */*; q=.2']) {
      const answer = await worker.send('GET /', undefined, { accept });
      expect([answer.body.name, answer.headers.get('vary')]).toEqual(['skerry', 'Accept']);
    }
  });

  it.each(['/', '/_skerry/search-box.js'])('sends %s only once', async (path) => {
    const etag = (await worker.send(`GET ${path}`, undefined, BROWSER)).headers.get('etag');
    const again = (tag) => worker.send(`GET ${path}`, undefined, { ...BROWSER, 'if-none-match': tag });
    expect(await again(`W/${etag}`)).toMatchObject({ status: 304, text: '' });
    expect(await again('"older"')).toMatchObject({ status: 200 });
  });

  it('can be switched off, which leaves the search box', async () => {
    const off = await workerWith({ SKERRY_PLAYGROUND: 'false' });
    expect((await off.ok('GET /', undefined, BROWSER)).name).toBe('skerry');
    expect((await off.send('GET /_skerry/search-box.js')).status).toBe(200);
  });

  it('works under a prefix in another app, with or without the slash', async () => {
    const contents = `import { Hono } from 'hono';
      import { createWorker } from ${JSON.stringify(builtFile('worker.js'))};
      export default new Hono().mount('/tools/find', createWorker().fetch);`;
    const options = { bundle: true, format: 'esm', write: false, external: ['node:*'] };
    const { outputFiles } = await build({ ...options, stdin: { contents, resolveDir: ROOT } });
    const app = await runWorker(outputFiles[0].text, await devBindings(worker.store, {}), 0);
    onTestFinished(app.stop);
    for (const path of ['/tools/find', '/tools/find/']) {
      const { page } = await open(`${app.url}${path}#search?index=shop&q=teapot`);
      await eventually(() => titles(page)).toEqual(['Teapot']);
      await page.getByRole('link', { name: 'Open in console' }).click();
      await page.getByLabel('Path').fill('/../admin');
      await page.keyboard.press('Enter');
      expect(await page.getByRole('alert').textContent()).toBe('The path /../admin leads outside the API.');
    }
  });
});

describe('search', () => {
  it('finds prefixes and typos as one types, titles first', async () => {
    const { page } = await open(`${worker.url}/#search?index=shop`);
    await eventually(() => summary(page)).toEqual(['25 documents']);
    await page.keyboard.type('teap');
    await eventually(() => page.locator('.hit h3 mark').allTextContents()).toEqual(['Teapot']);
    await page.getByRole('searchbox').fill('taepot');
    await page.getByText('No exact match').waitFor();
    expect(await titles(page)).toEqual(['Teapot']);
    await page.getByRole('searchbox').fill('zzzzzz');
    await page.getByText('Nothing found').waitFor();
    await page.goto(`${worker.url}/#search?index=shop&q=kettle&page=3`);
    await eventually(async () => (await titles(page)).at(-1)).toBe('Teapot');
  });

  it('says when an answer is no JSON, tries again, and asks for a key once one is needed', async () => {
    const { page } = await open(`${worker.url}/#search?index=shop`);
    await eventually(() => summary(page)).toEqual(['25 documents']);
    await page.route('**/_search', (route) => route.fulfill({ body: '<!doctype html>' }), { times: 1 });
    await page.getByRole('searchbox').fill('teapot');
    expect(await page.getByRole('alert').textContent()).toContain('The answer is not JSON.');
    await page.getByRole('button', { name: 'Try again' }).click();
    await eventually(() => titles(page)).toEqual(['Teapot']);
    await page.route('**/_search', (route) => route.fulfill({ status: 401 }));
    await page.getByRole('searchbox').press('Enter');
    await page.getByText('A key is needed').waitFor();
  });

  it('filters and pages, and keeps both in the URL', async () => {
    const { page } = await open(`${worker.url}/#search?index=shop&q=water`);
    await eventually(() => page.locator('legend').allTextContents()).toEqual(['colour', 'maker.large']);
    await page.getByRole('checkbox', { name: 'red 16' }).press('Space');
    await eventually(() => summary(page)).toEqual(['16 documents']);
    expect(await page.locator('.facets label').allTextContents()).toEqual(['red16', 'blue8', 'false12', 'true4']);
    expect(await page.locator('label:has(:focus)').textContent()).toBe('red16');
    await page.getByRole('button', { name: 'Next' }).click();
    await page.getByText('Page 2 of 2').waitFor();
    const second = await titles(page);
    expect(second).toHaveLength(6);
    await page.reload();
    await eventually(() => titles(page)).toEqual(second);
    await page.goBack();
    await page.getByText('Page 1 of 2').waitFor();
    await page.getByLabel('Index').selectOption('code');
    await page.getByText('Nothing found').waitFor();
    expect(new URL(page.url()).hash).toBe('#search?q=water&index=code');
  });

  it('copes with whatever a mapping has', async () => {
    const properties = {
      title: { type: 'wildcard' },
      bare: { type: 'text', index_options: 'docs' },
      hidden: { type: 'keyword', index: false },
      suggest: { type: 'completion' },
      parts: { type: 'nested', properties: { name: { type: 'text' } } },
      other: { type: 'alias', path: 'bare' },
      body: { type: 'text', analyzer: 'english' },
      when: { type: 'date' },
      big: { type: 'long' },
    };
    const source = `{"title": "Odd", "bare": "north sea", "hidden": "x", "suggest": "odd", "parts": [{"name": "p"}],
      "body": "The rocks.", "when": "2025-01-02", "big": 9007199254740993}`;
    await load('odd', properties, { 1: parseJson(source) });
    const { page } = await open(`${worker.url}/#search?index=odd`);
    for (const text of ['north sea', 'the rock', `nroth ${'and some other words '.repeat(5)}`]) {
      await page.getByRole('searchbox').fill(text);
      await page.locator('.results[aria-busy=false]').waitFor();
      expect(await page.locator('.hit h3, .problem').allTextContents(), text).toEqual(['Odd']);
    }
    expect(await page.locator('.details').textContent()).toContain('9007199254740993');
  });

  it('lists matching lines, and says what is wrong with a pattern', async () => {
    const { page } = await open(`${worker.url}/#search?index=code`);
    await page.getByRole('button', { name: 'Regex' }).click();
    await page.getByRole('searchbox').fill('^class R\\w+');
    const lines = () => page.locator('.line-number, .lines mark').allTextContents();
    await eventually(lines).toEqual(['3', 'class Reader']);
    await page.getByLabel('Case').selectOption('ignore');
    await eventually(lines).toEqual(['3', 'class Reader', '4', 'class reader2']);

    await page.getByRole('searchbox').fill('[z-a]');
    expect(await page.getByRole('alert').textContent()).toContain('z-a');
  });

  it('shows progress while continuations run, and can be stopped', async () => {
    const slow = await workerWith({ SKERRY_CPU_MS: '3' });
    const { page, requests } = await open(`${slow.url}/#search?index=code&mode=regex`);
    await eventually(() => summary(page)).toEqual(['301 documents']);
    await page.route(
      '**/_search',
      (route) => route.request().postData().includes('"continuation"') || route.continue(),
    );
    await page.getByRole('searchbox').fill('^[a-z]\\d[a-z]$');
    await page.getByText('so far, after 1 request').waitFor();
    await page.getByRole('button', { name: 'Stop' }).click();
    await page.getByText('Stopped before the end.').waitFor();
    await page.unrouteAll();
    await page.getByRole('button', { name: 'Try again' }).click();
    await eventually(() => summary(page)).toEqual(['6 documents']);
    expect(await titles(page)).toEqual(['f0.ts', 'f50.ts', 'f100.ts', 'f150.ts', 'f200.ts', 'f250.ts']);
    expect(continuationsIn(requests).length).toBeGreaterThan(1);
  });

  it('shows hostile documents as text', async () => {
    const { page } = await open(`${worker.url}/#search?index=traps&q=trap`);
    const injected = () => page.locator('main :is(img, script, a[href^=java])').count();
    await eventually(() => titles(page)).toEqual([`trap ${HOSTILE}`, `trap ${HOSTILE}`]);
    expect(await page.locator('.snippet').first().textContent()).toBe(`trap ${HOSTILE}`);
    expect(await page.locator('legend', { hasText: '<b>tag' }).count()).toBe(1);
    for (const button of await page.getByRole('button', { name: 'JSON' }).all()) await button.click();
    const ids = async () => (await page.locator('.json').allTextContents()).map((text) => JSON.parse(text)._id);
    await eventually(ids).toEqual([HOSTILE, '..']);
    expect(await injected()).toBe(0);
    await page.getByRole('button', { name: 'Regex' }).click();
    await eventually(() => page.locator('.lines code').allTextContents()).toEqual([
      `trap ${HOSTILE}`,
      `trap ${HOSTILE}`,
    ]);
    expect(await injected()).toBe(0);
  });
});

describe('the workbench', () => {
  const verdicts = (page) => page.locator('.verdicts li').allTextContents();

  it('draws a pattern, tries strings, lists grams and marks mistakes', async () => {
    const { page } = await open(`${worker.url}/#regex?index=shop`);
    await page.getByLabel('Pattern').fill('(foot|net)ball\\d+');
    await page.getByRole('textbox', { name: 'Test strings' }).fill('netball7\nnetball\na football1');
    await eventually(() => page.locator('.diagram text').allTextContents()).toEqual([
      'foot',
      'net',
      'ball',
      'digit',
      '1 or more',
    ]);
    await eventually(() => verdicts(page)).toEqual(['match', 'no match', 'no match']);
    expect(await page.locator('.grams code').allTextContents()).toEqual(expect.arrayContaining(['foo', 'net', 'all']));
    await page.getByLabel('Syntax').selectOption('grep');
    await eventually(() => verdicts(page)).toEqual(['match', 'no match', 'match']);

    await page.getByLabel('Pattern').fill('😀[z-a]');
    await eventually(() => page.locator('.backdrop .error').allTextContents()).toEqual(['z']);
    await eventually(() => verdicts(page)).toEqual([]);
    await page.getByLabel('Pattern').fill('<img src=/stolen>.');
    await eventually(() => page.locator('.diagram text').allTextContents()).toContain('<img␣src=/stolen>');
  });

  it('sets options on single nodes, and runs the tree', async () => {
    const { page } = await open(
      `${worker.url}/#regex?index=shop&field=sku&pattern=(foot|net)bell&tests=Football%0AFootBALL`,
    );
    const run = () => page.getByRole('button', { name: 'Run query' }).click();
    await eventually(() => verdicts(page)).toEqual(['no match', 'no match']);
    await run();
    await eventually(() => summary(page)).toEqual(['0 documents']);
    await page.getByRole('button', { name: 'one of' }).press('Enter');
    await page.getByLabel('Ignore case').check();
    await page.getByRole('button', { name: '“bell”' }).click();
    await page.getByLabel('Fuzziness').selectOption('1');
    await eventually(() => verdicts(page)).toEqual(['match', 'no match']);
    await page.reload();
    await run();
    await eventually(() => titles(page)).toEqual(['Teapot']);
    expect(await page.locator('.diagram .option').allTextContents()).toEqual(['any case', '1 edit']);
  });
});

describe('the console', () => {
  const response = async (page) => JSON.parse(await page.locator('.json').textContent());
  const consoleAt = (url, request) => `${url}/#console?${new URLSearchParams(request)}`;

  it('draws each read of a search', async () => {
    const cold = await workerWith({});
    const { page } = await open(consoleAt(cold.url, { method: 'GET', path: '/code/_search', body: '' }));
    await page.getByLabel('Body').fill('{"query": {"match": {"content": "reader"}}}');
    await page.keyboard.press('Control+Enter');
    const { hits, profile } = await response(page);
    expect(hits.hits.map(({ _id }) => _id)).toEqual(['main']);
    expect(profile.cost.waves).toBeGreaterThan(1);
    const bars = await page.locator('.bar').evaluateAll((all) => all.map((bar) => bar.ariaLabel));
    expect(bars).toEqual(
      [...profile.commit_reads, ...profile.reads].map(({ start_ms, end_ms }) => `From ${start_ms} to ${end_ms} ms`),
    );
    expect(profile.reads.at(-1).start_ms).toBeGreaterThanOrEqual(profile.reads[0].end_ms);
  });

  it('sends nothing until asked, keeps long numbers, and stays inside the API', async () => {
    const request = { method: 'PUT', path: '/notes/_doc/1', body: '{"n": 9007199254740993}' };
    const { page } = await open(consoleAt(worker.url, request));
    const send = () => page.getByRole('button', { name: 'Send' }).click();
    await page.getByText('Send the request').waitFor();
    expect((await worker.send('GET /notes')).status).toBe(404);
    await send();
    await page.getByText('201 Created').waitFor();
    await page.getByLabel('Method').selectOption('GET');
    await page.getByLabel('Body').fill('');
    await send();
    await page.locator('.json', { hasText: '"n": 9007199254740993' }).waitFor();
    await page.getByLabel('Path').fill(`//127.0.0.1:${new URL(worker.url).port}/_search`);
    await send();
    await eventually(async () => (await response(page)).status).toBeGreaterThanOrEqual(400);
  });

  it('copies a curl command that runs, without the key', async () => {
    const locked = await workerWith(KEYS);
    const request = {
      method: 'POST',
      path: '/shop/_count',
      body: `{"query": {"match": {"name": "it's a teapot $HOME"}}}`,
    };
    const { page } = await open(consoleAt(locked.url, request), { permissions: ['clipboard-read', 'clipboard-write'] });
    await page.getByPlaceholder('Search key').fill(KEYS.SKERRY_SEARCH_KEY);
    await page.keyboard.press('Enter');
    await page.getByRole('button', { name: 'Copy as curl' }).click();
    await page.getByText('Copied').waitFor();
    const command = await page.evaluate(() => navigator.clipboard.readText());
    expect(command).not.toContain(KEYS.SKERRY_SEARCH_KEY);
    const env = { PATH: process.env.PATH, SKERRY_KEY: KEYS.SKERRY_SEARCH_KEY };
    expect(JSON.parse((await promisify(execFile)('sh', ['-c', command], { env })).stdout).count).toBe(1);
  });
});

it('shows public indexes to anyone, and asks for a key for the others', async () => {
  const mixed = await workerWith({ ...KEYS, SKERRY_PUBLIC_INDEXES: 'shop' });
  const { page, requests } = await open(mixed.url);
  await eventually(() => page.locator('#index option').allTextContents()).toEqual(['shop · 25 docs']);
  await page.goto(`${mixed.url}/#search?index=code&q=reader`);
  const enter = async (key) => {
    await page.getByPlaceholder('Search key').fill(key);
    await page.keyboard.press('Enter');
  };
  await enter('wrong');
  expect(await page.getByRole('alert').textContent()).toBe('The server does not take this key.');
  await enter(KEYS.SKERRY_SEARCH_KEY);
  await eventually(() => titles(page)).toEqual(['main.ts']);
  await page.reload();
  await eventually(() => titles(page)).toEqual(['main.ts']);
  expect([page.url(), ...requests.map((request) => request.url())].join()).not.toContain('secret');
  await page.getByRole('button', { name: 'Change key' }).click();
  await page.getByRole('button', { name: 'Forget key' }).click();
  await page.getByText('A key is needed').waitFor();
});

it("shows a tenant's key only its own indexes, hits and facets, in the console too", async () => {
  const locked = await workerWith(KEYS);
  const claims = { exp: inAnHour(), indexes: { shop: { filter: { term: { colour: 'green' } } } } };
  const { page } = await open(`${locked.url}/#search?q=kettle`);
  await page.getByPlaceholder('tenant key').fill(signed(claims, { secret: KEYS.SKERRY_SEARCH_KEY }));
  await page.keyboard.press('Enter');
  await eventually(() => titles(page)).toEqual(['Teapot']);
  expect(await page.locator('#index option').allTextContents()).toEqual(['shop']);
  expect(await page.locator('main').textContent()).not.toMatch(/red|blue/);
  await page.goto(`${locked.url}/#console?index=shop`);
  await page.getByRole('button', { name: 'Send' }).click();
  await page.locator('.badge.good').waitFor();
});

it('fits a phone, and follows dark mode', async () => {
  const { page } = await open(worker.url, { viewport: { width: 340, height: 700 }, colorScheme: 'dark' });
  const views = { 'search?index=traps': '.hit', 'regex?index=shop': '.verdicts li', 'console?index=shop': '#body' };
  for (const [address, landmark] of Object.entries(views)) {
    await page.goto(`${worker.url}/#${address}`);
    await page.locator(landmark).first().waitFor();
    expect(await page.evaluate(() => document.documentElement.scrollWidth), address).toBeLessThanOrEqual(340);
  }
  expect(await page.evaluate(() => getComputedStyle(document.documentElement).backgroundColor)).toBe('rgb(14, 21, 23)');
});
