/** Markdown and HTML pages, as one document a heading, so that a hit links to the very place. */
import { posix } from 'node:path';
import { withInferredMapping } from '../../../indexer/inputs/infer-mapping.ts';
import { type BadRecord, type InputRecord, inBatches, type Source } from '../../../indexer/inputs/records/source.ts';
import { readOptions } from '../files/data-files.ts';
import type { InputOptions } from '../files/options.ts';
import { type FolderFile, readTextFile } from '../files/text-file.ts';
import { SITE_PROPERTIES, SITE_SETTINGS } from './definition.ts';
import { type PublishedPage, publisherOf } from './publishing/publisher.ts';
import { readPage } from './sections.ts';

export function siteSource(files: readonly FolderFile[], options: InputOptions): Source {
  async function* records(): AsyncIterable<InputRecord | BadRecord> {
    const publish = await publisherOf(files, options);
    for (const file of files) {
      const text = await readTextFile(file.file, options.encoding);
      const page = typeof text === 'string' ? await publish(file, text) : text;
      if (page && 'html' in page) yield* pageRecords(file, page, options.baseUrl ?? '');
      else if (page) yield page;
    }
  }
  const pages = withInferredMapping({ batches: () => inBatches(records()) }, readOptions(options), SITE_PROPERTIES);
  return {
    ...pages,
    suggestDefinition: async () => ({ settings: SITE_SETTINGS, ...(await pages.suggestDefinition?.()) }),
  };
}

function pageRecords({ file, path }: FolderFile, published: PublishedPage, baseUrl: string): InputRecord[] {
  const { fields } = published;
  const page = readPage(published.html, published.isFragment);
  if (page.isUnlisted) return [];

  const address = `${baseUrl.replace(/\/+$/, '')}/${published.address}`;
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
