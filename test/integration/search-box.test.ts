import { once } from 'node:events';
import { writeFileSync } from 'node:fs';
import { createServer } from 'node:http';
import { join } from 'node:path';
import { afterAll, beforeAll, expect, it, onTestFinished } from 'vitest';
import { continuationsIn, eventually, HOSTILE, useBrowser } from '../support/browser.ts';
import { runCli } from '../support/cli.ts';
import { temporaryDirectory } from '../support/temporary.ts';
import { startWorker } from '../support/worker.ts';
import { inAnHour, signed } from '../tenants/support.ts';

const open = useBrowser();
const ENV = { SKERRY_ADMIN_KEY: 'admin', SKERRY_SEARCH_KEY: 'reader', SKERRY_PUBLIC_INDEXES: 'docs,traps,big' };
const PAGES = {
  'backups.md': '# Backups\n\nCopy the bucket.\n\n## Restoring\n\nCopy it back, and then check the result.',
  'faq.md': '# Questions\n\n## Is it safe?\n\nMake backups, keep backups, and test backups. Life is short.',
  'sorting.md': '# Sorting\n\nOrder hits by a field.',
};

let worker;

async function load(index, documents) {
  const lines = documents.flatMap((source) => [{ index: {} }, source]);
  expect((await worker.ok(`POST /${index}/_bulk`, lines, { authorization: 'ApiKey admin' })).errors).toBe(false);
}

beforeAll(async () => {
  const [folder, store] = [temporaryDirectory(), temporaryDirectory()];
  for (const [name, text] of Object.entries(PAGES)) writeFileSync(join(folder, name), text);
  expect(await runCli(['index', 'docs', folder, '--store', store])).toMatchObject({ code: 0 });
  worker = await startWorker({ store, env: ENV });
  await load('private', [{ url: '/plans', title: 'Plans', content: 'Secret.' }]);
  const urls = ['javascript:throw 3', ' JaVa\nScript:throw 4', 'data:text/html,x'];
  await load(
    'traps',
    urls.map((url) => ({ url, title: HOSTILE, heading: `trap ${HOSTILE}`, content: HOSTILE })),
  );
});
afterAll(() => worker.stop());

/** A site on another origin, with as strict a policy as the box can live with. */
async function openSite(attributes, { url = worker.url, inHead = false, ...options } = {}) {
  const policy = `default-src 'none'; script-src ${url}; connect-src ${url}; require-trusted-types-for 'script'`;
  const tag = `<script src="${url}/_skerry/search-box.js" ${attributes}></script>`;
  const html = `<!doctype html><head>${inHead ? tag : ''}</head><body>${inHead ? '' : tag}<div id="slot"></div>`;
  const site = createServer((_request, response) => {
    response.writeHead(200, { 'content-type': 'text/html', 'content-security-policy': policy }).end(html);
  });
  await once(site.listen(0, '127.0.0.1'), 'listening');
  onTestFinished(() => void site.close());
  const opened = await open(`http://127.0.0.1:${site.address().port}/`, { origins: [url], ...options });
  const { page } = opened;
  return { ...opened, box: page.getByRole('combobox'), headings: () => page.locator('.heading').allTextContents() };
}

it('puts titles first, and finds prefixes, typos and questions', async () => {
  const { page, box, headings } = await openSite('data-index="docs"');
  const expected = {
    backups: ['Backups', 'Restoring', 'Is it safe?'],
    sort: ['Sorting'],
    'backup rest': ['Restoring'],
    'how do I check the result': ['Restoring'],
    'how do I restore a backup': ['Restoring'],
    'ordr hits': ['Sorting'],
  };
  for (const [text, found] of Object.entries(expected)) {
    await box.fill(text);
    await eventually(headings).toEqual(found);
  }
  expect(await page.locator('.snippet mark').allTextContents()).toEqual(['Order', 'hits']);
  await box.fill('zzzzzz');
  await eventually(() => page.getByRole('status').textContent()).toBe('Nothing found for “zzzzzz”.');
  expect(await box.evaluate((input) => getComputedStyle(input).borderRadius)).toBe('10px');
});

it('is a combobox for the keyboard', async () => {
  const { page, box } = await openSite('data-index="docs" data-target="#slot" data-placeholder="Find"', {
    inHead: true,
  });
  await page.locator('#slot').getByRole('combobox', { name: 'Find', expanded: false }).waitFor();
  await page.keyboard.press('Tab');
  await page.keyboard.type('backups');
  await eventually(() => page.getByRole('status').textContent()).toBe('3 results.');
  await page.keyboard.press('Escape');
  expect([await box.getAttribute('aria-expanded'), await box.inputValue()]).toEqual(['false', 'backups']);
  for (const key of ['ArrowUp', 'ArrowDown', 'ArrowDown']) await page.keyboard.press(key);
  const selected = page.getByRole('option', { selected: true });
  expect(await selected.getAttribute('id')).toBe(await box.getAttribute('aria-activedescendant'));
  await page.keyboard.press('Enter');
  await page.waitForURL('**/backups#restoring');
});

it('follows a click, and an Enter that comes before the results', async () => {
  const { page, box } = await openSite('data-index="docs"');
  await box.fill('safe');
  await page.getByRole('option').click();
  await page.waitForURL('**/faq#is-it-safe');
  await box.fill('sorting');
  await box.press('Enter');
  await page.waitForURL('**/sorting*');
});

it('shows hostile documents as text, and links only to web pages', async () => {
  const { page, box, headings } = await openSite('data-index="traps"');
  await box.fill('trap');
  await eventually(headings).toEqual(Array(3).fill(`trap ${HOSTILE}`));
  expect(await page.locator('.page, .snippet').allTextContents()).toEqual(Array(6).fill(HOSTILE));
  expect(await page.locator('skerry-search :is(img, script, [href])').count()).toBe(0);
});

it('needs a key for an index that is not public', async () => {
  const without = await openSite('data-index="private"');
  await without.box.fill('plans');
  await eventually(() => without.page.getByRole('status').textContent()).toContain('[private] is not a public index');
  const { box, headings } = await openSite('data-index="private" data-key="reader"');
  await box.fill('plans');
  await eventually(headings).toEqual(['Plans']);
});

it('takes a tenant key, and a new one that the page puts in its place', async () => {
  await load(
    'wiki',
    ['ann', 'bob'].map((team) => ({ url: '/', title: `Plans of ${team}`, team })),
  );
  const keyOf = (team) =>
    signed({ exp: inAnHour(), indexes: { wiki: { filter: { term: { team } } } } }, { secret: 'reader' });
  const { page, box, headings } = await openSite(`data-index="wiki" data-key="${keyOf('ann')}"`);
  await box.fill('plans');
  await eventually(headings).toEqual(['Plans of ann']);
  await page.locator('script').evaluate((script, key) => script.setAttribute('data-key', key), keyOf('bob'));
  await box.fill('plan');
  await eventually(headings).toEqual(['Plans of bob']);
});

it('follows continuations to the best hit', async () => {
  const filler = Array.from({ length: 20_000 }, (_, at) => ({ url: '/', title: 'Other', content: `tide t${at}` }));
  await load('big', [...filler, { url: '/tides', title: 'Tide', content: 'tide' }]);
  const slow = await startWorker({ store: worker.store, env: { ...ENV, SKERRY_PUBLIC_CPU_MS: '1' } });
  onTestFinished(slow.stop);
  const { box, headings, requests } = await openSite('data-index="big"', { url: slow.url });
  await box.fill('tide t');
  await eventually(async () => (await headings())[0]).toBe('Tide');
  expect(continuationsIn(requests).length).toBeGreaterThan(0);
});

it.each([
  ['', false, 'needs data-index'],
  ['data-index="docs"', true, 'needs data-target'],
  ['data-index="docs" data-target="#none"', false, 'no element matches data-target="#none"'],
])('explains a wrong tag: %s', async (attributes, inHead, message) => {
  const errors = [];
  await openSite(`${attributes} crossorigin`, { inHead, onError: (error) => errors.push(error) });
  await eventually(() => errors).toEqual([expect.stringContaining(message)]);
});
