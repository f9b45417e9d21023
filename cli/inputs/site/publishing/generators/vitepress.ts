import picomatch from 'picomatch';
import { HTML } from '../../../files/file-kinds.ts';
import { numberedAnchors, onlyOwnAnchors, TRAILING_ATTRIBUTES } from '../markup/anchors.ts';
import type { Heading } from '../markup/dialect.ts';
import { withoutEmojiCodes } from '../markup/emoji.ts';
import { DRAFT, EXCLUDED, type Generator, NOT_A_PAGE } from './generator.ts';
import { addressOf, addressOfFile, within, withoutExtension } from './paths.ts';
import { isDraft } from './unlisted.ts';

const CONFIGS = ['config', 'config/index'].flatMap((name) =>
  ['js', 'ts', 'mjs', 'mts'].map((extension) => `.vitepress/${name}.${extension}`),
);

export const vitepress: Generator = {
  name: 'VitePress',
  // It needs no configuration, and leaves its folder behind even so.
  files: [...CONFIGS, '.vitepress'],
  open(config) {
    const source = config.at('srcDir').text ?? '.';
    const isExcluded = picomatch(['**/dist/**', ...config.at('srcExclude').texts.filter(Boolean)]);
    const extension = config.at('cleanUrls').flag ? '' : '.html';
    const rewrites = config.at('rewrites').entries.map(([from, to]) => rewriting(from, to.text ?? from));
    if (rewrites.includes(undefined)) config.at('rewrites').doubt();
    const anchor = config.at('markdown').at('anchor');
    const ownRule = anchor.at('slugify', 'slugifyWithState', 'getTokensText');
    ownRule.doubt();
    const locales = new Map(config.at('locales').entries);
    return {
      sources: [source],
      base: config.at('base').text,
      dialect: {
        anchors: ownRule.isSet ? onlyOwnAnchors : numberedAnchors(slugOf, true),
        ownAnchor: TRAILING_ATTRIBUTES,
        beforeAnchor: withoutEmojiCodes,
        templates: 'vue',
      },
      place(page) {
        const written = within(source, page.path) ?? '';
        const asset = within('public', written);
        if (asset && HTML.test(asset)) return { address: addressOfFile(asset) };
        if (!written.endsWith('.md')) return NOT_A_PAGE;
        if (isExcluded(written)) return EXCLUDED;
        if (isDraft(page.matter)) return DRAFT;
        if (/\[\w+\]/.test(written)) return 'dynamic route';
        const path = rewrites.map((rewrite) => rewrite?.(written)).find(Boolean) ?? written;
        const locale = locales.get(path.split('/')[0]) ?? locales.get('root');
        const stem = withoutExtension(path).replace(/(^|\/)index$/, '$1');
        return {
          address: addressOf(/(^|\/)$/.test(stem) ? stem : stem + extension),
          lang: locale?.at('lang').text ?? config.at('lang').text,
        };
      },
    };
  },
};

/** Follows `:name` for a step and `:name*` or `:name(.*)` for several. Undefined for any other pattern. */
function rewriting(from: string, to: string): ((path: string) => string | undefined) | undefined {
  const parameter = /:([a-z]\w*)(\*|\(\.\*\))?/gi;
  if (/[^\p{L}\p{N}/._ -]/u.test(from.replace(parameter, ''))) return undefined;
  const groups = from
    .replace(/\.(?!\*)/g, '\\.')
    .replace(parameter, (_token, name, many) => `(?<${name}>${many ? '.*' : '[^/]+'})`);
  const pattern = new RegExp(`^${groups}$`);
  return (path) => (pattern.test(path) ? path.replace(pattern, to.replace(parameter, '$$<$1>')) : undefined);
}

/** ASCII's punctuation and curly quotes part words, accents go, and all else stays. */
function slugOf({ source, text }: Heading): string | undefined {
  if (/&#?\w+;/.test(source)) return undefined; // Some versions spell out an entity's name.
  const words = text
    .normalize('NFKD')
    .replace(/[\u0300-\u036f]/g, '')
    .split(/[\s!-/:-@[-`{-~“”‘’]/);
  const slug = words.filter(Boolean).join('-').toLowerCase();
  return /^\d/.test(slug) ? `_${slug}` : slug;
}
