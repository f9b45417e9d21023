/** `include` and `exclude` of `terms`. */

import * as z from 'zod';
import { mix64, murmur3, partOf, sortableBits } from '../../../../base/bytes/hashes.ts';
import { bytesOfKey, fromUtf8 } from '../../../../base/bytes/utf8.ts';
import { COST } from '../../../../base/costs.ts';
import { isJsonObject, type Json } from '../../../../base/json.ts';
import { lazy } from '../../../../base/lazy.ts';
import { LONG_LIST, listOf, nonNegative, parseShape, positive, scalar, string } from '../../../../base/shapes.ts';
import { regexpPattern } from '../../../automata/term-automata.ts';
import type { SortKey } from '../../../rank/sort-key.ts';
import type { Definition } from '../../tree/aggregation.ts';
import type { CollectorScope } from '../../tree/collector.ts';
import { type BatchValues, exactAt } from '../../values/batch-values.ts';
import type { SharedTerms } from '../../values/shared-terms.ts';
import type { ValueSource } from '../../values/value-source.ts';

export type KeyTest = (key: SortKey) => boolean;

const PARTITION_SEED = 31;

const shapes = lazy(() => ({
  list: listOf(scalar, { max: LONG_LIST }),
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

function parseSet(json: Json, name: string, source: ValueSource, { planners, invalid, meter }: Definition): KeyTest {
  if (Array.isArray(json)) {
    meter.spend(json.length * (source.kind === 'date' ? COST.error : COST.jsonObject));
    const keys = new Set(parseShape(shapes().list, json, name).map((value) => source.parse(value)));
    return (key) => keys.has(key);
  }
  if (source.kind !== 'term' || source.field?.family === 'ip') {
    throw invalid(`[${name}] can be a regular expression only for a field of strings. Use an array of values`);
  }
  const text = parseShape(string, json, name);
  if (planners.some(({ schema }) => text.length > schema.limits.maxRegexLength)) {
    throw invalid(`the regular expression in [${name}] is longer than [index.max_regex_length] allows`);
  }
  const pattern = regexpPattern(text, {}, meter);
  return (key) => pattern.matches(fromUtf8(bytesOfKey(key as string)));
}

/** The hashes are Elasticsearch's, so that a term falls in the same partition as it does there. */
function parsePartition(json: Json, { isInteger }: ValueSource, { invalid, meter }: Definition): KeyTest {
  const { partition, num_partitions: count } = parseShape(shapes().partition, json, 'include');
  if (partition >= count) throw invalid('[partition] must be below [num_partitions]');
  return (key) => {
    meter.spend(typeof key === 'string' ? key.length * COST.character : COST.jsonObject);
    if (typeof key === 'string') return partOf(murmur3(bytesOfKey(key), PARTITION_SEED), count) === partition;
    return partOf(Number(mix64(sortableBits(key, isInteger)) % BigInt(count)), count) === partition;
  };
}

const [UNTESTED, ACCEPTED, REJECTED] = [0, 1, 2];

/** Replaces the values that fail `test` by NaN. A term is looked up once, when a row first has it. */
export function keyFilter(
  test: KeyTest,
  terms: SharedTerms | undefined,
  scope: CollectorScope,
): (found: BatchValues, rows: number) => Promise<BatchValues> {
  if (terms === undefined) {
    return async (found, rows) => {
      for (let at = 0; at < found.starts[rows]; at++) if (!test(exactAt(found, at))) found.values[at] = Number.NaN;
      return found;
    };
  }
  let verdicts = scope.memory.grow(new Uint8Array(0), Number.isFinite(terms.count) ? terms.count : 0);
  const keyMemory = scope.memory.scope();
  return async (found, rows) => {
    const { values } = found;
    const length = found.starts[rows];
    scope.meter.spend(length * 2 * COST.arrayItem);
    const untested: number[] = [];
    for (let at = 0; at < length; at++) {
      if (values[at] >= verdicts.length) verdicts = scope.memory.grow(verdicts, values[at] + 1);
      if (verdicts[values[at]] !== UNTESTED) continue;
      verdicts[values[at]] = REJECTED;
      untested.push(values[at]);
    }
    const keys = untested.length > 0 ? await terms.toKeys(untested, keyMemory) : [];
    for (const [at, key] of keys.entries()) if (test(key)) verdicts[untested[at]] = ACCEPTED;
    keyMemory.release();
    for (let at = 0; at < length; at++) if (verdicts[values[at]] === REJECTED) values[at] = Number.NaN;
    return found;
  };
}
