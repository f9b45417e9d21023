/** A folder of Markdown and HTML pages as a source. */
import { readFileSync, statSync } from 'node:fs';
import { markedEncoding } from '../../../indexer/inputs/encoding.ts';
import {
  type BadRecord,
  type InputRecord,
  MAX_RECORD_BYTES,
  type Source,
} from '../../../indexer/inputs/records/source.ts';
import type { Schema } from '../../../schema/schema.ts';
import { firstBytes, HTML } from '../files/file-kinds.ts';
import type { InputOptions } from '../files/options.ts';
import { type FolderFile, readTextFile } from '../files/text-file.ts';
import { decodePage } from './html/decode.ts';
import { xhtmlAsHtml } from './html/parse.ts';
import { headOf } from './html/survey.ts';
import { publisherOf } from './publishing/publisher.ts';
import { sectionsSource } from './sections-source.ts';
import { SiteReader } from './site-reader.ts';

/** Enough to hold the title of nearly any page. */
const HEAD_BYTES = 1 << 15;

export function siteSource(files: readonly FolderFile[], options: InputOptions): Source {
  const reader = new SiteReader(options);
  const base = (options.baseUrl ?? '').replace(/\/+$/, '');

  async function readText({ file, path }: FolderFile): Promise<string | BadRecord | undefined> {
    if (!HTML.test(path) || statSync(file).size > MAX_RECORD_BYTES) return readTextFile(file, options.encoding);
    const bytes = readFileSync(file);
    if (bytes.subarray(0, 16).includes(0) && !markedEncoding(bytes))
      return { file, text: '', reason: 'it is not text' };
    const html = reader.decode(file, bytes);
    return /\.xhtml?$/i.test(path) ? xhtmlAsHtml(html) : html;
  }

  async function* records(schema: Schema | undefined): AsyncIterable<InputRecord | BadRecord> {
    for (const { file, path } of files.filter(({ path }) => HTML.test(path))) {
      const { text } = decodePage(await firstBytes(file, HEAD_BYTES), undefined, options.encoding);
      reader.common.learn(path, headOf(text));
    }
    const publish = await publisherOf(files, options);
    for (const file of files) {
      const text = await readText(file);
      const page = typeof text === 'string' ? await publish(file, text) : text;
      if (page && 'html' in page) {
        yield* reader.records({ ...page, ...file, id: file.path, url: `${base}/${page.address}` }, schema);
      } else if (page) yield page;
    }
    reader.finish();
  }
  return sectionsSource(records, options);
}
