/**
 * A searcher's copies of segments and manifests, in its SQLite database. They are only a cache.
 *
 *   indexes   name, and the latest commit that the searcher has heard of
 *   objects   a row for each data object that it holds, is copying, or is deleting, when it has no key
 *   pages     their bytes; the id is the object's times PAGES_PER_OBJECT, plus the page's number
 *
 * Invariant: an object's pages are just those of its first `copied` bytes. Nothing is stored until something is held.
 */

import { discard } from '../../base/bytes/garbage.ts';
import type { NearCopies } from '../../segments/io/fetcher.ts';
import type { ObjectStorage } from '../platform/platform.ts';

/** A row is read whole, and most pieces are a few KB. But each that is written has a price: 100 GB make 6.6 million. */
const PAGE_BYTES = 16 * 1024;
const PAGES_PER_OBJECT = 2 ** 22;
/** A row holds 2 MB. */
const LARGEST_MANIFEST = 2 ** 20;
/** A database of any other layout is emptied. */
const LAYOUT = 2;

const SCHEMA = `
  CREATE TABLE owner (layout INTEGER, searcher INTEGER, store TEXT);
  CREATE TABLE indexes (name TEXT PRIMARY KEY, generation INTEGER, manifest BLOB);
  CREATE TABLE objects (id INTEGER PRIMARY KEY, key TEXT, name TEXT, size INTEGER, copied INTEGER);
  CREATE TABLE pages (id INTEGER PRIMARY KEY, bytes BLOB);`;

export interface Owner {
  readonly searcher: number;
  readonly store: string;
}

export interface Copy {
  readonly id: number;
  readonly key: string;
  /** Of its index. */
  readonly name: string;
  readonly size: number;
  copied: number;
}

export const isUnfinished = ({ copied, size }: Copy): boolean => copied < size;

export class Copies implements NearCopies {
  /** Undefined if the database is empty, and null if it cannot be read. */
  owner: Owner | null | undefined;
  /** By index. */
  readonly generations = new Map<string, number>();
  private readonly byKey = new Map<string, Copy>();
  private readonly dropped: Copy[] = [];
  private readonly sql: ObjectStorage['sql'];

  constructor(private readonly storage: ObjectStorage) {
    this.sql = storage.sql;
    this.reload();
  }

  /** For when the database has been emptied. */
  reload(): void {
    const { sql } = this;
    this.owner = undefined;
    this.generations.clear();
    this.byKey.clear();
    this.dropped.length = 0;
    if (sql.exec("SELECT name FROM sqlite_master WHERE name = 'owner'").toArray().length === 0) return;
    const [owner] = sql.exec<Owner & { layout: number }>('SELECT * FROM owner');
    this.owner = owner?.layout === LAYOUT ? owner : null;
    if (this.owner === null) return;
    for (const row of sql.exec<{ name: string; generation: number }>('SELECT name, generation FROM indexes')) {
      this.generations.set(row.name, row.generation);
    }
    for (const copy of sql.exec<Copy>('SELECT * FROM objects')) {
      if (copy.key === null) this.dropped.push(copy);
      else this.byKey.set(copy.key, copy);
    }
  }

  get all(): Copy[] {
    return [...this.byKey.values()];
  }

  get hasUnfinished(): boolean {
    for (const copy of this.byKey.values()) if (isUnfinished(copy)) return true;
    return false;
  }

  get hasGarbage(): boolean {
    return this.dropped.length > 0;
  }

  find(key: string): Copy | undefined {
    return this.byKey.get(key);
  }

  has(key: string): boolean {
    const copy = this.byKey.get(key);
    return copy !== undefined && copy.copied === copy.size;
  }

  read(key: string, offset: number, length: number): Uint8Array | undefined {
    const copy = this.byKey.get(key);
    if (copy === undefined || offset + length > copy.copied) return undefined;
    const [first, last] = [pageAt(copy, offset), pageAt(copy, offset + length - 1)];
    const pages = this.sql.exec<{ bytes: ArrayBuffer }>(
      'SELECT bytes FROM pages WHERE id BETWEEN ? AND ? ORDER BY id',
      first,
      last,
    );
    const bytes = new Uint8Array(length);
    let [skipped, filled] = [offset % PAGE_BYTES, 0];
    for (const page of pages) {
      const whole = new Uint8Array(page.bytes);
      const part = whole.subarray(skipped, skipped + length - filled);
      bytes.set(part, filled);
      [skipped, filled] = [0, filled + part.length];
      discard(whole);
    }
    return filled === length ? bytes : undefined;
  }

  manifestOf(name: string): Uint8Array | undefined {
    const [row] = this.sql.exec<{ manifest: ArrayBuffer | null }>('SELECT manifest FROM indexes WHERE name = ?', name);
    return row?.manifest ? new Uint8Array(row.manifest) : undefined;
  }

  /** Must come before any other change. */
  claim(owner: Owner): void {
    if (this.owner) return;
    this.storage.transactionSync(() => {
      this.sql.exec(SCHEMA);
      this.sql.exec('INSERT INTO owner VALUES (?, ?, ?)', LAYOUT, owner.searcher, owner.store);
    });
    this.owner = owner;
  }

  setCommit(name: string, generation: number, manifest: Uint8Array): void {
    const kept = manifest.length <= LARGEST_MANIFEST ? manifest : null;
    this.sql.exec('INSERT OR REPLACE INTO indexes VALUES (?, ?, ?)', name, generation, kept);
    this.generations.set(name, generation);
  }

  dropIndex(name: string): void {
    for (const copy of this.all) if (copy.name === name) this.drop(copy);
    this.sql.exec('DELETE FROM indexes WHERE name = ?', name);
    this.generations.delete(name);
  }

  add(name: string, key: string, size: number): void {
    const insert = 'INSERT INTO objects (key, name, size, copied) VALUES (?, ?, ?, 0) RETURNING *';
    this.byKey.set(key, this.sql.exec<Copy>(insert, key, name, size).toArray()[0]);
  }

  /** `bytes` fill whole pages unless they end the object. They are ignored unless they follow those that are copied. */
  append(copy: Copy, offset: number, bytes: Uint8Array): void {
    if (this.byKey.get(copy.key) !== copy || offset !== copy.copied) return;
    this.storage.transactionSync(() => {
      for (let at = 0; at < bytes.length; at += PAGE_BYTES) {
        const page = bytes.subarray(at, at + PAGE_BYTES);
        this.sql.exec('INSERT INTO pages VALUES (?, ?)', pageAt(copy, copy.copied + at), page);
      }
      this.sql.exec('UPDATE objects SET copied = ? WHERE id = ?', copy.copied + bytes.length, copy.id);
    });
    copy.copied += bytes.length;
  }

  /** Its pages are left for `deleteSome`, since deleting gigabytes at once would hold up searches. */
  drop(copy: Copy): void {
    if (this.byKey.get(copy.key) !== copy) return;
    this.sql.exec('UPDATE objects SET key = NULL WHERE id = ?', copy.id);
    this.byKey.delete(copy.key);
    this.dropped.push(copy);
  }

  deleteSome(mostBytes: number): void {
    for (let left = mostBytes; left > 0 && this.dropped.length > 0; ) {
      const [copy] = this.dropped;
      const kept = Math.floor(Math.max(0, copy.copied - left) / PAGE_BYTES) * PAGE_BYTES;
      this.storage.transactionSync(() => {
        this.sql.exec('DELETE FROM pages WHERE id BETWEEN ? AND ?', pageAt(copy, kept), pageAt(copy, copy.copied));
        if (kept === 0) this.sql.exec('DELETE FROM objects WHERE id = ?', copy.id);
        else this.sql.exec('UPDATE objects SET copied = ? WHERE id = ?', kept, copy.id);
      });
      left -= Math.max(PAGE_BYTES, copy.copied - kept);
      copy.copied = kept;
      if (kept === 0) this.dropped.shift();
    }
  }
}

const pageAt = ({ id }: Copy, offset: number): number => id * PAGES_PER_OBJECT + Math.floor(offset / PAGE_BYTES);
