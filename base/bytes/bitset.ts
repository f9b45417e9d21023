/** A set of the integers below `size`. */
export class Bitset {
  readonly words: Int32Array;

  constructor(readonly size: number) {
    this.words = new Int32Array((size + 31) >>> 5);
  }

  static full(size: number): Bitset {
    const set = new Bitset(size);
    set.words.fill(-1);
    if (size & 31) set.words[size >>> 5] = (1 << (size & 31)) - 1;
    return set;
  }

  /** The inverse of `toBytes`. */
  static fromBytes(size: number, bytes: Uint8Array): Bitset {
    const set = new Bitset(size);
    set.toBytes().set(bytes);
    return set;
  }

  /** A view of the same memory, lowest bit first (every platform that runs JavaScript today is little-endian). */
  toBytes(): Uint8Array {
    return new Uint8Array(this.words.buffer, 0, (this.size + 7) >>> 3);
  }

  get byteLength(): number {
    return this.words.byteLength;
  }

  clone(): Bitset {
    const copy = new Bitset(this.size);
    copy.words.set(this.words);
    return copy;
  }

  has(item: number): boolean {
    return (this.words[item >>> 5] & (1 << item)) !== 0;
  }

  add(item: number): void {
    this.words[item >>> 5] |= 1 << item;
  }

  addAll(items: Int32Array, count: number): void {
    const { words } = this;
    for (let i = 0; i < count; i++) words[items[i] >>> 5] |= 1 << items[i];
  }

  /** Quicker than `addAll`, since each word is written once. */
  addAscending(items: Int32Array, count: number): void {
    const { words } = this;
    for (let i = 0; i < count; ) {
      const index = items[i] >>> 5;
      let word = words[index];
      for (const end = (index + 1) << 5; i < count && items[i] < end; i++) word |= 1 << items[i];
      words[index] = word;
    }
  }

  /** False if no member lies in `[start, end)`. It may be true for one just outside. */
  mayHaveAnyIn(start: number, end: number): boolean {
    for (let index = start >>> 5; index << 5 < end; index++) if (this.words[index] !== 0) return true;
    return false;
  }

  /** Adds all of `[start, end)`. */
  addRange(start: number, end: number): void {
    let item = start;
    for (; item < end && item & 31; item++) this.add(item);
    this.words.fill(-1, item >>> 5, end >>> 5);
    for (item = Math.max(item, end & ~31); item < end; item++) this.add(item);
  }

  count(): number {
    let count = 0;
    for (let i = 0; i < this.words.length; i++) count += countBits(this.words[i]);
    return count;
  }

  /** The least member that is at least `from`, or `size`. */
  next(from: number): number {
    if (from >= this.size) return this.size;
    let index = from >>> 5;
    let word = this.words[index] & (-1 << from);
    while (word === 0) {
      if (++index === this.words.length) return this.size;
      word = this.words[index];
    }
    return (index << 5) + lowestBit(word);
  }

  intersect({ words: others }: Bitset): this {
    const { words } = this;
    for (let i = 0; i < words.length; i++) words[i] &= others[i];
    return this;
  }

  /** Quicker than one at a time where the first sets leave few members. */
  intersectAll(sets: readonly Bitset[]): this {
    const { words } = this;
    const others = sets.map((set) => set.words);
    for (let i = 0; i < words.length; i++) {
      let word = words[i];
      for (let at = 0; word !== 0 && at < others.length; at++) word &= others[at][i];
      words[i] = word;
    }
    return this;
  }

  unite({ words: others }: Bitset): this {
    const { words } = this;
    for (let i = 0; i < words.length; i++) words[i] |= others[i];
    return this;
  }

  /** Writes the members in `[start, end)` to `out`, which must have room, and returns how many there are. */
  copyRange(start: number, end: number, out: Int32Array): number {
    let count = 0;
    for (let index = start >>> 5, mask = -1 << start; index << 5 < end; index++, mask = -1) {
      let word = this.words[index] & mask;
      if (word === -1 && (index + 1) << 5 <= end) {
        for (let item = index << 5; item < (index + 1) << 5; item++) out[count++] = item;
        continue;
      }
      for (; word !== 0; word &= word - 1) {
        const item = (index << 5) + lowestBit(word);
        if (item >= end) return count;
        out[count++] = item;
      }
    }
    return count;
  }
}

/** The position of the lowest set bit of a word that is not 0. */
export const lowestBit = (word: number): number => 31 - Math.clz32(word & -word);

export function countBits(word: number): number {
  const pairs = word - ((word >>> 1) & 0x55555555);
  const nibbles = (pairs & 0x33333333) + ((pairs >>> 2) & 0x33333333);
  return Math.imul((nibbles + (nibbles >>> 4)) & 0x0f0f0f0f, 0x01010101) >>> 24;
}
