/** Finds out what each input of `skerry index` is. A reader's libraries are loaded only when it is needed. */
import { stat } from 'node:fs/promises';
import { illegalArgument } from '../../base/errors.ts';
import { withInferredMapping } from '../../indexer/inputs/infer-mapping.ts';
import { concatSources, type Source } from '../../indexer/inputs/records/source.ts';
import { fileSource, readOptions, unseekableSource } from './files/data-files.ts';
import { kindOfFile } from './files/file-kinds.ts';
import type { InputOptions } from './files/options.ts';

/** The inputs as one source. */
export async function openInputs(inputs: readonly string[], options: InputOptions): Promise<Source> {
  const sources: Source[] = [];
  for (const input of inputs) sources.push(await openInput(input, inputs.length > 1, options));
  return withInferredMapping(concatSources(sources), readOptions(options));
}

async function openInput(input: string, isOneOfMany: boolean, options: InputOptions): Promise<Source> {
  if (input === '-') return unseekableSource('standard input', () => process.stdin, options);
  if (input.startsWith('s3://')) return (await import('./s3-objects.ts')).s3Source(input, options);
  if (/^https?:\/\//i.test(input)) return (await import('./url.ts')).urlSource(input, options);
  const [scheme] = /^[a-z][a-z0-9+]+:\/\//i.exec(input) ?? [];
  if (scheme) throw illegalArgument(`Cannot read from ${scheme}. An input is a file, a folder, -, s3:// or http(s)://`);

  const found = await stat(input).catch((error: NodeJS.ErrnoException) => {
    throw illegalArgument(`Cannot read ${input}: ${error.code === 'ENOENT' ? 'it does not exist' : error.message}`);
  });
  if (found.isDirectory()) return (await import('./folder.ts')).folderSource(input, isOneOfMany, options);
  const kind = options.format ?? (await kindOfFile(input));
  if (kind === 'site' || kind === 'source') return (await import('./folder.ts')).loneFileSource(input, kind, options);
  return fileSource(input, options);
}
