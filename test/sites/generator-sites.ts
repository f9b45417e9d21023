/** Small sources of sites, for each generator. Every page that has content shows the word in `MARK`. */

export const MARK = 'Pagetext';

const page = (matter = '', body = '') => `---\n${matter}\n---\n\n${MARK}.\n\n${body}\n`;
const titled = (matter = '') => page(`title: A page\n${matter}`);
const bare = (body = '') => `${MARK}.\n\n${body}\n`;

const HEADINGS = [
  "What's new? (v2.0)",
  'Café & crème brûlée',
  '日本語の見出し',
  'Установка',
  'ΟΔΟΣ İzmir',
  'हिन्दी',
  'Setup',
  'Setup',
  'Setup 1',
  'Setup',
  'The `--force` flag and `a_b.c()`',
  'Before -- after --- end...',
  'Ship it 🚀 now',
  'Party :tada: time',
  '1. First, 2½ steps',
  'C++ / C# - "quoted"',
  '**Bold**  and *slanted*',
  'snake_case',
  '???',
  '!!!',
].map((heading) => `## ${heading}\n\nText.\n`);

const awkward = (...more) => [...HEADINGS, ...more.map((heading) => `## ${heading}\n\nText.\n`)].join('\n');
const MARKED_UP = ['See [the guide](https://example.org/guide)', 'An _emphasis_', 'A &amp; <kbd>B</kbd>'];

const hugoLayout = '<!doctype html><title>{{ .Title }}</title><main>{{ .Content }}</main>';
const hugoLayouts = {
  'layouts/_default/single.html': hugoLayout,
  'layouts/_default/list.html': hugoLayout,
  'layouts/shortcodes/note.html': '{{ .Inner }}',
};
const jekyllLayout = {
  '_layouts/page.html': '<!doctype html><title>{{ page.title }}</title><main>{{ content }}</main>',
};

export const SITES = {
  mkdocs: {
    'mkdocs.yml': 'site_name: Harbour\nmarkdown_extensions: [admonition, attr_list]\n',
    'docs/index.md': bare(awkward(...MARKED_UP, 'Own {#setup_2}', 'Wide {: .wide #soundings }')),
    'docs/README.md': bare(),
    'docs/01-guide/README.md': bare('!!! note "Mind"\n\n    ## Within\n\n    Text.'),
    'docs/01-guide/Set up é.md': page('slug: ignored'),
    'docs/_underscore.md': bare('## Literal {{ braces }}'),
    'docs/templates/part.md': bare(),
  },
  'mkdocs, configured': {
    'mkdocs.yml': `site_name: Harbour
docs_dir: pages
use_directory_urls: false
markdown_extensions:
  - smarty
  - toc:
      separator: _
      slugify: !!python/name:markdown.extensions.toc.slugify_unicode
`,
    'pages/index.md': bare(awkward('Not own {#mine}')),
    'pages/guide/setup.md': bare(),
  },
  hugo: {
    ...hugoLayouts,
    'hugo.toml': `baseURL = "https://example.com/"
ignoreFiles = ['secret\\.md$']
disableKinds = ["taxonomy", "term"]
[permalinks]
posts = "/:year/:month/:slug/"
[languages.en]
weight = 1
[languages.fr]
weight = 2
`,
    'archetypes/default.md': '---\ntitle: {{ .Name | title }\n---\n',
    'content/_index.md': page('title: Home', awkward('Own {#mine}', 'Mine', 'Wide {.wide #soundings}')),
    'content/marked-up.md': page(
      'title: Marked up',
      [...MARKED_UP, '<a name="raw"></a>Raw'].map((heading) => `## ${heading}`).join('\n\n'),
    ),
    'content/guide/_index.md': titled(),
    'content/guide/01 Set Up, é!.md': page('title: Set up', '{{% note %}}\n## Within\n{{% /note %}}'),
    'content/guide/tides.md': titled('slug: Tide Tables'),
    'content/guide/tides.fr.md': titled('slug: marées'),
    'content/guide/fees.md': titled('url: /Prices'),
    'content/guide/fees.fr.md': titled('url: tarifs.html'),
    'content/guide/_underscore.md': titled(),
    'content/guide/secret.md': titled(),
    'content/bundle/index.md': titled('slug: bundled'),
    'content/bundle/resource.md': titled(),
    'content/headless/index.md': titled('headless: true'),
    'content/unrendered.md': titled('_build: {render: never}'),
    'content/internal/_index.md': titled('cascade: {draft: true}'),
    'content/internal/plan.md': titled(),
    'content/coming/_index.md': titled('draft: true'),
    'content/coming/plan.md': titled(),
    'content/posts/regatta.md': page('title: The Regatta - day 1\ndate: 2020-03-31T23:30:00-05:00'),
    'content/posts/toml.md': `+++\nDraft = true\n+++\n${MARK}`,
    'content/posts/json.md': `{\n"title": "Plans",\n"draft": true\n}\n${MARK}`,
    'content/posts/future.md': titled('date: 2999-01-01'),
    'content/posts/later.md': titled('date: 2020-01-01\npublishDate: 2999-01-01'),
    'content/posts/expired.md': titled('expiryDate: 2001-01-01'),
  },
  'hugo, configured': {
    ...hugoLayouts,
    'config/_default/config.yaml': `baseURL: https://example.com/
contentDir: pages
uglyURLs: true
disablePathToLower: true
removePathAccents: true
buildFuture: true
disableKinds: [taxonomy, term]
`,
    'config/_default/markup.yaml': 'goldmark: {parser: {autoHeadingIDType: github-ascii}}',
    'pages/_index.md': page('title: Home', awkward()),
    'pages/Guide/Café.md': titled('date: 2999-01-01'),
  },
  jekyll: {
    ...jekyllLayout,
    '_config.yml': `timezone: Asia/Tokyo
exclude: [archive, "*.skip.md"]
include: [_pages]
collections:
  manual: {output: true}
  staff: {}
defaults:
  - {scope: {path: ""}, values: {layout: page}}
  - {scope: {path: _manual/internal}, values: {published: false}}
`,
    'index.md': page(
      'title: Home',
      awkward(...MARKED_UP, 'Own {#mine}', 'Below\n{: #soundings }', 'In {{ page.title }}'),
    ),
    'guide/Set up é.md': page('slug: ignored', '{% comment %}\n## Hidden\n{% endcomment %}\n\n## Shown'),
    'guide/fees.md': titled('permalink: /prices/'),
    'guide/written.html': `---\ntitle: Written\n---\n<p>${MARK}</p><h2 id="top">{{ page.title }}</h2>`,
    'guide/_partial.md': titled(),
    'guide/old.skip.md': titled(),
    'guide/unfinished.md': titled('published: false'),
    'README.md': bare(),
    'archive/old.md': titled(),
    '_manual/internal/plan.md': titled(),
    '_pages/about.md': titled('permalink: /about'),
    '_manual/knots/Bow line.md': titled(),
    '_staff/ann.md': titled(),
    '_drafts/merger.md': titled(),
    '_posts/2020-03-24-regatta.md': titled(),
    '_posts/2020-3-5-Über uns!.md': titled('categories: Club News'),
    '_posts/2020-03-25-late.md': titled('date: 2020-03-31 23:30:00 -0500\nslug: Night Sail'),
    '_posts/2999-01-01-future.md': titled(),
    '_posts/undated.md': titled(),
    'racing/_posts/2020-04-01-cup.md': titled('category: Dinghy Class'),
  },
  'jekyll, configured': {
    ...jekyllLayout,
    '_config.yml': `permalink: pretty
future: true
collections:
  manual: {output: true, permalink: "/:collection/:name/"}
defaults: [{values: {layout: page}}]
`,
    'index.md': titled(),
    'guide/setup.md': titled(),
    '_manual/knots/Bow line.md': titled(),
    '_posts/2999-01-01-future.md': titled(),
  },
  vitepress: {
    '.vitepress/config.mts': `import { defineConfig } from 'vitepress';
const locales = { root: { label: 'English', lang: 'en-GB' }, fr: { label: 'Français', lang: 'fr' } };
export default defineConfig({
  // cleanUrls: true,
  locales,
  srcExclude: ['**/TODO.md'],
  rewrites: { 'old.md': 'new.md', 'packages/:name/src/:rest*': ':name/:rest*' },
});
`,
    'index.md': bare(awkward(...MARKED_UP, 'Own {#mine}', 'Mine', 'Beta <Badge text="new" />')),
    'guide/README.md': bare('::: tip Mind\n## Within\n:::'),
    'guide/01-Set up é.md': page('slug: ignored'),
    'guide/_underscore.md': bare(),
    'guide/TODO.md': bare(),
    'fr/index.md': bare(),
    'old.md': bare(),
    'packages/knots/src/a/bowline.md': bare(),
  },
  docusaurus: {
    'docusaurus.config.ts': `import type { Config } from '@docusaurus/types';
const config: Config = {
  title: 'Harbour',
  url: 'https://example.com',
  baseUrl: '/',
  onBrokenLinks: 'ignore',
  i18n: { defaultLocale: 'en', locales: ['en'] },
  presets: [['classic', { docs: { routeBasePath: 'manual' }, blog: { truncateMarker: /\\n/ } } satisfies object]],
};
export default config;
`,
    'versions.json': '["1.0"]',
    'versioned_sidebars/version-1.0-sidebars.json': '{}',
    'versioned_docs/version-1.0/intro.md': bare(),
    'docs/index.md': `# Home\n\n${bare(awkward(...MARKED_UP, 'Home', 'Own {#mine}', 'Fees {/* #mooring */}'))}`,
    'docs/02-guide/01-Set up é.mdx': `import Tabs from '@theme/Tabs';\n\n${bare(':::tip[Mind]\n\n## Within\n\n:::')}`,
    'docs/02-guide/tides.md': page('slug: tide-tables'),
    'docs/02-guide/fees.md': page('id: pricing'),
    'docs/02-guide/root.md': page('slug: /top'),
    'docs/02-guide/1.2-notes.md': bare(),
    'docs/knots/knots.md': bare(),
    'docs/_partial.mdx': bare(),
    'docs/_parts/one.md': bare(),
    'docs/draft.md': page('draft: true'),
    'blog/2020-03-24-regatta.md': titled(),
    'blog/2020-04-01-cup/index.md': titled('slug: the-cup'),
    'src/pages/about.md': bare(),
  },
  mdbook: {
    'book.toml': '[book]\ntitle = "Harbour"\nlanguage = "en"\n',
    'src/SUMMARY.md': '- [Home](README.md)\n  - [Set up](./guide/01-set%20up.md)\n<!-- - [Old](old.md) -->\n',
    'src/README.md': bare(awkward(...MARKED_UP, 'Own {#mine}')),
    'src/guide/01-set up.md': bare(),
    'src/old.md': bare(),
  },
  starlight: {
    'astro.config.mjs': `import starlight from '@astrojs/starlight';
import { defineConfig } from 'astro/config';
export default defineConfig({ integrations: [starlight({ title: 'Harbour', pagefind: false })] });
`,
    'src/content.config.ts': `import { defineCollection } from 'astro:content';
import { docsLoader } from '@astrojs/starlight/loaders';
import { docsSchema } from '@astrojs/starlight/schema';
export const collections = { docs: defineCollection({ loader: docsLoader(), schema: docsSchema() }) };
`,
    'src/content/docs/index.md': page('title: Home', awkward(...MARKED_UP)),
    'src/content/docs/Guide/01-Set up é.mdx': page('title: Set up', awkward(...MARKED_UP)),
    'src/content/docs/Guide/tides.md': titled('slug: tide-tables'),
    'src/content/docs/Guide/_partial.md': titled(),
    'src/content/docs/draft.md': titled('draft: true'),
  },
};
