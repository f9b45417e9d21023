/**
 * A finished merge, and its way into an index that has changed since. Documents may have been deleted, and another
 * writer may have merged some of the inputs. A document is known by its id and sequence number, which merges keep.
 */

import { Bitset } from '../../base/bytes/bitset.ts';
import { SEQUENCE_COLUMN } from '../../segments/io/footer.ts';
import { formatOf, type Manifest } from '../../segments/manifest.ts';
import type { Segment, SegmentEntry } from '../../segments/segment.ts';
import { documentBatches, findTwins, liveRows } from './documents.ts';
import { MergeInput } from './merge-input.ts';
import type { Workspace } from './workspace.ts';

/** With less of it still in use, it would only have to be merged again. */
const LEAST_SHARE_USED = 1 / 2;
const NOT_MERGED = -1;

/** A current segment whose live documents are all in the merged one. */
interface Covered {
  readonly segment: Segment;
  mergedRow(row: number): number;
}

export class MergedSegment {
  private readonly inputs = new Map<string, MergeInput>();
  /** By key, for segments that others made of the inputs: the merged row of each of their documents. */
  private readonly traced = new Map<string, Int32Array>();

  private constructor(
    private readonly base: Manifest,
    inputs: readonly Segment[],
    private readonly output: Segment,
  ) {
    let end = 0;
    for (const segment of inputs) {
      const input = new MergeInput(segment, end);
      this.inputs.set(segment.entry.key, input);
      end = input.end;
    }
  }

  /** `entries` are neighbours among the documents of the commit `base`. */
  static async of(base: Manifest, entries: readonly SegmentEntry[], workspace: Workspace): Promise<MergedSegment> {
    const inputs = await workspace.openAll(entries);
    return new MergedSegment(base, inputs, await workspace.open(await workspace.merge(inputs)));
  }

  get entry(): SegmentEntry {
    return this.output.entry;
  }

  /**
   * The segments of `current`, with this one in place of those that it covers. Undefined if it has been overtaken.
   * `segments` are those of `current`, unless they have been changed already.
   */
  async swapInto(
    current: Manifest,
    workspace: Workspace,
    segments = current.segments,
  ): Promise<SegmentEntry[] | undefined> {
    if (current.uuid !== this.base.uuid) return undefined;
    const covered = await Promise.all(segments.map((entry) => this.cover(entry, current, workspace)));
    const { start, end, rows } = longestRun(covered);
    const run = covered.slice(start, end) as Covered[];
    const replacesSomething = run.length > 1 || run.some(({ segment }) => this.inputs.has(segment.entry.key));
    if (!replacesSomething || rows < this.output.rows * LEAST_SHARE_USED) return undefined;
    const entry = await workspace.without(this.output, await this.rowsNotIn(run));
    return segments.toSpliced(start, end - start, ...(entry ? [entry] : []));
  }

  private async cover(entry: SegmentEntry, current: Manifest, workspace: Workspace): Promise<Covered | undefined> {
    const input = this.inputs.get(entry.key);
    if (input) {
      const segment = await workspace.open(entry);
      // Only a rollback brings a document back, and the merged segment lacks it.
      const isRevived = input.segment.deleted?.words.some((word, at) => word & ~(segment.deleted?.words[at] ?? 0));
      return isRevived ? undefined : { segment, mergedRow: (row) => input.newRow(row) };
    }
    // A rebuild and an upgrade keep sequence numbers too, but their work must not be undone.
    const isAlike = current.declared === this.base.declared && formatOf(current) === formatOf(this.base);
    if (!isAlike || !this.isAnyInputGone(current) || this.base.segments.some(({ key }) => key === entry.key))
      return undefined;
    const segment = await workspace.open(entry);
    if ((segment.column(SEQUENCE_COLUMN)?.max ?? 0) + entry.sequenceBase >= this.base.nextSequence) return undefined;
    const rows = await liveRows(segment);
    const traced = this.traced.get(entry.key) ?? (await this.trace(segment, rows));
    this.traced.set(entry.key, traced);
    return rows.some((row) => traced[row] === NOT_MERGED) ? undefined : { segment, mergedRow: (row) => traced[row] };
  }

  isAnyInputGone({ segments }: Manifest): boolean {
    return segments.filter(({ key }) => this.inputs.has(key)).length < this.inputs.size;
  }

  private async trace(segment: Segment, rows: readonly number[]): Promise<Int32Array> {
    const traced = new Int32Array(segment.rows).fill(NOT_MERGED);
    for (const batch of documentBatches(segment, rows)) {
      for (const [at, twin] of (await findTwins(segment, batch, [this.output])).entries()) {
        if (twin === undefined) return traced;
        traced[batch[at]] = twin.row;
      }
    }
    return traced;
  }

  /** The merged documents that have been deleted, or that live on in some other segment. */
  private async rowsNotIn(run: readonly Covered[]): Promise<number[]> {
    const isKept = new Bitset(this.output.rows);
    for (const { segment, mergedRow } of run) for (const row of await liveRows(segment)) isKept.add(mergedRow(row));
    return (await liveRows(this.output)).filter((row) => !isKept.has(row));
  }
}

/** The neighbours with the most rows between them, deleted ones included. */
function longestRun(covered: readonly (Covered | undefined)[]): { start: number; end: number; rows: number } {
  let best = { start: 0, end: 0, rows: 0 };
  for (let start = 0, end = 0; start < covered.length; start = end + 1) {
    let rows = 0;
    for (end = start; covered[end] !== undefined; end++) rows += covered[end]?.segment.rows ?? 0;
    if (rows > best.rows) best = { start, end, rows };
  }
  return best;
}
