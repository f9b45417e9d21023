import { illegalArgument } from './errors.ts';
import { type Json, stringifyJson } from './json.ts';

const MS_PER_UNIT: Readonly<Record<string, number>> = {
  nanos: 1e-6,
  micros: 1e-3,
  ms: 1,
  s: 1e3,
  m: 6e4,
  h: 36e5,
  d: 864e5,
};

/** In milliseconds. `-1` means no limit. */
export function parseDuration(value: Json, name: string): number {
  const text = (typeof value === 'string' ? value : stringifyJson(value)).trim().toLowerCase();
  if (text === '-1') return Number.POSITIVE_INFINITY;
  if (text === '0') return 0;
  const parts = /^(\d{1,15}(?:\.\d{1,15})?) ?(nanos|micros|ms|s|m|h|d)$/.exec(text);
  if (parts) return Number(parts[1]) * MS_PER_UNIT[parts[2]];
  throw illegalArgument(`failed to parse [${name}] with value [${text}] as a time value such as [500ms] or [2m]`);
}
