/**
 * Rewrites an index in another format, beside its writers. One commit changes the format and every segment, so that a
 * rollback undoes it whole. What writers added meanwhile follows in a merge.
 */

import { indexNotFound } from '../../segments/catalog.ts';
import type { SegmentFormat } from '../../segments/io/format.ts';
import { formatOf, type Manifest } from '../../segments/manifest.ts';
import { MergedSegment } from '../build/merged-segment.ts';
import { Workspace } from '../build/workspace.ts';
import type { Change } from '../commit/manifest-store.ts';
import type { Repository } from '../commit/repository.ts';
import { withLease } from './leases.ts';

/** Resolves to false if the index had that format already. */
export async function changeFormat(
  repository: Repository,
  name: string,
  format: SegmentFormat,
  signal?: AbortSignal,
): Promise<boolean> {
  for (let isChanged = false; ; isChanged = true) {
    const start = Date.now();
    const manifest = (await repository.snapshot(name, { fresh: true }))?.manifest;
    if (!manifest) throw indexNotFound(name);
    const others = manifest.segments.filter((entry) => formatOf(entry) !== format);
    if (formatOf(manifest) === format && others.length === 0) return isChanged;
    const workspace = new Workspace(repository, name, { horizon: manifest.horizon, format }, signal);
    const rewrite = async (): Promise<unknown> => {
      const rewritten: MergedSegment[] = [];
      for (const entry of others) rewritten.push(await MergedSegment.of(manifest, [entry], workspace));
      return repository.commit(
        name,
        async ({ snapshot }) => snapshot && swapAll(snapshot.manifest, format, workspace, rewritten),
      );
    };
    await withLease(repository.store, name, rewrite, start);
  }
}

async function swapAll(
  current: Manifest,
  format: SegmentFormat,
  workspace: Workspace,
  rewritten: readonly MergedSegment[],
): Promise<Change> {
  let { segments } = current;
  for (const merged of rewritten) segments = (await merged.swapInto(current, workspace, segments)) ?? segments;
  return { kind: formatOf(current) === format ? 'merge' : 'upgrade', note: `to format ${format}`, segments, format };
}
