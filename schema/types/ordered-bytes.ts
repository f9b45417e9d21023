/** Unsigned integers as big-endian bytes of a fixed width, which sort as the integers do. */

export function toOrderedBytes(value: bigint, width: number): Uint8Array {
  const view = new DataView(new ArrayBuffer(width));
  for (let at = width - 8, rest = value; at >= 0; at -= 8, rest >>= 64n) view.setBigUint64(at, rest);
  return new Uint8Array(view.buffer);
}

export function fromOrderedBytes(bytes: Uint8Array): bigint {
  const view = new DataView(bytes.buffer, bytes.byteOffset, bytes.length);
  let value = 0n;
  for (let at = 0; at < bytes.length; at += 8) value = (value << 64n) | view.getBigUint64(at);
  return value;
}
