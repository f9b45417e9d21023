import { afterAll, afterEach, beforeAll, expect } from 'vitest';
import { launchChromium } from '../../scripts/chromium.js';

const PATIENCE_MS = 20_000;

/** Markup that would show itself if any of it were parsed: by a request, an error or a new element. */
export const HOSTILE = '<img src="/stolen" onerror="throw 1"><script>throw 2</script></mark>&amp;';

/** Asserts on what `read` gives once the page has caught up. */
export const eventually = (read) => expect.poll(read, { timeout: PATIENCE_MS });

/**
 * Gives `open(url, {origins, ...contextOptions})`, which resolves to `{page, requests}`. After each test it checks that
 * no page threw, broke its content security policy, or sent a request outside its own origin and `origins`.
 */
export function useBrowser() {
  let browser;
  let contexts = [];
  let faults = [];
  beforeAll(async () => {
    browser = await launchChromium();
  });
  afterAll(() => browser?.close());
  afterEach(async () => {
    await Promise.all(contexts.map((context) => context.close()));
    const found = faults;
    [contexts, faults] = [[], []];
    expect(found).toEqual([]);
  });

  return async (url, { origins = [], onError = (message) => faults.push(message), ...options } = {}) => {
    const context = await browser.newContext(options);
    contexts.push(context);
    context.setDefaultTimeout(PATIENCE_MS);
    const page = await context.newPage();
    const allowed = [new URL(url).origin, ...origins];
    const requests = [];
    page.on('request', (request) => {
      requests.push(request);
      const { origin, pathname } = new URL(request.url());
      if (!allowed.includes(origin) || pathname === '/stolen') faults.push(`A request went to ${request.url()}`);
    });
    page.on('pageerror', (error) => onError(error.message));
    page.on('console', (message) => /Content Security|Trusted/.test(message.text()) && faults.push(message.text()));
    await page.goto(url);
    return { page, requests };
  };
}

export const continuationsIn = (requests) =>
  requests.filter((request) => request.postData()?.includes('"continuation"'));
