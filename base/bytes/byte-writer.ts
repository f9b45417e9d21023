import { grow } from './arrays.ts';
import { writeUtf8 } from './utf8.ts';

/** A growing buffer. Varints are LEB128 up to 2^53; everything wider than a byte is little-endian. */
export class ByteWriter {
  buffer: Uint8Array;
  length = 0;

  constructor(capacity = 64) {
    this.buffer = new Uint8Array(capacity);
  }

  /** Makes room for `count` more bytes. */
  reserve(count: number): void {
    if (this.length + count > this.buffer.length) this.buffer = grow(this.buffer, this.length + count);
  }

  byte(value: number): void {
    this.reserve(1);
    this.buffer[this.length++] = value;
  }

  varint(value: number): void {
    this.reserve(8);
    let rest = value;
    for (; rest > 0x7fffffff; rest = Math.floor(rest / 128)) this.buffer[this.length++] = (rest % 128) | 0x80;
    for (; rest > 0x7f; rest >>>= 7) this.buffer[this.length++] = rest | 0x80;
    this.buffer[this.length++] = rest;
  }

  uint32(value: number): void {
    for (let shift = 0; shift < 32; shift += 8) this.byte(value >>> shift);
  }

  float64(value: number): void {
    this.reserve(8);
    new DataView(this.buffer.buffer).setFloat64(this.length, value, true);
    this.length += 8;
  }

  bytes(source: Uint8Array, start = 0, end: number = source.length): void {
    this.reserve(end - start);
    const { buffer, length } = this;
    // Making a subarray costs as much as copying some thirty bytes by hand.
    if (end - start > 32) buffer.set(source.subarray(start, end), length);
    else for (let i = start; i < end; i++) buffer[length + i - start] = source[i];
    this.length += end - start;
  }

  /** UTF-8, with no length before it. */
  text(value: string): void {
    this.reserve(value.length * 3);
    this.length = writeUtf8(value, this.buffer, this.length);
  }

  append(other: ByteWriter): void {
    this.bytes(other.buffer, 0, other.length);
  }

  /** The bytes so far, valid until the next write. */
  view(): Uint8Array {
    return this.buffer.subarray(0, this.length);
  }

  clear(): this {
    this.length = 0;
    return this;
  }
}
