/** What the first bytes of a file say that it is. */
import { illegalArgument } from '../../base/errors.ts';
import { asBuffer } from './records/streams.ts';

export const SIGNATURE_BYTES = 16;

const startsWith = (start: Uint8Array, signature: string): boolean =>
  asBuffer(start).toString('latin1', 0, signature.length) === signature;

export const isGzip = (start: Uint8Array): boolean => startsWith(start, '\x1f\x8b');

/** A table's header may begin with the same four letters, but goes on with text. */
export const isParquet = (start: Uint8Array): boolean =>
  startsWith(start, 'PAR1') && start.subarray(4, SIGNATURE_BYTES).some((byte) => byte < 0x09 || byte === 0x15);

const DECOMPRESS = 'Decompress it into standard input, which is the input named -';

const CONVERT = 'Convert it to Parquet, CSV or JSON';

const UNREADABLE: readonly (readonly [signature: string, what: string, remedy: string])[] = [
  ['PK\x03\x04', 'a zip archive or an Excel workbook', 'Unpack it, or save it as CSV'],
  ['\xd0\xcf\x11\xe0', 'an Excel workbook or another Office file', 'Save it as CSV'],
  ['\x28\xb5\x2f\xfd', 'compressed with zstd', DECOMPRESS],
  ['\xfd7zXZ', 'compressed with xz', DECOMPRESS],
  ['BZh91AY', 'compressed with bzip2', DECOMPRESS],
  ['Obj\x01', 'an Avro file', CONVERT],
  ['ARROW1\0', 'an Arrow or Feather file', CONVERT],

  ['\x80\x04\x95', 'a Python pickle', CONVERT],
  ['\x80\x05\x95', 'a Python pickle', CONVERT],
  ['%PDF-', 'a PDF', 'Extract its text first'],
  ['SQLite format 3', 'an SQLite database', 'Export a table as CSV or JSON'],
  ['\xff\xfe\0\0', 'UTF-32', 'Save it as UTF-8'],
  ['\0\0\xfe\xff', 'UTF-32', 'Save it as UTF-8'],
];

export function refuseUnreadable(file: string, start: Uint8Array): void {
  const [, what, remedy] = UNREADABLE.find(([signature]) => startsWith(start, signature)) ?? [];
  if (what) throw illegalArgument(`${file} is ${what}, which Skerry does not read. ${remedy}`);
}
