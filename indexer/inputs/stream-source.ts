/** From a stream of bytes to documents. The compression, the encoding and the format are all found in the content. */
import { illegalArgument } from '../../base/errors.ts';
import type { Schema } from '../../schema/schema.ts';
import { toUtf8Stream } from './encoding.ts';
import { withInferredMapping } from './infer-mapping.ts';
import { jsonBatches, looksLikeJson } from './json/read-json.ts';
import type { ReadOptions } from './records/read-options.ts';
import { type Batch, inBatches, type Source } from './records/source.ts';
import { type Bytes, peek } from './records/streams.ts';
import { isGzip, isParquet, refuseUnreadable, SIGNATURE_BYTES } from './signatures.ts';

const SNIFFED_BYTES = 1 << 20;

export interface StreamOptions extends ReadOptions {
  /** Parquet is read from its end backwards, so only a host with a disk can take it from a stream. */
  readParquet?(file: string, bytes: Bytes): AsyncIterable<Batch>;
}

/** JSON in any arrangement, or a table, gzipped or not. `file` names it in messages. */
export const streamSource = (file: string, bytes: Bytes, options: StreamOptions = {}): Source =>
  withInferredMapping({ batches: (schema) => streamBatches(file, bytes, options, schema) }, options);

export async function* streamBatches(
  file: string,
  bytes: Bytes,
  options: StreamOptions,
  schema?: Schema,
): AsyncIterable<Batch> {
  const { start, all } = await peek(bytes, SIGNATURE_BYTES);
  refuseUnreadable(file, start);
  if (isGzip(start)) {
    const { gunzip } = await import('./gzip.ts');
    yield* streamBatches(file, gunzip(file, all), options, schema);
  } else if (!isParquet(start)) yield* textBatches(file, toUtf8Stream(file, all, options), options, schema);
  else if (options.readParquet) yield* options.readParquet(file, all);
  else throw illegalArgument(`${file} is Parquet, which only "skerry index" reads`);
}

async function* textBatches(file: string, utf8: Bytes, options: ReadOptions, schema?: Schema): AsyncIterable<Batch> {
  const { start, all } = await peek(utf8, SNIFFED_BYTES);
  const sniffed = start.toString();
  const endsLinesWithCr = sniffed.includes('\r') && !sniffed.includes('\n');
  const lines = endsLinesWithCr ? sniffed.replaceAll('\r', '\n') : sniffed;
  const text = start.length < SNIFFED_BYTES ? lines : lines.slice(0, lines.lastIndexOf('\n') + 1) || lines;
  const bytes = endsLinesWithCr ? withLineFeeds(all) : all;
  if ((options.format ?? formatOf(file, text)) === 'json') {
    yield* jsonBatches(file, text, bytes, options, schema);
  } else {
    const { tableRecords } = await import('./table/read-table.ts');
    yield* inBatches(tableRecords(file, text, bytes, options, schema));
  }
}

function formatOf(file: string, text: string): 'json' | 'csv' {
  if (/^\s*```/.test(text)) {
    throw illegalArgument(`${file} begins with a Markdown code fence. Remove the lines of backticks around the data`);
  }
  if (looksLikeJson(text)) return 'json';
  const remedy = 'If it is a table after all, give --format csv';
  if (/^\s*<[!?a-z][^>]*>/i.test(text)) throw illegalArgument(`${file} is HTML or XML, not JSON or CSV. ${remedy}`);
  const zeros = text.split('\0').length - 1;
  if (zeros > 8 && /^[^\n]*\0/.test(text)) throw illegalArgument(`${file} is binary, not JSON or CSV. ${remedy}`);
  return 'csv';
}

async function* withLineFeeds(bytes: Bytes): Bytes {
  for await (const chunk of bytes) yield chunk.map((byte) => (byte === 0x0d ? 0x0a : byte));
}
