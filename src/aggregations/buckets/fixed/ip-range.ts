/** `ip_range`: `from` is included, and `to` is not. */
import * as z from 'zod';
import { COST } from '../../../../base/costs.ts';
import { illegalArgument, malformed, SkerryError } from '../../../../base/errors.ts';
import type { JsonObject } from '../../../../base/json.ts';
import { boolean, oneOrMany, string } from '../../../../base/shapes.ts';
import { ADDRESS_BYTES, formatAddress, parseAddress, parseSubnet } from '../../../../schema/types/ip-address.ts';
import { toOrderedBytes } from '../../../../schema/types/ordered-bytes.ts';
import { defineAggregation } from '../../tree/aggregation.ts';
import { bucketsByName } from '../../tree/named-buckets.ts';
import { isIdOrIndex, termListOf } from '../../values/term-lists.ts';
import { sourceParameters, ValueSource } from '../../values/value-source.ts';
import { requireListedTerms } from '../keyed/term-buckets.ts';
import { fixedBuckets, type Routing } from './fixed-buckets.ts';

interface Range {
  readonly key: string | undefined;
  readonly from: bigint;
  readonly to: bigint;
}

/** The open ends: just outside the addresses. */
const [BEFORE_ALL, PAST_ALL] = [-1n, 1n << 128n];

const rangeShape = () =>
  z.strictObject({ key: string.nullish(), from: string.nullish(), to: string.nullish(), mask: string.nullish() });

export const ipRange = defineAggregation(
  () => ({ ...sourceParameters(), ranges: oneOrMany(rangeShape()), keyed: boolean.default(false) }),
  (params, definition) => {
    if (params.ranges.length === 0) throw definition.invalid('[ranges] must have at least one range');
    if (params.script !== undefined) throw definition.invalid('it needs a [field] of addresses, and takes no [script]');
    const source = new ValueSource({ ...params, missing: undefined }, definition, 'term');
    const { name, field } = source;
    if (field ? field.family !== 'ip' : isIdOrIndex(name)) {
      const type = field?.type ?? 'keyword';
      throw illegalArgument(`Field [${name}] of type [${type}] is not supported for aggregation [ip_range]`);
    }
    requireListedTerms(source, definition);
    definition.meter.spend(params.ranges.length * 2 * COST.error);
    const ranges = params.ranges.map(readRange).sort((a, b) => Number(a.from - b.from || a.to - b.to));
    const heads = ranges.map(describe);
    const missing = params.missing == null ? undefined : parseAddress(params.missing);
    const routing = routingOf(ranges, source, missing);
    return fixedBuckets(ranges.length, definition.children(), routing, (bucket, { isInGap }) => {
      // As in Elasticsearch, it lists no ranges inside a bucket that only fills a gap.
      const shown = isInGap ? [] : heads;
      return {
        buckets: params.keyed
          ? bucketsByName(shown.map(({ key, ...head }, at) => [String(key), bucket(at, head)]))
          : shown.map((head, at) => bucket(at, head)),
      };
    });
  },
);

function readRange(given: z.infer<ReturnType<typeof rangeShape>>): Range {
  try {
    return parseRange(given);
  } catch (error) {
    throw error instanceof SkerryError ? malformed(`[ip_range] [ranges]: ${error.message}`) : error;
  }
}

function parseRange({ key, from, to, mask }: z.infer<ReturnType<typeof rangeShape>>): Range {
  if (mask == null) {
    return {
      key: key ?? undefined,
      from: from == null ? BEFORE_ALL : parseAddress(from),
      to: to == null ? PAST_ALL : parseAddress(to),
    };
  }
  if (!mask.includes('/')) throw illegalArgument(`The [mask] must be an address and a prefix length, not [${mask}]`);
  const [first, last] = parseSubnet(mask);
  return { key: key ?? mask, from: first === 0n ? BEFORE_ALL : first, to: last + 1n };
}

const isOpen = (end: bigint): boolean => end === BEFORE_ALL || end === PAST_ALL;

function describe(range: Range): JsonObject {
  const [from, to] = [range.from, range.to].map((end) => (isOpen(end) ? undefined : formatAddress(end)));
  return { key: range.key ?? `${from ?? '*'}-${to ?? '*'}`, ...(from && { from }), ...(to && { to }) };
}

/** In each segment, the ends become ordinals, which ascend as the addresses do. */
function routingOf(ranges: readonly Range[], source: ValueSource, missing: bigint | undefined): Routing {
  const ends = ranges.flatMap(({ from, to }) => [from, to]);
  const terms = ends.map((end) => toOrderedBytes(isOpen(end) ? 0n : end, ADDRESS_BYTES));
  const holdsMissing = ranges.map(({ from, to }) => missing !== undefined && from <= missing && missing < to);
  return (scope) => {
    const open = source.reader(scope);
    return async (leaf) => {
      const [addresses, found = []] = await Promise.all([open(leaf), termListOf(leaf, source.name)?.ordinalsOf(terms)]);
      const ordinals = found.map((ordinal, at) => (ends[at] === PAST_ALL ? Number.POSITIVE_INFINITY : ordinal));
      return async (batch, out) => {
        const { starts, values } = await addresses.read(batch);
        for (let hit = 0; hit < batch.length; hit++) {
          const end = starts[hit + 1];
          // Both the values and the ranges' starts ascend, so `at` only moves on.
          for (let which = 0, at = starts[hit]; which < ranges.length; which++) {
            while (at < end && values[at] < ordinals[2 * which]) at++;
            if (starts[hit] === end ? holdsMissing[which] : at < end && values[at] < ordinals[2 * which + 1])
              out.push(batch.rows[hit], batch.buckets[hit] * ranges.length + which, batch.scores[hit]);
          }
        }
      };
    };
  };
}
