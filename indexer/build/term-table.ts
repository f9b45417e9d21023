import { ByteWriter } from '../../base/bytes/byte-writer.ts';
import { IntList } from '../../base/bytes/int-list.ts';

/** Terms are read by the word, so any bytes that hold them need this much room after the last. */
export const TERM_SLACK = 8;

/** A slot is the term's first two words, its tag, and its id plus one. Most terms are known by their slot alone. */
const SLOT = 4;
const FIRST_SLOTS = 16;

/** Keeps the first `bytes` bytes of a little-endian word. */
const maskOf = (bytes: number): number => (bytes >= 4 ? -1 : bytes <= 0 ? 0 : (1 << (bytes << 3)) - 1);
const MASKS = Int32Array.from({ length: 13 }, (_, index) => maskOf(index - 4));

function mix(hash: number, word: number): number {
  const product = Math.imul(hash ^ word, 0x9e3779b1);
  return product ^ (product >>> 15);
}

const slotHash = (first: number, second: number, tag: number): number => mix(mix(mix(0, tag), first), second) << 2;

/** Numbers distinct byte strings in the order in which they first come, without making a string of any. */
export class TermTable {
  /** Term `id` is `text.buffer[starts.items[id], starts.items[id + 1])`. */
  readonly text = new ByteWriter();
  readonly starts = new IntList();
  private words = new DataView(this.text.buffer.buffer);
  private slots = new Int32Array(FIRST_SLOTS * SLOT);

  constructor() {
    this.starts.push(0);
  }

  get size(): number {
    return this.starts.length - 1;
  }

  get memoryBytes(): number {
    return this.slots.byteLength + this.text.buffer.length + this.starts.items.byteLength;
  }

  idOf(source: DataView, start: number, end: number): number {
    const length = end - start;
    const head = Math.min(length, 8);
    const first = source.getInt32(start, true) & MASKS[head + 4];
    const second = source.getInt32(start + 4, true) & MASKS[head];
    // The length or, above any that fits in the slot, a hash of the bytes that do not.
    const tag = length <= 8 ? length : hashRest(source, start + 8, end) | 16;
    const { slots } = this;
    const mask = slots.length - 1;
    for (let at = slotHash(first, second, tag) & mask; ; at = (at + SLOT) & mask) {
      const id = slots[at + 3] - 1;
      if (id < 0) {
        slots[at] = first;
        slots[at + 1] = second;
        slots[at + 2] = tag;
        slots[at + 3] = this.starts.length;
        return this.append(source, start, length);
      }
      const isAlike = slots[at] === first && slots[at + 1] === second && slots[at + 2] === tag;
      if (isAlike && (length <= 8 || this.hasRest(id, source, start, length))) return id;
    }
  }

  private hasRest(id: number, source: DataView, start: number, length: number): boolean {
    const { words } = this;
    const own = this.starts.items[id];
    if (this.starts.items[id + 1] - own !== length) return false;
    for (let i = 8; i < length - 4; i += 4) {
      if (words.getInt32(own + i, true) !== source.getInt32(start + i, true)) return false;
    }
    return words.getInt32(own + length - 4, true) === source.getInt32(start + length - 4, true);
  }

  private append(source: DataView, start: number, length: number): number {
    const { text } = this;
    if (text.length + length + TERM_SLACK > text.buffer.length) {
      text.reserve(length + TERM_SLACK);
      this.words = new DataView(text.buffer.buffer);
    }
    for (let i = 0; i < length; i += 4) this.words.setInt32(text.length + i, source.getInt32(start + i, true), true);
    text.length += length;
    this.starts.push(text.length);
    if (this.size * SLOT * 3 > this.slots.length * 2) this.doubleSlots();
    return this.size - 1;
  }

  private doubleSlots(): void {
    const old = this.slots;
    const slots = new Int32Array(old.length * 2);
    const mask = slots.length - 1;
    for (let from = 0; from < old.length; from += SLOT) {
      if (old[from + 3] === 0) continue;
      let at = slotHash(old[from], old[from + 1], old[from + 2]) & mask;
      while (slots[at + 3] !== 0) at = (at + SLOT) & mask;
      for (let i = 0; i < SLOT; i++) slots[at + i] = old[from + i];
    }
    this.slots = slots;
  }
}

/** The last word overlaps the one before, so nothing past the end is read. */
function hashRest(source: DataView, start: number, end: number): number {
  let hash = 0;
  for (let at = start; at < end - 4; at += 4) hash = mix(hash, source.getInt32(at, true));
  return mix(hash, source.getInt32(end - 4, true));
}
