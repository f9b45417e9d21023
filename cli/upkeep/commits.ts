/** `skerry history`, `rollback` and `delete`. */

import { counted } from '../../base/counted.ts';
import type { Repository } from '../../indexer/commit/repository.ts';
import { keptCommits, rollBack } from '../../indexer/upkeep/history.ts';
import { liveDocuments, type Manifest } from '../../segments/manifest.ts';
import { makeRoom } from '../stores/open-repository.ts';
import { print, printTable, timeOf } from '../terminal/output.ts';
import { explainAbsence, findIndex } from './find-index.ts';

/** A deleted index has one too. */
const latestCommit = async (repository: Repository, name: string): Promise<Manifest> =>
  (await repository.manifests.head(name)).manifest ?? explainAbsence(repository, name);

export async function showHistory(repository: Repository, name: string): Promise<void> {
  const rows: (string | number)[][] = [['COMMIT', 'TIME', 'DOCUMENTS', 'SEGMENTS', 'KIND', 'CHANGE']];
  for await (const commit of keptCommits(repository, await latestCommit(repository, name))) {
    const { generation, time, segments, kind, note } = commit;
    rows.push([generation, timeOf(time), liveDocuments(segments), segments.length, kind, note]);
  }
  printTable(rows);
}

export async function runRollback(repository: Repository, name: string, commit: number | undefined): Promise<void> {
  await latestCommit(repository, name);
  const { note, segments, generation } = await rollBack(repository, name, commit);
  print(`${name}: rolled back ${note}, with ${counted(liveDocuments(segments), 'document')} (commit ${generation})`);
}

export async function runDelete(repository: Repository, name: string): Promise<void> {
  const { manifest } = await findIndex(repository, name);
  await makeRoom(repository);
  await repository.deleteIndex(name);
  const documents = counted(liveDocuments(manifest.segments), 'document');
  print(`${name}: deleted, with ${documents}. "skerry rollback" brings it back until it is collected.`);
}
