import { CorruptObjectError, UnsupportedFormatError } from '../../base/errors.ts';

/**
 * The formats of a segment. Each that was ever released stays readable and writable.
 *
 * Anything that an older build would misread, or drop in a merge, takes a new format: a new key of the footer too.
 * Adding one here fails to compile until every `ByFormat` table says what to do with it.
 */
const FORMATS = [1, 2] as const;

export type SegmentFormat = (typeof FORMATS)[number];

export type ByFormat<Part> = Readonly<Record<SegmentFormat, Part>>;

/** That of an index whose manifest names none. */
export const FIRST_FORMAT: SegmentFormat = 1;

/** That of a new store, and the one that `skerry upgrade` moves to. */
export const LATEST_FORMAT: SegmentFormat = 2;

/** `key` names the object in which the number was found. */
export function knownFormat(key: string, format: number): SegmentFormat {
  const known = FORMATS.find((one) => one === format);
  if (known !== undefined) return known;
  if (format > LATEST_FORMAT) throw new UnsupportedFormatError(key, format, LATEST_FORMAT);
  throw new CorruptObjectError(key, `it claims the format ${format}, which there has never been`);
}
