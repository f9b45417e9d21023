/** The commits that a token's search reads, so that later writes do not show in it. */
import { SkerryError } from '../../base/errors.ts';
import type { Json } from '../../base/json.ts';
import { closedIndex, mayRead } from './principal.ts';
import type { RequestContext } from './request-context.ts';
import type { Target } from './targets.ts';

export interface PinnedCommit {
  readonly name: string;
  readonly uuid: string;
  readonly generation: number;
  readonly filter?: Json;
}

export const pinCommits = (targets: readonly Target[]): PinnedCommit[] =>
  targets.map(({ snapshot: { name, manifest }, filter }) => ({
    name,
    uuid: manifest.uuid,
    generation: manifest.generation,
    filter,
  }));

/** A token grants nothing: whoever presents it must be allowed to read its indexes now. */
export function openPinnedCommits(commits: readonly PinnedCommit[], context: RequestContext): Promise<Target[]> {
  context.forbidCaching();
  const opened = commits.map(async ({ name, uuid, generation, filter }): Promise<Target> => {
    if (!mayRead(context.principal, name)) throw closedIndex(name);
    const snapshot = await context.commits.snapshotAt(name, uuid, generation);
    if (snapshot) return { snapshot, filter };
    const reason = `The commit of index [${name}] that this search was reading is no longer kept. Start the search again.`;
    throw new SkerryError('search_context_missing_exception', reason, 404);
  });
  return Promise.all(opened);
}
