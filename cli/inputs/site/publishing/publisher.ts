/** What a site's generator would make of a file: whether it is published, where, and as what HTML. */
import type { JsonObject } from '../../../../base/json.ts';
import type { BadRecord } from '../../../../indexer/inputs/records/source.ts';
import { HTML, MARKDOWN } from '../../files/file-kinds.ts';
import type { InputOptions } from '../../files/options.ts';
import type { FolderFile } from '../../files/text-file.ts';
import { splitFrontMatter } from './front-matter.ts';
import { renderMarkdown } from './markdown.ts';

export interface PublishedPage {
  /** Below the site's base URL, percent-encoded, and without a leading slash. */
  readonly address: string;
  /** Its front matter. */
  readonly fields: JsonObject;
  readonly html: string;
  /** Whether the HTML is all content, as rendered Markdown is. */
  readonly isFragment: boolean;
}

/** Undefined for a file that would not be published. */
export type Publish = (page: FolderFile, text: string) => Promise<PublishedPage | BadRecord | undefined>;

export async function publisherOf(_files: readonly FolderFile[], _options: InputOptions): Promise<Publish> {
  return async ({ file, path }, text) => {
    let fields: JsonObject;
    let body: string;
    try {
      ({ fields, body } = splitFrontMatter(text));
    } catch (error) {
      const [problem] = (error as Error).message.split(/ at line |\n/);
      return { file, line: 1, text, reason: `the front matter is not valid (${problem})` };
    }
    if (fields.draft === true) return undefined;
    const isFragment = !HTML.test(path);
    const html = isFragment ? renderMarkdown(body, /\.mdx$/i.test(path)) : body;
    return { address: publishedPath(path, fields), fields, html, isFragment };
  };
}

/** Where site generators put a page: `guide/setup.md` at `guide/setup`, and an index page at its folder. */
function publishedPath(path: string, { permalink, url, slug }: JsonObject): string {
  const own = [permalink, url, slug].find((value) => typeof value === 'string' && /^\/[^:]*$/.test(value));
  if (typeof own === 'string') return own.slice(1);
  const steps = path
    .replace(/(^|\/)(_?index|readme)\.\w+$/i, '$1')
    .replace(MARKDOWN, '')
    .split('/');
  return steps.map(encodeURIComponent).join('/');
}
