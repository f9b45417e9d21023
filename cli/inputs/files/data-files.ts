/** Records from a file or a stream: the portable readers, and Parquet. */
import { createReadStream, createWriteStream } from 'node:fs';
import { mkdtemp, rm, stat } from 'node:fs/promises';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { pipeline } from 'node:stream/promises';
import { BATCH_BYTES, type Batch, type Source } from '../../../indexer/inputs/records/source.ts';
import type { Bytes } from '../../../indexer/inputs/records/streams.ts';
import { isGzip, isParquet, SIGNATURE_BYTES } from '../../../indexer/inputs/signatures.ts';
import { type StreamOptions, streamBatches } from '../../../indexer/inputs/stream-source.ts';
import { firstBytes } from './file-kinds.ts';
import type { InputOptions } from './options.ts';

/** Most files fit whole, and looking through this much takes a fraction of the time that indexing it does. */
const SAMPLE_BYTES = 8 << 20;

export const readOptions = ({ format, ...options }: InputOptions): StreamOptions => ({
  ...options,
  format: format === 'json' || format === 'csv' ? format : undefined,
  sampleBytes: SAMPLE_BYTES,
  readParquet: (name, bytes) => spooledParquet(name, bytes, options),
});

/** `open` is called when the source's turn comes, so that many inputs are never open at once. */
export const unseekableSource = (name: string, open: () => Bytes, options: InputOptions): Source => ({
  batches: (schema) => streamBatches(name, open(), readOptions(options), schema),
});

export async function fileSource(path: string, options: InputOptions): Promise<Source> {
  const stream = unseekableSource(path, () => createReadStream(path, { highWaterMark: BATCH_BYTES }), options);
  const found = await stat(path);
  if (!found.isFile()) return stream; // a pipe can be read only once
  const start = await firstBytes(path, SIGNATURE_BYTES);
  if (isParquet(start)) return { batches: () => parquetFile(path, path, options) };
  return isGzip(start) ? stream : { ...stream, totalBytes: found.size };
}

async function* parquetFile(name: string, path: string, options: InputOptions): AsyncIterable<Batch> {
  yield* (await import('./parquet/read-parquet.ts')).parquetBatches(name, path, options);
}

async function* spooledParquet(name: string, bytes: Bytes, options: InputOptions): AsyncIterable<Batch> {
  const folder = await mkdtemp(join(tmpdir(), 'skerry-input-'));
  try {
    const path = join(folder, 'input.parquet');
    await pipeline(bytes, createWriteStream(path));
    yield* parquetFile(name, path, options);
  } finally {
    await rm(folder, { recursive: true, force: true });
  }
}
