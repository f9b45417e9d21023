/** Austin Appleby's MurmurHash3 (x64, 128 bits), with the seed 0. */

const FIRST_FACTOR = 0x87c37b91114253d5n;
const SECOND_FACTOR = 0x4cf5ad432745937fn;
const BLOCK_BYTES = 16;

export const toUint64 = (value: bigint): bigint => BigInt.asUintN(64, value);

const rotate = (value: bigint, bits: bigint): bigint => toUint64(value << bits) | (toUint64(value) >> (64n - bits));

function avalanche(value: bigint): bigint {
  const fold = (hash: bigint): bigint => toUint64(hash) ^ (toUint64(hash) >> 33n);
  return fold(fold(fold(value) * 0xff51afd7ed558ccdn) * 0xc4ceb9fe1a85ec53n);
}

export function murmur128(bytes: Uint8Array): { low: bigint; high: bigint } {
  const padded = new Uint8Array(Math.ceil(bytes.length / BLOCK_BYTES) * BLOCK_BYTES);
  padded.set(bytes);
  const view = new DataView(padded.buffer);
  let low = 0n;
  let high = 0n;
  for (let at = 0; at < bytes.length; at += BLOCK_BYTES) {
    const isWhole = at + BLOCK_BYTES <= bytes.length;
    low ^= toUint64(rotate(view.getBigUint64(at, true) * FIRST_FACTOR, 31n) * SECOND_FACTOR);
    if (isWhole) low = toUint64((rotate(low, 27n) + high) * 5n + 0x52dce729n);
    high ^= toUint64(rotate(view.getBigUint64(at + 8, true) * SECOND_FACTOR, 33n) * FIRST_FACTOR);
    if (isWhole) high = toUint64((rotate(high, 31n) + low) * 5n + 0x38495ab5n);
  }
  low ^= BigInt(bytes.length);
  high ^= BigInt(bytes.length);
  const [first, second] = [avalanche(low + high), avalanche(low + 2n * high)];
  return { low: toUint64(first + second), high: toUint64(first + 2n * second) };
}
