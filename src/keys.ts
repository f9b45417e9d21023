/** What `skerry/keys` exports. It is small, and runs wherever there is Web Crypto. */

import { CompactSign } from 'jose';
import { illegalArgument } from '../base/errors.ts';
import { isJsonObject, type Json, jsonNumeric, stringifyJson } from '../base/json.ts';
import { ALGORITHM, parseClaims } from './http/access/tenant-key.ts';

export interface TenantKeyOptions {
  /** The value of `SKERRY_SEARCH_KEY`. */
  readonly searchKey: string;
  /** By name or glob. Without a filter, the key reads all of an index. */
  readonly indexes: Readonly<Record<string, { readonly filter?: object }>>;
  /** How long the key lasts. The default is an hour. */
  readonly expiresInSeconds?: number;
}

/** Makes a key that reads only some documents of some indexes. Throws if the server would refuse it. */
export async function createTenantKey(options: TenantKeyOptions): Promise<string> {
  const { searchKey, indexes, expiresInSeconds = 3600 } = options;
  if (typeof searchKey !== 'string' || searchKey.trim() === '') throw illegalArgument('[searchKey] is missing');
  if (!(Number.isFinite(expiresInSeconds) && expiresInSeconds > 0)) {
    throw illegalArgument('[expiresInSeconds] must be a number above 0');
  }
  const claims = { exp: Math.ceil(Date.now() / 1000 + expiresInSeconds), indexes: asJson(indexes, 'indexes') };
  parseClaims(claims);
  const encoder = new TextEncoder();
  return new CompactSign(encoder.encode(stringifyJson(claims)))
    .setProtectedHeader({ alg: ALGORITHM, typ: 'JWT' })
    .sign(encoder.encode(searchKey.trim()));
}

/** Keeps the digits of a bigint. Refuses `undefined`, which JSON would leave out, and with it a part of the filter. */
function asJson(value: unknown, path: string): Json {
  if (value === undefined) throw illegalArgument(`[${path}] is undefined`);
  if (typeof value === 'bigint') return jsonNumeric(value);
  if (Array.isArray(value)) return value.map((item, at) => asJson(item, `${path}.${at}`));
  if (!isJsonObject(value) || typeof value.toJSON === 'function') return value as Json;
  return Object.fromEntries(Object.entries(value).map(([key, inner]) => [key, asJson(inner, `${path}.${key}`)]));
}
