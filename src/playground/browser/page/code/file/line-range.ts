/** Selected lines, written as `12` or `12-20`. */

export interface LineRange {
  readonly first: number;
  readonly last: number;
}

export const rangeBetween = (one: number, other: number): LineRange => ({
  first: Math.min(one, other),
  last: Math.max(one, other),
});

/** Also takes a forge's `L12-L20`. */
export function parseRange(text: string): LineRange | undefined {
  const [, first, last = first] = /^\s*L?([1-9]\d*)\s*(?:-\s*L?([1-9]\d*)\s*)?$/i.exec(text) ?? [];
  return first === undefined ? undefined : rangeBetween(Number(first), Number(last));
}

export const rangeText = ({ first, last }: LineRange): string => (first === last ? `${first}` : `${first}-${last}`);
