import { counted } from '../../base/counted.ts';
import { SkerryError } from '../../base/errors.ts';
import type { Repository } from '../../indexer/commit/repository.ts';
import { checkIndex } from '../../indexer/upkeep/check.ts';
import { liveDocuments, storedBytes } from '../../segments/manifest.ts';
import { byteSize, print } from '../terminal/output.ts';
import { findIndex } from './find-index.ts';

export async function runCheck(repository: Repository, name: string): Promise<void> {
  const { manifest } = await findIndex(repository, name);
  const problems = await checkIndex(repository, manifest);
  for (const problem of problems) print(problem);
  if (problems.length > 0) {
    const remedy = 'Restore the objects, go back with "skerry rollback", or delete the index and build it again.';
    throw new SkerryError(
      'corrupt_index_exception',
      `Index [${name}] has ${counted(problems.length, 'problem')}. ${remedy}`,
    );
  }
  const { segments, generation } = manifest;
  const contents = `${counted(liveDocuments(segments), 'document')} in ${counted(segments.length, 'segment')}`;
  print(`${name}: commit ${generation} is sound: ${contents} (${byteSize(storedBytes(segments))})`);
}
