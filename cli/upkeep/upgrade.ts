import { illegalArgument } from '../../base/errors.ts';
import { shellWord } from '../../base/shell-word.ts';
import type { Snapshot } from '../../indexer/commit/head.ts';
import type { Repository } from '../../indexer/commit/repository.ts';
import { changeFormat } from '../../indexer/upkeep/change-format.ts';
import { knownFormat, LATEST_FORMAT, type SegmentFormat } from '../../segments/io/format.ts';
import { formatOf, storedBytes } from '../../segments/manifest.ts';
import { untilInterrupted } from '../terminal/interruption.ts';
import { byteSize, print } from '../terminal/output.ts';
import { findIndex } from './find-index.ts';

/** `skerry upgrade`. Without a name, it takes every index, and those that the store will have. */
export async function runUpgrade(repository: Repository, only: string | undefined, to: number): Promise<void> {
  if (to > LATEST_FORMAT) throw illegalArgument(`There is no format ${to}. The latest is ${LATEST_FORMAT}.`);
  const format = knownFormat('--to', to);
  if (only !== undefined) return upgradeIndex(repository, await findIndex(repository, only), format);
  const { indexes } = await repository.catalog({ fresh: true });
  await repository.verifyStore();
  await repository.setFormatOfNewIndexes(format);
  print(`New indexes in ${repository.store.location} take format ${format}.`);
  for (const name of indexes.keys()) {
    const snapshot = await repository.snapshot(name, { fresh: true });
    if (snapshot) await upgradeIndex(repository, snapshot, format);
  }
}

async function upgradeIndex(
  repository: Repository,
  { name, manifest }: Snapshot,
  format: SegmentFormat,
): Promise<void> {
  const isChanged = await untilInterrupted((signal) => changeFormat(repository, name, format, signal));
  const size = byteSize(storedBytes((await findIndex(repository, name)).manifest.segments));
  const undo = `"skerry upgrade ${shellWord(name)} --to ${formatOf(manifest)}" goes back.`;
  if (!isChanged) print(`${name}: already in format ${format}`);
  else print(`${name}: now in format ${format} (${size})${formatOf(manifest) === format ? '' : `. ${undo}`}`);
}
