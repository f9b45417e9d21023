import { grow } from '../../../base/bytes/arrays.ts';
import { writeUtf8 } from '../../../base/bytes/utf8.ts';
import { illegalArgument } from '../../../base/errors.ts';

/** Its end and its position. */
const BYTES_PER_TOKEN = 8;

const tooManyTokens = (bytes: number): Error =>
  illegalArgument(
    `The tokens of this document need more than ${bytes / 2 ** 20} MB. Split it, or index it with "skerry index".`,
  );

/**
 * Terms as UTF-8 bytes, laid end to end: how analysis hands text to the indexer without making a string per word.
 * Token `i` is `bytes[i === 0 ? 0 : ends[i - 1], ends[i])`. Hot loops may `reserve` and then fill the arrays directly.
 */
export class TokenBuffer {
  bytes: Uint8Array = new Uint8Array(1024);
  ends: Int32Array = new Int32Array(256);
  positions: Int32Array = new Int32Array(256);
  count = 0;

  constructor(private readonly maxBytes = Number.POSITIVE_INFINITY) {}

  get byteLength(): number {
    return this.count === 0 ? 0 : this.ends[this.count - 1];
  }

  /** Makes room for this many more tokens and bytes. */
  reserve(tokens: number, bytes: number): void {
    if (this.byteLength + bytes <= this.bytes.length && this.count + tokens <= this.ends.length) return;
    if (this.byteLength + this.count * BYTES_PER_TOKEN > this.maxBytes) throw tooManyTokens(this.maxBytes);
    if (this.byteLength + bytes > this.bytes.length) this.bytes = grow(this.bytes, this.byteLength + bytes);
    if (this.count + tokens <= this.ends.length) return;
    this.ends = grow(this.ends, this.count + tokens);
    this.positions = grow(this.positions, this.count + tokens);
  }

  push(term: string | Uint8Array, position: number): void {
    const start = this.byteLength;
    this.reserve(1, term.length * 3);
    if (typeof term !== 'string') this.bytes.set(term, start);
    this.ends[this.count] = typeof term === 'string' ? writeUtf8(term, this.bytes, start) : start + term.length;
    this.positions[this.count++] = position;
  }
}
