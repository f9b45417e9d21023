/**
 * The wrapping of every small JSON object in a store: manifests, the catalog, the state of jobs.
 *
 *   object = "skerry-" kind " " format " " crc32-of-json:hex "\n" json
 */
import { crc32 } from 'node:zlib';
import { fromUtf8, toUtf8 } from '../base/bytes/utf8.ts';
import { CorruptObjectError, UnsupportedFormatError } from '../base/errors.ts';

export class Envelope<T> {
  constructor(
    private readonly kind: string,
    private readonly format: number,
  ) {}

  seal(value: T): Uint8Array {
    const json = JSON.stringify(value);
    return toUtf8(`skerry-${this.kind} ${this.format} ${crc32(json).toString(16)}\n${json}`);
  }

  /** Whether the bytes claim to be of this kind, even if they are damaged or of another format. */
  isKindOf(bytes: Uint8Array): boolean {
    const magic = `skerry-${this.kind} `;
    return fromUtf8(bytes, 0, Math.min(magic.length, bytes.length)) === magic;
  }

  open(key: string, bytes: Uint8Array): T {
    const headerEnd = bytes.indexOf(0x0a);
    const [, format, checksum] = fromUtf8(bytes, 0, Math.max(headerEnd, 0)).split(' ');
    if (!this.isKindOf(bytes) || !/^[1-9]\d*$/.test(format)) {
      throw new CorruptObjectError(key, `it is not a ${this.kind}`);
    }
    if (Number(format) > this.format) throw new UnsupportedFormatError(key, Number(format), this.format);
    const json = bytes.subarray(headerEnd + 1);
    if (crc32(json).toString(16) !== checksum) throw new CorruptObjectError(key, 'its checksum does not match');
    return JSON.parse(fromUtf8(json));
  }
}
