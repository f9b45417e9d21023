/** Asks Git which files of a working tree count. It never compares contents, for which it would run the tree's filters. */
import { isUtf8 } from 'node:buffer';
import { realpathSync } from 'node:fs';
import { SUBMODULE_MODE } from './objects.ts';
import { Git, GitError, itemsOf } from './program.ts';

export interface WorkingEntry {
  /** From the folder that is listed. Bytes that are not UTF-8 have become U+FFFD. */
  readonly path: string;
  readonly isUtf8: boolean;
  /** A `sparse` file is tracked, but left out of the checkout. An untracked repository is `nested`. */
  readonly state: 'tracked' | 'sparse' | 'untracked' | 'submodule' | 'nested';
}

/** Throws unless Git is there, and takes `top` for the top of a working tree. */
export async function checkWorkingTree(top: string, signal?: AbortSignal): Promise<void> {
  const [found] = await new Git({ name: top, folder: top, signal }).lines(['rev-parse', '--show-toplevel']);
  if (realpathSync.native(found) !== realpathSync.native(top)) throw new GitError(top, 'not a git repository');
}

/** `prefix` is the path of a folder from `top`, with a slash at its end. */
export async function isIgnoredFolder(top: string, prefix: string, signal?: AbortSignal): Promise<boolean> {
  const call = { input: `./${prefix.slice(0, -1)}\0`, noneCode: 1 };
  const git = new Git({ name: top, folder: top, signal });
  return (await git.bytes(['check-ignore', '--no-index', '--stdin', '-z'], call)).length > 0;
}

/** What is tracked below the folder in which Git runs, even if it was deleted, and what is neither tracked nor ignored. */
export async function listWorkingTree(git: Git, onRemark: (line: string) => void): Promise<WorkingEntry[]> {
  // A file in conflict is listed once for each side.
  const entries = new Map<string, WorkingEntry>();
  const add = (name: Buffer, state: WorkingEntry['state']): void => {
    entries.set(name.toString('latin1'), { path: name.toString().replace(/\/$/, ''), isUtf8: isUtf8(name), state });
  };
  // item = tag " " mode " " id " " stage "\t" path
  for (const item of itemsOf(await git.bytes(['ls-files', '-z', '-t', '--stage']))) {
    const [tag, mode] = item.toString('latin1', 0, 8).split(' ');
    add(
      item.subarray(item.indexOf('\t') + 1),
      mode === SUBMODULE_MODE ? 'submodule' : tag === 'S' ? 'sparse' : 'tracked',
    );
  }
  for (const item of itemsOf(await git.bytes(['ls-files', '-z', '--others', '--exclude-standard'], { onRemark }))) {
    add(item, item.toString().endsWith('/') ? 'nested' : 'untracked');
  }
  return [...entries.values()];
}
