/**
 * V8 collects young garbage when its own heap fills, and the buffers that reads and inflation return are not on that
 * heap. A scan makes little else, so they would pile up until they forced a full collection: in workerd, a pause of
 * tens of milliseconds. Putting a little garbage on the heap for each buffer has them freed young, and cheaply.
 */

/** An element takes four or eight bytes, so the ballast is at least as large as its buffer. */
const BYTES_PER_ELEMENT = 4;
/** A longer array would be a large object, which takes a mapping of its own. */
const MOST_ELEMENTS = 8192;

/** Exported so that no compiler can drop the allocation. */
export let ballast: unknown[] = [];

export function addBallast(bufferBytes: number): void {
  for (let left = Math.floor(bufferBytes / BYTES_PER_ELEMENT); left > 0; left -= MOST_ELEMENTS) {
    ballast = new Array(Math.min(left, MOST_ELEMENTS));
  }
}
