/** The hashes by which Elasticsearch deals values out, so that each falls in the same part as it does there. */

const rotate = (word: number, bits: number): number => (word << bits) | (word >>> (32 - bits));

/** MurmurHash3 (x86, 32 bits), as a signed integer. */
export function murmur3(bytes: Uint8Array, seed: number, length: number = bytes.length): number {
  let hash = seed;
  for (let at = 0; at < length; at += 4) {
    let word = 0;
    for (let byte = Math.min(at + 4, length) - 1; byte >= at; byte--) word = (word << 8) | bytes[byte];
    hash ^= Math.imul(rotate(Math.imul(word, 0xcc9e2d51), 15), 0x1b873593);
    if (at + 4 <= length) hash = (Math.imul(rotate(hash, 13), 5) + 0xe6546b64) | 0;
  }
  hash ^= length;
  hash = Math.imul(hash ^ (hash >>> 16), 0x85ebca6b);
  hash = Math.imul(hash ^ (hash >>> 13), 0xc2b2ae35);
  return hash ^ (hash >>> 16);
}

/** David Stafford's variant 9 of the 64-bit finalizer of MurmurHash3. */
export function mix64(value: bigint): bigint {
  let hash = BigInt.asUintN(64, value);
  hash = BigInt.asUintN(64, (hash ^ (hash >> 32n)) * 0x4cd6944c5cc20b6dn);
  hash = BigInt.asUintN(64, (hash ^ (hash >> 29n)) * 0xfc12c5b19d3259e9n);
  return BigInt.asIntN(64, hash ^ (hash >> 32n));
}

/** A number as a long. A double's bits are flipped so that they sort as it does. */
export function sortableBits(value: number | bigint, isInteger: boolean): bigint {
  if (isInteger) return BigInt(value);
  const [bits] = new BigInt64Array(Float64Array.of(Number(value)).buffer);
  return bits < 0n ? bits ^ 0x7fffffffffffffffn : bits;
}

/** Which of `count` parts a signed hash falls in. */
export const partOf = (hash: number, count: number): number => ((hash % count) + count) % count;
