/** Tells which inputs stand for a commit of a Git repository, and not for files. */
import { existsSync } from 'node:fs';
import { illegalArgument } from '../../../base/errors.ts';
import { isFolder } from '../files/file-kinds.ts';
import type { InputOptions } from '../files/options.ts';
import { GIT_ONLY_SCHEME, looksLikeRepository, parseAddress, withoutCredentials } from './address.ts';
import { fetchedRevision } from './fetched.ts';
import { isBareRepository, localRevision } from './local.ts';
import type { Revision } from './revision.ts';

/** Undefined for any other input, such as a working tree for which no ref is given. */
export async function findRevision(input: string, options: InputOptions): Promise<Revision | undefined> {
  const { format, signal } = options;
  const hash = existsSync(input) ? -1 : input.indexOf('#');
  const location = hash < 0 ? input : input.slice(0, hash);
  const ref = (hash < 0 ? '' : input.slice(hash + 1)) || options.ref;
  const isForced = format === 'git' || options.ref !== undefined;
  const isLocal = isFolder(location) && (isForced || hash >= 0 || isBareRepository(location));
  if (!isLocal && !isGitUrl(location, isForced)) {
    if (!isForced) return undefined;
    const problem =
      existsSync(location) || location === '-' || location.includes('://')
        ? 'is not a Git repository'
        : 'does not exist';
    throw illegalArgument(`Cannot read ${withoutCredentials(location)} with --ref or --format git: it ${problem}`);
  }
  if (format !== undefined && format !== 'git' && format !== 'source') {
    // The URL of a file may look like a repository's, and a fragment on it has no meaning.
    if (!isForced && /^https?:/i.test(location)) return undefined;
    throw illegalArgument(
      `A commit is read as source files. For --format ${format}, check it out and give that folder.`,
    );
  }
  if (ref !== undefined && !/^[^-\p{Cc}][^\p{Cc}]*$/u.test(ref))
    throw illegalArgument(`[${ref}] is not a branch, tag or commit.`);
  return isLocal ? localRevision(location, ref, signal) : fetchedRevision(location, ref, signal);
}

function isGitUrl(location: string, isForced: boolean): boolean {
  if (/^https?:\/\//i.test(location)) return isForced || looksLikeRepository(location);
  if (location.includes('://')) return GIT_ONLY_SCHEME.test(location);
  // A mistyped name of a file must not start a connection, so a colon alone is not enough.
  const isMarked = isForced || /^[^/:]+@|\.git\/?$/.test(location);
  return isMarked && !existsSync(location) && parseAddress(location) !== undefined;
}
