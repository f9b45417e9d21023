/** Reads whole files as text, and makes the bad records of those that cannot be. */
import { isUtf8 } from 'node:buffer';
import { readFileSync, statSync } from 'node:fs';
import { decodeWindows1252, isMeantAsUtf8, markedEncoding } from '../../../indexer/inputs/encoding.ts';
import { type BadRecord, MAX_RECORD_BYTES } from '../../../indexer/inputs/records/source.ts';
import { firstBytes } from './file-kinds.ts';

/** A file of a folder. */
export interface FolderFile {
  /** Where to read it. */
  readonly file: string;
  /** What documents call it. */
  readonly path: string;
}

/** A file's bytes: all of them, or only the first if it is too large to be a record. */
export interface FileStart {
  readonly size: number;
  readonly bytes: Buffer;
}

/** As much as Git looks at. */
const BINARY_TEST_BYTES = 8000;

export const TOO_LARGE = `the file is larger than ${MAX_RECORD_BYTES >> 20} MB. Leave it out with --exclude`;
export const NAME_NOT_UTF8 = 'its name is not UTF-8. Rename it, or leave it out with --exclude';

export const badFile = (file: string, reason: string): BadRecord => ({ file, reason, text: '' });

export const unreadable = (file: string, error: unknown): BadRecord =>
  badFile(file, `it cannot be read (${(error as Error).message.split(',')[0]})`);

export const isBinary = (bytes: Uint8Array): boolean =>
  bytes.includes(0) && !markedEncoding(bytes)?.startsWith('utf-16');

/** Undefined if the text is not Unicode. */
export const unicodeEncoding = (bytes: Buffer): string | undefined =>
  markedEncoding(bytes) ?? (isUtf8(bytes) || isMeantAsUtf8(bytes) ? 'utf-8' : undefined);

export const decodeText = (bytes: Buffer, encoding = 'windows-1252'): string =>
  encoding === 'windows-1252' ? decodeWindows1252(bytes) : new TextDecoder(encoding).decode(bytes);

export async function readFileStart(file: string): Promise<FileStart | BadRecord> {
  try {
    // A tree has many small files, and these calls are several times faster than their asynchronous twins.
    const { size } = statSync(file);
    return { size, bytes: size > MAX_RECORD_BYTES ? await firstBytes(file, BINARY_TEST_BYTES) : readFileSync(file) };
  } catch (error) {
    return unreadable(file, error);
  }
}

/** Undefined for a binary. `fallback` is the encoding of text that is not Unicode. */
export async function readTextFile(file: string, fallback?: string): Promise<string | BadRecord | undefined> {
  const read = await readFileStart(file);
  if ('reason' in read) return read;
  if (isBinary(read.bytes)) return undefined;
  if (read.size > MAX_RECORD_BYTES) return badFile(file, TOO_LARGE);
  return decodeText(read.bytes, unicodeEncoding(read.bytes) ?? fallback);
}
