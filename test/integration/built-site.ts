/** Compares the links of an index with the pages that a generator really built. */
import { readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { openInputs } from '../../cli/inputs/open-inputs.ts';
import { drain } from '../inputs/support.ts';
import { MARK } from '../sites/generator-sites.ts';

/** For each page with content, by its file, the ids of its headings in their order. */
export function builtPages(folder) {
  const files = readdirSync(folder, { recursive: true }).filter((file) => file.endsWith('.html'));
  const pages = files.map((file) => [file, readFileSync(join(folder, file), 'utf8')]);
  return Object.fromEntries(
    pages
      .filter(([, html]) => html.includes(MARK))
      .map(([file, html]) => {
        const ids = html.slice(html.indexOf(MARK)).matchAll(/<h2[^>]* id="?([^" >]+)/g);
        return [file, [...new Set(Array.from(ids, ([, id]) => id))]];
      }),
  );
}

/** The same, as the links of an index of `folder` have it. A link is resolved among `built`, as a static host would. */
export async function indexedPages(folder, built) {
  const warnings = [];
  const options = { baseUrl: 'https://example.com', onWarning: (message) => warnings.push(message) };
  const { documents, bad } = await drain(await openInputs([folder], options));
  const pages = {};
  for (const { url } of documents) {
    const { pathname, hash } = new URL(url);
    const path = decodeURIComponent(pathname.slice(1));
    const candidates = /(^|\/)$/.test(path) ? [`${path}index.html`] : [path, `${path}.html`, `${path}/index.html`];
    const file = candidates.find((candidate) => candidate in built) ?? path;
    pages[file] ??= [];
    if (hash) pages[file].push(decodeURIComponent(hash.slice(1)));
  }
  return { pages, warnings, bad };
}
