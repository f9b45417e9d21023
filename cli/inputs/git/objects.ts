/** Reading the objects of a repository on this machine. */
import { isUtf8 } from 'node:buffer';
import { createHash } from 'node:crypto';
import type { FileStart } from '../files/text-file.ts';
import { type Git, itemsOf } from './program.ts';

export interface TreeEntry {
  readonly kind: 'file' | 'symbolic link' | 'submodule';
  readonly id: string;
  /** Bytes that are not UTF-8 have become U+FFFD. */
  readonly path: string;
  readonly isUtf8: boolean;
}

const KEPT_OF_HUGE_BLOB = 1 << 16;

export const SUBMODULE_MODE = '160000';
const KINDS: Readonly<Record<string, TreeEntry['kind']>> = { '120000': 'symbolic link', [SUBMODULE_MODE]: 'submodule' };

/** All that a commit has below the folder in which Git runs, with paths from the top of the repository. */
export async function listTree(git: Git, commit: string): Promise<TreeEntry[]> {
  return Array.from(itemsOf(await git.bytes(['ls-tree', '-r', '-z', '--full-name', commit])), (item) => {
    const tab = item.indexOf('\t');
    const [mode, , id] = item.toString('latin1', 0, tab).split(' ');
    return { kind: KINDS[mode] ?? 'file', id, path: item.toString('utf8', tab + 1), isUtf8: isUtf8(item) };
  });
}

/** The id of the commit that a branch, a tag or any other revision names, if there is one. */
export async function resolveCommit(git: Git, revision: string): Promise<string | undefined> {
  const args = ['rev-parse', '--verify', '--quiet', '--end-of-options', `${revision}^{commit}`];
  const [id] = await git.lines(args, { noneCode: 1 });
  return id !== undefined && isObjectId(id) ? id : undefined;
}

export const isObjectId = (text: string): boolean => /^([\da-f]{40}|[\da-f]{64})$/i.test(text);

export const hashOf = (objectId: string): 'sha1' | 'sha256' => (objectId.length === 40 ? 'sha1' : 'sha256');

/** The id that these bytes would have in the repository of the object `like`. */
export const blobId = (bytes: Uint8Array, like: string): string =>
  createHash(hashOf(like)).update(`blob ${bytes.length}\0`).update(bytes).digest('hex');

/** The blobs of a commit that a partial clone has not fetched. */
export async function missingBlobs(git: Git, commit: string): Promise<Set<string>> {
  const objects = await git.lines([
    'rev-list',
    '--objects',
    '--no-object-names',
    '--no-walk',
    '--missing=print',
    commit,
  ]);
  return new Set(objects.filter((line) => line.startsWith('?')).map((line) => line.slice(1)));
}

/** Those of the commits that neither `head` nor any ref leads to any longer. A shallow clone cannot tell, and gives none. */
export async function abandonedCommits(git: Git, commits: readonly string[], head: string): Promise<Set<string>> {
  const older = [...new Set(commits)].filter((commit) => commit !== head && isObjectId(commit));
  if (older.length === 0) return new Set();
  const [isShallow] = await git.lines(['rev-parse', '--is-shallow-repository']);
  if (isShallow === 'true') return new Set();
  const list = async (...args: string[]): Promise<Set<string>> =>
    new Set(await git.lines(['rev-list', '--ignore-missing', '--stdin', ...args], { input: `${older.join('\n')}\n` }));
  const [present, unreachable] = [await list('--no-walk'), await list('--not', '--all', head)];
  return new Set(older.filter((commit) => !present.has(commit) || unreachable.has(commit)));
}

/**
 * One item for each id, in order: undefined for a blob that is missing. Of one that is larger than `mostBytes`, only
 * the start is kept.
 *
 *   output = (id " blob " size "\n" bytes "\n" | id " missing\n")*
 */
export async function* readBlobs(
  git: Git,
  ids: readonly string[],
  mostBytes: number,
): AsyncGenerator<FileStart | undefined> {
  if (ids.length === 0) return;
  let header = '';
  let blob: { size: number; parts: Buffer[]; taken: number } | undefined;
  for await (let chunk of git.stream(['cat-file', '--batch', '--buffer'], { input: `${ids.join('\n')}\n` })) {
    while (chunk.length > 0) {
      if (blob) {
        const part = chunk.subarray(0, blob.size + 1 - blob.taken);
        if (blob.size <= mostBytes || blob.taken < KEPT_OF_HUGE_BLOB) blob.parts.push(part);
        blob.taken += part.length;
        chunk = chunk.subarray(part.length);
        if (blob.taken <= blob.size) continue;
        yield { size: blob.size, bytes: Buffer.concat(blob.parts).subarray(0, blob.size) };
        blob = undefined;
        continue;
      }
      const end = chunk.indexOf('\n') + 1 || chunk.length;
      header += chunk.toString('latin1', 0, end);
      chunk = chunk.subarray(end);
      if (!header.endsWith('\n')) continue;
      const [, , size] = header.split(' ');
      header = '';
      if (size === undefined) yield undefined;
      else blob = { size: Number(size), parts: [], taken: 0 };
    }
  }
}
