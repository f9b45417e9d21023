/** `include` and `exclude` of `terms`. */

import { Buffer } from 'node:buffer';
import * as z from 'zod';
import { fromUtf8 } from '../../../base/bytes/utf8.ts';
import { COST } from '../../../base/costs.ts';
import { isJsonObject, type Json } from '../../../base/json.ts';
import { lazily, nonNegative, parseShape, positive, scalar, string } from '../../../base/shapes.ts';
import type { Numeric } from '../../../schema/fields/parsed-document.ts';
import { regexpPattern } from '../../automata/term-automata.ts';
import { bytesOfKey } from '../../rank/key-type.ts';
import type { RowValues } from '../../rank/nested-values.ts';
import type { SortKey } from '../../rank/sort-key.ts';
import type { CollectionScope, Definition } from '../tree/aggregation.ts';
import type { SegmentValues } from '../values/segment-values.ts';
import type { ValueSource } from '../values/value-source.ts';

export type KeyTest = (key: SortKey) => boolean;

const shapes = lazily(() => ({
  list: z.array(scalar),
  partition: z.strictObject({ partition: nonNegative, num_partitions: positive }),
}));

export function parseKeyFilter(
  { include, exclude }: { include?: Json; exclude?: Json },
  source: ValueSource,
  definition: Definition,
): KeyTest | undefined {
  if (include === undefined && exclude === undefined) return undefined;
  const isExcluded = exclude === undefined ? undefined : parseSet(exclude, 'exclude', source, definition);
  let isIncluded: KeyTest | undefined;
  if (isJsonObject(include)) isIncluded = parsePartition(include, source, definition);
  else if (include !== undefined) isIncluded = parseSet(include, 'include', source, definition);
  return (key) => {
    definition.meter.spend(COST.mapLookup);
    return (isIncluded?.(key) ?? true) && !isExcluded?.(key);
  };
}

function parseSet(json: Json, name: string, source: ValueSource, { contexts, invalid, meter }: Definition): KeyTest {
  if (Array.isArray(json)) {
    const keys = new Set(parseShape(shapes().list, json, name).map((value) => source.parse(value)));
    return (key) => keys.has(key);
  }
  if (source.kind !== 'term' || source.field?.family === 'ip') {
    throw invalid(`[${name}] can be a regular expression only for a field of strings. Use an array of values`);
  }
  const text = parseShape(string, json, name);
  if (contexts.some(({ schema }) => text.length > schema.limits.maxRegexLength)) {
    throw invalid(`the regular expression in [${name}] is longer than [index.max_regex_length] allows`);
  }
  const pattern = regexpPattern(text, {}, meter);
  return (key) => pattern.matches(fromUtf8(bytesOfKey(key as string)));
}

/** The hashes are Elasticsearch's, so that a term falls in the same partition as it does there. */
function parsePartition(json: Json, { isInteger }: ValueSource, { invalid }: Definition): KeyTest {
  const { partition, num_partitions: count } = parseShape(shapes().partition, json, 'include');
  if (partition >= count) throw invalid('[partition] must be below [num_partitions]');
  return (key) => {
    const hash = typeof key === 'string' ? BigInt(murmur3(Buffer.from(key, 'latin1'))) : mix64(bitsOf(key, isInteger));
    return (Number(hash % BigInt(count)) + count) % count === partition;
  };
}

/** A double's are flipped so that they sort as it does. */
function bitsOf(value: Numeric, isInteger: boolean): bigint {
  if (isInteger) return BigInt(value);
  const [bits] = new BigInt64Array(Float64Array.of(Number(value)).buffer);
  return bits < 0n ? bits ^ 0x7fffffffffffffffn : bits;
}

/** David Stafford's variant 9 of the 64-bit finalizer of MurmurHash3. */
function mix64(value: bigint): bigint {
  let hash = BigInt.asUintN(64, value);
  hash = BigInt.asUintN(64, (hash ^ (hash >> 32n)) * 0x4cd6944c5cc20b6dn);
  hash = BigInt.asUintN(64, (hash ^ (hash >> 29n)) * 0xfc12c5b19d3259e9n);
  return BigInt.asIntN(64, hash ^ (hash >> 32n));
}

const rotate = (word: number, bits: number): number => (word << bits) | (word >>> (32 - bits));

/** MurmurHash3 (x86, 32 bits) with the seed 31. */
function murmur3(bytes: Buffer): number {
  let hash = 31;
  for (let at = 0; at < bytes.length; at += 4) {
    const width = Math.min(4, bytes.length - at);
    hash ^= Math.imul(rotate(Math.imul(bytes.readUIntLE(at, width), 0xcc9e2d51), 15), 0x1b873593);
    if (width === 4) hash = (Math.imul(rotate(hash, 13), 5) + 0xe6546b64) | 0;
  }
  hash ^= bytes.length;
  hash = Math.imul(hash ^ (hash >>> 16), 0x85ebca6b);
  hash = Math.imul(hash ^ (hash >>> 13), 0xc2b2ae35);
  return hash ^ (hash >>> 16);
}

const [UNTESTED, ACCEPTED, REJECTED] = [0, 1, 2];

/** Replaces the values that fail `test` by NaN. A term is looked up once, when a row first has it. */
export function openKeyFilter(
  test: KeyTest,
  { terms }: SegmentValues,
  { memory }: CollectionScope,
): (found: RowValues, length: number) => void | Promise<void> {
  if (terms === undefined) {
    return (found, length) => {
      for (let at = 0; at < length; at++) if (!test(found.exact(at))) found.values[at] = Number.NaN;
    };
  }
  const verdicts = memory.grow(new Uint8Array(0), terms.count);
  return async ({ values }, length) => {
    const untested: number[] = [];
    for (let at = 0; at < length; at++) {
      if (verdicts[values[at]] !== UNTESTED) continue;
      verdicts[values[at]] = REJECTED;
      untested.push(values[at]);
    }
    const keys = untested.length > 0 ? await terms.toKeys(untested) : [];
    for (const [at, key] of keys.entries()) if (test(key)) verdicts[untested[at]] = ACCEPTED;
    for (let at = 0; at < length; at++) if (verdicts[values[at]] === REJECTED) values[at] = Number.NaN;
  };
}
