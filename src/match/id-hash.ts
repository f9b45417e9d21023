/**
 * The hash by which Elasticsearch slices a scroll. It is taken of the id as Elasticsearch indexes it:
 *
 *   digits        0xfe, then two to a byte, and 0xf after an odd last one
 *   URL base64    its bytes, after 0xfd if they would begin with a mark. It must have no padding and no stray bits
 *   any other     0xff, then its UTF-8
 */

import { grow } from '../../base/bytes/arrays.ts';
import { murmur3 } from '../../base/bytes/hashes.ts';

const SEED = 7919;
const [BASE64_MARK, DIGITS_MARK, TEXT_MARK] = [0xfd, 0xfe, 0xff];
const ZERO = 0x30;
const BASE64 = 'ABCDEFGHIJKLMNOPQRSTUVWXYZabcdefghijklmnopqrstuvwxyz0123456789-_';
/** By byte. -1 for those that are not in the alphabet. */
const SEXTETS = Int8Array.from({ length: 256 }, (_, byte) => BASE64.indexOf(String.fromCharCode(byte)));

/** Every id of a segment is hashed, so they share one buffer. Nothing waits while it uses it. */
let encoded = new Uint8Array(64);

export function hashOfId(id: Uint8Array): number {
  encoded = grow(encoded, id.length + 1);
  return murmur3(encoded, SEED, encodeDigits(id) || encodeBase64(id) || encodeText(id));
}

/** Like the others, returns the length that it wrote, or 0 if the id is not of its kind. */
function encodeDigits(id: Uint8Array): number {
  encoded[0] = DIGITS_MARK;
  for (let at = 0; at < id.length; at++) {
    const digit = id[at] - ZERO;
    if (digit < 0 || digit > 9) return 0;
    const place = 1 + (at >> 1);
    encoded[place] = at % 2 === 0 ? (digit << 4) | 0xf : (encoded[place] & 0xf0) | digit;
  }
  return 1 + ((id.length + 1) >> 1);
}

function encodeBase64(id: Uint8Array): number {
  if (id.length % 4 === 1) return 0;
  let length = 0;
  let pending = 0;
  for (let at = 0, bits = 0; at < id.length; at++) {
    if (SEXTETS[id[at]] < 0) return 0;
    pending = (pending << 6) | SEXTETS[id[at]];
    bits += 6;
    if (bits < 8) continue;
    bits -= 8;
    const byte = pending >> bits;
    pending &= (1 << bits) - 1;
    if (length === 0 && byte >= BASE64_MARK) encoded[length++] = BASE64_MARK;
    encoded[length++] = byte;
  }
  return pending === 0 ? length : 0;
}

function encodeText(id: Uint8Array): number {
  encoded[0] = TEXT_MARK;
  for (let at = 0; at < id.length; at++) encoded[at + 1] = id[at];
  return id.length + 1;
}
