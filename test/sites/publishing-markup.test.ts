import { describe, expect, test } from 'vitest';
import { readSources, withMatter } from './publishing-support.ts';

const JEKYLL = { '_config.yml': 'title: Harbour' };
const HUGO = { 'hugo.toml': '[params]\nberths = 40' };
const MKDOCS = { 'mkdocs.yml': 'site_name: Harbour' };
const VITEPRESS = { '.vitepress/config.js': 'export default {}' };

/** The text of a page that is known in full, with a slash for each end of a line. */
async function textOf(files) {
  const { documents, bad, warnings } = await readSources(files);
  expect([...bad, ...warnings]).toEqual([]);
  return documents.map(({ content }) => content.replaceAll('\n', ' / ')).join(' / ');
}

test('MDX, shortcodes and attribute lists give their anchors and only their text', async () => {
  const { documents, warnings } = await readSources({
    'attributes.md': '# Charts\n\n## Depths {: #soundings .wide }\n\nIn metres.\n',
    'fees.mdx': `import {\n  Tabs,\n  Tab,\n} from "../parts";\n\n# Fees\n\n{/* private remark */}

## Mooring {/* #mooring-fees */}\n\nTwelve a night.\n\n## Fuel {/*fuel-dock*/}\n\nBy the litre.\n`,
    'shortcodes.md': withMatter(
      'title: Notices',
      '{{< figure src="boat.png" class="wide" >}}\n\nSlow down. {% comment %}private remark{% endcomment %}',
    ),
  });
  expect(documents.map(({ url, heading, content }) => [url, heading, content])).toEqual([
    ['/attributes#charts', 'Charts', ''],
    ['/attributes#soundings', 'Depths', 'In metres.'],
    ['/fees#fees', 'Fees', ''],
    ['/fees#mooring-fees', 'Mooring', 'Twelve a night.'],
    ['/fees#fuel-dock', 'Fuel', 'By the litre.'],
    ['/shortcodes', 'Notices', 'Slow down.'],
  ]);
  expect(warnings).toEqual([]);
});

test.each([
  ['a.md', '## Fuel {#own}'],
  ['a.md', '## Fuel { .wide #own title="No #1" } ##'],
  ['a.md', '## Fuel {id="own"}'],
  ['a.md', '## Fuel {/* #own */}'],
  ['a.md', '## Fuel <!-- #own -->'],
  ['a.md', '## Fuel\n{: #own}'],
  ['a.md', '{: #own}\n## Fuel'],
  ['a.mdx', '## Fuel {#own}'],
  ['a.mdx', '## Fuel \\{#own}'],
  ['a.mdx', 'Fuel {/* #own */}\n---'],
  ['a.mdx', '<Tab>\r\n  ## Fuel [#own]\r\n</Tab>\r\n'],
])('in %s, %j names its anchor', async (name, text) => {
  expect((await readSources({ [name]: text })).documents).toMatchObject([{ url: '/a#own', heading: 'Fuel' }]);
});

test.each(['Fix [#123]', 'Sets {a, b}', 'Use `{#id}`', 'GET /users/{id}', 'Options {size=2}'])(
  'the heading %j keeps its end',
  async (heading) => {
    const { documents } = await readSources({ 'a.md': `## ${heading}` });
    expect(documents).toMatchObject([{ heading: heading.replaceAll('`', '') }]);
  },
);

describe('the text of', () => {
  test.each([
    ['!!! note "Mind *this*"\n    One\n\n    - Two\n\nThree', 'Mind this / One / Two / Three'],
    ['=== "Sail"\n\n    ??? tip\n\n        *Reef* early', 'Sail / Reef early'],
    ['::: warning Mind\nOne\n:::\n:::note[Also]\nTwo\n:::', 'Mind / One / Also / Two'],
    ['/// note | Mind\nOne\n///', 'Mind / One'],
    ['> [!NOTE]\n> One\n\n- [x] Two', 'One / Two'],
    ['One[^a]\n\n[^a]: Footnote', 'One / Footnote'],
    ['[One](x){: target="_blank" }\n{: .note }\n\n[TOC]\n\n* TOC\n{:toc}', 'One'],
    ['One <!-- remark -->{::comment}remark{:/comment}{# remark #}', 'One'],
    ['{% if a %}One{% endif %} {{% tab title="Sail" %}}*Two*{{% /tab %}}', 'One Sail Two'],
    ['Use `{% if %}` and {{name}}, {a=1} or {:ok}', 'Use {% if %} and {{name}}, {a=1} or {:ok}'],
    ['```\n{{ a.b }} {{</* c */>}}\n:::\n```\n\n    {% d %}', '{{ a.b }} {{< c >}} / ::: / {% d %}'],
    ['{% raw %}\n```\n{{ a.b }}\n```\n{% endraw %}', '{{ a.b }}'],
    ['import Tab from "./tab";\n\nOne {/* remark */} <br> `{/* a */}`', 'One / {/* a */}'],
    ['---\rtitle: A\r---\rOne\r\rTwo', 'One / Two'],
    ['import taxes apply\nfrom May', 'import taxes apply from May'],
    ['import Tab from "./tab";\n\n<Tab label="Sail">One</Tab>', 'Sail One'],
  ])('Markdown %j', async (text, expected) => expect(await textOf({ 'a.md': text })).toBe(expected));

  test.each([
    ['export const a = {\n  b: 1,\n\n  c: 2,\n};\n\nOne', 'One'],
    ['<Tabs>\n    <Tab label="Sail" n={1}>\n        *One*\n    </Tab>\n</Tabs>', 'Sail / One'],
    ['<Footer><Button>One</Button></Footer>', 'One'],
    ['```js\nimport a from "a";\n<!-- b -->\n## c {#d}\n```', 'import a from "a"; / <!-- b --> / ## c {#d}'],
    ['<Code>{`a < b`}</Code>{" "}<!-- remark -->', 'a < b'],
    [':::tip[Mind]\nOne\n:::', 'Mind / One'],
    ['```mdx-code-block\nimport A from "a";\n```\n\nOne', 'One'],
    ['$\\frac{\\pi}{2}$', '$\\frac{\\pi}{2}$'],
    ['| a | b |\n| - | - |\n| c | d[^1] |\n\n[^1]: Footnote', 'a b / c d / Footnote'],
    [withMatter('berths: 40', '{frontMatter.berths} berths'), '40 berths'],
  ])('MDX %j', async (text, expected) => expect(await textOf({ 'a.mdx': text })).toBe(expected));

  test.each([
    ['Jekyll', JEKYLL, 'a.md', '{{ site.title }}: [{{ page.n }}]({{ site.baseurl }}/x)', 'Harbour: 7'],
    [
      'Jekyll',
      JEKYLL,
      'a.md',
      '{% highlight sh %}\n# one\n{% raw %}{{ a }}{% endraw %}\n{% endhighlight %}',
      '# one / {{ a }}',
    ],
    ['Hugo', HUGO, 'content/a.md', '{{< param berths >}} {{ .Title }} [a]({{< ref "b" >}})', '40 {{ .Title }} a'],
    ['Hugo', HUGO, 'content/a.md', '{{< figure src="a" caption="A boat" >}}`{{</* a */>}}`', 'A boat {{< a >}}'],
    ['Hugo', HUGO, 'content/a.md', '{{< raw >}}One{{< /raw >}}', 'One'],
    ['MkDocs', MKDOCS, 'docs/a.md', '{% if a %} {{ a.b }}', '{% if a %} {{ a.b }}'],
    ['VitePress', VITEPRESS, 'a.md', '<script setup>\nlet a\n</script>\n\n{{ $frontmatter.n }} `{{ a }}`', '7 {{ a }}'],
    ['VitePress', VITEPRESS, 'a.md', '<Card>\n<template #body>One</template>\n</Card>', 'One'],
    ['VitePress', VITEPRESS, 'a.md', '::: v-pre\n{{ a }}\n:::', '{{ a }}'],
  ])('a page of %s: %#', async (_name, config, path, text, expected) =>
    expect(await textOf({ ...config, [path]: withMatter('n: 7', text) })).toBe(expected),
  );
});

test('text that only the generator knows gives one warning', async () => {
  const pages = [
    '{% include a.md %}',
    '{{< version >}}',
    '{{ site.name }}',
    '--8<-- "a.md"',
    '<<< @/a.js',
    '{{#include a}}',
  ];
  const { documents, warnings } = await readSources({
    ...Object.fromEntries(pages.map((text, n) => [`p${n}.md`, `One\n\n${text}`])),
    'q.mdx': 'One\n\n<Prices />',
    'r.mdx': 'One {count}',
  });
  expect(documents.map(({ content }) => content)).toEqual(Array(8).fill('One'));
  expect(warnings).toEqual([expect.stringMatching(/includes.* p0\.md and 7 more is not indexed.*built site/)]);
});

test('a heading whose text is partly unknown links to its page', async () => {
  const { urls, warnings } = await readSources({
    ...JEKYLL,
    'a.md': withMatter('', '## In {{ site.time }}\n\n## Next'),
  });
  expect(urls).toEqual(['/a.html', '/a.html#next']);
  expect(warnings).toContainEqual(expect.stringMatching(/headings of a\.md link to their page/));
});

test.each([
  ['## A {#a}\n\n<!--\n-->\n\n{1 +}', 9],
  ['One\n\n<Tabs>\n\nTwo', 6],
  ['import {a from "a"', 4],
])('MDX that does not parse is a bad record with its line: %j', async (text, line) => {
  const { bad, pages } = await readSources({ 'a.mdx': withMatter('title: A', text), 'b.md': 'Text.' });
  expect(bad).toMatchObject([{ line, reason: expect.stringContaining('the MDX is not valid') }]);
  expect(pages).toEqual(['/b']);
});
