import { MalformedDataError } from '../errors.ts';

/** Reads what `ByteWriter` wrote. The bytes have passed a checksum, so only running off their end is checked. */
export class ByteReader {
  /** Reaches to the end of the underlying buffer, so that packed integers can be read a word at a time. */
  readonly view: DataView;

  constructor(
    readonly bytes: Uint8Array,
    public position = 0,
  ) {
    this.view = new DataView(bytes.buffer, bytes.byteOffset);
  }

  seek(position: number): this {
    this.position = position;
    return this;
  }

  byte(): number {
    if (this.position >= this.bytes.length) throw new MalformedDataError('the data ends too soon');
    return this.bytes[this.position++];
  }

  varint(): number {
    let byte = this.byte();
    let value = byte & 0x7f;
    for (let scale = 128; byte > 0x7f; scale *= 128) {
      byte = this.byte();
      value += (byte & 0x7f) * scale;
    }
    return value;
  }

  /** A varint that sizes an allocation, and so must not be absurd. */
  count(limit: number): number {
    const count = this.varint();
    if (count > limit) throw new MalformedDataError(`a count of ${count} is above ${limit}`);
    return count;
  }

  uint32(): number {
    this.position += 4;
    return this.view.getUint32(this.position - 4, true);
  }

  float64(): number {
    this.position += 8;
    return this.view.getFloat64(this.position - 8, true);
  }

  take(length: number): Uint8Array {
    if (this.position + length > this.bytes.length) throw new MalformedDataError('the data ends too soon');
    this.position += length;
    return this.bytes.subarray(this.position - length, this.position);
  }
}
