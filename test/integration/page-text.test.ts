import fc from 'fast-check';
import { expect, test } from 'vitest';
import { sectionsOf } from '../sites/reading.ts';
import { useBrowser } from '../support/browser.ts';

const open = useBrowser();

const TAGS =
  `a abbr b big blockquote br caption center code dd del dfn div dl dt em fieldset figcaption figure font form hr
  legend li mark nobr ol p pre s section small span sub table td th tr tt u ul var wbr x-term`.split(/\s+/);

test("the words of tag soup are those of Chromium's innerText", async () => {
  const tag = fc.tuple(fc.constantFrom('<', '<', '</'), fc.constantFrom(...TAGS)).map((parts) => `${parts.join('')}>`);
  const soups = fc.sample(fc.array(tag, { minLength: 20, maxLength: 30 }), { seed: 1, numRuns: 200 });
  // With no spaces, only the elements part the words.
  const pages = soups.map((tags) => `<!doctype html><body>${tags.map((one, at) => `w${at}${one}`).join('')}`);
  const { page } = await open('about:blank');
  const seen = await page.evaluate(
    (all) =>
      all.map((html) => {
        document.body.replaceWith(new DOMParser().parseFromString(html, 'text/html').body);
        // biome-ignore lint/performance/useDomNodeTextContent: the rendered text is the oracle
        return document.body.innerText;
      }),
    pages,
  );
  for (const [at, html] of pages.entries()) {
    const [[, , content]] = await sectionsOf(html);
    expect(content.match(/\S+/g), html).toEqual(seen[at].match(/\S+/g));
  }
});
