import { SkerryError } from '../../base/errors.ts';
import type { Snapshot } from '../../indexer/commit/head.ts';
import type { Repository } from '../../indexer/commit/repository.ts';

const MOST_NAMES_SHOWN = 10;

export async function findIndex(repository: Repository, name: string): Promise<Snapshot> {
  return (await repository.snapshot(name)) ?? explainAbsence(repository, name);
}

/** Throws the error that helps most: the name may be an alias or misspelt, or the store the wrong one. */
export async function explainAbsence(repository: Repository, name: string): Promise<never> {
  await repository.refuseAlias(name);
  const names = [...(await repository.catalog()).indexes.keys()].filter((other) => other !== name);
  const shown = names.length > MOST_NAMES_SHOWN ? [...names.slice(0, MOST_NAMES_SHOWN), '...'] : names;
  const hint = names.length > 0 ? `It has: ${shown.join(', ')}` : 'Check --store, or make one with "skerry index".';
  const reason = `There is no index [${name}] in ${repository.store.location}. ${hint}`;
  throw new SkerryError('index_not_found_exception', reason, 404);
}
