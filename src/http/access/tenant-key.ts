/**
 * A tenant key is a JWT, signed by HS256 with the search key:
 *
 *   {"exp": 1798200000, "indexes": {"orders-*": {"filter": {"term": {"customer": "c42"}}}, "help": {}}}
 *
 * Any claim might have been meant to restrict the key, so one that is not known makes it invalid.
 */

import { compactVerify, errors } from 'jose';
import { isJsonObject, type Json, JsonNumber, type JsonObject, parseJson } from '../../../base/json.ts';
import { accessRefusal, type Principal } from '../../request/principal.ts';

export const ALGORITHM = 'HS256';

/** Those of the standard's claims that only describe a key. */
const IDLE_CLAIMS = ['iat', 'iss', 'sub', 'jti'];
/** In seconds this is the year 5138, and in milliseconds 1973. */
const LATEST_TIME = 1e11;

const invalid = (problem: string): Error => accessRefusal(401, `The tenant key is not valid: ${problem}.`);

export const looksLikeTenantKey = (key: string): boolean => /^[\w-]+\.[\w-]+\.[\w-]*$/.test(key);

/** `now` is in milliseconds. Throws a 401 that says what is wrong. */
export async function readTenantKey(key: string, secrets: readonly string[], now: number): Promise<Principal> {
  const claims = await signedClaims(key, secrets);
  const { principal, notBefore, expires } = parseClaims(claims);
  if (now >= expires * 1000) throw invalid('it has expired');
  if (now < notBefore * 1000) throw invalid('its [nbf] is still to come');
  return principal;
}

async function signedClaims(key: string, secrets: readonly string[]): Promise<Json> {
  for (const secret of secrets) {
    try {
      const { payload } = await compactVerify(key, new TextEncoder().encode(secret), { algorithms: [ALGORITHM] });
      // `JSON.parse` would round a long id in a filter to another tenant's.
      return parseJson(new TextDecoder('utf-8', { fatal: true, ignoreBOM: false }).decode(payload));
    } catch (error) {
      if (error instanceof errors.JWSSignatureVerificationFailed) continue;
      throw invalid(error instanceof errors.JOSEAlgNotAllowed ? `its [alg] must be ${ALGORITHM}` : 'it is not a JWT');
    }
  }
  throw invalid('it was not signed with SKERRY_SEARCH_KEY');
}

export function parseClaims(claims: Json): { principal: Principal; notBefore: number; expires: number } {
  const { exp, nbf = 0, indexes, ...others } = objectAt(claims, 'its payload');
  const unknown = Object.keys(others).find((name) => !IDLE_CLAIMS.includes(name));
  if (unknown !== undefined) throw invalid(`the claim [${unknown}] is not understood`);
  const grants = Object.entries(objectAt(indexes, '[indexes]'));
  const filters = grants.flatMap(([glob, grant]) => {
    const filter = filterIn(glob, grant);
    return filter ? [[glob, filter] as const] : [];
  });
  const principal: Principal = { role: 'tenant', indexes: grants.map(([glob]) => glob), filters };
  return { principal, notBefore: timeAt(nbf, 'nbf'), expires: timeAt(exp, 'exp') };
}

function filterIn(glob: string, grant: Json): JsonObject | undefined {
  // In a URL these would list or exclude indexes. Here they would match none, and their filter would be lost.
  if (/^$|^[-_]|[,\s]/.test(glob)) throw invalid(`[${glob}] is not one name or glob of indexes`);
  // PHP writes an empty object as an empty list.
  if (Array.isArray(grant) && grant.length === 0) return undefined;
  const { filter, ...others } = objectAt(grant, `the grant for [${glob}]`);
  const [unknown] = Object.keys(others);
  if (unknown !== undefined) throw invalid(`[${unknown}] in the grant for [${glob}] is not understood`);
  if (filter === undefined) return undefined;
  if (isJsonObject(filter) && Object.keys(filter).length === 1) return filter;
  throw invalid(`the filter for [${glob}] must be one query, such as {"term": {"customer": "c42"}}`);
}

function objectAt(value: Json | undefined, what: string): JsonObject {
  if (isJsonObject(value)) return value;
  throw invalid(`${what} must be an object`);
}

function timeAt(value: Json | undefined, claim: string): number {
  if ((typeof value === 'number' || value instanceof JsonNumber) && Number(value) < LATEST_TIME) return Number(value);
  throw invalid(`[${claim}] must be a number of seconds since 1970, not of milliseconds`);
}
