/** `skerry merge` and `gc`. */

import { counted } from '../../base/counted.ts';
import type { Repository } from '../../indexer/commit/repository.ts';
import { allIndexNames, collectGarbage, collectProbes } from '../../indexer/upkeep/collect.ts';
import { mergeIndex } from '../../indexer/upkeep/merge-index.ts';
import { MAX_SEGMENT_BYTES, nextFullMerge } from '../../indexer/upkeep/merge-policy.ts';
import type { Retention } from '../../indexer/upkeep/retention.ts';
import { storedBytes } from '../../segments/manifest.ts';
import { makeRoom } from '../stores/open-repository.ts';
import { reportFailure } from '../terminal/failure.ts';
import { untilInterrupted } from '../terminal/interruption.ts';
import { byteSize, note, print } from '../terminal/output.ts';
import { explainAbsence, findIndex } from './find-index.ts';

export async function runMerge(repository: Repository, name: string): Promise<void> {
  const shape = async (): Promise<string> => {
    const { segments } = (await findIndex(repository, name)).manifest;
    return `${counted(segments.length, 'segment')} (${byteSize(storedBytes(segments))})`;
  };
  const before = await shape();
  const mergeOnce = () =>
    untilInterrupted((signal) =>
      mergeIndex(repository, name, (segments) => nextFullMerge(segments, MAX_SEGMENT_BYTES), signal),
    );
  const first = await mergeOnce();
  const second = first.overtaken ? await mergeOnce() : undefined;
  const merges = first.merges + (second?.merges ?? 0);
  if (second?.overtaken) {
    note('Twice another writer merged or replaced the segments first. Run the command again to merge what it left.');
  }
  print(merges > 0 ? `${name}: merged ${before} into ${await shape()}` : `${name}: ${before}, and nothing was merged`);
}

export async function runCollection(
  repository: Repository,
  only: string | undefined,
  retention: Retention,
  dryRun = false,
): Promise<void> {
  const names = (await allIndexNames(repository.store)).filter((name) => only === undefined || name === only);
  if (names.length === 0 && only !== undefined) await explainAbsence(repository, only);
  if (names.length === 0) note(`There are no indexes in ${repository.store.location}.`);
  if (!dryRun) await makeRoom(repository);
  for (const name of names) {
    try {
      const garbage = await collectGarbage(repository, name, retention, dryRun);
      const bytes = byteSize(garbage.reduce((sum, { size }) => sum + size, 0));
      print(`${name}: ${dryRun ? 'would delete' : 'deleted'} ${counted(garbage.length, 'object')} (${bytes})`);
    } catch (error) {
      reportFailure(error); // one damaged index must not keep the others from being collected
    }
  }
  if (dryRun) return;
  await collectProbes(repository.store);
  await repository.repack();
}
