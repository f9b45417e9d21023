import { illegalArgument } from '../../base/errors.ts';
import { slices } from '../../base/slices.ts';
import { indexNotFound } from '../../segments/catalog.ts';
import { formatOf, type Manifest } from '../../segments/manifest.ts';
import type { Repository } from '../commit/repository.ts';

const PARALLEL_READS = 6;

/** `latest` and the commits before it that are still kept, newest first. They may be of an earlier index of the name. */
export async function* keptCommits(
  repository: Repository,
  latest: Manifest,
  from = latest.keptFrom,
): AsyncIterable<Manifest> {
  yield latest;
  const generations = Array.from(
    { length: latest.generation - Math.max(from, latest.keptFrom) },
    (_, at) => latest.generation - 1 - at,
  );
  for (const group of slices(generations, PARALLEL_READS)) {
    for (const manifest of await Promise.all(group.map((at) => repository.manifests.earlier(latest.name, at)))) {
      if (manifest) yield manifest;
    }
  }
}

/**
 * Makes a new commit with the documents and the definition of an earlier one: by default, the one before the last
 * change. A deleted index can be brought back in this way until it is collected.
 */
export async function rollBack(repository: Repository, name: string, generation?: number): Promise<Manifest> {
  let wanted = generation;
  const manifest = await repository.commit(name, async ({ manifest: latest }) => {
    if (!latest) throw indexNotFound(name);
    wanted ??= await beforeLastChange(repository, latest);
    const isKept = wanted >= latest.keptFrom && wanted < latest.generation;
    const target = isKept ? await repository.manifests.earlier(name, wanted) : undefined;
    if (!target || target.kind === 'delete') {
      const commit = generation === undefined ? 'commit' : `commit ${generation}`;
      throw illegalArgument(
        `Index [${name}] has no earlier ${commit} to go back to. "skerry history" lists those that are kept.`,
      );
    }
    const { segments, definition, declared } = target;
    return { kind: 'rollback', note: `to commit ${wanted}`, segments, definition, declared, format: formatOf(target) };
  });
  return manifest as Manifest;
}

/** A merge changes no answer, so undoing one would seem to do nothing. */
async function beforeLastChange(repository: Repository, latest: Manifest): Promise<number> {
  for await (const { kind, generation } of keptCommits(repository, latest)) if (kind !== 'merge') return generation - 1;
  return latest.keptFrom - 1;
}
