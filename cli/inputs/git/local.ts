/** Repositories on this machine. */
import { existsSync, realpathSync } from 'node:fs';
import { dirname, join, relative, resolve, sep } from 'node:path';
import { forgeTemplate, withoutGitSuffix } from './address.ts';
import { missingBlobs, resolveCommit } from './objects.ts';
import { Git, GitError } from './program.ts';
import { NO_DEFAULT_BRANCH, type Revision } from './revision.ts';
import { isIgnoredFolder } from './working-tree.ts';

/** Also true of the `.git` of a working tree. */
export const isBareRepository = (folder: string): boolean =>
  ['HEAD', 'objects', 'refs'].every((name) => existsSync(join(folder, name)));

export const isTopOfWorkingTree = (folder: string): boolean => existsSync(join(folder, '.git'));

/** The top of the working tree that a folder is in, and the path from there, which is empty or ends with a slash. */
export function workingTreeAround(folder: string): { top: string; prefix: string } | undefined {
  const real = realpathSync(folder);
  let top = real;
  for (; !isTopOfWorkingTree(top); top = dirname(top)) if (dirname(top) === top) return undefined;
  return { top, prefix: top === real ? '' : `${relative(top, real).replaceAll(sep, '/')}/` };
}

/** The steps of the path to the repository that a folder is part of, or else to the folder itself. */
export async function stepsToRepository(folder: string, signal?: AbortSignal): Promise<string[]> {
  const tree = isBareRepository(folder) ? undefined : workingTreeAround(folder);
  const isPart = tree?.prefix && !(await isIgnoredFolder(tree.top, tree.prefix, signal).catch(() => true));
  return withoutGitSuffix((isPart ? tree.top : resolve(folder)).replaceAll(sep, '/')).split('/');
}

/** The template of links to its files, from the remote `origin` or else the first. */
export async function forgeOf(git: Git): Promise<string | undefined> {
  const remotes = await git.lines(['config', '--get-regexp', '^remote\\..*\\.url$'], { noneCode: 1 });
  const remote = remotes.find((line) => line.startsWith('remote.origin.url ')) ?? remotes.at(0);
  return remote && forgeTemplate(remote.slice(remote.indexOf(' ') + 1));
}

/** `folder` is a bare repository, or any folder of a working tree. */
export async function localRevision(folder: string, ref: string | undefined, signal?: AbortSignal): Promise<Revision> {
  const git = new Git({ name: folder, folder, signal });
  if (!isBareRepository(folder) && !workingTreeAround(folder))
    throw new GitError(folder, 'it is not a Git repository, which --ref and --format git need');
  const commit = await resolveCommit(git, ref ?? 'HEAD');
  if (commit === undefined && ref !== undefined) throw new GitError(folder, `it has no branch, tag or commit [${ref}]`);
  if (commit === undefined && (await git.lines(['for-each-ref', '--count=1'])).length > 0) {
    throw new GitError(folder, NO_DEFAULT_BRANCH);
  }
  return {
    name: folder,
    steps: await stepsToRepository(folder, signal),
    ref,
    commit,
    forge: await forgeOf(git),
    open: async (head) => ({ git, obtain: () => missingBlobs(git, head), close() {} }),
  };
}
