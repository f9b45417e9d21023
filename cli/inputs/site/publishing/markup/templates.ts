/** Takes the tags of Liquid, Jinja, Hugo, Vue and mdBook out of a page, and keeps what they wrap. */
import { Settings } from '../settings/settings.ts';
import { labelsIn } from './containers.ts';
import { type Dialect, UNKNOWN } from './dialect.ts';
import { indentedCodeOf } from './markdown.ts';
import { replaceOutsideCode } from './outside-code.ts';

const statement = (name: string): string => String.raw`\{%-?\s*${name}\s*-?%\}`;
/** A tag ends before the next begins, so that one which is never closed is not searched for to the page's end. */
const between = (open: string, close: string): string => `${open}(?:(?!${open})[^])*?${close}`;

const RAW = between(statement('raw'), statement('endraw'));
const COMMENT = between(statement('comment'), statement('endcomment'));
const STATEMENT = between(String.raw`\{%`, String.raw`%\}`);
const OUTPUT = between(String.raw`\{\{`, String.raw`\}\}`);
const SHORTCODE = between(String.raw`\{\{[<%]`, String.raw`[>%]\}\}`);
const SHORTCODE_COMMENT = between(String.raw`\{\{[<%]\s*comment\s*[>%]\}\}`, String.raw`\/comment\s*[>%]\}\}`);
const JINJA_COMMENT = String.raw`\{#[^{}]*#\}`;
const MDBOOK_HELPER = String.raw`\\?\{\{ *#\w+ [^{}]*\}\}`;
/** Has a dot, a filter or Vue's `$`. A bare `{{name}}` may well be meant to be read. */
const SURE_OUTPUT = String.raw`\{\{-? *(?:\$|\w+[.(]|[^{}|\n]+\|)[^{}\n]*\}\}`;
const QUOTED_SHORTCODE = /\{\{([<%])\s*\/\*([\s\S]*?)\*\/\s*([>%])\}\}/g;
const VUE_VERBATIM = between(':::+ *v-pre', ':::');

const anyOf = (...patterns: string[]): RegExp => new RegExp(patterns.join('|'), 'g');

const TAGS = {
  liquid: anyOf(RAW, COMMENT, STATEMENT, OUTPUT),
  jinja: anyOf(RAW, JINJA_COMMENT, STATEMENT, OUTPUT),
  hugo: anyOf(SHORTCODE_COMMENT, SHORTCODE),
  vue: anyOf(VUE_VERBATIM, String.raw`<\w+ v-pre>.*?<\/`, OUTPUT),
  mdbook: anyOf(MDBOOK_HELPER),
  any: anyOf(RAW, COMMENT, SHORTCODE_COMMENT, SHORTCODE, JINJA_COMMENT, STATEMENT, MDBOOK_HELPER, SURE_OUTPUT),
};

/** These steer, or embed something other than text. */
const SILENT =
  /^(end.*|if|elsif|elif|else|unless|case|when|for|break|continue|assign|set|import|from|youtube|vimeo|figure)$/;
/** Longer than any fence that the code within is likely to have. */
const FENCE = '\n~~~~~~~~\n';

export function withoutTemplates(page: string, { templates, variables }: Dialect, matter: Settings): string {
  if (templates === undefined || !/\{[{%#]/.test(page)) return page;
  const closed = new Set(
    Array.from(page.matchAll(/\{%-?\s*end(\w+)|\{\{[<%]\s*\/\s*([\w./-]+)/g), (m) => m[1] ?? m[2]),
  );
  const site = variables ?? new Settings({});

  function variable(expression: string): string {
    const [first, ...rest] = expression.trim().split('.');
    const isOfPage = ['page', '$frontmatter'].includes(first);
    const start = isOfPage ? matter : first === 'site' ? site : matter.over(site).at(first);
    return rest.reduce((value, key) => value.at(key), start).text ?? UNKNOWN;
  }

  function textOf(tag: string): string {
    if (!tag.startsWith('{')) return tag.replace(/^\\/, '');
    if (/^\{#|^\{\{?[<%]-?\s*comment\b/.test(tag)) return '';
    if (/^\{\{[<%]\s*\/\*/.test(tag)) return tag.replace(QUOTED_SHORTCODE, '{{$1$2$3}}');
    const [, sign, slash, name] = /^\{\{?([<%])-?\s*(\/?)\s*([\w./-]*)/.exec(tag) ?? [];
    if (sign === undefined) return variable(tag.replace(/^\{\{-?|-?\}\}$/g, ''));
    if (name === 'raw' && tag.startsWith('{%')) return tag.replace(/^[^}]*\}|\{[^{]*$/g, '');
    if (name === 'highlight' || name === 'endhighlight') return FENCE;
    if (name === 'param') return variable(/param\s+"?([\w.]+)/.exec(tag)?.[1] ?? '');
    const isKnown = slash !== '' || closed.has(name) || SILENT.test(name);
    const labels = labelsIn(tag).map((label) => `${label} `);
    return labels.join('') + (isKnown ? '' : UNKNOWN);
  }

  /** Hugo and Vue fill in a heading only after its anchor is made, so its text does not tell the anchor. */
  function replace(tag: string, offset: number): string {
    const isLate = templates === 'vue' || /^\{\{<\s*\w/.test(tag);
    return textOf(tag) + (isLate && page[page.lastIndexOf('\n', offset) + 1] === '#' ? UNKNOWN : '');
  }

  // These run before Markdown is parsed, and so within its code too.
  if (templates !== 'vue' && templates !== 'any') return page.replace(TAGS[templates], replace);
  const isIndentedCode = indentedCodeOf(page);
  const text = replaceOutsideCode(page, TAGS[templates], (tag, at) => (isIndentedCode(at) ? tag : replace(tag, at)));
  if (templates === 'vue') return text;
  return text.replace(QUOTED_SHORTCODE, '{{$1$2$3}}').replace(anyOf(RAW), textOf);
}
