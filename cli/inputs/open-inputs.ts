import { createReadStream } from 'node:fs';
import { stat } from 'node:fs/promises';
import { ndjsonBatches } from '../../indexer/inputs/ndjson.ts';
import { concatSources, type Source } from '../../indexer/inputs/source.ts';
import { illegalArgument } from '../../segments/errors.ts';
import { folderSource } from './folder.ts';
import type { InputOptions } from './options.ts';

const READ_BYTES = 1 << 20;

async function openInput(input: string): Promise<Source> {
  if (input === '-') return { batches: () => ndjsonBatches('standard input', process.stdin) };
  const found = await stat(input).catch((error: Error) => {
    throw illegalArgument(`Cannot read ${input}: ${error.message}`);
  });
  if (found.isDirectory()) return folderSource(input);
  return {
    totalBytes: found.size,
    batches: () => ndjsonBatches(input, createReadStream(input, { highWaterMark: READ_BYTES })),
  };
}

/** The inputs of `skerry index`, as one source. */
export async function openInputs(inputs: readonly string[], _options: InputOptions): Promise<Source> {
  return concatSources(await Promise.all(inputs.map(openInput)));
}
