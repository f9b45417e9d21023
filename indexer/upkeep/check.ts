import { CorruptObjectError, MissingObjectError, UnsupportedFormatError } from '../../base/errors.ts';
import { PieceCache } from '../../segments/io/piece-cache.ts';
import { dataPrefix } from '../../segments/keys.ts';
import { liveDocuments, type Manifest, objectsOf } from '../../segments/manifest.ts';
import type { SegmentEntry } from '../../segments/segment.ts';
import { liveRows } from '../build/documents.ts';
import { Workspace } from '../build/workspace.ts';
import type { Repository } from '../commit/repository.ts';

const CACHE_BYTES = 16 << 20;

/** Reads all that a commit names. Returns a sentence for each object that is damaged or missing. */
export async function checkIndex(repository: Repository, { name, segments }: Manifest): Promise<string[]> {
  const { store } = repository;
  const sizes = new Map<string, number>();
  for await (const { key, size } of store.list(dataPrefix(name))) sizes.set(key, size);
  // What the repository has cached would say nothing about the store.
  const workspace = new Workspace({ store, cache: new PieceCache(CACHE_BYTES) }, name);
  const checks = [
    () => repository.catalog({ fresh: true }),
    () => repository.templates.read(true),
    () => repository.scripts.read(true),
    ...segments.map((entry) => () => checkSegment(workspace, entry, sizes)),
  ];
  const problems: string[] = [];
  for (const check of checks) {
    try {
      await check();
    } catch (error) {
      if (error instanceof CorruptObjectError) problems.push(`Object ${error.key} is damaged: ${error.problem}.`);
      else if (error instanceof MissingObjectError || error instanceof UnsupportedFormatError)
        problems.push(error.message);
      else throw error;
    }
  }
  return problems;
}

async function checkSegment(workspace: Workspace, entry: SegmentEntry, sizes: Map<string, number>): Promise<void> {
  for (const { key, size } of objectsOf(entry)) {
    if (!sizes.has(key)) throw new MissingObjectError(key);
    if (sizes.get(key) !== size) throw new CorruptObjectError(key, `it has ${sizes.get(key)} bytes, and not ${size}`);
  }
  const segment = await workspace.open(entry);
  await segment.verify();
  if ((await liveRows(segment)).length !== liveDocuments([entry])) {
    throw new CorruptObjectError(entry.key, 'it does not have the number of documents that its manifest lists');
  }
}
