import { Buffer } from 'node:buffer';
import { COST } from '../../../base/costs.ts';
import type { Token } from '../components/analyzer.ts';
import { addToken, type StreamFilter } from '../components/components.ts';
import type { Options } from '../components/options.ts';
import { murmur128, toUint64 } from './murmur128.ts';

const MAX_HASHES = 100_000;

/** Replaces the tokens by their least hashes, of which similar texts share many. */
export function minHashFilter(options: Options): StreamFilter {
  const hashCount = options.integer('hash_count', 1, 1);
  const bucketCount = options.integer('bucket_count', 512, 1);
  const setSize = options.integer('hash_set_size', 1, 1);
  const rotates = options.boolean('with_rotation', bucketCount > 1) && setSize === 1;
  if (hashCount * bucketCount * setSize > MAX_HASHES) {
    throw options.error(`the product of [hash_count], [bucket_count] and [hash_set_size] may be at most ${MAX_HASHES}`);
  }
  const bucketWidth = Math.ceil(2 ** 32 / bucketCount);

  function leastOf(hashes: bigint[]): bigint[] {
    const buckets = Array.from({ length: bucketCount }, (): bigint[] => []);
    for (const hash of hashes) {
      const bucket = buckets[Math.floor(Number(hash >> 96n) / bucketWidth)];
      // As in Lucene, room is made even for a hash that the bucket already has.
      if (bucket.length === setSize && hash < bucket[setSize - 1]) bucket.pop();
      if (bucket.length === setSize || bucket.includes(hash)) continue;
      bucket.splice(bucket.findLastIndex((other) => other < hash) + 1, 0, hash);
    }
    // An empty bucket borrows from the next that is not, round the circle.
    for (let i = bucketCount - 1, next = buckets.find((it) => it.length > 0) ?? []; rotates && i >= 0; i--) {
      if (buckets[i].length === 0) buckets[i] = next;
      next = buckets[i];
    }
    return buckets.flat();
  }

  return {
    rewrite(stream, meter) {
      const end = stream.tokens.at(-1)?.end;
      if (end === undefined) return stream;
      const hashes = stream.tokens.map(({ term }) => {
        meter.spend(3 * COST.jsonObject + term.length * COST.token);
        return murmur128(Buffer.from(term.toWellFormed(), 'utf16le'));
      });
      const tokens: Token[] = [];
      for (let index = 0; index < hashCount; index++) {
        meter.spend(
          (hashes.length + bucketCount) * 2 * COST.jsonObject + hashes.length * setSize * COST.interpreterStep,
        );
        const salt = murmur128(Uint8Array.of(index >> 24, index >> 16, index >> 8, index));
        const salted = hashes.map(
          ({ high, low }) => (toUint64(high * 37n + salt.high) << 64n) | toUint64(low * 37n + salt.low),
        );
        for (const hash of leastOf(salted)) {
          const term = asCharacters(hashCount === 1 ? hash : (BigInt(index) << 96n) | (hash >> 32n));
          addToken(tokens, { term, start: 0, end, position: 0, positionLength: 1, type: 'MIN_HASH' });
        }
      }
      return { ...stream, tokens, endPosition: 1 };
    },
    forSynonymRules: [],
  };
}

/** Sixteen bits to a character. Halves of surrogate pairs are replaced, as they would be in the index. */
function asCharacters(bits: bigint): string {
  const units = Array.from({ length: 8 }, (_, i) => Number((bits >> BigInt(112 - 16 * i)) & 0xffffn));
  return String.fromCharCode(...units).toWellFormed();
}
