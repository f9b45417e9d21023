/** Any length in one byte, as Lucene keeps norms: exact up to 39, then rounded down to four significant bits. */

const EXACT = 24;

export function toSmallInt(value: number): number {
  const rest = value - EXACT;
  if (rest < 8) return value;
  const shift = 28 - Math.clz32(rest);
  return EXACT + (((rest >>> shift) & 7) | ((shift + 1) << 3));
}

export function fromSmallInt(code: number): number {
  const rest = code - EXACT;
  return rest < 8 ? code : EXACT + ((rest & 7) | 8) * 2 ** ((rest >>> 3) - 1);
}

/** The least code that stands for `value` or more. */
export function toSmallIntAbove(value: number): number {
  if (value < EXACT) return value;
  const code = toSmallInt(value);
  return fromSmallInt(code) === value ? code : code + 1;
}
