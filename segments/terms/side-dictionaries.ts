/**
 * A pattern that does not fix how its terms begin could be in any block of a dictionary. So a large dictionary of
 * text has its terms in two more orders, in which such patterns touch little. Both are ordinary dictionaries.
 *
 * - By length, for near spellings. Entry `n` has the terms of `n` characters. Each claims row 0: only their text counts.
 * - By suffix, for leading wildcards. A key is a term's last characters, last first, and its rows are those of all the
 *   terms that end so. A writer whose memory fills begins another entry, so a key may be in several.
 *
 * The footer records neither `LONGEST_BY_LENGTH` nor `SUFFIX_CHARACTERS`, so changing either takes a new format.
 */

import type { ByteWriter } from '../../base/bytes/byte-writer.ts';
import type { TermsLayout } from '../../schema/fields/parsed-document.ts';
import type { ByFormat } from '../io/format.ts';

export const HAS_SIDE_DICTIONARIES: ByFormat<boolean> = { 1: false, 2: true };
export const SIDE_LAYOUT: TermsLayout = { frequencies: false, positions: false, norms: false, ordinals: false };

/** Few words are longer, and the long identifiers of source code would double the size. */
export const LONGEST_BY_LENGTH = 20;
/** The characters in a key by suffix. */
export const SUFFIX_CHARACTERS = 12;

const isContinuation = (byte: number): boolean => (byte & 0xc0) === 0x80;

export function countCharacters(term: Uint8Array, length: number): number {
  let count = 0;
  for (let at = 0; at < length; at++) if (!isContinuation(term[at])) count++;
  return count;
}

/** Appends the key by suffix of `term[0, length)`. Each character keeps its bytes in order, so the key is UTF-8. */
export function writeSuffixKey(out: ByteWriter, term: Uint8Array, length: number): void {
  out.reserve(length);
  const { buffer } = out;
  let written = out.length;
  for (let end = length, characters = 0; end > 0 && characters < SUFFIX_CHARACTERS; characters++) {
    let start = end - 1;
    while (start > 0 && isContinuation(term[start])) start--;
    for (let at = start; at < end; at++) buffer[written++] = term[at];
    end = start;
  }
  out.length = written;
}
