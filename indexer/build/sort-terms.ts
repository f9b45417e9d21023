/** Below this, counting 257 buckets costs more than comparing. */
const LEAST_RADIX = 20;
/** One for each byte, after one for the terms that have ended. */
const BUCKETS = 257;

/** The ids of terms in byte order, by a radix sort from the first byte. Term `id` begins at `starts[id]`. */
export function sortTerms(text: Uint8Array, starts: Int32Array, count: number): Int32Array {
  const ids = new Int32Array(count);
  for (let id = 0; id < count; id++) ids[id] = id;
  const moved = new Int32Array(count);
  const buckets = new Uint16Array(count);
  const ends = new Int32Array(BUCKETS);
  const pending = [0, count, 0];
  while (pending.length > 0) {
    const depth = pending.pop() as number;
    const to = pending.pop() as number;
    const from = pending.pop() as number;
    if (to - from < LEAST_RADIX) {
      insertionSort(text, starts, ids, from, to, depth);
      continue;
    }
    ends.fill(0);
    for (let i = from; i < to; i++) {
      const at = starts[ids[i]] + depth;
      buckets[i] = at < starts[ids[i] + 1] ? text[at] + 1 : 0;
      ends[buckets[i]]++;
    }
    if (ends[buckets[from]] === to - from) {
      if (buckets[from] > 0) pending.push(from, to, depth + 1);
      continue;
    }
    for (let bucket = 0, start = from; bucket < BUCKETS; bucket++) {
      const size = ends[bucket];
      if (size > 1 && bucket > 0) pending.push(start, start + size, depth + 1);
      ends[bucket] = start;
      start += size;
    }
    for (let i = from; i < to; i++) moved[ends[buckets[i]]++] = ids[i];
    for (let i = from; i < to; i++) ids[i] = moved[i];
  }
  return ids;
}

/** The terms share their first `depth` bytes. */
function insertionSort(text: Uint8Array, starts: Int32Array, ids: Int32Array, from: number, to: number, depth: number) {
  for (let i = from + 1; i < to; i++) {
    const id = ids[i];
    let place = i;
    for (; place > from && isBefore(text, starts, id, ids[place - 1], depth); place--) ids[place] = ids[place - 1];
    ids[place] = id;
  }
}

function isBefore(text: Uint8Array, starts: Int32Array, a: number, b: number, depth: number): boolean {
  const endA = starts[a + 1];
  const endB = starts[b + 1];
  let atB = starts[b] + depth;
  for (let atA = starts[a] + depth; atA < endA && atB < endB; atA++, atB++) {
    if (text[atA] !== text[atB]) return text[atA] < text[atB];
  }
  return atB < endB;
}
