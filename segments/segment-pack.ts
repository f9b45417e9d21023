/**
 * Copies of many small segments in one object, which spares a search of many quiet indexes a read for each. It is only
 * a cache. A segment never changes, so a copy is good for as long as a manifest names its key.
 *
 *   pack = contentsLength:u32 contents:envelope segment*
 */

import { Buffer } from 'node:buffer';
import { SkerryError } from '../base/errors.ts';
import { Envelope } from './envelope.ts';
import { SEGMENT_PACK_KEY } from './keys.ts';
import type { SegmentEntry } from './segment.ts';

/** A request reads it whole. */
export const SEGMENT_PACK_BYTES = 4 * 2 ** 20;
/** With its line in the contents. */
export const packedBytes = ({ key, size }: SegmentEntry): number => key.length + size + 12;

/** A segment that is all tail needs no other read, once it is open. */
export const isPackable = ({ size, tailBytes }: SegmentEntry): boolean => size === tailBytes;

const envelope = new Envelope<[key: string, size: number][]>('segments', 1);

export function encodeSegmentPack(copies: ReadonlyMap<string, Uint8Array>): Uint8Array {
  const contents = envelope.seal(Array.from(copies, ([key, { length }]) => [key, length]));
  const header = Buffer.alloc(4);
  header.writeUInt32LE(contents.length);
  return Buffer.concat([header, contents, ...copies.values()]);
}

/** By key, and unchecked: each has checksums of its own. A pack that is absent, damaged or of a later format is empty. */
export function decodeSegmentPack(bytes: Uint8Array | undefined): Map<string, Uint8Array> {
  const copies = new Map<string, Uint8Array>();
  if (bytes === undefined || bytes.length < 4) return copies;
  let offset = 4 + new DataView(bytes.buffer, bytes.byteOffset).getUint32(0, true);
  try {
    for (const [key, size] of envelope.open(SEGMENT_PACK_KEY, bytes.subarray(4, offset))) {
      if (offset + size <= bytes.length) copies.set(key, bytes.subarray(offset, offset + size));
      offset += size;
    }
  } catch (error) {
    if (!(error instanceof SkerryError)) throw error;
  }
  return copies;
}
