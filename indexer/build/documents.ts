/** Finding and walking the live documents of segments. */
import { illegalArgument, type SkerryError } from '../../base/errors.ts';
import type { Segment } from '../../segments/segment.ts';

export interface FoundDocument {
  /** A position in the list of segments that was searched. */
  readonly segment: number;
  readonly row: number;
  readonly version: number;
  readonly sequence: number;
  readonly hash: number;
}

/** The live document of each id that has one. */
export async function findDocuments(segments: readonly Segment[], ids: string[]): Promise<Map<string, FoundDocument>> {
  const found = new Map<string, FoundDocument>();
  if (ids.length === 0) return found;
  const search = async (segment: Segment, position: number): Promise<void> => {
    const rows = await segment.findIds(ids);
    const hits = rows.flatMap((row, at) => (row === undefined ? [] : [{ id: ids[at], row }]));
    if (hits.length === 0) return;
    hits.sort((a, b) => a.row - b.row);
    const identities = await segment.identities(hits.map(({ row }) => row));
    for (const [at, { id, row }] of hits.entries()) found.set(id, { segment: position, row, ...identities[at] });
  };
  await Promise.all(segments.map(search));
  return found;
}

/** The live root rows, ascending. */
export async function liveRows(segment: Segment): Promise<number[]> {
  const nested = await segment.nestedRows();
  const rows: number[] = [];
  for (let row = 0; row < segment.rows; row++) if (!segment.deleted?.has(row) && !nested?.has(row)) rows.push(row);
  return rows;
}

export function* slices<T>(items: readonly T[], size: number): Generator<T[]> {
  for (let start = 0; start < items.length; start += size) yield items.slice(start, start + size);
}

/** About how many stored bytes one batch of documents should come from. */
const BATCH_BYTES = 1 << 20;

/** Cuts rows into batches whose documents fit in memory. */
export const documentBatches = ({ entry }: Segment, rows: readonly number[]): Generator<number[]> =>
  slices(rows, Math.min(Math.ceil((BATCH_BYTES * entry.documents) / entry.size), 2000));

export async function idsOf(segment: Segment, rows: readonly number[]): Promise<string[]> {
  const ids: string[] = [];
  for (const batch of documentBatches(segment, rows)) {
    for (const { id } of await segment.documents(batch, () => undefined)) ids.push(id);
  }
  return ids;
}

export const sourceDisabled = (id: string, purpose: string): SkerryError =>
  illegalArgument(`Document [${id}] cannot be ${purpose}, because the mapping disables _source`);
