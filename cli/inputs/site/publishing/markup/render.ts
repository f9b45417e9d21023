import type { Settings } from '../settings/settings.ts';
import type { Dialect, Rendered } from './dialect.ts';
import { renderMarkdown } from './markdown.ts';
import type { MdxFault } from './mdx.ts';
import { replaceOutsideCode } from './outside-code.ts';
import { withoutTemplates } from './templates.ts';

const IMPORT = /^import\s[\w\s{},*$]{1,2000}\sfrom\s+['"][^'"\n]+['"];?[ \t]*$/;
/** An import or a comment. One in a heading stays, as it may name the anchor. */
const MDX_UNSHOWN = new RegExp(String.raw`${IMPORT.source}|\{/\*(?<!^#+ .*|\{\{/\*)[^]*?\*/\}`);

/** A page of Markdown or MDX, without its front matter, as HTML. */
export async function render(
  path: string,
  body: string,
  dialect: Dialect,
  matter: Settings,
): Promise<Rendered | MdxFault> {
  const text = body.replace(/\r\n?/g, '\n');
  const isMdx = /\.mdx$/i.test(path);
  const mayBeMdx = dialect.isAllMdx || dialect.templates === 'any';
  const hasImports = mayBeMdx && replaceOutsideCode(text, IMPORT, () => '') !== text;
  if (isMdx || dialect.isAllMdx || hasImports) {
    // Its parser is slow to load.
    const rendered = (await import('./mdx.ts')).renderMdx(text, dialect, matter);
    // Older versions of MDX, and some configurations, take any Markdown in a `.md` file.
    if (isMdx || 'html' in rendered) return rendered;
  }
  const markdown = mayBeMdx ? replaceOutsideCode(text, MDX_UNSHOWN, () => '') : text;
  return renderMarkdown(withoutTemplates(markdown, dialect, matter), dialect);
}
