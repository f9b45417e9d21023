/** Sites that Debian's MkDocs, Hugo and Jekyll build: an index has just their pages, with just their anchors. */
import { execFileSync } from 'node:child_process';
import { join } from 'node:path';
import { beforeAll, describe, expect, test } from 'vitest';
import { folderWith } from '../inputs/support.ts';
import { SITES } from '../sites/generator-sites.ts';
import { builtPages, indexedPages } from './built-site.ts';

const MKDOCS = { command: ['mkdocs', 'build', '--quiet'], output: 'site' };
const HUGO = { command: ['hugo', '--quiet'], output: 'public' };
const JEKYLL = { command: ['jekyll', 'build', '--quiet'], output: '_site' };

describe.each([
  { name: 'mkdocs', ...MKDOCS, sources: 'docs', count: 4 },
  { name: 'mkdocs, configured', ...MKDOCS, sources: '.', count: 2 },
  // The anchors of these headings depend on Hugo's version.
  { name: 'hugo', ...HUGO, sources: '.', count: 11, unanchored: 'marked-up/index.html' },
  { name: 'hugo, configured', ...HUGO, sources: 'pages', count: 2 },
  { name: 'jekyll', ...JEKYLL, sources: '.', count: 10 },
  { name: 'jekyll, configured', ...JEKYLL, sources: '.', count: 4 },
])('$name', ({ name, command: [program, ...flags], output, sources, count, unanchored }) => {
  let root: string;
  let built: Record<string, string[]>;
  beforeAll(() => {
    root = folderWith(SITES[name]);
    execFileSync(program, flags, { cwd: root, env: { ...process.env, LC_ALL: 'C.UTF-8' }, stdio: 'pipe' });
    built = builtPages(join(root, output));
  });

  test('an index of the sources links to what was built', async () => {
    const { pages, warnings, bad } = await indexedPages(join(root, sources), built);
    expect(pages).toEqual(unanchored ? { ...built, [unanchored]: [] } : built);
    expect(Object.keys(pages)).toHaveLength(count);
    expect(bad).toEqual([]);
    const doubts = warnings.filter((warning) => warning.includes('built site'));
    expect(doubts).toEqual(unanchored ? [expect.stringContaining('anchors cannot be known')] : []);
  });

  test('an index of the built site does too', async () => {
    const { pages, bad } = await indexedPages(join(root, output), built);
    expect(pages).toEqual(built);
    expect(bad).toEqual([]);
  });
});
