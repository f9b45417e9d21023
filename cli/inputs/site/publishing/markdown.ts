import GithubSlugger from 'github-slugger';
import MarkdownIt from 'markdown-it';

const parser = new MarkdownIt({ html: true });

/** As in `## Setup {#install}`. */
const OWN_ANCHOR = /\s*\{:?\s*#([^\s}]+)\s*\}$/;
const MDX_STATEMENT = /^(import\s.+\sfrom\s+['"].+|import\s+['"].+|export\s+(const|default)\s.+)$/gm;

/** HTML in which each heading has the anchor that it asks for, or else the one that GitHub gives it. */
export function renderMarkdown(markdown: string, isMdx: boolean): string {
  const slugger = new GithubSlugger();
  const tokens = parser.parse(markdown, {});
  for (const [at, token] of tokens.entries()) {
    const parts = tokens[at + 1]?.children ?? [];
    if (isMdx && token.type === 'paragraph_open' && tokens[at + 1].content.replace(MDX_STATEMENT, '').trim() === '') {
      parts.length = 0;
    }
    if (token.type !== 'heading_open') continue;
    const last = parts.at(-1);
    const own = last?.type === 'text' ? OWN_ANCHOR.exec(last.content) : null;
    if (last && own) last.content = last.content.slice(0, own.index);
    const text = parts.map(({ type, content }) => (type === 'text' || type === 'code_inline' ? content : '')).join('');
    token.attrSet('id', own?.[1] ?? slugger.slug(text));
  }
  return parser.renderer.render(tokens, parser.options, {});
}
