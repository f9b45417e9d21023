import type { Snapshot } from '../../indexer/commit/head.ts';
import { Segment, type SegmentEntry } from '../../segments/segment.ts';
import { filteredViews } from './filtered-views.ts';
import { closedIndex, filterOf, mayRead } from './principal.ts';
import type { RequestContext } from './request-context.ts';

/**
 * The one path by which a request gets a segment, and so the place to hide from its principal what it may not see.
 * `now` is what that means in the principal's filter, if not the time of the request.
 */
export function openSegments(
  snapshot: Snapshot,
  entries: readonly SegmentEntry[],
  context: RequestContext,
  now?: () => number,
): Promise<Segment[]> {
  const { principal, fetcher } = context;
  if (!mayRead(principal, snapshot.name)) throw closedIndex(principal, snapshot.name);
  const opening = Promise.all(entries.map((entry) => Segment.open(entry, fetcher)));
  const filter = filterOf(principal, snapshot.name);
  if (filter === undefined) return opening;
  return opening.then((segments) => filteredViews(segments, { filter, snapshot, now }, context));
}
