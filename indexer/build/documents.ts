/** Finding and walking the live documents of segments. */
import { illegalArgument, type SkerryError } from '../../base/errors.ts';
import { slices } from '../../base/slices.ts';
import type { Identity, Segment } from '../../segments/segment.ts';

export interface DocumentLocation {
  /** A position in the list of segments that was searched. */
  readonly segment: number;
  readonly row: number;
}

export type FoundDocument = DocumentLocation & Identity;

/** Where the live document of each id is, if it has one. Reads only the dictionaries of ids. */
export async function locateDocuments(
  segments: readonly Segment[],
  ids: readonly string[],
): Promise<Map<string, DocumentLocation>> {
  const located = new Map<string, DocumentLocation>();
  const bySegment = await Promise.all(segments.map((segment) => segment.findIds(ids)));
  for (const [segment, rows] of bySegment.entries()) {
    for (const [at, row] of rows.entries()) if (row !== undefined) located.set(ids[at], { segment, row });
  }
  return located;
}

/** The same, with each document's identity. */
export async function findDocuments(segments: readonly Segment[], ids: string[]): Promise<Map<string, FoundDocument>> {
  const found = new Map<string, FoundDocument>();
  const located = [...(await locateDocuments(segments, ids))];
  const identify = async (segment: Segment, position: number): Promise<void> => {
    const own = located.filter(([, location]) => location.segment === position);
    if (own.length === 0) return;
    const identities = await segment.identities(own.map(([, { row }]) => row));
    for (const [at, [id, location]] of own.entries()) found.set(id, { ...location, ...identities[at] });
  };
  await Promise.all(segments.map(identify));
  return found;
}

/**
 * For each of the segment's rows, where `others` hold the same version of its document. A merge or a rebuild keeps a
 * document's sequence number, and every write takes a new one. `knownIds` are those of the rows.
 */
export async function findTwins(
  segment: Segment,
  rows: readonly number[],
  others: readonly Segment[],
  knownIds?: string[],
): Promise<(DocumentLocation | undefined)[]> {
  const finding = async (ids: string[]) => ({ ids, found: await findDocuments(others, ids) });
  const [{ ids, found }, identities] = await Promise.all([
    knownIds ? finding(knownIds) : idsOf(segment, rows).then(finding),
    segment.identities(rows),
  ]);
  return ids.map((id, at) => (found.get(id)?.sequence === identities[at].sequence ? found.get(id) : undefined));
}

/** The live root rows, ascending. */
export async function liveRows(segment: Segment): Promise<number[]> {
  const nested = segment.nestedRows();
  const rows: number[] = [];
  for (let row = 0; row < segment.rows; row++) if (!segment.deleted?.has(row) && !nested?.has(row)) rows.push(row);
  return rows;
}

/** About how many stored bytes one batch of documents should come from. */
const BATCH_BYTES = 1 << 20;

/** Cuts rows into batches whose documents fit in memory. */
export const documentBatches = ({ entry }: Segment, rows: readonly number[]): Generator<number[]> =>
  slices(rows, Math.min(Math.ceil((BATCH_BYTES * entry.documents) / entry.size), 2000));

export async function idsOf(segment: Segment, rows: readonly number[]): Promise<string[]> {
  const ids: string[] = [];
  for (const batch of documentBatches(segment, rows)) ids.push(...(await segment.records().ids(batch)));
  return ids;
}

export const sourceDisabled = (id: string, purpose: string): SkerryError =>
  illegalArgument(`Document [${id}] cannot be ${purpose}, because the mapping disables _source`);
