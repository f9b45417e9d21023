/** The merges that go along with writes, and keep an index's segments few without any job. */

import type { Manifest } from '../../segments/manifest.ts';
import type { SegmentEntry } from '../../segments/segment.ts';
import { MergedSegment } from '../build/merged-segment.ts';
import type { Workspace } from '../build/workspace.ts';
import { nextTieredMerge } from '../upkeep/merge-policy.ts';

/** About a second of a Worker's CPU. Larger merges are left to the cron trigger and `skerry merge`. */
const MAX_BYTES = 16 << 20;
/** A writer that has lost a race keeps its next attempts short. */
const MAX_BYTES_AFTER_LOSS = 1 << 20;
/** Stands for the segment that the write will add. */
const NEXT_SEGMENT: SegmentEntry = { key: '', size: 0, tailBytes: 0, rows: 1, documents: 1, sequenceBase: 0 };

/** For the attempts at one commit. It merges only what has been committed, so its work outlasts a lost race. */
export class InlineMerge {
  private merged: MergedSegment | undefined;

  /** The segments of `manifest`, some of them merged if that is due. */
  async segmentsOf(manifest: Manifest, workspace: Workspace, hasLost: boolean): Promise<readonly SegmentEntry[]> {
    const { segments } = manifest;
    const { merged } = this;
    const isUsable = merged && workspace.mayCommit(merged.entry) && !merged.isAnyInputGone(manifest);
    const earlier = isUsable && (await merged.swapInto(manifest, workspace));
    if (earlier) return earlier;
    const span = nextTieredMerge([...segments, NEXT_SEGMENT], hasLost ? MAX_BYTES_AFTER_LOSS : MAX_BYTES);
    this.merged = span && (await MergedSegment.of(manifest, segments.slice(span.start, span.end), workspace));
    return (await this.merged?.swapInto(manifest, workspace)) ?? segments;
  }
}
