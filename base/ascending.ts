/** Orders numbers and bigints by value, even when they are mixed, and strings by their UTF-16 units. */
export const ascending = <T extends number | bigint | string>(a: T, b: T): number => (a < b ? -1 : a > b ? 1 : 0);
