import type { Settings } from '../settings/settings.ts';
import type { Dialect, Rendered } from './dialect.ts';
import { renderMarkdown } from './markdown.ts';
import type { MdxFault } from './mdx.ts';
import { replaceOutsideCode } from './outside-code.ts';
import { withoutTemplates } from './templates.ts';

const IMPORT = /^import\s[^'"]*\sfrom\s+['"].+/;

/** A page of Markdown or MDX, without its front matter, as HTML. */
export async function render(
  path: string,
  body: string,
  dialect: Dialect,
  matter: Settings,
): Promise<Rendered | MdxFault> {
  const text = body.replace(/\r\n?/g, '\n');
  const isMdx = /\.mdx$/i.test(path);
  const hasImports = dialect.templates === 'any' && replaceOutsideCode(text, IMPORT, () => '') !== text;
  if (isMdx || dialect.isAllMdx || hasImports) {
    // Its parser is slow to load.
    const rendered = (await import('./mdx.ts')).renderMdx(text, dialect, matter);
    // Older versions of MDX, and some configurations, take any Markdown in a `.md` file.
    if (isMdx || 'html' in rendered) return rendered;
    return renderMarkdown(
      replaceOutsideCode(text, IMPORT, () => ''),
      dialect,
    );
  }
  return renderMarkdown(withoutTemplates(text, dialect, matter), dialect);
}
