/**
 * Tokens carry a search's state in place of a server:
 *
 *   token = base64url(hmac:32 deflate(json))
 *
 * The HMAC covers the token's purpose too, so one kind never passes for another. Nothing is inflated before it is
 * verified. Tokens are signed and not encrypted: their holder can read the search's state in them.
 */

import { Buffer } from 'node:buffer';
import { deflateRawSync, inflateRawSync } from 'node:zlib';
import { COST } from '../../../base/costs.ts';
import { illegalArgument } from '../../../base/errors.ts';
import type { RequestContext } from '../../request/request-context.ts';
import { decodeState, encodeState } from '../../state/codec.ts';

/** Of this layout. When what one kind of token holds changes, change its purpose, so that only those are refused. */
const TOKEN_FORMAT = 1;
const HMAC = { name: 'HMAC', hash: 'SHA-256' };
const MAC_BYTES = 32;

/** `purpose` names the kind of token, and anything else that must be the same when it comes back. */
export async function signToken(purpose: string, payload: object, context: RequestContext): Promise<string> {
  const text = encodeState(payload);
  context.budget.spend(text.length * (COST.deflatedByte + COST.jsonCharacter));
  const packed = deflateRawSync(text, { level: 1 });
  const mac = await crypto.subtle.sign('HMAC', await signingKey(context), signedBytes(purpose, packed));
  return Buffer.concat([new Uint8Array(mac), packed]).toString('base64url');
}

/** Undefined unless this store signed the token for this purpose. */
export async function readToken<Payload>(
  purpose: string,
  token: string,
  context: RequestContext,
): Promise<Payload | undefined> {
  const bytes = Buffer.from(token, 'base64url');
  if (bytes.length <= MAC_BYTES) return undefined;
  const [mac, packed] = [bytes.subarray(0, MAC_BYTES), bytes.subarray(MAC_BYTES)];
  if (!(await crypto.subtle.verify('HMAC', await signingKey(context), mac, signedBytes(purpose, packed))))
    return undefined;
  const text = inflateRawSync(packed).toString();
  context.budget.spend(text.length * (COST.deflatedByte + COST.jsonCharacter));
  return decodeState<Payload>(text);
}

const signedBytes = (purpose: string, packed: Uint8Array) =>
  Buffer.concat([Buffer.from(`${TOKEN_FORMAT}:${purpose.length}:${purpose}`), packed]);

async function signingKey({ commits }: RequestContext) {
  const secret = (await commits.catalog()).secret || (await commits.catalog(true)).secret;
  if (!secret) throw illegalArgument('This store has never had an index, so no token is valid for it');
  return crypto.subtle.importKey('raw', Buffer.from(secret), HMAC, false, ['sign', 'verify']);
}
