/** The commits that a token's search reads, so that later writes do not show in it. */
import { SkerryError } from '../../base/errors.ts';
import type { Json } from '../../base/json.ts';
import type { Head } from '../../indexer/commit/head.ts';
import { closedIndex, mayRead } from './principal.ts';
import type { RequestContext } from './request-context.ts';
import type { Target } from './targets.ts';

export interface PinnedCommit {
  readonly name: string;
  /** Only its start. */
  readonly uuid: string;
  readonly generation: number;
  readonly filter?: Json;
}

/**
 * A generation already tells an index from an earlier one of its name, unless that was removed by hand. Random digits do
 * not compress, and a token for a thousand indexes must fit in a URL.
 */
const UUID_DIGITS = 4;

export const pinCommits = (targets: readonly Target[]): PinnedCommit[] =>
  targets.map(({ snapshot: { name, manifest }, filter }) => ({
    name,
    uuid: manifest.uuid.slice(0, UUID_DIGITS),
    generation: manifest.generation,
    filter,
  }));

/**
 * For an object, whose caller has just checked the commits: those that the isolate knows, or that `stored` gives, are
 * used however long ago they were read.
 */
export function adoptKnownCommits(
  commits: readonly PinnedCommit[],
  { repository, commits: seen }: RequestContext,
  stored: (commit: PinnedCommit) => Head | undefined,
): void {
  const { current, replaced } = repository.manifests.known;
  for (const commit of commits) {
    const { name, uuid, generation } = commit;
    const isPinned = (head: Head | undefined): head is Head =>
      head?.snapshot?.manifest.generation === generation && head.snapshot.manifest.uuid.startsWith(uuid);
    const id = `${name} ${uuid} ${generation}`;
    const known = [current.latest(name), replaced.latest(id)].find(isPinned);
    const head = known ?? stored(commit);
    if (!isPinned(head)) continue;
    if (!known) replaced.set(id, head);
    seen.adopt(head);
  }
}

/** A token grants nothing: whoever presents it must be allowed to read its indexes now. */
export async function openPinnedCommits(commits: readonly PinnedCommit[], context: RequestContext): Promise<Target[]> {
  context.forbidCaching();
  const { principal } = context;
  for (const { name } of commits) if (!mayRead(principal, name)) throw closedIndex(principal, name);
  // Each `snapshotAt` would otherwise read its own manifest.
  const current = await context.commits.snapshots(commits.map(({ name }) => name));
  const behind = commits.filter(({ generation }, at) => (current[at]?.manifest.generation ?? 0) < generation);
  if (behind.length > 0)
    await context.commits.snapshots(
      behind.map(({ name }) => name),
      true,
    );
  const opened = commits.map(async ({ name, uuid, generation, filter }): Promise<Target> => {
    const snapshot = await context.commits.snapshotAt(name, uuid, generation);
    if (snapshot) return { snapshot, filter };
    const reason = `The commit of index [${name}] that this search was reading is no longer kept. Start the search again.`;
    throw new SkerryError('search_context_missing_exception', reason, 404);
  });
  return Promise.all(opened);
}
