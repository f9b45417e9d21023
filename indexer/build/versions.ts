/** A document's version has up to 63 bits, since an external one is often a time in nanoseconds. */
import { JsonNumber } from '../../base/json.ts';
import type { Numeric } from '../../schema/fields/parsed-document.ts';

/** As requests, responses and calls to a writer have it. */
export type JsonVersion = number | JsonNumber;

export const MAX_VERSION = 2n ** 63n - 1n;

/** The highest version stays as it is, where Elasticsearch's turns negative. */
export function nextVersion(version: Numeric): Numeric {
  if (version < Number.MAX_SAFE_INTEGER) return Number(version) + 1;
  return version < MAX_VERSION ? BigInt(version) + 1n : version;
}

export const versionToJson = (version: Numeric): JsonVersion =>
  version <= Number.MAX_SAFE_INTEGER ? Number(version) : new JsonNumber(String(BigInt(version)));

export const versionFromJson = (version: JsonVersion): Numeric =>
  typeof version === 'number' ? version : BigInt(version.text);
