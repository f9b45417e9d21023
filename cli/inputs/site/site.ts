/** Markdown and HTML pages, as one document a heading, so that a hit links to the very place. */
import { posix } from 'node:path';
import type { JsonObject } from '../../../base/json.ts';
import { withInferredMapping } from '../../../indexer/inputs/infer-mapping.ts';
import { type BadRecord, type InputRecord, inBatches, type Source } from '../../../indexer/inputs/records/source.ts';
import { readOptions } from '../files/data-files.ts';
import { HTML, MARKDOWN } from '../files/file-kinds.ts';
import type { InputOptions } from '../files/options.ts';
import { type FolderFile, readTextFile } from '../files/text-file.ts';
import { SITE_PROPERTIES, SITE_SETTINGS } from './definition.ts';
import { splitFrontMatter } from './front-matter.ts';
import { renderMarkdown } from './markdown.ts';
import { readPage } from './sections.ts';

export function siteSource(files: readonly FolderFile[], options: InputOptions): Source {
  async function* records(): AsyncIterable<InputRecord | BadRecord> {
    for (const page of files) {
      const text = await readTextFile(page.file, options.encoding);
      if (typeof text === 'string') yield* pageRecords(page, text, options.baseUrl ?? '');
      else if (text) yield text;
    }
  }
  const pages = withInferredMapping({ batches: () => inBatches(records()) }, readOptions(options), SITE_PROPERTIES);
  return {
    ...pages,
    suggestDefinition: async () => ({ settings: SITE_SETTINGS, ...(await pages.suggestDefinition?.()) }),
  };
}

function pageRecords({ file, path }: FolderFile, text: string, baseUrl: string): (InputRecord | BadRecord)[] {
  let fields: JsonObject;
  let body: string;
  try {
    ({ fields, body } = splitFrontMatter(text));
  } catch (error) {
    const [problem] = (error as Error).message.split(/ at line |\n/);
    return [{ file, line: 1, text, reason: `the front matter is not valid (${problem})` }];
  }
  const isMarkdown = !HTML.test(path);
  const page = readPage(isMarkdown ? renderMarkdown(body, /\.mdx$/i.test(path)) : body, isMarkdown);
  if (page.isUnlisted || fields.draft === true) return [];

  const address = `${baseUrl.replace(/\/+$/, '')}/${publishedPath(path, fields)}`;
  const firstHeading = page.sections.find(({ level }) => level === 1)?.heading;
  const title = String(fields.title ?? (page.title || firstHeading || posix.parse(path).name));
  const isOnlyTitle = page.sections.length === 0 && fields.title !== undefined;
  const sections = isOnlyTitle ? [{ heading: '', anchor: undefined, content: '' }] : page.sections;
  const ids = new Set<string>();
  return sections.map(({ heading, anchor, content }) => {
    const wanted = anchor ? `${path}#${anchor}` : path;
    let id = wanted;
    for (let copy = 2; ids.has(id); copy++) id = `${wanted}~${copy}`;
    ids.add(id);
    const url = anchor ? `${address}#${encodeURI(anchor)}` : address;
    return { file, id, source: { ...fields, url, title, heading: heading || title, content } };
  });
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
