// The workbench and the console, where they meet mistakes, other indexes and a slow server.
import { execFile } from 'node:child_process';
import { promisify } from 'node:util';
import { afterAll, beforeAll, describe, expect, it } from 'vitest';
import { eventually, useBrowser } from '../../support/browser.ts';
import { startWorker } from '../../support/worker.ts';
import { hold, load, summary, titles } from './support.ts';

const open = useBrowser();
let worker;

beforeAll(async () => {
  worker = await startWorker();
  const teams = Array.from({ length: 23 }, (_, at) => ({ name: `Netball ${at}`, profile: 'open', timed_out: true }));
  await load(worker, 'teams', { ...teams });
  await load(worker, 'other', { 1: { name: 'Skua' } });
});
afterAll(() => worker.stop());

const at = (view, state, options?) =>
  open(`${worker.url}/#${view}?${new URLSearchParams({ index: 'teams', ...state })}`, options);
const button = (page, name) => page.getByRole('button', { name, exact: true });

describe('the workbench', () => {
  const remarks = (page) => page.locator('#remarks p').allTextContents();
  const verdicts = (page) => page.locator('.verdicts li').allTextContents();

  it('marks a mistake where it is, by characters, with its remedy', async () => {
    const { page } = await at('regex', { pattern: '(foot|net|)ball' });
    await eventually(async () => (await remarks(page))[0]).toMatch(/^Character 11: .*Write \(foot\|net\)\? to/);
    expect(await page.locator('.backdrop .warning').allTextContents()).toEqual([')']);
    await page.getByLabel('Pattern').fill('😀😀😀(a{3,1})');
    await eventually(() => remarks(page)).toEqual([expect.stringMatching(/^Character 6: .*Write \{1,3\}/)]);
    await page.getByLabel('Pattern').fill(`[z-a]${'x'.repeat(200)}`);
    await eventually(() => page.locator('#remarks mark').allTextContents()).toEqual(['z']);
    await page.getByLabel('Pattern').fill('(a|b)*a(a|b){20}');
    await page.getByText('A search refuses it').waitFor();
  });

  it('runs on a field that agrees with the test strings, pages, and says why text may not', async () => {
    const { page } = await at('regex', { pattern: 'Netball [0-9]+', tests: 'Netball 7' });
    await button(page, 'Run query').click();
    await eventually(() => summary(page)).toEqual(['23 documents']);
    await button(page, 'Show more').click();
    await eventually(async () => new Set(await titles(page)).size).toBe(23);
    await page.getByLabel('Field').selectOption('name');
    await page.getByText('one word as it was indexed').waitFor();
    await button(page, 'Use name.keyword for whole values').waitFor();
  });

  it('says that a link names a field that is not there', async () => {
    const { page } = await at('regex', { pattern: 'a', field: 'sport' });
    expect(await page.getByRole('alert').textContent()).toBe('teams has no text or keyword field sport.');
    expect([await page.getByLabel('Field').inputValue(), await button(page, 'Run query').isDisabled()]).toEqual([
      'sport',
      true,
    ]);
  });

  it('gives each group its options, and keeps them through other syntaxes, views and indexes', async () => {
    const { page } = await at('regex', { pattern: '(foot)(ball)', tests: 'FOOTball\nfootBALL' });
    await button(page, '“foot”').click();
    await page.getByLabel('Ignore case').check();
    await eventually(() => verdicts(page)).toEqual(['match', 'no match']);
    await page.getByLabel('Syntax').selectOption('grep');
    await page.getByText('apply in Lucene’s syntax only').waitFor();
    await page.getByLabel('Syntax').selectOption('lucene');
    await page.getByRole('link', { name: 'Console', exact: true }).click();
    await page.getByLabel('Path').waitFor();
    await page.getByLabel('Index').selectOption('other');
    await page.locator('#tab-regex[href*="index=other"]').click();
    await eventually(() => verdicts(page)).toEqual(['match', 'no match']);
  });

  it('draws and tests though its index is gone', async () => {
    const { page } = await at('regex', { index: 'deleted', pattern: 'ab?', tests: 'a' });
    await eventually(() => verdicts(page)).toEqual(['match']);
    expect(await page.getByRole('alert').textContent()).toContain('no such index');
  });

  it('never runs the old pattern while the server is slow, and can try again', async () => {
    const { page } = await at('regex', { pattern: 'Netball 1', tests: 'Netball 2' });
    await eventually(() => verdicts(page)).toEqual(['no match']);
    await hold(page, '**/_regex_test');
    await page.getByLabel('Pattern').fill('Netball 2');
    await page.getByRole('progressbar').waitFor();
    expect(await button(page, 'Run query').isDisabled()).toBe(true);
    await button(page, 'Stop').click();
    await page.unrouteAll({ behavior: 'ignoreErrors' });
    await button(page, 'Try again').click();
    await eventually(() => verdicts(page)).toEqual(['match']);
  });
});

describe('the console', () => {
  async function sent(request, options?) {
    const { page } = await at('console', { body: '', ...request }, options);
    await button(page, 'Send').click();
    await page.locator('.summary .badge').first().waitFor();
    return page;
  }
  const reads = (page) => page.getByRole('region', { name: 'Bucket reads' }).textContent();

  it('writes once for a double click or a second press, and lists the new index', async () => {
    const { page, requests } = await at('console', { method: 'POST', path: '/notes/_doc', body: '{"n": 1}' });
    const release = await hold(page, '**/_doc');
    await button(page, 'Send').dblclick();
    await page.getByLabel('Body').press('Control+Enter');
    release();
    await page.getByText('201 Created').waitFor();
    await eventually(() => page.locator('#index option').allTextContents()).toContain('notes · 1 doc');
    expect(requests.filter((request) => request.url().endsWith('/_doc'))).toHaveLength(1);
  });

  it.for([
    ['/teams/_search', '{"query": {"match": {"profile": "open"}}}', 'counted work'],
    ['/teams/_search', '{"size": 1} // a } comment', 'counted work'],
    ['/teams/_search?filter_path=hits.total', '', 'counted work'],
    ['/teams/_msearch', '{}\n{}', 'Send one alone'],
    ['/teams/_search', '{"profile": false}', 'turns its profile off'],
  ])('%s with %s shows its reads, or why not', async ([path, body, text]) => {
    expect(await reads(await sent({ method: 'POST', path, body }))).toContain(text);
  });

  it("can make a search cold, and then draws the catalog's and the manifest's reads too", async () => {
    const page = await sent({ method: 'GET', path: '/teams/_search' });
    await button(page, 'Empty the Worker’s cache, and send it again').click();
    const objects = () => page.locator('.waterfall td[title]').allTextContents();
    await eventually(objects).toEqual(['catalog', 'manifest', expect.stringMatching(/\.\w+$/)]);
    expect(await reads(page)).toContain('3 reads1 round trip to segments');
  });

  it('gets what curl gets', async () => {
    const long = JSON.stringify({ query: { terms: { 'name.keyword': Array(15_000).fill('Netball 1') } } });
    for (const [path, body] of [
      ['/teams/_count', long],
      ['/teams/_search', '{"size": 1,}'],
    ]) {
      const { page } = await at('console', { method: 'GET', path });
      await page.getByLabel('Body').fill(body);
      await button(page, 'Send').click();
      expect(JSON.parse(await page.locator('.json').textContent())).toEqual(
        (await worker.send(`POST ${path}`, body)).body,
      );
    }
    const page = await sent({ method: 'HEAD', path: '/teams', body: '{}' });
    await button(page, 'Copy as curl').click();
    const command = await page.locator('.command').textContent();
    expect((await promisify(execFile)('sh', ['-c', command])).stdout).toContain('200 OK');
  });

  it('takes no document for a partial search', async () => {
    const page = await sent({ method: 'GET', path: '/teams/_source/1' });
    expect(await page.locator('.badge').allTextContents()).toEqual(['200 OK']);
  });
});
