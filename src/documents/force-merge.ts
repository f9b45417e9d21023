/** `_forcemerge`: the merges that fit in one request. It plans them all first, and does none unless all fit. */

import { COST } from '../../base/costs.ts';
import { illegalArgument, SkerryError } from '../../base/errors.ts';
import { shellWord } from '../../base/shell-word.ts';
import type { Snapshot } from '../../indexer/commit/head.ts';
import { mergeIndex } from '../../indexer/upkeep/merge-index.ts';
import {
  CALLS_PER_MERGE_INPUT,
  MERGED_BYTES_PER_CALL,
  nextTieredMerge,
  type Span,
} from '../../indexer/upkeep/merge-policy.ts';
import { storedBytes } from '../../segments/manifest.ts';
import type { SegmentEntry } from '../../segments/segment.ts';
import type { RequestContext } from '../request/request-context.ts';
import { CALLS_PER_COMMIT } from './commit-calls.ts';

/** At most so many segments, none with deleted documents, or only what is worth its cost. */
export type MergeGoal = number | 'no deletions' | 'as needed';

/** The neighbours that become one segment. */
type Merge = readonly SegmentEntry[];

/** Of the requests' memory. By default that is the 16 MB that a write may merge. */
const SHARE_OF_MEMORY = 1 / 3;
/** 16 MB take about a second. */
const NANOS_PER_BYTE = 4 * COST.deflatedByte;

export async function forceMerge(
  snapshots: readonly Snapshot[],
  goal: MergeGoal,
  context: RequestContext,
): Promise<void> {
  const { budget, settings, repository } = context;
  const maxBytes = Math.min(settings.requestMemoryBytes * SHARE_OF_MEMORY, budget.remaining / NANOS_PER_BYTE);
  const plans = snapshots
    .map(({ name, manifest }) => ({ name, merges: plan(manifest.segments, goal, maxBytes) }))
    .filter(({ merges }) => merges.length > 0);
  const all = plans.flatMap(({ merges }) => merges);
  const bytes = storedBytes(all.flat());
  const calls =
    all.length * CALLS_PER_COMMIT + all.flat().length * CALLS_PER_MERGE_INPUT + bytes / MERGED_BYTES_PER_CALL;
  if (bytes > maxBytes || calls > settings.maxWriteCalls) {
    const [first, ...others] = plans.map(({ name }) => name);
    const size = `${all.flat().length} segments of ${(bytes / 2 ** 20).toFixed(1)} MB in all`;
    const rest = others.length > 0 ? `\nDo likewise for [${others.join(', ')}].` : '';
    throw illegalArgument(
      `Merging ${size} is too much for one request. Nothing was changed. Run: skerry merge ${shellWord(first)}${rest}`,
    );
  }
  await context.hold(bytes);
  for (const { name, merges } of plans) {
    const done = await mergeIndex(repository, name, (segments) => nextOf(merges, segments));
    if (done.merges === merges.length) continue;
    const reason = `Another writer merged or replaced the segments of [${name}] first. Send it again.`;
    throw new SkerryError('es_rejected_execution_exception', reason, 429);
  }
}

function plan(segments: readonly SegmentEntry[], goal: MergeGoal, maxBytes: number): Merge[] {
  if (goal === 'as needed') {
    const span = nextTieredMerge(segments, maxBytes);
    const merge = span ? segments.slice(span.start, span.end) : [];
    return span && storedBytes(merge) <= maxBytes ? [merge] : [];
  }
  if (goal !== 'no deletions' && segments.length > goal) return [smallestRun(segments, segments.length - goal + 1)];
  // As in Lucene, an index that is to be one segment also loses its deleted documents.
  return goal === 'no deletions' || goal === 1 ? segments.filter(({ deletions }) => deletions).map((one) => [one]) : [];
}

function smallestRun(segments: readonly SegmentEntry[], length: number): Merge {
  let [best, least, growth] = [0, 0, 0];
  for (let start = 1; start + length <= segments.length; start++) {
    growth += segments[start + length - 1].size - segments[start - 1].size;
    if (growth < least) [best, least] = [start, growth];
  }
  return segments.slice(best, best + length);
}

/** The first of the merges whose inputs are all still there. */
function nextOf(merges: readonly Merge[], segments: readonly SegmentEntry[]): Span | undefined {
  const positions = new Map(segments.map(({ key }, at) => [key, at]));
  for (const merge of merges) {
    const start = positions.get(merge[0].key);
    const isThere = start !== undefined && merge.every(({ key }, at) => positions.get(key) === start + at);
    if (isThere) return { start, end: start + merge.length };
  }
  return undefined;
}
