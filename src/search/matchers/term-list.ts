import { lowerBound } from '../../../segments/bytes/arrays.ts';
import type { Meter } from '../../../segments/meter.ts';
import type { ImpactScorer, PostingsCursor } from '../../../segments/postings/postings-cursor.ts';
import { Hits, type MatchScope, NO_FLOOR, type Window } from './matcher.ts';

/** Up to this many candidates in a block are looked up one by one. */
const FEW_CANDIDATES = 10;
const NANOS_PER_CALL = 200;
const NANOS_PER_BLOCK_BOUND = 30;
const NANOS_PER_BLOCK_DECODED = 300;
const NANOS_PER_ROW = 2;
const NANOS_PER_CANDIDATE = 5;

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
    const hits = this.hits.reset(Math.min(length, cursor.ref.docFreq));
    let nanos = NANOS_PER_CALL + length * NANOS_PER_CANDIDATE;
    for (let next = 0; next < length && cursor.seek(wanted[next]); nanos += NANOS_PER_BLOCK_DECODED) {
      if (next + FEW_CANDIDATES >= length || wanted[next + FEW_CANDIDATES] > cursor.last) {
        for (; next < length && wanted[next] <= cursor.last; next++) {
          const frequency = cursor.frequencyOf(wanted[next], withFrequencies);
          if (frequency > 0) hits.push(wanted[next], frequency);
        }
        continue;
      }
      cursor.decodeDocs();
      const { docs, freqs, last } = cursor;
      for (let at = 0; next < length && wanted[next] <= last; next++) {
        const doc = wanted[next];
        while (docs[at] < doc) at++;
        if (docs[at] !== doc) continue;
        if (withFrequencies) cursor.decodeFreqs();
        hits.push(doc, freqs[at]);
      }
    }
    this.meter.spend(nanos);
    return hits;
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
