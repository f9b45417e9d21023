import { randomBytes, randomUUID } from 'node:crypto';
import { readdirSync, readFileSync, statSync } from 'node:fs';
import { type FileHandle, mkdir, open, readdir, readFile, rename, rm, rmdir, stat, writeFile } from 'node:fs/promises';
import { dirname, join, resolve } from 'node:path';
import { MissingObjectError, SkerryError } from '../../base/errors.ts';
import { isManifestKey } from '../../segments/keys.ts';
import { contentTag, filePathOf, keyOfFilePath } from '../../segments/store/keys.ts';
import type { ObjectEntry, ObjectStore, ObjectWriter, StoredObject } from '../../segments/store/object-store.ts';
import { StoreError, truncatedObject } from '../../segments/store/store-errors.ts';
import { errorCode, syncFolder, unlessMissing } from './files.ts';
import { swapFile } from './swap-file.ts';

/** Unfinished files wait here. No key's file starts with a dot. */
const WORK_FOLDER = '.work';
/** What a killed process left there is removed once it is this old. */
const ABANDONED_MS = 24 * 3600_000;

const FILES_AT_A_TIME = 256;

/** Freeing space begins with a commit, which takes some. This file keeps that much aside. */
const RESERVE_FILE = 'reserve';
const RESERVE_BYTES = 256 * 1024;

/** A directory with a bucket's guarantees, between processes too. Each object is one plain file. */
export class DirectoryStore implements ObjectStore {
  readonly location: string;
  private readonly work: string;
  private reserving: Promise<void> | undefined;

  constructor(directory: string) {
    this.location = resolve(directory);
    this.work = join(this.location, WORK_FOLDER);
  }

  /** Gives up the space that is kept aside, so that work which frees more can run on a full disk. A later upload takes it back. */
  async releaseReserve(): Promise<void> {
    await rm(join(this.work, RESERVE_FILE), { force: true }).catch(() => {});
  }

  read(key: string): Promise<StoredObject | undefined> {
    return this.explaining(async () => {
      const file = await unlessMissing(readFile(this.pathOf(key)));
      return file && { bytes: new Uint8Array(file.buffer, file.byteOffset, file.length), etag: await contentTag(file) };
    });
  }

  readRange(key: string, offset: number, length: number): Promise<Uint8Array> {
    return this.explaining(async () => {
      const file = await unlessMissing(open(this.pathOf(key)));
      if (!file) throw new MissingObjectError(key);
      try {
        const bytes = new Uint8Array(length);
        for (let filled = 0; filled < length; ) {
          const { bytesRead } = await file.read(bytes, filled, length - filled, offset + filled);
          if (bytesRead === 0) throw truncatedObject(key, offset + length);
          filled += bytesRead;
        }
        return bytes;
      } finally {
        await file.close();
      }
    });
  }

  create(key: string): ObjectWriter {
    const path = this.pathOf(key);
    const draft = join(this.work, randomUUID());
    let opening: Promise<FileHandle> | undefined;
    const file = (): Promise<FileHandle> => {
      opening ??= mkdir(this.work, { recursive: true }).then(() => open(draft, 'ax'));
      return opening;
    };
    const finish = async (): Promise<void> => {
      await (await file()).sync();
      await (await file()).close();
      await mkdir(dirname(path), { recursive: true });
      await rename(draft, path);
      await syncFolder(dirname(path));
      this.reserving ??= this.reserve();
      await this.reserving;
    };
    const abort = async (): Promise<void> => {
      await (await opening)?.close();
      await rm(draft, { force: true });
    };
    return {
      write: (bytes) => this.explaining(async () => (await file()).appendFile(bytes)),
      finish: () => this.explaining(finish),
      abort: () => abort().catch(() => {}),
    };
  }

  replace(key: string, bytes: Uint8Array, etag: string | undefined): Promise<string | undefined> {
    return this.explaining(async () => {
      const isUnchanged = async (): Promise<boolean> => (await this.read(key))?.etag === etag;
      const lock = join(this.work, `lock-${await contentTag(Buffer.from(key))}`);
      return (await swapFile(this.pathOf(key), bytes, lock, isUnchanged)) ? contentTag(bytes) : undefined;
    });
  }

  delete(keys: readonly string[]): Promise<void> {
    return this.explaining(async () => {
      for (const key of keys) await rm(this.pathOf(key), { force: true });
      await this.removeAbandonedWork();
    });
  }

  /** A file's ETag takes a read of it, so only those of manifests are given. Shallow files come first. */
  async *list(prefix: string): AsyncIterable<ObjectEntry> {
    const pending = [prefix.includes('/') ? filePathOf(prefix.slice(0, prefix.lastIndexOf('/'))) : ''];
    // The calls are synchronous: a search of many indexes waits for thousands, and each would cost a turn of the pool.
    const visit = async (path: string): Promise<ObjectEntry | undefined> => {
      const [key, file] = [keyOfFilePath(path), join(this.location, path)];
      const stats = statSync(file);
      if (stats.isDirectory()) {
        for (const name of readdirSync(file)) if (!name.startsWith('.')) pending.push(path ? `${path}/${name}` : name);
      }
      if (stats.isDirectory() || !key.startsWith(prefix)) return undefined;
      const entry = { key, size: stats.size, modified: Math.floor(stats.mtimeMs) };
      return isManifestKey(key) ? { ...entry, etag: await contentTag(readFileSync(file)) } : entry;
    };
    for (let next = 0; next < pending.length; ) {
      const paths = pending.slice(next, next + FILES_AT_A_TIME);
      next += paths.length;
      const entries = await this.explaining(() => Promise.all(paths.map((path) => unlessMissing(visit(path)))));
      for (const entry of entries) if (entry) yield entry;
    }
  }

  /** The bytes are random, since a file system may store zeros in no space. Failing to is no reason to fail a write. */
  private async reserve(): Promise<void> {
    const path = join(this.work, RESERVE_FILE);
    if ((await stat(path).catch(() => undefined))?.size === RESERVE_BYTES) return;
    await writeFile(path, randomBytes(RESERVE_BYTES)).catch(() => {});
  }

  private async removeAbandonedWork(): Promise<void> {
    for (const name of (await unlessMissing(readdir(this.work))) ?? []) {
      const path = join(this.work, name);
      const stats = await unlessMissing(stat(path));
      if (!stats || name === RESERVE_FILE || stats.mtimeMs > Date.now() - ABANDONED_MS) continue;
      // A lock may be taken at any moment, and `rmdir` fails if it has been.
      await (name.startsWith('lock-') ? rmdir(path) : rm(path, { recursive: true })).catch(() => {});
    }
  }

  private pathOf(key: string): string {
    return join(this.location, filePathOf(key));
  }

  private async explaining<T>(call: () => Promise<T>): Promise<T> {
    try {
      return await call();
    } catch (error) {
      if (error instanceof SkerryError || errorCode(error) === undefined) throw error;
      throw new StoreError(this.location, (error as Error).message, false);
    }
  }
}
