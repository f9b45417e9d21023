/**
 * Carries a job's verdicts over to the index as it is now. Since the job began, others may have written, deleted,
 * merged or rolled back. Where they wrote an id that the job has too, their document stays and the job's goes.
 */

import { slices } from '../../base/slices.ts';
import type { Segment } from '../../segments/segment.ts';
import { findDocuments, findTwins, idsOf, liveRows } from '../build/documents.ts';
import { firstOrdinals, GONE, REPLACED, UNCHANGED } from './verdicts.ts';

const UNTRACED = -1;
const FOREIGN = -2;

interface Lineage {
  /** For each row, the ordinal of the base document that it is, or one of the two marks above. */
  readonly origins: Int32Array;
  /** For a foreign row, the job's document of the same id. */
  readonly rivals: Map<number, { segment: number; row: number }>;
}

export interface Reconciled {
  /** The rows to delete from each current segment, and from each of the job's own. */
  readonly current: number[][];
  readonly own: number[][];
  /** The documents that are still as the job first saw them, by what it does to them. */
  readonly found: { readonly changed: number; readonly deleted: number; readonly unchanged: number };
}

export class Reconciler {
  private readonly ordinals: number[];
  /** By segment key. Kept between attempts to commit, so that each is quicker than the last. */
  private readonly lineages = new Map<string, Lineage>();

  /** With `honourDeletions`, a document that was deleted meanwhile is not brought back by the job's new version. */
  constructor(
    private readonly base: Segment[],
    private readonly verdicts: Uint8Array,
    private readonly own: Segment[],
    private readonly honourDeletions: boolean,
  ) {
    this.ordinals = firstOrdinals(base.map(({ entry }) => entry));
  }

  async against(current: Segment[]): Promise<Reconciled> {
    const found = { changed: 0, deleted: 0, unchanged: 0 };
    const ownRows = this.own.map(() => new Set<number>());
    const currentRows: number[][] = [];
    const missing = this.verdicts.slice();
    for (const segment of current) {
      const rows = await liveRows(segment);
      const { origins, rivals } = await this.trace(segment, rows);
      for (const row of rows) {
        const rival = rivals.get(row);
        if (rival) ownRows[rival.segment].add(rival.row);
        else if (origins[row] >= 0) {
          const verdict = missing[origins[row]];
          found.changed += Number(verdict === REPLACED);
          found.deleted += Number(verdict === GONE);
          found.unchanged += Number(verdict === UNCHANGED);
          missing[origins[row]] = 0;
        }
      }
      const isDoomed = (verdict: number | undefined): boolean => verdict === REPLACED || verdict === GONE;
      currentRows.push(rows.filter((row) => origins[row] >= 0 && isDoomed(this.verdicts[origins[row]])));
    }
    if (this.honourDeletions) await this.dropReplacements(missing, ownRows);
    return { current: currentRows, own: ownRows.map((rows) => [...rows]), found };
  }

  private async dropReplacements(missing: Uint8Array, ownRows: Set<number>[]): Promise<void> {
    if (!missing.includes(REPLACED)) return;
    for (const [position, segment] of this.base.entries()) {
      const rows = (await liveRows(segment)).filter((row) => missing[this.ordinals[position] + row] === REPLACED);
      for (const slice of slices(rows, 10_000)) {
        const found = await findDocuments(this.own, await idsOf(segment, slice));
        for (const { segment, row } of found.values()) ownRows[segment].add(row);
      }
    }
  }

  private async trace(segment: Segment, rows: number[]): Promise<Lineage> {
    const lineage = this.lineages.get(segment.entry.key) ?? this.startLineage(segment);
    this.lineages.set(segment.entry.key, lineage);
    if (rows.every((row) => lineage.origins[row] !== UNTRACED)) return lineage;
    for await (const batch of segment.allIds()) {
      const rows = batch.filter(({ row }) => lineage.origins[row] === UNTRACED).sort((a, b) => a.row - b.row);
      if (rows.length > 0) await this.traceById(segment, rows, lineage);
    }
    return lineage;
  }

  private startLineage(segment: Segment): Lineage {
    const origins = new Int32Array(segment.rows).fill(UNTRACED);
    const position = this.base.findIndex(({ entry }) => entry.key === segment.entry.key);
    for (let row = 0; position >= 0 && row < segment.rows; row++) {
      if (!this.base[position].deleted?.has(row)) origins[row] = this.ordinals[position] + row;
    }
    return { origins, rivals: new Map() };
  }

  private async traceById(segment: Segment, rows: { id: string; row: number }[], lineage: Lineage): Promise<void> {
    const ids = rows.map(({ id }) => id);
    const [originals, inOwn] = await Promise.all([
      findTwins(
        segment,
        rows.map(({ row }) => row),
        this.base,
        ids,
      ),
      findDocuments(this.own, ids),
    ]);
    for (const [at, { id, row }] of rows.entries()) {
      const original = originals[at];
      lineage.origins[row] = original ? this.ordinals[original.segment] + original.row : FOREIGN;
      const rival = inOwn.get(id);
      if (rival && !original) lineage.rivals.set(row, rival);
    }
  }
}
