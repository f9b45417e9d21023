/** Merges that run beside writers, each published by a commit of its own. */

import type { SegmentEntry } from '../../segments/segment.ts';
import { MergedSegment } from '../build/merged-segment.ts';
import { Workspace } from '../build/workspace.ts';
import type { Repository } from '../commit/repository.ts';
import { withLease } from './leases.ts';
import type { Span } from './merge-policy.ts';

type Chooser = (segments: readonly SegmentEntry[]) => Span | undefined;

/**
 * Merges what `choose` picks until it picks nothing, or until another writer has `overtaken` it by taking its inputs.
 * It chooses among the segments of the commit at which it began, so it ends however much is written meanwhile.
 */
export async function mergeIndex(
  repository: Repository,
  name: string,
  choose: Chooser,
  signal?: AbortSignal,
): Promise<{ merges: number; overtaken: boolean }> {
  const start = Date.now();
  const base = (await repository.snapshot(name, { fresh: true }))?.manifest;
  let span = base && choose(base.segments);
  if (!base || !span) return { merges: 0, overtaken: false };
  const workspace = new Workspace(repository, name, base, signal);
  const mergeAll = async (): Promise<{ merges: number; overtaken: boolean }> => {
    const planned = [...base.segments];
    let merges = 0;
    for (; span; span = choose(planned), merges++) {
      const inputs = planned.slice(span.start, span.end);
      const merged = await MergedSegment.of(base, inputs, workspace);
      const committed = await repository.commit(name, async ({ snapshot }) => {
        const segments = snapshot && (await merged.swapInto(snapshot.manifest, workspace));
        return segments && { kind: 'merge', note: `${inputs.length} into 1`, segments };
      });
      if (!committed) return { merges, overtaken: true };
      planned.splice(span.start, inputs.length, merged.entry);
    }
    return { merges, overtaken: false };
  };
  return withLease(repository.store, name, mergeAll, start);
}
