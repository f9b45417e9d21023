/**
 * Repositories at a URL. One commit is fetched into a temporary folder, first without its blobs, and then just the
 * blobs that the index lacks. So a refresh is cheap even on a machine that keeps nothing between runs.
 */
import { mkdtempSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { illegalArgument } from '../../../base/errors.ts';
import { forgeTemplate, parseAddress } from './address.ts';
import { hashOf, isObjectId, missingBlobs, resolveCommit } from './objects.ts';
import { Git, GitError } from './program.ts';
import { NO_DEFAULT_BRANCH, type ObjectSource, type Revision } from './revision.ts';

const FETCH = ['fetch', '--quiet', '--no-tags', '--no-recurse-submodules'];
const WITHOUT_BLOBS = '--filter=blob:none';

export async function fetchedRevision(
  origin: string,
  ref: string | undefined,
  signal?: AbortSignal,
): Promise<Revision> {
  const address = parseAddress(origin);
  if (!address) throw illegalArgument('An input is not a valid URL. Percent-encode its password.');
  const { scheme, host, path } = address;
  const place = { name: `${scheme}://${host}/${path}`, origin, signal };
  const found = await findRef(new Git(place), origin, ref);
  return {
    name: place.name,
    steps: [host, ...path.split('/')].filter(Boolean),
    ref,
    commit: found?.commit,
    forge: forgeTemplate(origin),
    open: (commit) => fetchCommit(place, found?.name ?? commit, commit),
  };
}

/** Undefined for a repository without commits. Only a name that the server lists, or an id, is ever fetched. */
async function findRef(git: Git, origin: string, ref = 'HEAD'): Promise<{ name: string; commit: string } | undefined> {
  const list = async (...patterns: string[]): Promise<Map<string, string>> => {
    const lines = await git.lines(['ls-remote', '--', origin, ...patterns]);
    return new Map(lines.map((line) => line.split('\t')).map(([id, name]) => [name, id]));
  };
  const ids = await list(ref, `${ref}^{}`);
  for (const name of [ref, `refs/${ref}`, `refs/tags/${ref}`, `refs/heads/${ref}`]) {
    // An annotated tag is listed a second time, with the id of its commit.
    const commit = ids.get(`${name}^{}`) ?? ids.get(name);
    if (commit) return { name, commit };
  }
  if (isObjectId(ref)) return { name: ref, commit: ref.toLowerCase() };
  if (ref !== 'HEAD')
    throw new GitError(git.place.name, `it has no branch or tag [${ref}]. A commit needs its full id`);
  if ((await list()).size > 0) throw new GitError(git.place.name, NO_DEFAULT_BRANCH);
  return undefined;
}

async function fetchCommit(place: Git['place'], ref: string, commit: string): Promise<ObjectSource> {
  const folder = mkdtempSync(join(tmpdir(), 'skerry-git-'));
  const close = (): void => {
    process.off('exit', close);
    rmSync(folder, { recursive: true, force: true, maxRetries: 3 });
  };
  process.on('exit', close);
  const git = new Git({ ...place, folder });
  const fetch = (what: string, ...flags: string[]): Promise<unknown> =>
    git.bytes([...FETCH, ...flags, '--', 'origin', what]);

  async function obtain(blobs: readonly string[]): Promise<Set<string>> {
    const missing = await missingBlobs(git, commit);
    const wanted = [...new Set(blobs)].filter((blob) => missing.has(blob));
    if (wanted.length === 0) return missing;
    // Having the commit would tell the server that its blobs are here too.
    const args = ['-c', 'fetch.negotiationAlgorithm=noop', ...FETCH, WITHOUT_BLOBS, '--stdin', 'origin'];
    await git.bytes(args, { input: `${wanted.join('\n')}\n` }).catch((error) => {
      if (!complains(error, /unadvertised object|not our ref/)) throw error;
      return fetch(ref, '--depth=1', '--refetch', '--no-filter');
    });
    return missingBlobs(git, commit);
  }

  try {
    await git.bytes(['init', '--quiet', '--bare', '--template=', `--object-format=${hashOf(commit)}`]);
    await fetch(ref, '--depth=1', WITHOUT_BLOBS).catch((error) => {
      if (!complains(error, /does not support shallow/)) throw error;
      return fetch(ref);
    });
    // The branch has moved since it was looked up.
    if (!(await resolveCommit(git, commit))) await fetch(commit, '--depth=1', WITHOUT_BLOBS);
    return { git, obtain, close };
  } catch (error) {
    close();
    throw error;
  }
}

const complains = (error: unknown, about: RegExp): boolean => error instanceof GitError && about.test(error.complaint);
