import { Segment, type SegmentEntry } from '../../segments/segment.ts';
import { closedIndex, mayRead } from './principal.ts';
import type { RequestContext } from './request-context.ts';

/** The one path by which a request gets a segment, and so the place to hide from its principal what it may not see. */
export function openSegments(
  indexName: string,
  entries: readonly SegmentEntry[],
  { principal, fetcher }: RequestContext,
): Promise<Segment[]> {
  if (!mayRead(principal, indexName)) throw closedIndex(indexName);
  return Promise.all(entries.map((entry) => Segment.open(entry, fetcher)));
}
