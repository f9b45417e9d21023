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

/** As much as Git looks at. */
const BINARY_TEST_BYTES = 8000;

const isBinary = (bytes: Uint8Array): boolean => bytes.includes(0) && !markedEncoding(bytes)?.startsWith('utf-16');

/** Undefined for a binary. `fallback` is the encoding of text that is not Unicode. */
export async function readTextFile(file: string, fallback = 'windows-1252'): Promise<string | BadRecord | undefined> {
  // A tree has many small files, and these calls are several times faster than their asynchronous twins.
  if (statSync(file).size > MAX_RECORD_BYTES) {
    const reason = `the file is larger than ${MAX_RECORD_BYTES >> 20} MB. Leave it out with --exclude`;
    return isBinary(await firstBytes(file, BINARY_TEST_BYTES)) ? undefined : { file, reason, text: '' };
  }
  const bytes = readFileSync(file);
  if (isBinary(bytes)) return undefined;
  const encoding = markedEncoding(bytes) ?? (isUtf8(bytes) || isMeantAsUtf8(bytes) ? 'utf-8' : fallback);
  return encoding === 'windows-1252' ? decodeWindows1252(bytes) : new TextDecoder(encoding).decode(bytes);
}
