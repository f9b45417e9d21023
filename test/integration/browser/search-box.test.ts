import { once } from 'node:events';
import { writeFileSync } from 'node:fs';
import { createServer } from 'node:http';
import { join } from 'node:path';
import { afterAll, beforeAll, describe, expect, it, onTestFinished } from 'vitest';
import { continuationsIn, eventually, HOSTILE, useBrowser } from '../../support/browser.ts';
import { runCli } from '../../support/cli.ts';
import { temporaryDirectory } from '../../support/temporary.ts';
import { startWorker } from '../../support/worker.ts';
import { inAnHour, signed } from '../../tenants/support.ts';
import { hold, load } from './support.ts';

const open = useBrowser();
const ENV = {
  SKERRY_ADMIN_KEY: 'admin',
  SKERRY_SEARCH_KEY: 'reader',
  SKERRY_PUBLIC_INDEXES: 'docs,traps,big,many,editions*',
};
const PAGES = {
  'backups.md': '# Backups\n\nCopy the bucket.\n\n## Restoring\n\nCopy it back, and then check the result.',
  'faq.md': '# Questions\n\n## Is it safe?\n\nMake backups, keep backups, and test backups. Life is short.',
  'sorting.md': '# Sorting\n\nOrder hits by a field.',
};
const EDITIONS = ['en 1.9', 'en 1.10', 'en-us 1.10', 'de 1.10', 'pt-br 1.10', 'zh 1.10', 'zh-tw 1.10', 'any'].map(
  (title) => {
    const [lang, version] = title === 'any' ? [] : title.split(' ');
    return { url: `/${title}`, title, lang, version, content: lang === 'de' ? 'kelp tang' : 'kelp' };
  },
);
const ADMIN = { authorization: 'ApiKey admin' };

let worker;

const admin = { ok: (route, body) => worker.ok(route, body, ADMIN) };

beforeAll(async () => {
  const [folder, store] = [temporaryDirectory(), temporaryDirectory()];
  for (const [name, text] of Object.entries(PAGES)) writeFileSync(join(folder, name), text);
  expect(await runCli(['index', 'docs', folder, '--store', store])).toMatchObject({ code: 0 });
  worker = await startWorker({ store, env: ENV });
  // These score alike, and so are found in this order: long.0, p0.0, long.1, p1.0 and so on.
  const section = (page, at) => ({
    url: `/${page}#${at}`,
    title: page,
    heading: `${page}.${at}`,
    content: 'kelp weed',
  });
  const sections = Array.from({ length: 50 }, (_, at) => [at < 6 ? section('long', at) : [], section(`p${at}`, 0)]);
  const reefs = Array.from({ length: 41 }, (_, at) => ({
    ...section(at < 40 ? 'huge' : 'small', at),
    content: 'reef',
  }));
  await load(admin, 'many', [...sections.flat(2), ...reefs]);
  for (const [index, type] of Object.entries({ editions: 'keyword', 'editions-text': 'text' })) {
    await load(admin, index, EDITIONS, { lang: { type }, version: { type } });
  }
  await load(admin, 'editions-dynamic', EDITIONS);
  await load(admin, 'private', [{ url: '/plans', title: 'Plans', content: 'Secret.' }]);
  const urls = ['javascript:throw 3', ' JaVa\nScript:throw 4', 'data:text/html,x'];
  await load(
    admin,
    'traps',
    urls.map((url) => ({ url, title: HOSTILE, heading: `trap ${HOSTILE}`, content: HOSTILE })),
  );
});
afterAll(() => worker.stop());

/** A site on another origin, with as strict a policy as the box can live with. */
async function openSite(
  attributes,
  { url = worker.url, inHead = false, root = '', around = (tag) => tag, ...options } = {},
) {
  const policy = `default-src 'none'; script-src ${url}; connect-src ${url}; require-trusted-types-for 'script'`;
  const tag = `<script src="${url}/_skerry/search-box.js" ${attributes}></script>`;
  const html = `<!doctype html><html ${root}><head>${inHead ? tag : ''}</head><body>${inHead ? '' : around(tag)}<div id="slot"></div>`;
  const site = createServer((_request, response) => {
    response
      .writeHead(200, { 'content-type': 'text/html; charset=utf-8', 'content-security-policy': policy })
      .end(html);
  });
  await once(site.listen(0, '127.0.0.1'), 'listening');
  onTestFinished(() => void site.close());
  const opened = await open(`http://127.0.0.1:${site.address().port}/`, { origins: [url], ...options });
  const { page } = opened;
  const [box, status] = [page.locator('[role=combobox]').first(), page.getByRole('status').first()];
  /** Resolves to what is announced once the answer is shown. */
  const search = async (text) => {
    await box.fill(text);
    return status.filter({ hasText: /./ }).textContent();
  };
  const headings = () => page.locator('.heading').allTextContents();
  const press = async (...keys) => {
    for (const key of keys) await page.keyboard.press(key);
  };
  return { ...opened, box, search, headings, press, status: () => status.textContent() };
}

const setAttribute = (page, name, value) =>
  page.locator('script').evaluate((script, args) => script.setAttribute(...args), [name, value]);

const hasFocus = (locator) => locator.evaluate((element) => element.matches(':focus'));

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
  const logged = without.page.waitForEvent('console', (line) =>
    line.text().includes('[private] is not a public index'),
  );
  expect(await without.search('plans')).toBe('Search failed. Reload the page, or sign in again.');
  await logged;
  const { box, headings } = await openSite('data-index="private" data-key="reader"');
  await box.fill('plans');
  await eventually(headings).toEqual(['Plans']);
});

it('takes a tenant key, and a new one that the page puts in its place', async () => {
  await load(
    admin,
    'wiki',
    ['ann', 'bob'].map((team) => ({ url: '/', title: `Plans of ${team}`, team })),
  );
  const keyOf = (team) =>
    signed({ exp: inAnHour(), indexes: { wiki: { filter: { term: { team } } } } }, { secret: 'reader' });
  const { page, box, headings } = await openSite(`data-index="wiki" data-key="${keyOf('ann')}"`);
  await box.fill('plans');
  await eventually(headings).toEqual(['Plans of ann']);
  await setAttribute(page, 'data-key', keyOf('bob'));
  await box.fill('plan');
  await eventually(headings).toEqual(['Plans of bob']);
});

it('follows continuations to the best hit', async () => {
  const filler = Array.from({ length: 20_000 }, (_, at) => ({ url: '/', title: 'Other', content: `tide t${at}` }));
  await load(admin, 'big', [...filler, { url: '/tides', title: 'Tide', content: 'tide' }]);
  const slow = await startWorker({ store: worker.store, env: { ...ENV, SKERRY_PUBLIC_CPU_MS: '1' } });
  onTestFinished(slow.stop);
  const { box, headings, requests } = await openSite('data-index="big"', { url: slow.url });
  await box.fill('tide');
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

it('sends one request for a search, typos included, with no preflight', async () => {
  const { page, search, box } = await openSite('data-index="editions"');
  await search('kelp');
  // Unlike Playwright's own events, these include preflights.
  const network = await page.context().newCDPSession(page);
  const sent = [];
  network.on('Network.requestWillBeSent', ({ request }) => sent.push(request));
  await network.send('Network.enable');
  await box.blur();
  expect(await search('kelb')).toBe('8 results. No exact match. These come closest.');
  expect(sent.map(({ method, headers }) => [method, headers['Content-Type']])).toEqual([
    ['POST', 'text/plain;charset=UTF-8'],
  ]);
  expect(sent[0].postData).not.toContain('aggs');
});

it('answers a script that sets its text, without the focus', async () => {
  const { page, box, status } = await openSite('data-index="docs"');
  const enter = (text) =>
    box.evaluate((input, value) => Object.assign(input, { value }).dispatchEvent(new Event('input')), text);
  await enter('sorting');
  await eventually(status).toBe('1 result.');
  expect(await page.locator('a[role=option]').getAttribute('href')).toContain('/sorting');
  expect(await page.locator('.panel').isVisible()).toBe(false);
  await enter('');
  expect(await status()).toBe('');
});

describe('the list', () => {
  const entries = (page) => page.locator('[role=option] :is(.heading, .count)').allTextContents();
  const active = (page) => page.locator('[aria-selected=true] .heading').allTextContents();

  it('groups sections by page, and folds all but the best three', async () => {
    const { page, search, press } = await openSite('data-index="many"');
    expect(await search('kelp')).toBe('10 results.');
    const pages = ['p0.0', 'p1.0', 'p2.0', 'p3.0', 'p4.0'];
    expect(await entries(page)).toEqual(['long.0', 'long.1', 'long.2', '2 more on this page', ...pages]);
    await page.getByRole('button', { name: 'More results' }).click();
    await page.getByRole('option', { name: '3 more on this page' }).waitFor();
    await press('ArrowDown', 'ArrowDown', 'ArrowDown', 'ArrowDown', 'Enter');
    expect(await active(page)).toEqual(['long.3']);
    expect(await page.getByRole('group', { name: 'long' }).getByRole('option').count()).toBe(6);
    await press('Enter');
    await page.waitForURL('**/long#3');
  });

  it('looks for more beyond a page that fills whole batches', async () => {
    const { page, search, status } = await openSite('data-index="many"');
    await search('reef');
    await page.getByRole('button', { name: 'More results' }).click();
    await eventually(status).toBe('41 results.');
    expect((await entries(page)).slice(3)).toEqual(['37 more on this page', 'small.40']);
  });

  it('goes on to the last hit, by the arrow keys and by scrolling', async () => {
    const { page, search, press, status } = await openSite('data-index="many"', {
      viewport: { width: 800, height: 2000 },
    });
    await search('kelp');
    const release = await hold(page, '**/_search');
    await press('ArrowUp', 'ArrowDown');
    release();
    await eventually(() => active(page)).toEqual(['p5.0']);
    for (const expected of ['50 results.', '56 results.']) {
      await page.getByRole('listbox').evaluate((list) => list.scrollTo(0, list.scrollHeight));
      await eventually(status).toBe(expected);
    }
    expect((await entries(page)).slice(4)).toEqual(Array.from({ length: 50 }, (_, at) => `p${at}.0`));
    expect(await page.getByRole('button').count()).toBe(0);
  });

  it('opens the chosen entry though a newer answer is on its way, or has come', async () => {
    const { page, box, search, press, status } = await openSite('data-index="many"');
    await search('kelp');
    const release = await hold(page, '**/_search');
    await box.fill('kel');
    await press('ArrowDown', 'ArrowDown');
    release();
    await eventually(status).toBe('10 results.');
    expect(await active(page)).toEqual(['long.1']);
    await hold(page, '**/_search');
    await box.fill('weed');
    await press('ArrowDown', 'ArrowDown', 'ArrowDown', 'Enter');
    await page.waitForURL('**/long#2');
  });
});

describe('languages and versions', () => {
  const ALL = EDITIONS.map(({ title }) => title).sort();

  it.each(['editions', 'editions-dynamic'])(
    'begins with those of the page, and offers the others: %s',
    async (index) => {
      const around = (tag) => `<meta name="docsearch:version" content="1.10">${tag}`;
      const { page, search, headings } = await openSite(`data-index="${index}"`, { root: 'lang="en-GB"', around });
      const titles = async () => (await headings()).sort();
      const [language, version] = ['Language', 'Version'].map((name) => page.getByRole('combobox', { name }));
      await search('kelp');
      expect(await titles()).toEqual(['any', 'en 1.10', 'en-us 1.10']);
      expect(await version.locator('option').allTextContents()).toEqual(['All versions', '1.10', '1.9']);
      await version.selectOption('All versions');
      await eventually(async () => (await page.locator('.badges').allTextContents()).sort()).toEqual([
        '1.10',
        '1.10',
        '1.9',
      ]);
      await language.focus();
      await language.selectOption('Deutsch');
      await eventually(titles).toEqual(['any', 'de 1.10']);
      await language.selectOption('English');
      expect(await search('tang')).toBe('Nothing found for “tang”.');
      await page.getByRole('button', { name: 'Search the whole site' }).click();
      await eventually(titles).toEqual(['de 1.10']);
    },
  );

  it("follows the page's language to the closest that there is, or else shows all", async () => {
    const { page, search, headings } = await openSite('data-index="editions"');
    const expected = {
      pt: ['any', 'pt-br 1.10'],
      'zh-CN': ['any', 'zh 1.10'],
      zh_HK: ['any', 'zh-tw 1.10'],
      fr: ALL,
      '{{ lang }}': ALL,
    };
    for (const [lang, titles] of Object.entries(expected)) {
      await page.evaluate((value) => document.documentElement.setAttribute('lang', value), lang);
      await search('kelp');
      expect((await headings()).sort(), lang).toEqual(titles);
    }
  });

  it.each(['editions', 'editions-text'])('can be fixed by the tag: %s', async (index) => {
    const tag = `data-index="${index}" data-lang="" data-version="1.9"`;
    const { page, search, headings } = await openSite(tag, { root: 'lang="de"' });
    await search('kelp');
    expect((await headings()).sort()).toEqual(['any', 'en 1.9']);
    expect(await page.locator('select:visible').count()).toBe(0);
  });

  it('are no obstacle if they cannot be learnt', async () => {
    const { page, box, search } = await openSite('data-index="editions"', { root: 'lang="de"' });
    await page.route('**/_field_caps*', (route) => route.abort());
    expect(await search('kelp')).toBe('8 results.');
    await page.unrouteAll();
    await box.blur();
    expect(await search('kel')).toBe('2 results.');
  });
});

describe("on other people's pages", () => {
  it('takes the focus on Ctrl-K and /, unless someone is typing or the tag says no', async () => {
    const around = (tag) =>
      `<div hidden>${tag}</div>${tag}<a href="/a">Link</a><textarea></textarea><p contenteditable>x</p>`;
    const { page, press } = await openSite('data-index="docs"', { around });
    const [box, link] = [page.getByRole('combobox'), page.getByRole('link')];
    expect(await page.locator('.hint kbd:visible').allTextContents()).toEqual(['Ctrl K']);
    for (const key of ['/', 'Control+k', 'Meta+k']) {
      await link.focus();
      await press(key);
      expect([await hasFocus(box), await box.inputValue()], key).toEqual([true, '']);
      await press('Escape');
      expect(await hasFocus(link)).toBe(true);
    }
    for (const editor of await page.locator('textarea, [contenteditable]').all()) {
      await editor.focus();
      await press('/', 'Control+k');
      expect(await hasFocus(editor)).toBe(true);
    }
    await page
      .locator('script')
      .last()
      .evaluate((script) => script.setAttribute('data-shortcuts', 'false'));
    await link.focus();
    await press('/', 'Control+k');
    expect([await hasFocus(link), await page.locator('.hint kbd:visible').count()]).toEqual([true, 0]);
  });

  it("keeps typing from the site's own shortcuts", async () => {
    const { page, box, press, status } = await openSite('data-index="docs"');
    await page.evaluate(() => {
      window.heard = [];
      const shortcut = (event) => {
        window.heard.push(`${event.type} ${event.key}`);
        event.preventDefault();
      };
      for (const type of ['keydown', 'keypress', 'keyup']) document.addEventListener(type, shortcut, true);
    });
    await box.focus();
    await press('s', 'o', 't', 'ArrowLeft', 'r', 'End', '/', 'Backspace');
    await eventually(status).toBe('1 result.');
    expect([await box.inputValue(), await page.evaluate('heard')]).toEqual(['sort', []]);
    await press('Escape', 'Escape');
    expect(await page.evaluate('heard')).toEqual(['keyup Escape', 'keydown Escape', 'keyup Escape']);
  });

  it('shows the whole list, wherever the field is', async () => {
    const viewport = { width: 360, height: 640 };
    const { page, search } = await openSite('data-index="many"', {
      viewport,
      around: (tag) => `<header>${tag}</header>`,
    });
    const headers = [
      'height: 44px; overflow: hidden; transform: scale(1); white-space: nowrap',
      'position: fixed; bottom: 0; right: 0; width: 120px',
      'direction: rtl; contain: paint; margin-top: 300px',
    ];
    for (const style of headers) {
      await page.locator('header').evaluate((header, cssText) => Object.assign(header.style, { cssText }), style);
      await search('kelp');
      const corners = await page.locator('.panel').evaluate((panel) => {
        const { left, top, right, bottom, height } = panel.getBoundingClientRect();
        const isShown = (x, y) => panel.contains(panel.getRootNode().elementFromPoint(x, y));
        return [isShown(left + 5, top + 5), isShown(right - 5, bottom - 5), height > 250];
      });
      expect(corners, style).toEqual([true, true, true]);
    }
  });

  it("stays open when a phone's keyboard is put away, until a tap elsewhere", async () => {
    const { page, box, search } = await openSite('data-index="docs"', { hasTouch: true, isMobile: true });
    await search('sorting');
    await box.blur();
    expect(await page.getByRole('listbox').isVisible()).toBe(true);
    await page.touchscreen.tap(900, 500);
    expect(await page.getByRole('listbox').isVisible()).toBe(false);
  });

  it("speaks the site's language, with its plurals", async () => {
    const results = { one: '{count} wynik', few: '{count} wyniki', many: '{count} wyników', other: '{count} wyniku' };
    const messages = { placeholder: 'Szukaj', results, nothing: '<b>{query}</b>: nic', more: 5, mroe: 'x' };
    const { page, box, search } = await openSite('data-index="many"', { root: 'lang="pl"' });
    const complaints = [];
    page.on('console', (line) => line.text().includes('data-messages') && complaints.push(line.text()));
    await setAttribute(page, 'data-messages', JSON.stringify(messages));
    expect(await box.getAttribute('placeholder')).toBe('Szukaj');
    expect(await search('$& {count}')).toBe('<b>$& {count}</b>: nic');
    expect(await search('p49')).toBe('1 wynik');
    expect(await search('kelp')).toBe('10 wyników');
    expect(await page.getByRole('button').textContent()).toBe('More results');
    await setAttribute(page, 'data-messages', '{placeholder: 1}');
    expect(await search('kel')).toBe('10 results.');
    expect(complaints).toEqual(
      ['for "more"', 'has "mroe"', 'not a JSON object'].map((part) => expect.stringContaining(part)),
    );
  });
});

describe('when the server is slow or gone', () => {
  it('shows that it waits, gives up, and tries again on Enter', async () => {
    const { page, box, search, press, status, headings } = await openSite('data-index="docs"');
    await search('sorting');
    await page.clock.install();
    const release = await hold(page, '**/_search');
    await Promise.all([page.waitForRequest('**/_search'), box.fill('safe')]);
    await page.locator('.spinner-icon').waitFor();
    expect(await status()).toBe('');
    await page.clock.fastForward(10_000);
    await eventually(status).toBe('Search failed. Check your connection, and try again.');
    expect(await headings()).toEqual([]);
    release();
    await press('Enter');
    await eventually(headings).toEqual(['Is it safe?']);
  });

  it('tells visitors what they can do, and loses no hits when more cannot be had', async () => {
    const { page, search, status, headings } = await openSite('data-index="many"');
    const headers = { 'access-control-allow-origin': '*' };
    const answers = [
      [{ status: 200, body: '<!doctype html>' }, 'Please try again later.'],
      [{ status: 200, body: '{}' }, 'Please try again later.'],
      [{ status: 502, body: 'Bad gateway' }, 'Please try again later.'],
      [{ status: 429, body: '' }, 'Wait a moment, and try again.'],
    ];
    for (const [answer, advice] of answers) {
      await page.route('**/_search', (route) => route.fulfill({ ...answer, headers }), { times: 1 });
      expect(await search('kelp')).toBe(`Search failed. ${advice}`);
    }
    await page.getByRole('button', { name: 'Try again' }).press('Enter');
    await eventually(status).toBe('10 results.');
    await page.route('**/_search', (route) => route.abort(), { times: 1 });
    await page.getByRole('button', { name: 'More results' }).click();
    await eventually(status).toContain('Check your connection');
    expect(await headings()).toHaveLength(8);
    await page.getByRole('button', { name: 'Try again' }).click();
    await eventually(status).toBe('30 results.');
  });
});
