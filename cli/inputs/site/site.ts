/** A folder of Markdown and HTML pages as a source. */
import {
  type BadRecord,
  type InputRecord,
  MAX_RECORD_BYTES,
  type Source,
} from '../../../indexer/inputs/records/source.ts';
import type { Schema } from '../../../schema/schema.ts';
import { firstBytes, HTML } from '../files/file-kinds.ts';
import type { InputOptions } from '../files/options.ts';
import { badFile, type FolderFile, isBinary, readFileStart, readTextFile, TOO_LARGE } from '../files/text-file.ts';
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
    if (!HTML.test(path)) return readTextFile(file, options.encoding);
    const read = await readFileStart(file);
    if ('reason' in read) return read;
    const { size, bytes } = read;
    // A browser shows a page that has a stray zero byte further on.
    if (isBinary(bytes.subarray(0, 16))) return badFile(file, 'it is not text');
    if (size > MAX_RECORD_BYTES) return badFile(file, TOO_LARGE);
    const html = reader.decode(file, bytes);
    return /\.xhtml?$/i.test(path) ? xhtmlAsHtml(html) : html;
  }

  async function* records(schema: Schema | undefined): AsyncIterable<InputRecord | BadRecord> {
    for (const { file, path } of files.filter(({ path }) => HTML.test(path))) {
      // One that cannot be read becomes a bad record in its turn.
      const start = await firstBytes(file, HEAD_BYTES).catch(() => Buffer.of());
      const { text } = decodePage(start, undefined, options.encoding);
      reader.common.learn(path, headOf(text));
    }
    const publisher = await publisherOf(files, options);
    for (const file of files) {
      const text = await readText(file);
      const page = typeof text === 'string' ? await publisher.publish(file, text) : text;
      if (page && 'html' in page) {
        yield* reader.records({ ...page, ...file, id: file.path, url: `${base}/${page.address}` }, schema);
      } else if (page) yield page;
    }
    publisher.finish();
    reader.finish();
  }
  return sectionsSource(records, options);
}
