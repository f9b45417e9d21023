/**
 * Turns one field's tokens by row into its postings by term. Adding only appends to a log, which is the cheapest
 * thing to do for each token; one counting sort at the end puts the log in the order of the terms.
 */
import { IntList } from '../../base/bytes/int-list.ts';
import { toSmallInt } from '../../base/bytes/small-int.ts';
import type { TermsLayout } from '../../schema/fields/parsed-document.ts';
import { ColumnWriter } from '../../segments/columns/column-writer.ts';
import type { TermsEntry } from '../../segments/io/footer.ts';
import type { SegmentOutput } from '../../segments/io/segment-output.ts';
import { Postings } from '../../segments/postings/postings.ts';
import { TermsWriter } from '../../segments/terms/terms-writer.ts';
import type { DocumentTokens } from './document-tokens.ts';
import { sortTerms } from './sort-terms.ts';
import { TermTable } from './term-table.ts';

/** What `finish` needs beyond the log and the table. */
const SORT_BYTES_PER_TOKEN = 8;
const SORT_BYTES_PER_TERM = 24;

export class FieldInverter {
  private readonly terms = new TermTable();
  /** A term's id for each token. Positions count up from 0 in each row; `~position` comes before one that does not. */
  private readonly log = new IntList();
  /** The rows that have tokens, and where each ends in the log. */
  private readonly rows = new IntList();
  private readonly rowEnds = new IntList();
  /** For the same rows, how many tokens do not share the position of the one before. */
  private readonly lengths = new IntList();

  constructor(
    private readonly field: string,
    private readonly layout: TermsLayout,
  ) {}

  get memoryBytes(): number {
    const { terms, log, rows } = this;
    const held = terms.memoryBytes + log.items.byteLength + rows.items.byteLength * 3;
    return held + log.length * SORT_BYTES_PER_TOKEN + terms.size * SORT_BYTES_PER_TERM;
  }

  /** All of one row's tokens, which are those from `from` up to `to`. Rows must ascend. */
  add(row: number, { buffer: { ends, positions }, words }: DocumentTokens, from: number, to: number): void {
    const { terms } = this;
    const log = this.log.reserve((to - from) * 2);
    let logged = this.log.length;
    let overlaps = 0;
    for (let i = from, start = from === 0 ? 0 : ends[from - 1], expected = 0; i < to; start = ends[i++]) {
      if (positions[i] !== expected) {
        if (positions[i] < expected) overlaps++;
        expected = positions[i];
        log[logged++] = ~expected;
      }
      log[logged++] = terms.idOf(words, start, ends[i]);
      expected++;
    }
    this.log.length = logged;
    this.rows.push(row);
    this.rowEnds.push(logged);
    this.lengths.push(to - from - overlaps);
  }

  /** Also gives the column of ordinals, if the layout has one, for the caller to write. */
  async finish(out: SegmentOutput, rows: number): Promise<{ entry: TermsEntry; ordinals?: ColumnWriter }> {
    const { field, layout, terms } = this;
    const [text, starts] = [terms.text.buffer, terms.starts.items];
    const ids = sortTerms(text, starts, terms.size);
    const { occurrences, ends } = this.sortLog(ids);
    const writer = new TermsWriter(out, field, layout, rows, layout.norms ? this.norms(rows) : undefined);
    const postings = new Postings();
    for (let rank = 0, start = 0; rank < ids.length; rank++) {
      const id = ids[rank];
      gatherPostings(occurrences, start, ends[id], layout.frequencies, postings);
      writer.add(text, starts[id], starts[id + 1], postings);
      start = ends[id];
      if (writer.isFull) await writer.flush();
    }
    return { entry: await writer.finish(), ordinals: layout.ordinals ? this.ordinals(ids) : undefined };
  }

  /** Pairs of a row and a position, term after term in the order of `ids`, and where each term's pairs end. */
  private sortLog(ids: Int32Array): { occurrences: Int32Array; ends: Int32Array } {
    const [log, rows, rowEnds] = [this.log.items, this.rows.items, this.rowEnds.items];
    const ends = new Int32Array(ids.length);
    countIds(log, this.log.length, ends);
    const total = startsFromCounts(ids, ends);
    const occurrences = new Int32Array(total);
    for (let i = 0; i < this.rows.length; i++) {
      scatterRow(log, i === 0 ? 0 : rowEnds[i - 1], rowEnds[i], rows[i], ends, occurrences);
    }
    return { occurrences, ends };
  }

  /** As in Lucene, a field without frequencies counts its distinct terms. */
  private norms(rows: number): Uint8Array {
    const norms = new Uint8Array(rows);
    if (this.layout.frequencies) {
      for (let i = 0; i < this.rows.length; i++) norms[this.rows.items[i]] = toSmallInt(this.lengths.items[i]);
    } else {
      this.forEachDistinct((row, ids) => {
        norms[row] = toSmallInt(ids.length);
      });
    }
    return norms;
  }

  private ordinals(sortedIds: Int32Array): ColumnWriter {
    const ranks = new Int32Array(sortedIds.length);
    for (let rank = 0; rank < ranks.length; rank++) ranks[sortedIds[rank]] = rank;
    const column = new ColumnWriter(this.field);
    this.forEachDistinct((row, { items, length }) => {
      for (let i = 0; i < length; i++) items[i] = ranks[items[i]];
      if (length > 1) items.subarray(0, length).sort();
      for (let i = 0; i < length; i++) column.add(row, items[i]);
    });
    return column;
  }

  /** Shows each row's distinct term ids, in a list that `visit` may change. */
  private forEachDistinct(visit: (row: number, ids: IntList) => void): void {
    const log = this.log.items;
    const lastSeen = new Int32Array(this.terms.size).fill(-1);
    const ids = new IntList();
    for (let i = 0, at = 0; i < this.rows.length; i++) {
      for (ids.length = 0; at < this.rowEnds.items[i]; at++) {
        if (log[at] < 0 || lastSeen[log[at]] === i) continue;
        lastSeen[log[at]] = i;
        ids.push(log[at]);
      }
      visit(this.rows.items[i], ids);
    }
  }
}

function countIds(log: Int32Array, length: number, counts: Int32Array): void {
  for (let at = 0; at < length; at++) if (log[at] >= 0) counts[log[at]]++;
}

/** Turns each term's count into the place of its first pair, and returns the room that all the pairs take. */
function startsFromCounts(sortedIds: Int32Array, counts: Int32Array): number {
  let total = 0;
  for (let rank = 0; rank < sortedIds.length; rank++) {
    const count = counts[sortedIds[rank]];
    counts[sortedIds[rank]] = total;
    total += 2 * count;
  }
  return total;
}

function scatterRow(log: Int32Array, from: number, to: number, row: number, ends: Int32Array, occurrences: Int32Array) {
  for (let at = from, position = 0; at < to; at++) {
    const id = log[at];
    if (id < 0) position = ~id;
    else {
      const place = ends[id];
      ends[id] = place + 2;
      occurrences[place] = row;
      occurrences[place + 1] = position++;
    }
  }
}

function gatherPostings(occurrences: Int32Array, start: number, end: number, hasFreqs: boolean, into: Postings): void {
  const total = (end - start) >>> 1;
  const { rows, freqs, positions } = into.clear();
  rows.length = groupByRow(
    occurrences,
    start,
    total,
    rows.reserve(total),
    freqs.reserve(total),
    positions.reserve(total),
  );
  freqs.length = rows.length;
  positions.length = total;
  if (!hasFreqs && rows.length < total) freqs.items.fill(1, 0, rows.length);
}

/** Returns how many rows there are. */
function groupByRow(
  occurrences: Int32Array,
  start: number,
  total: number,
  rows: Int32Array,
  freqs: Int32Array,
  positions: Int32Array,
): number {
  let count = 0;
  for (let i = 0, row = -1, position = 0, freq = 0; i < total; i++) {
    const next = occurrences[start + 2 * i];
    // All ones within a row and 0 at a new one: a branch here could not be predicted.
    const same = ~((row - next) >> 31);
    count += same + 1;
    freq = (freq & same) + 1;
    rows[count - 1] = next;
    freqs[count - 1] = freq;
    positions[i] = occurrences[start + 2 * i + 1] - (position & same);
    position = occurrences[start + 2 * i + 1];
    row = next;
  }
  return count;
}
