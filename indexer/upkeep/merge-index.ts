/** Merges that run beside writers, each published by a commit of its own. */
import type { Manifest } from '../../segments/manifest.ts';
import type { Segment, SegmentEntry } from '../../segments/segment.ts';
import { idsOf, liveRows } from '../build/documents.ts';
import { Workspace } from '../build/workspace.ts';
import type { Repository } from '../commit/repository.ts';
import { withLease } from './leases.ts';
import type { Span } from './merge-policy.ts';

type Chooser = (segments: readonly SegmentEntry[]) => Span | undefined;

/** Merges what `choose` picks until it picks nothing, or until another writer has `overtaken` it by taking an input. */
export async function mergeIndex(
  repository: Repository,
  name: string,
  choose: Chooser,
  signal?: AbortSignal,
): Promise<{ merges: number; overtaken: boolean }> {
  for (let merges = 0; ; merges++) {
    const start = Date.now();
    const manifest = (await repository.snapshot(name, { fresh: true }))?.manifest;
    const span = manifest && choose(manifest.segments);
    if (!span) return { merges, overtaken: false };
    const workspace = new Workspace(repository, name, manifest, signal);
    const merge = async (): Promise<Manifest | undefined> => {
      const inputs = await workspace.openAll(manifest.segments.slice(span.start, span.end));
      const merged = await workspace.open(await workspace.merge(inputs));
      return repository.commit(name, async ({ snapshot }) => {
        const segments = await swapIn(snapshot?.manifest.segments ?? [], workspace, inputs, merged);
        return segments && { kind: 'merge', note: `${inputs.length} into 1`, segments };
      });
    };
    if (!(await withLease(repository.store, name, merge, start))) return { merges, overtaken: true };
  }
}

/** `current` with `merged` in place of its inputs, less what has been deleted since. Undefined if an input is gone. */
export async function swapIn(
  current: readonly SegmentEntry[],
  workspace: Workspace,
  inputs: readonly Segment[],
  merged: Segment,
): Promise<SegmentEntry[] | undefined> {
  const segments = [...current];
  const start = segments.findIndex(({ key }) => key === inputs[0].entry.key);
  if (start < 0 || inputs.some(({ entry }, at) => segments[start + at]?.key !== entry.key)) return undefined;
  const deletedSince: string[][] = [];
  for (const [at, before] of inputs.entries()) {
    if (segments[start + at].deletions?.key === before.entry.deletions?.key) continue;
    const now = await workspace.open(segments[start + at]);
    // Only a rollback brings a document back, and the merged segment lacks it.
    if ((await liveRows(now)).some((row) => before.deleted?.has(row))) return undefined;
    const rows = (await liveRows(before)).filter((row) => now.deleted?.has(row));
    deletedSince.push(await idsOf(before, rows));
  }
  const rows = (await merged.findIds(deletedSince.flat())).filter((row) => row !== undefined);
  segments.splice(start, inputs.length, ...(await workspace.allWithout([merged], [rows])));
  return segments;
}
