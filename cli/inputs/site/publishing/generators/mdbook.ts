import { posix } from 'node:path';
import { numberedAnchors, TRAILING_ATTRIBUTES } from '../markup/anchors.ts';
import { UNKNOWN } from '../markup/dialect.ts';
import { DRAFT, type Generator, NOT_A_PAGE } from './generator.ts';
import { addressOfFile, within, withoutExtension } from './paths.ts';
import { isDraft } from './unlisted.ts';

export const mdbook: Generator = {
  name: 'mdBook',
  files: ['book.toml'],
  open(config, project) {
    const source = config.at('book').at('src').text ?? 'src';
    const summary = project.read(`${source}/SUMMARY.md`).replace(/<!--.*?-->/gs, '');
    const links = summary.matchAll(/\]\(<?(.+?\.md)>?\)/g);
    const chapters = new Set(Array.from(links, ([, link]) => posix.normalize(link.replaceAll('%20', ' '))));
    const html = config.at('output').at('html');
    return {
      sources: [source],
      base: html.at('site-url').text,
      dialect: {
        anchors: numberedAnchors(({ text }) => slugOf(text)),
        ownAnchor: TRAILING_ATTRIBUTES,
        // Whether hyphens become a dash, which an anchor lacks, depends on the version.
        beforeAnchor: (prose) => prose.replaceAll('--', UNKNOWN),
        templates: 'mdbook',
      },
      place(page) {
        const path = within(source, page.path);
        if (path === undefined || !chapters.has(path)) return NOT_A_PAGE;
        if (isDraft(page.matter)) return DRAFT;
        const stem = withoutExtension(path).replace(/(^|\/)readme$/i, '$1index');
        return { address: addressOfFile(`${stem}.html`), lang: config.at('book').at('language').text };
      },
    };
  },
};

/** Only newer versions put letters beyond ASCII in lower case, so an anchor with such a capital is not known. */
function slugOf(text: string): string | undefined {
  if (/(?![A-Z])\p{Lu}/u.test(text)) return undefined;
  return text
    .trim()
    .toLowerCase()
    .replace(/[^\p{Alphabetic}\p{N}_\s-]/gu, '')
    .replace(/\s/g, '-');
}
