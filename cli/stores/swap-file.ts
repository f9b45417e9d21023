/**
 * Compare-and-swap on a file, between processes that may stall or be killed at any point.
 *
 * The lock is a folder that holds its owner's draft, under a name that is never reused.
 * - To take it, rename a folder with the draft in it onto the lock. That works only if the lock is absent or empty.
 * - To commit, rename the draft onto the file. The same step frees the lock.
 * - To break it, delete the draft. Its owner's commit then fails, so breaking a live lock is as safe as a dead one.
 */
import { randomUUID } from 'node:crypto';
import { mkdir, open, readdir, rename, rm, rmdir } from 'node:fs/promises';
import { dirname, join } from 'node:path';
import { sleep } from '../../base/sleep.ts';
import { errorCode, syncFolder, unlessMissing } from './files.ts';

/** An owner needs the lock for one read and one rename. */
const STALLED_MS = 1000;
const POLL_MS = 2;

/** Replaces the file at `path` if `isUnchanged` holds under the lock, and says whether it did. */
export async function swapFile(
  path: string,
  bytes: Uint8Array,
  lock: string,
  isUnchanged: () => Promise<boolean>,
): Promise<boolean> {
  const name = randomUUID();
  const folder = join(dirname(lock), name);
  const heldDraft = join(lock, name);
  try {
    await mkdir(folder, { recursive: true });
    await mkdir(dirname(path), { recursive: true });
    await writeDurably(join(folder, name), bytes);
    await takeLock(folder, lock);
    const swapped = (await isUnchanged()) && (await unlessMissing(rename(heldDraft, path).then(() => true))) === true;
    if (swapped) await syncFolder(dirname(path));
    return swapped;
  } finally {
    await Promise.all([rm(heldDraft, { force: true }), rm(folder, { recursive: true, force: true })]);
  }
}

async function writeDurably(path: string, bytes: Uint8Array): Promise<void> {
  const file = await open(path, 'wx');
  try {
    await file.writeFile(bytes);
    await file.sync();
  } finally {
    await file.close();
  }
}

async function takeLock(folder: string, lock: string): Promise<void> {
  let watched: string | undefined;
  let watchedSince = 0;
  while (!(await renameIfFree(folder, lock))) {
    const [owner] = (await unlessMissing(readdir(lock))) ?? [];
    if (owner === undefined)
      await rmdir(lock).catch(() => {}); // Windows does not rename onto an empty folder
    else if (owner !== watched) [watched, watchedSince] = [owner, performance.now()];
    else if (performance.now() - watchedSince > STALLED_MS) await rm(join(lock, owner), { force: true });
    await sleep(POLL_MS);
  }
}

async function renameIfFree(folder: string, lock: string): Promise<boolean> {
  try {
    await rename(folder, lock);
    return true;
  } catch (error) {
    const code = errorCode(error);
    if (code === 'ENOTEMPTY' || code === 'EEXIST' || (code === 'EPERM' && process.platform === 'win32')) return false;
    throw error;
  }
}
