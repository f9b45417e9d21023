import { afterAll, beforeAll, describe, expect, it, onTestFinished } from 'vitest';
import { continuationsIn, eventually, HOSTILE, useBrowser } from '../../support/browser.ts';
import { startWorker } from '../../support/worker.ts';
import { inAnHour, signed } from '../../tenants/support.ts';

const open = useBrowser();
const lines = (length, line) => `${Array.from({ length }, (_, at) => line(at + 1)).join('\n')}\n`;
const file = (repository, path, language, content) => {
  const url = `https://forge.example/${repository}/blob/0123abc/${path}`;
  return { repository, path, language, content, url, commit: '0123abc' };
};

const HEX = '0123456789abcdef0123456789abcdef01234567';
const SUMS = lines(12_000, (n) => (n % 1500 === 0 ? `sum ${HEX}` : `no sum is on line ${n} of this list`));
const FILES = [
  file(
    'api',
    'store/head.go',
    'go',
    'package store\n\n// NewHead makes one.\nfunc NewHead() {\n\tprintln("head")\n}\n',
  ),
  file(
    'api',
    'main.go',
    'go',
    lines(40, (n) => (n === 20 ? '\tstore.NewHead()' : `\tstep(${n})`)),
  ),
  file('web (old)', 'head.py', 'python', '\ufeffimport os\r\n"""😀\r\n"""\r\nhead = "😀" + NewHead()\r\n'),
  file(
    'api',
    'five.txt',
    'text',
    lines(30, (n) => (n <= 5 ? 'needle' : 'hay')),
  ),
  file(
    'api',
    'twelve.txt',
    'text',
    lines(12, (n) => `needle ${n}`),
  ),
  file(
    'api',
    'hundreds.txt',
    'text',
    lines(1400, (n) => (n % 2 ? `needle ${n}` : 'hay')),
  ),
  file(
    'api',
    'long.js',
    'javascript',
    lines(20_000, (n) => `const value${n} = compute(${n});`),
  ),
  file('api', 'app.min.js', 'javascript', `${'var a=f(1);'.repeat(30_000)}minified();${'var b=g(2);'.repeat(30_000)}`),
  file('api', 'late.go', 'go', `${'\tmoor()\n'.repeat(8)}func moor() {}\n`),
  file('api', 'sums.txt', 'text', SUMS),
  { ...file(HOSTILE, `${HOSTILE}.html`, 'html', `trap ${HOSTILE}`), url: 'javascript:throw 3' },
  ...Array.from({ length: 45 }, (_, at) => file(`plugin-${at}`, 'index.js', 'javascript', 'register();\n')),
];

let worker;

async function load(index, keywords, documents) {
  const content = { type: 'text', fields: { grep: { type: 'wildcard', doc_values: false } } };
  const properties = { ...Object.fromEntries(keywords.map((name) => [name, { type: 'keyword' }])), content };
  await worker.ok(`PUT /${index}`, { mappings: { properties } });
  const actions = Object.entries(documents).flatMap(([_id, source]) => [{ index: { _id } }, source]);
  expect((await worker.ok(`POST /${index}/_bulk`, actions)).errors).toBe(false);
}

beforeAll(async () => {
  worker = await startWorker();
  const byId = Object.fromEntries(FILES.map((source) => [`${source.repository}:${source.path}`, source]));
  await load('code', ['path', 'repository', 'language', 'commit', 'url'], byId);
  // As the last release wrote them
  await load('old-plain', ['path'], { 'a.go': { path: 'a.go', content: 'NewHead() // plain\n' } });
  await load('old-scoped', ['path', '_scope'], {
    'a.go': { path: 'a.go', content: 'NewHead() // no scope\n' },
    'cli:a.go': { path: 'a.go', content: 'NewHead() // cli\n', _scope: 'cli' },
  });
  await worker.ok('PUT /shop/_doc/1', { name: 'Kettle', repository: 'A text, which no facet can count' });
});
afterAll(() => worker.stop());

async function workerWith(env) {
  const other = await startWorker({ store: worker.store, env });
  onTestFinished(other.stop);
  return other;
}

const at = (state, { url } = worker) => `${url}/#code?${new URLSearchParams({ index: 'code', ...state })}`;
const stateOf = (page) => Object.fromEntries(new URLSearchParams(page.url().split('?')[1]));
const texts = (within, selector) => within.locator(selector).allTextContents();
const titles = (page) => texts(page, '.file-card h3');
const numbers = async (within, rows = '.code-line') => (await texts(within, `${rows} .number`)).map(Number);
const card = (page, name) => page.locator('.file-card', { hasText: name });
const click = (within, name) => within.getByRole('button', { name }).click();
const isInView = (locator) =>
  locator.evaluate((element) => {
    const { left, top } = element.getBoundingClientRect();
    return element.contains(document.elementFromPoint(left + 2, top + 5));
  });

describe('the query line', () => {
  it('opens by itself on source files, searches as one types, and shows a mistake at its place', async () => {
    const { page } = await open(worker.url);
    await page.getByText('What you can type').waitFor();
    await page.keyboard.type('NewHead(');
    await eventually(() => texts(page, '.code-line mark')).toEqual(['NewHead(', 'NewHead(', 'NewHead(']);
    expect((await titles(page))[0]).toBe('api › store/head.go');
    await page.keyboard.type(' "😀');
    await eventually(() => page.getByRole('alert').textContent()).toContain('never closed');
    expect(await page.locator('.mistake pre').evaluate((pre) => pre.firstChild.data)).toBe('NewHead( ');
    expect(await texts(page, '.mistake mark')).toEqual(['"']);
    await page.keyboard.type('"');
    await eventually(() => titles(page)).toEqual(['web (old) › head.py']);
    expect(await page.locator('.mistake').textContent()).toBe('');
    expect(stateOf(page)).toEqual({ index: 'code', q: 'NewHead( "😀"' });
  });

  it('leaves other indexes and older links to the search view', async () => {
    const { page } = await open(`${worker.url}/#?index=shop&q=kettle`);
    await eventually(() => texts(page, '.hit h3')).toEqual(['Kettle']);
    await page.getByRole('link', { name: 'Code', exact: true }).click();
    await eventually(() => texts(page, '.empty a')).toEqual(['code', 'old-plain', 'old-scoped']);
    await page.goto(`${worker.url}/#search?index=old-plain&mode=regex&q=plain`);
    await eventually(() => texts(page, '.hit mark')).toEqual(['plain']);
  });
});

describe('facets', () => {
  it('edit the line, keep every tick however slow the server, and follow Back', async () => {
    const { page } = await open(at({ q: 'NewHead or register(' }));
    const tick = (name) => page.getByRole('checkbox', { name }).click();
    await page.getByRole('checkbox', { name: 'python 1' }).waitFor();
    let release;
    const released = new Promise((resolve) => {
      release = resolve;
    });
    await page.route('**/_search', (route) => released.then(() => route.continue()));
    await tick('go 2');
    await tick('python 1');
    release();
    await eventually(() => texts(page, '.summary strong')).toEqual(['3 files']);
    await tick('web (old) 1');
    await eventually(() => titles(page)).toEqual(['web (old) › head.py']);
    expect(await page.getByRole('searchbox').inputValue()).toBe(
      String.raw`( NewHead or register( ) (lang:go or lang:python) repo:"^web \\(old\\)$"`,
    );
    await eventually(() => texts(page, '.facets label')).toEqual(['api2', 'web (old)1', 'python1', 'go0']);
    await page.goBack();
    await eventually(() => texts(page, '.summary strong')).toEqual(['3 files']);
    await page.getByRole('searchbox').fill('lang:golang register');
    await click(page, 'Clear filters');
    await eventually(() => texts(page, '.summary strong')).toEqual(['45 files']);
  });

  it('reach every value, as the list reaches every file', async () => {
    const { page } = await open(at({ q: 'register' }));
    for (const shown of [8, 40]) {
      await eventually(() => page.locator('[id^=facet-repo]').count()).toBe(shown);
      await page.locator('#more-repo').click();
    }
    await eventually(() => page.locator('[id^=facet-repo]').count()).toBe(45);
    for (const shown of [20, 40]) {
      await eventually(() => page.locator('.file-card').count()).toBe(shown);
      await click(page, 'Show more files');
    }
    await eventually(async () => new Set(await titles(page)).size).toBe(45);
    expect(await page.getByRole('button', { name: /Show more/ }).count()).toBe(0);
    await page.getByRole('checkbox', { name: 'plugin-4 1' }).click();
    await eventually(() => titles(page)).toEqual(['plugin-4 › index.js']);
  });

  it('take scopes and indexes for repositories in older indexes, whose files open by index and id', async () => {
    const { page } = await open(at({ q: 'NewHead lang:go' }));
    await page.getByLabel('Search in').fill('old-*, code, shop');
    await page.keyboard.press('Enter');
    const facets = async () => (await texts(page, '.facets label')).sort();
    await eventually(facets).toEqual(['api2', 'cli1', 'old-plain1', 'old-scoped1']);
    await page.getByRole('checkbox', { name: 'old-scoped' }).click();
    await eventually(() => titles(page)).toEqual(['old-scoped › a.go']);
    await page.getByRole('link', { name: 'a.go' }).click();
    await eventually(() => texts(page, '.file-body .comment')).toEqual(['// no scope']);
  });
});

describe('matching lines', () => {
  const odd = (length) => Array.from({ length }, (_, at) => 2 * at + 1);

  it('come a few at first and then all, and "more" shows only if there are more', async () => {
    const { page } = await open(at({ q: 'needle' }));
    await eventually(() => numbers(card(page, 'five.txt'))).toEqual([1, 2, 3, 4, 5]);
    expect(await texts(card(page, 'five.txt'), '.file-foot button')).toEqual([]);
    await click(card(page, 'twelve.txt'), 'Show 7 more matching lines');
    await eventually(() => numbers(card(page, 'twelve.txt'))).toHaveLength(12);
    const hundreds = card(page, 'hundreds.txt');
    await click(hundreds, 'Show more matching lines');
    await eventually(() => numbers(hundreds)).toEqual(odd(505));
    await click(hundreds, 'more matching lines');
    await eventually(() => numbers(hundreds)).toEqual(odd(700));
    await click(hundreds, 'Show fewer');
    await eventually(() => numbers(hundreds)).toEqual(odd(5));
  });

  it('include the definition, wherever it is, and the title leads to it', async () => {
    const { page } = await open(at({ q: 'moor' }));
    await eventually(() => numbers(page)).toEqual([1, 2, 3, 4, 5, 9]);
    expect(await page.locator('.file-card h3 a').getAttribute('href')).toContain('lines=9');
    await click(page, 'Show 3 more matching lines');
    await eventually(() => numbers(page)).toHaveLength(9);
  });

  it('have context for one file or for all, and a long line is cut around its match', async () => {
    const { page } = await open(at({ q: 'store.NewHead or minified' }));
    await click(card(page, 'main.go'), 'More context');
    await eventually(() => numbers(card(page, 'main.go'))).toEqual([17, 18, 19, 20, 21, 22, 23]);
    await page.getByLabel('Context', { exact: true }).selectOption('1');
    await eventually(() => texts(card(page, 'main.go'), '.context code')).toEqual(['\tstep(19)', '\tstep(21)']);
    expect(await card(page, 'app.min.js').locator('code').textContent()).toMatch(/^….{20,60}minified.{100,200}…$/);
  });

  it('are all found on a budget that ends both the search and the listing early', async () => {
    const tight = await workerWith({ SKERRY_CPU_MS: '10' });
    const { page, requests } = await open(at({ q: '/[0-9a-f]{40}/' }, tight));
    const expected = SUMS.split('\n').flatMap((line, at) => (line.includes(HEX) ? at + 1 : []));
    await eventually(() => numbers(page)).toEqual(expected.slice(0, 5));
    await click(page, /more matching line/);
    await eventually(() => numbers(page)).toEqual(expected);
    expect(await texts(page, '.file-foot button')).toEqual(['Show fewer']);
    expect(continuationsIn(requests).length).toBeGreaterThan(0);
    expect(requests.filter((request) => request.postData()?.includes('from_line')).length).toBeGreaterThan(0);
  });
});

describe('a file', () => {
  it('opens by keyboard at the line, with colours and marks, and its selection is a link', async () => {
    const permissions = ['clipboard-read', 'clipboard-write'];
    const { page, requests } = await open(at({ q: 'NewHead import file:py' }), { permissions });
    await page.locator('.file-card').waitFor();
    expect(requests.filter((request) => request.url().includes('colours'))).toEqual([]);
    for (const key of ['ArrowDown', 'ArrowDown', 'ArrowDown', 'Enter']) await page.keyboard.press(key);
    await eventually(() => texts(page, '.file-body .string')).toEqual(['"""😀', '"""', '"😀"']);
    await eventually(() => texts(page, 'mark')).toEqual(['import', 'NewHead']);
    expect(await numbers(page, '.selected')).toEqual([4]);
    expect(await texts(page, '.code-line code')).toEqual(FILES[2].content.split('\r\n').slice(0, -1));
    await page.getByRole('link', { name: '3', exact: true }).click();
    await page.getByRole('link', { name: '2', exact: true }).click({ modifiers: ['Shift'] });
    expect(await page.getByRole('link', { name: 'Open at forge.example' }).getAttribute('href')).toBe(
      'https://forge.example/web%20(old)/blob/0123abc/head.py#L2',
    );
    await click(page, 'Copy link');
    await page.getByText('The link is copied').waitFor();
    const shared = await open(await page.evaluate(() => navigator.clipboard.readText()));
    await eventually(() => numbers(shared.page, '.selected')).toEqual([2, 3]);
    await shared.page.getByLabel('Lines').fill('9');
    await shared.page.keyboard.press('Enter');
    await shared.page.getByText('This file has only 4 lines').waitFor();
    await shared.page.goto(at({ file: 'gone.go' }));
    await shared.page.getByText('code has no gone.go').waitFor();
  });

  it('leads Back to the results as they were, with no new search', async () => {
    const { page, requests } = await open(at({ q: 'needle' }));
    await click(card(page, 'hundreds.txt'), 'Show more matching lines');
    const link = page.getByRole('link', { name: '401', exact: true });
    await link.scrollIntoViewIfNeeded();
    const place = () => page.evaluate(() => scrollY);
    const before = { place: await place(), numbers: await numbers(page) };
    await link.click();
    await page.getByText('201 of 700 matching lines').waitFor();
    await click(page, 'Next match');
    expect(stateOf(page).lines).toBe('403');
    requests.length = 0;
    await page.goBack();
    await eventually(async () => ({ place: await place(), numbers: await numbers(page) })).toEqual(before);
    expect(await texts(page, ':focus')).toEqual(['401']);
    expect(requests.map((request) => request.url()).filter((url) => !url.endsWith('.js'))).toEqual([]);
  });

  it('has few elements however long or minified it is, and still all its text', async () => {
    const { page } = await open(at({ q: 'value15000', file: 'api:long.js', lines: '15000' }));
    await eventually(() => texts(page, '.selected .keyword, .selected mark')).toEqual(['const', 'value15000']);
    expect(await isInView(page.locator('.selected'))).toBe(true);
    expect(await page.locator('.code-line').count()).toBeLessThan(1000);
    expect(await page.locator('.file-body').textContent()).toContain('const value7777 = compute(7777);');
    await page.keyboard.press('End');
    await eventually(async () => (await numbers(page)).at(-1)).toBe(20_000);

    await page.goto(at({ q: 'minified', file: 'api:app.min.js', lines: '1' }));
    await eventually(() => texts(page, '.selected mark')).toEqual(['minified']);
    expect(await texts(page, '.selected button')).toEqual(['329,800 characters before', '329,211 characters after']);
    await click(page, 'characters after');
    await page.getByText('309,211 characters after').waitFor();
  });

  it('is shown as text, links only to web pages, and fits a phone', async () => {
    const { page } = await open(at({ q: 'trap' }), { viewport: { width: 340, height: 700 } });
    const width = () => page.evaluate(() => document.documentElement.scrollWidth);
    await eventually(() => titles(page)).toEqual([`${HOSTILE} › ${HOSTILE}.html`]);
    expect(await width()).toBe(340);
    await page.locator('.code-line code').click();
    await page.locator('.file-body .keyword').first().waitFor();
    expect(await texts(page, '.code-line code')).toEqual([`trap ${HOSTILE}`]);
    expect(await page.locator('main a:not([href^="#"])').count()).toBe(0);
    expect(await width()).toBe(340);
  });
});

describe('the server', () => {
  it('is seen to be slow or gone, can be asked again, and an overtaken request is dropped', async () => {
    const { page } = await open(at({ q: 'minified' }));
    await eventually(() => titles(page)).toEqual(['api › app.min.js']);
    const overtaken = page.waitForEvent('requestfailed', (request) => request.postData().includes('needle'));
    let answer = () => {};
    await page.route('**/_search', (route) => answer(route));
    await page.getByRole('searchbox').fill('needle');
    await page.getByRole('progressbar').waitFor();
    expect(await page.locator('.results').getAttribute('aria-busy')).toBe('true');
    answer = (route) => route.abort();
    await page.getByRole('searchbox').fill('trap');
    await page.getByText('cannot be reached').waitFor();
    await overtaken;
    expect(await titles(page)).toEqual([]);
    answer = (route) => route.continue();
    await click(page, 'Try again');
    await eventually(() => texts(page, 'mark')).toEqual(['trap']);

    await page.route('**/_search', (route) => route.abort(), { times: 1 });
    await page.route('**/syntax-colours.js', (route) => route.abort());
    await page.locator('.file-card h3 a').click();
    await click(page, 'Try again');
    await page.getByText('colours are not available').waitFor();
    expect(await texts(page, '.code-line code')).toEqual([`trap ${HOSTILE}`]);
  });

  it("shows a tenant's key only its own files, and asks again once a key is refused", async () => {
    const secret = 'search-secret';
    const locked = await workerWith({ SKERRY_ADMIN_KEY: 'admin-secret', SKERRY_SEARCH_KEY: secret });
    const claims = { exp: inAnHour(), indexes: { code: { filter: { term: { language: 'python' } } } } };
    const { page } = await open(locked.url);
    await page.getByPlaceholder('tenant key').fill(signed(claims, { secret }));
    await page.keyboard.press('Enter');
    await eventually(() => texts(page, '.facets label')).toEqual(['web (old)1', 'python1']);
    await page.getByRole('searchbox').fill('NewHead');
    await page.getByRole('link', { name: 'head.py' }).click();
    await eventually(() => texts(page, '.selected mark')).toEqual(['NewHead']);
    await page.goto(at({ file: 'api:main.go' }, locked));
    await page.getByText('This file cannot be shown').waitFor();
    await page.getByRole('link', { name: '← Search' }).click();
    await page.getByRole('checkbox', { name: 'python' }).waitFor();
    await page.route('**/_search', (route) => route.continue({ headers: { authorization: 'ApiKey replaced' } }));
    await page.getByRole('searchbox').fill('head');
    await page.getByText('A key is needed').waitFor();
  });
});
