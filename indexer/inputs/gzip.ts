import { pipeline, Readable } from 'node:stream';
import { createGunzip } from 'node:zlib';
import { illegalArgument } from '../../base/errors.ts';
import type { Bytes } from './records/streams.ts';

/** Reads every member of a file that was made by joining several, which `DecompressionStream` does not. */
export async function* gunzip(file: string, bytes: Bytes): Bytes {
  try {
    yield* pipeline(Readable.from(bytes, { objectMode: false }), createGunzip({ chunkSize: 1 << 18 }), () => {});
  } catch (error) {
    const { code, message } = error as NodeJS.ErrnoException;
    if (!String(code).startsWith('Z_')) throw error;
    throw illegalArgument(`${file} is a gzip file that is damaged or cut short (${message})`);
  }
}
