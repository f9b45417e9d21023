/**
 * Tokens carry a search's state in place of a server:
 *
 *   token    = base64url(hmac:32 deflate(json))
 *   tenant's = base64url(hmac:32 aes-ctr(deflate(json)))
 *
 * The HMAC is of the token's purpose and the deflated state, so one kind never passes for another. Nothing is inflated
 * before it is verified. A tenant's HMAC covers the key's grants too, and its first half is the cipher's counter: the
 * state may list rows that the key hides. Anyone else can read the state in their token.
 */

import { Buffer } from 'node:buffer';
import { deflateRawSync, inflateRawSync } from 'node:zlib';
import { COST } from '../../../base/costs.ts';
import { illegalArgument } from '../../../base/errors.ts';
import { stringifyJson } from '../../../base/json.ts';
import type { RequestContext } from '../../request/request-context.ts';
import { decodeState, encodeState } from '../../state/codec.ts';

/** Of this layout. When what one kind of token holds changes, change its purpose, so that only those are refused. */
const TOKEN_FORMAT = 1;
const HMAC = { name: 'HMAC', hash: 'SHA-256' };
const MAC_BYTES = 32;
const COUNTER_BYTES = 16;

/** `purpose` names the kind of token, and anything else that must be the same when it comes back. */
export async function signToken(purpose: string, payload: object, context: RequestContext): Promise<string> {
  const text = encodeState(payload);
  context.budget.spend(text.length * (COST.deflatedByte + COST.jsonCharacter));
  const packed = deflateRawSync(text, { level: 1 });
  const signed = signedBytes(purpose, packed, context);
  const mac = new Uint8Array(await crypto.subtle.sign('HMAC', await signingKey(context), signed));
  return Buffer.concat([mac, await masked(packed, mac, context)]).toString('base64url');
}

/** Undefined unless this store signed the token for this purpose, and for a caller with these grants. */
export async function readToken<Payload>(
  purpose: string,
  token: string,
  context: RequestContext,
): Promise<Payload | undefined> {
  const bytes = Buffer.from(token, 'base64url');
  if (bytes.length <= MAC_BYTES) return undefined;
  const mac = bytes.subarray(0, MAC_BYTES);
  const packed = await masked(bytes.subarray(MAC_BYTES), mac, context);
  if (!(await crypto.subtle.verify('HMAC', await signingKey(context), mac, signedBytes(purpose, packed, context))))
    return undefined;
  const text = inflateRawSync(packed).toString();
  context.budget.spend(text.length * (COST.deflatedByte + COST.jsonCharacter));
  return decodeState<Payload>(text);
}

function signedBytes(purpose: string, packed: Uint8Array, { principal }: RequestContext): Uint8Array {
  const bound = principal.role === 'tenant' ? `${stringifyJson(principal)} ${purpose}` : purpose;
  return Buffer.concat([Buffer.from(`${TOKEN_FORMAT}:${bound.length}:${bound}`), packed]);
}

/** Encrypts for a tenant. In counter mode, that also decrypts. */
async function masked(bytes: Uint8Array, mac: Uint8Array, context: RequestContext): Promise<Uint8Array> {
  if (context.principal.role !== 'tenant') return bytes;
  const derived = await crypto.subtle.sign('HMAC', await signingKey(context), Buffer.from('cipher'));
  const key = await crypto.subtle.importKey('raw', derived, 'AES-CTR', false, ['encrypt']);
  const cipher = { name: 'AES-CTR', counter: mac.subarray(0, COUNTER_BYTES), length: 64 };
  return new Uint8Array(await crypto.subtle.encrypt(cipher, key, bytes));
}

async function signingKey({ commits }: RequestContext) {
  const secret = (await commits.catalog()).secret || (await commits.catalog(true)).secret;
  if (!secret) throw illegalArgument('This store has never had an index, so no token is valid for it');
  return crypto.subtle.importKey('raw', Buffer.from(secret), HMAC, false, ['sign', 'verify']);
}
