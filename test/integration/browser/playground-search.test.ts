// The search view on a shop's export, on files and on pages, and with a server that is slow or gone.
import { afterAll, beforeAll, describe, expect, it, onTestFinished } from 'vitest';
import { eventually, useBrowser } from '../../support/browser.ts';
import { runCli } from '../../support/cli.ts';
import { startWorker } from '../../support/worker.ts';
import { hold, load, summary, titles } from './support.ts';

const open = useBrowser();
let worker;

const GARMENTS = ['jacket', 'scarf', 'boots', 'gloves', 'hat'];
const COLOURS = ['Blue', 'Red', 'Green', 'Black'];
const SPECIAL = { 1: 'T-Shirt', 2: 'Café table', 3: 'Care guide' };

const product = (at) => ({
  ...Object.fromEntries(Array.from({ length: 16 }, (_, n) => [`Attribute ${n}`, 'none'])),
  Barcode: 4006381333000 + at,
  Brand: `Maker${String(at % 80).padStart(2, '0')}`,
  Colour: COLOURS[at % 4],
  Description: 'Made to last through many winters at sea, and easy to wash when you are home again.',
  'Product Name': SPECIAL[at] ?? `${COLOURS[at % 4]} ${GARMENTS[at % 5]}`,
  'Size (m^2)': at % 2 ? 'large' : 'small',
  SKU: `JK-${1000 + at}`,
  Status: 'active',
  Warehouse: at === 7 ? 'Zanzibar' : `Shed ${at}`,
});

beforeAll(async () => {
  worker = await startWorker();
  const rows = Array.from({ length: 160 }, (_, at) => product(at));
  const input = [Object.keys(rows[0]), ...rows.map(Object.values)].map((row) => row.join('\t')).join('\n');
  expect((await runCli(['index', 'products', '-', '--store', worker.store], { input })).code).toBe(0);

  const lines = (count, text) => Array.from({ length: count }, (_, at) => text(at)).join('\n');
  const files = {
    thirty: { path: 'thirty.go', content: lines(30, (at) => `fmt.Println(${at})`) },
    eight: { path: 'eight.go', content: lines(8, (at) => `log.println(${at})`) },
    late: { path: 'late.txt', content: `${lines(20_000, (at) => `filler line number ${at}`)}\n${'ab12'.repeat(10)}` },
  };
  const content = { type: 'text', fields: { grep: { type: 'wildcard' } } };
  await load(worker, 'files', files, { path: { type: 'keyword' }, content });
  const links = { bare: 'www.example.com/p', whole: 'https://example.com/q', relative: '/p/1', none: undefined };
  await load(worker, 'links', Object.fromEntries(Object.entries(links).map(([name, url]) => [name, { name, url }])));
});
afterAll(() => worker.stop());

const at = (state, url = worker.url) => open(`${url}/#search?${new URLSearchParams({ index: 'products', ...state })}`);
const legends = (page) => page.locator('legend').allTextContents();

describe('a table of products', () => {
  it('gets titles, telling details and facets that tell products apart', async () => {
    const { page } = await at({});
    await eventually(() => legends(page)).toEqual(['Brand', 'Colour', 'Size (m^2)']);
    expect((await titles(page))[0]).toBe('Blue jacket');
    expect(await page.locator('.details').first().textContent()).toMatch(/^BrandMaker00ColourBlueSKUJK-1000/);
  });

  it.for([
    ['zanzibar', 'Black boots', 'Zanzibar'],
    ['JK-1007', 'Black boots', '1007'],
    ['4006381333007', 'Black boots', '4006381333007'],
    ['tshirt', 'T-Shirt', 'Shirt'],
    ['cafe', 'Café table', 'Café'],
  ])('%s finds %s, and shows why', async ([q, title, mark]) => {
    const { page } = await at({ q });
    await eventually(async () => (await titles(page))[0]).toBe(title);
    expect((await page.locator('.hit').first().locator('mark').allTextContents()).join()).toContain(mark);
  });

  it('loosens only the word with the typo', async () => {
    const { page } = await at({ q: 'blue jackt' });
    await eventually(() => summary(page)).toEqual(['8 documents']);
  });

  it('reaches every value of a facet', async () => {
    const { page } = await at({});
    const brands = page.getByRole('group', { name: 'Brand' });
    for (const count of [8, 40]) {
      await eventually(() => brands.getByRole('checkbox').count()).toBe(count);
      await brands.getByRole('button', { name: 'Show more' }).click();
    }
    await brands.getByRole('checkbox', { name: 'Maker79' }).check();
    await eventually(() => summary(page)).toEqual(['2 documents']);
  });

  it('shows a phone one facet and those in use, until it asks for all', async () => {
    const url = `${worker.url}/#search?${new URLSearchParams({ index: 'products', filter: 'Colour.keyword=Red' })}`;
    const { page } = await open(url, { viewport: { width: 360, height: 640 } });
    const shown = () => page.locator('legend:visible').allTextContents();
    await eventually(shown).toEqual(['Brand', 'Colour']);
    await page.getByRole('button', { name: 'All filters' }).click();
    expect(await shown()).toEqual(['Brand', 'Colour', 'Size (m^2)']);
    await page.getByRole('checkbox', { name: 'Blue' }).check();
    await eventually(() => summary(page)).toEqual(['80 documents']);
    expect(await shown()).toHaveLength(3);
  });

  it('offers to clear a filter that hides the exact matches, and keeps the focus', async () => {
    const { page } = await at({ q: 'blue jacket', filter: 'Colour.keyword=Red' });
    await page.getByRole('button', { name: 'Clear filters' }).click();
    await eventually(() => summary(page)).toEqual(['8 documents']);
    expect(await page.evaluate(() => document.activeElement.id)).toBe('query');
  });

  it("applies a link's filter on any field, or says that it cannot", async () => {
    const { page } = await at({ filter: 'SKU=JK-1002' });
    await eventually(() => titles(page)).toEqual(['Café table']);
    await page.goto(`${worker.url}/#search?index=products&filter=Weight%3D5`);
    await page.getByText('no field that can filter by Weight=5').waitFor();
    await page.getByRole('button', { name: 'Leave that out' }).click();
    await eventually(() => summary(page)).toEqual(['160 documents']);
  });
});

it('opens every hit: on the web if it has a host, and else here', async () => {
  const { page } = await at({ index: 'links' });
  const href = (name) => page.getByRole('link', { name, exact: true }).getAttribute('href');
  expect([await href('bare'), await href('whole')]).toEqual(['https://www.example.com/p', 'https://example.com/q']);
  await page.getByRole('link', { name: 'relative' }).click();
  await eventually(() => page.locator('dt, dd').allTextContents()).toEqual(['name', 'relative', 'url', '/p/1']);
  await page.getByRole('link', { name: '← Search' }).click();
  await eventually(() => summary(page)).toEqual(['4 documents']);
});

describe('regex mode', () => {
  const lineCounts = (page) => page.locator('.lines').evaluateAll((all) => all.map((one) => one.children.length / 2));

  it('takes plain text, heeds a capital, and leads to all the lines and to the file', async () => {
    const { page } = await at({ index: 'files', mode: 'regex', q: 'println(' });
    await page.getByRole('button', { name: 'Search for it as plain text' }).click();
    await eventually(() => lineCounts(page)).toEqual([8, 8]);
    expect(await page.locator('.listing button').allTextContents()).toEqual([expect.stringMatching(/^Show .*more/)]);
    await page.getByRole('searchbox').fill('Println(');
    await eventually(() => titles(page)).toEqual(['thirty.go']);
    await page.locator('.listing button').click();
    await eventually(() => lineCounts(page)).toEqual([30]);
    await page.getByRole('link', { name: 'thirty.go' }).click();
    await page.locator('.file-body', { hasText: 'fmt.Println(29)' }).waitFor();
  });

  it('fetches the lines that a small budget did not reach', async () => {
    const slow = await startWorker({ store: worker.store, env: { SKERRY_CPU_MS: '10' } });
    onTestFinished(slow.stop);
    const { page } = await at({ index: 'files', mode: 'regex', q: '[0-9a-f]{40}' }, slow.url);
    await eventually(() => page.locator('.line-number').allTextContents()).toEqual(['20001']);
  });
});

describe('a server that is slow or gone', () => {
  it('searches without facets, if their sample is too much for its budget', async () => {
    const { page } = await at({ index: 'links' });
    await eventually(() => summary(page)).toEqual(['4 documents']);
    const isSample = (route) => route.request().postData().includes('terminate_after');
    await page.route('**/_search', (route) => (isSample(route) ? route.fulfill({ status: 400 }) : route.continue()));
    await page.getByLabel('Index').selectOption('products');
    await eventually(() => summary(page)).toEqual(['160 documents']);
    expect(await legends(page)).toEqual([]);
  });

  it('loses no tick and no page', async () => {
    const { page } = await at({});
    await eventually(() => summary(page)).toEqual(['160 documents']);
    let release = await hold(page, '**/_search');
    await page.getByRole('checkbox', { name: 'Blue' }).check();
    await page.getByRole('checkbox', { name: 'Red' }).check();
    await page.getByRole('checkbox', { name: 'small' }).check();
    release();
    await eventually(() => summary(page)).toEqual(['40 documents']);
    release = await hold(page, '**/_search');
    for (let presses = 0; presses < 5; presses++) await page.getByRole('button', { name: 'Next' }).click();
    release();
    await page.getByText('Page 4 of 4').waitFor();
    expect(await page.evaluate(() => document.activeElement.id)).toBe('Next');
  });

  it('shows that it waits, and then says so', async () => {
    const { page } = await at({});
    await eventually(() => summary(page)).toEqual(['160 documents']);
    await page.clock.install();
    await hold(page, '**/_search');
    await page.getByRole('searchbox').fill('scarf');
    await page.getByRole('progressbar').waitFor();
    expect(await page.locator('.results').getAttribute('aria-busy')).toBe('true');
    await page.clock.runFor(6000);
    await page.getByText('taking a long time').waitFor();
    await page.clock.runFor(40_000);
    expect(await page.getByRole('alert').textContent()).toContain('did not answer within 40 seconds');
    expect(await titles(page)).toEqual([]);
  });

  it('keeps its field after Back, and tries again on Enter', async () => {
    const { page } = await at({});
    await page.getByRole('checkbox', { name: 'Blue' }).check();
    await eventually(() => summary(page)).toEqual(['40 documents']);
    await page.route('**/*', (route) => route.abort());
    await page.goBack();
    expect(await page.getByRole('alert').textContent()).toContain('cannot be reached');
    await page.unrouteAll();
    await page.getByRole('searchbox').press('Enter');
    await eventually(() => summary(page)).toEqual(['160 documents']);
  });
});

it('does not offer a visitor an alias that needs a key', async () => {
  await worker.ok('POST /_aliases', { actions: [{ add: { indices: ['products', 'files'], alias: 'both' } }] });
  const env = { SKERRY_ADMIN_KEY: 'admin-secret', SKERRY_PUBLIC_INDEXES: 'products' };
  const mixed = await startWorker({ store: worker.store, env });
  onTestFinished(mixed.stop);
  const { page } = await at({}, mixed.url);
  await eventually(() => page.locator('#index option').allTextContents()).toEqual(['products · 160 docs']);
});
