import { lowerBound } from '../../../base/bytes/arrays.ts';
import type { Meter } from '../../../base/meter.ts';
import type { ImpactScorer, PostingsCursor } from '../../../segments/postings/postings-cursor.ts';
import { Hits, type MatchScope, NO_FLOOR, type Window } from '../batches/matcher.ts';
import { marks } from '../batches/window-tables.ts';

/** Up to this many candidates in a block are looked up one by one. */
const FEW_CANDIDATES = 8;
const NANOS_PER_CALL = 400;
const NANOS_PER_BLOCK_BOUND = 60;
const NANOS_PER_BLOCK_DECODED = 450;
const NANOS_PER_ROW = 3;
const NANOS_PER_CANDIDATE = 6;

/** One term's rows, a window at a time, with their frequencies in place of scores. The window must be loaded. */
export class TermList {
  private readonly hits: Hits;
  private readonly withFrequencies: boolean;
  private readonly meter: Meter;

  constructor(
    readonly cursor: PostingsCursor,
    { scoring, index, buffers }: MatchScope,
  ) {
    this.hits = new Hits(buffers);
    this.withFrequencies = scoring;
    this.meter = index.budget;
  }

  /** Passes over the blocks whose impacts cannot score above `floor`. */
  scan({ start, end }: Window, scorer?: ImpactScorer, floor = NO_FLOOR): Hits {
    const { cursor } = this;
    const hits = this.hits.reset(0);
    let nanos = NANOS_PER_CALL;
    for (let doc = Math.max(start, cursor.ref.firstDoc); doc < end && cursor.seek(doc); doc = cursor.last + 1) {
      nanos += NANOS_PER_BLOCK_BOUND;
      if (scorer !== undefined && floor > 0 && cursor.blockBound(scorer) <= floor) continue;
      nanos += NANOS_PER_BLOCK_DECODED;
      cursor.decodeDocs();
      const { docs, count } = cursor;
      const from = docs[0] >= start ? 0 : lowerBound(docs, start, 0, count);
      const to = cursor.last < end ? count : lowerBound(docs, end, from, count);
      if (from < to) this.append(from, to);
    }
    this.meter.spend(nanos + hits.length * NANOS_PER_ROW);
    return hits;
  }

  probe({ docs: wanted, length }: Hits): Hits {
    const { cursor, withFrequencies } = this;
    const hits = this.hits.reset(Math.min(length, cursor.ref.docFreq) + 1);
    let nanos = NANOS_PER_CALL + length * NANOS_PER_CANDIDATE;
    for (let from = 0; from < length && cursor.seek(wanted[from]); nanos += NANOS_PER_BLOCK_DECODED) {
      if (from + FEW_CANDIDATES < length && wanted[from + FEW_CANDIDATES] <= cursor.last) {
        const to = lowerBound(wanted, cursor.last + 1, from + FEW_CANDIDATES, length);
        this.appendWanted(wanted, from, to);
        from = to;
      }
      for (; from < length && wanted[from] <= cursor.last; from++) {
        const frequency = cursor.frequencyOf(wanted[from], withFrequencies);
        if (frequency > 0) hits.push(wanted[from], frequency);
      }
    }
    this.meter.spend(nanos);
    return hits;
  }

  /** Appends the rows of the current block that are among `wanted[from, to)`. It writes one place past them. */
  private appendWanted(wanted: Int32Array, from: number, to: number): void {
    const { cursor, hits } = this;
    cursor.decodeDocs();
    if (this.withFrequencies) cursor.decodeFreqs();
    const { docs, freqs, count } = cursor;
    const { docs: outDocs, scores } = hits;
    const first = wanted[from];
    const last = wanted[to - 1];
    for (let at = from; at < to; at++) marks[wanted[at] - first] = 1;
    let kept = hits.length;
    for (let at = lowerBound(docs, first, 0, count); at < count && docs[at] <= last; at++) {
      outDocs[kept] = docs[at];
      scores[kept] = freqs[at];
      kept += marks[docs[at] - first];
    }
    hits.length = kept;
    for (let at = from; at < to; at++) marks[wanted[at] - first] = 0;
  }

  /** Appends these rows of the current block. */
  private append(from: number, to: number): void {
    const { cursor, hits } = this;
    const { docs, freqs } = cursor;
    hits.reserve(hits.length + to - from);
    const offset = hits.length - from;
    const { docs: outDocs, scores } = hits;
    for (let at = from; at < to; at++) outDocs[offset + at] = docs[at];
    hits.length += to - from;
    if (!this.withFrequencies) return;
    cursor.decodeFreqs();
    for (let at = from; at < to; at++) scores[offset + at] = freqs[at];
  }
}
