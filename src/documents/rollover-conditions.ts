/** Whether an index is old or large enough to be rolled over. */
import { parseDuration } from '../../base/duration.ts';
import { invalidRequest, malformed, SkerryError } from '../../base/errors.ts';
import { getKey, type Json, type JsonObject } from '../../base/json.ts';
import { integerIn, object, parseShape, string } from '../../base/shapes.ts';
import { liveDocuments, type Manifest, storedBytes } from '../../segments/manifest.ts';

interface Measure {
  of(manifest: Manifest, now: number): number;
  read(value: Json, name: string): number;
  /** As the response names the condition. */
  show(limit: number): string;
}

type Units = Readonly<Record<string, number>>;

const TIME_UNITS: Units = { ms: 1, s: 1e3, m: 6e4, h: 36e5, d: 864e5 };
const SIZE_UNITS: Units = { b: 1, kb: 2 ** 10, mb: 2 ** 20, gb: 2 ** 30, tb: 2 ** 40, pb: 2 ** 50 };

/** In the largest unit that fits, cut off after one decimal. */
function inUnits(amount: number, units: Units, zeroUnit: string): string {
  const [unit, size] = Object.entries(units).findLast(([, least]) => amount >= least) ?? [zeroUnit, 1];
  return Math.floor((amount * 10) / size) / 10 + unit;
}

function readSize(value: Json, name: string): number {
  const text = parseShape(string, value, name, malformed).trim().toLowerCase();
  if (text === '0') return 0;
  const parts = /^(\d{1,18}(?:\.\d{1,15})?) ?(?:b|([kmgtp])b?)$/.exec(text);
  if (parts) return Math.floor(Number(parts[1]) * SIZE_UNITS[`${parts[2] ?? ''}b`]);
  throw new SkerryError('parse_exception', `failed to parse [${name}] with value [${text}] as a size such as [5gb]`);
}

const AGE: Measure = {
  of: ({ created }, now) => now - created,
  read: (value, name) => parseDuration(parseShape(string, value, name, malformed), name),
  show: (limit) => (Number.isFinite(limit) ? inUnits(limit, TIME_UNITS, 's') : '-1'),
};
const DOCUMENTS: Measure = {
  of: ({ segments }) => liveDocuments(segments),
  read: (value, name) => parseShape(integerIn(0, Number.MAX_SAFE_INTEGER), value, name, malformed),
  show: String,
};
const SIZE: Measure = {
  of: ({ segments }) => storedBytes(segments),
  read: readSize,
  show: (limit) => inUnits(limit, SIZE_UNITS, 'b'),
};

/** By what follows `max_` or `min_`. An index is one shard. */
const MEASURES: Readonly<Record<string, Measure>> = {
  age: AGE,
  docs: DOCUMENTS,
  size: SIZE,
  primary_shard_docs: DOCUMENTS,
  primary_shard_size: SIZE,
};

/** It is due if it has reached any `max_` condition and all `min_` ones, or if there are no conditions. */
export function judgeRollover(
  conditions: Json | undefined,
  manifest: Manifest,
  now: number,
): { results: JsonObject; isDue: boolean } {
  const results: JsonObject = {};
  const reached = { max: [] as boolean[], min: [] as boolean[] };
  for (const [name, value] of Object.entries(parseShape(object, conditions ?? {}, 'conditions', malformed))) {
    const measure = /^(max|min)_/.test(name) ? getKey(MEASURES, name.slice('max_'.length)) : undefined;
    if (measure === undefined) throw malformed(`[conditions] does not support [${name}]`);
    if (value === null) continue;
    const limit = measure.read(value, name);
    const isReached = measure.of(manifest, now) >= limit;
    results[`[${name}: ${measure.show(limit)}]`] = isReached;
    reached[name.startsWith('max') ? 'max' : 'min'].push(isReached);
  }
  const { max, min } = reached;
  if (max.length === 0 && min.length > 0) throw invalidRequest('a [min_] condition needs a [max_] condition beside it');
  return { results, isDue: max.length === 0 || (max.includes(true) && !min.includes(false)) };
}
