/** Something decoded from a piece. `byteLength` is about the memory that it holds. */
export interface Cacheable {
  readonly byteLength: number;
}

interface Entry {
  readonly object: string;
  readonly slot: number | string;
  readonly value: Cacheable;
  bytes: number;
  /** How many more draws it outlasts. Each use restores `mostLives`. */
  lives: number;
  readonly mostLives: number;
}

/** The entry, its place in a map, and the headers of a few typed arrays. */
export const ENTRY_OVERHEAD = 512;
const bytesOf = (slot: number | string, { byteLength }: Cacheable): number =>
  byteLength + ENTRY_OVERHEAD + (typeof slot === 'string' ? slot.length * 2 : 0);
/** Pieces cannot push pages out of this much of the cache. */
const SHARE_FOR_PAGES = 1 / 3;

/**
 * Decoded pieces of immutable objects, bounded in bytes and shared by all requests. It holds only finished values:
 * in a Worker, waiting on another request's read can hang.
 *
 * Victims are drawn at random, and one that was used since its last draw gets a second chance. Unlike LRU, this
 * keeps part of a repeated scan that is larger than the cache.
 *
 * It also holds pages as they came from the bucket. Those take the room that pieces leave, and the least recently
 * used go first.
 */
export class PieceCache {
  private readonly objects = new Map<string, Map<number | string, Entry>>();
  private readonly entries: Entry[] = [];
  private readonly pages = new Map<string, Uint8Array>();
  private heldBytes = 0;
  private pageBytes = 0;
  private random = 1;

  constructor(public maxBytes: number) {}

  resize(maxBytes: number): void {
    this.maxBytes = maxBytes;
    while (this.heldBytes > maxBytes) this.evictOne();
  }

  clear(): void {
    const { maxBytes } = this;
    this.resize(0);
    this.maxBytes = maxBytes;
  }

  get bytes(): number {
    return this.heldBytes;
  }

  /** `slot` is a piece's offset, or the name of something derived from the object. One slot holds one type. */
  get<T extends Cacheable>(object: string, slot: number | string): T | undefined {
    const entry = this.objects.get(object)?.get(slot);
    if (entry === undefined) return undefined;
    entry.lives = entry.mostLives;
    return entry.value as T;
  }

  /** A value that is dear to load again may be given more `lives`. */
  set(object: string, slot: number | string, value: Cacheable, lives = 1): void {
    const bytes = bytesOf(slot, value);
    if (bytes > this.maxBytes / 2 || this.objects.get(object)?.has(slot)) return;
    while (this.heldBytes + bytes > this.maxBytes) this.evictOne();
    // As if used, or the pieces of one search would evict each other as readily as stale ones.
    const entry = { object, slot, value, bytes, lives, mostLives: lives };
    this.objects.set(object, (this.objects.get(object) ?? new Map()).set(slot, entry));
    this.entries.push(entry);
    this.heldBytes += bytes;
  }

  /** For a value that has grown since it was set. */
  reweigh(object: string, slot: number | string): void {
    const entry = this.objects.get(object)?.get(slot);
    if (entry === undefined) return;
    const bytes = bytesOf(slot, entry.value);
    this.heldBytes += bytes - entry.bytes;
    entry.bytes = bytes;
    this.resize(this.maxBytes);
  }

  page(object: string, offset: number): Uint8Array | undefined {
    const id = `${offset} ${object}`;
    const page = this.pages.get(id);
    if (page && this.pages.delete(id)) this.pages.set(id, page);
    return page;
  }

  /** Replaces any page that is there. */
  setPage(object: string, offset: number, page: Uint8Array): void {
    const id = `${offset} ${object}`;
    const bytes = page.length + ENTRY_OVERHEAD;
    this.dropPage(id);
    if (bytes > this.maxBytes * SHARE_FOR_PAGES) return;
    this.pages.set(id, page);
    this.pageBytes += bytes;
    this.heldBytes += bytes;
    while (this.heldBytes > this.maxBytes) this.evictOne();
  }

  private dropPage(id: string): void {
    const page = this.pages.get(id);
    if (page === undefined) return;
    this.pages.delete(id);
    this.pageBytes -= page.length + ENTRY_OVERHEAD;
    this.heldBytes -= page.length + ENTRY_OVERHEAD;
  }

  private evictOne(): void {
    if (this.pageBytes > this.maxBytes * SHARE_FOR_PAGES) this.dropPage(this.pages.keys().next().value as string);
    else this.evictPiece();
  }

  private evictPiece(): void {
    this.random = (Math.imul(this.random, 1664525) + 1013904223) >>> 0;
    const index = Math.floor((this.random / 2 ** 32) * this.entries.length);
    const entry = this.entries[index];
    if (entry.lives-- > 0) return;
    this.entries[index] = this.entries[this.entries.length - 1];
    this.entries.pop();
    this.heldBytes -= entry.bytes;
    const slots = this.objects.get(entry.object);
    slots?.delete(entry.slot);
    if (slots?.size === 0) this.objects.delete(entry.object);
  }
}
