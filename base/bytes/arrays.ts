type TypedArray = Uint8Array | Uint16Array | Int16Array | Int32Array | Uint32Array | Float32Array | Float64Array;

/** `array` if it holds `length` items, and otherwise a copy at least twice as long. */
export function grow<T extends TypedArray>(array: T, length: number): T {
  if (length <= array.length) return array;
  const larger = new (array.constructor as new (length: number) => T)(Math.max(length, array.length * 2));
  larger.set(array);
  return larger;
}

export type Ints = Uint8Array | Uint16Array | Int32Array;

/** The same numbers, none of which may be negative, in as little memory as holds them. */
export function narrowed(values: Int32Array): Ints {
  let bits = 0;
  for (let at = 0; at < values.length; at++) bits |= values[at];
  if (bits >>> 8 === 0) return new Uint8Array(values);
  return bits >>> 16 === 0 ? new Uint16Array(values) : values;
}

/** The first index in `[from, to)` of an ascending array whose item is at least `target`, or `to`. */
export function lowerBound(array: ArrayLike<number>, target: number, from = 0, to: number = array.length): number {
  let low = from;
  let high = to;
  while (low < high) {
    const middle = (low + high) >>> 1;
    if (array[middle] < target) low = middle + 1;
    else high = middle;
  }
  return low;
}

/** Orders byte strings as unsigned bytes, which for UTF-8 is code point order. */
export function compareBytes(a: Uint8Array, b: Uint8Array): number {
  const shared = sharedPrefixLength(a, b);
  return shared < a.length && shared < b.length ? a[shared] - b[shared] : a.length - b.length;
}

export function sharedPrefixLength(a: Uint8Array, b: Uint8Array): number {
  const limit = Math.min(a.length, b.length);
  let length = 0;
  while (length < limit && a[length] === b[length]) length++;
  return length;
}
