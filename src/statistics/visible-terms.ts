/** A dictionary knows nothing of hidden rows. Whatever chooses or shows its terms passes them through here. */

import { lowerBound } from '../../base/bytes/arrays.ts';
import { Bitset } from '../../base/bytes/bitset.ts';
import { COST } from '../../base/costs.ts';
import type { Meter } from '../../base/meter.ts';
import { NO_MORE_ROWS, PostingsCursor } from '../../segments/postings/postings-cursor.ts';
import type { RowSet } from '../../segments/row-set.ts';
import type { Segment } from '../../segments/segment.ts';
import type { TermInfo } from '../../segments/terms/term-info.ts';

export interface TermCount {
  readonly term: Uint8Array;
  readonly docFreq: number;
  readonly totalFreq: number;
}

/** Lists are read side by side, so each is read this many rows at a time: some 100 KB at most. */
const ROWS_AT_A_TIME = 2 ** 17;
const LISTS_AT_A_TIME = 128;

/** Those of the terms that a visible row has. Their counts remain those of all rows, as scores want them. */
export async function visibleTerms(terms: readonly TermInfo[], segment: Segment, meter: Meter): Promise<TermInfo[]> {
  const counts = await countEach(terms, segment, 1, meter);
  return terms.filter((_, at) => counts[at].docFreq > 0);
}

/** The same terms, counted in the visible rows alone. */
export async function visibleCounts(terms: readonly TermInfo[], segment: Segment, meter: Meter): Promise<TermCount[]> {
  const counts = await countEach(terms, segment, Number.POSITIVE_INFINITY, meter);
  return counts.flatMap((count, at) => (count.docFreq > 0 ? { term: terms[at].term, ...count } : []));
}

type Counts = Omit<TermCount, 'term'>;

const NO_ROWS: Counts = { docFreq: 0, totalFreq: 0 };

/** Each count stops at `enough` rows. */
async function countEach(
  terms: readonly TermInfo[],
  segment: Segment,
  enough: number,
  meter: Meter,
): Promise<Counts[]> {
  meter.spend(terms.length * COST.mapLookup);
  const counts = terms.map(
    (term): Counts => (term.docFreq > 1 || segment.deleted?.has(term.firstRow) ? NO_ROWS : term),
  );
  const listed = terms.flatMap(({ docFreq }, at) => (docFreq > 1 ? at : []));
  while (listed.length > 0) {
    const counting = listed.splice(0, LISTS_AT_A_TIME).map(async (at) => {
      counts[at] = await countList(terms[at], segment, enough, meter);
    });
    await Promise.all(counting);
  }
  return counts.map(({ docFreq, totalFreq }) => ({ docFreq, totalFreq }));
}

async function countList(term: TermInfo, segment: Segment, enough: number, meter: Meter): Promise<Counts> {
  const visible = segment.visible as RowSet;
  const cursor = new PostingsCursor(segment.file, term, 0);
  let [docFreq, totalFreq] = [0, 0];
  let row = nextIn(visible, term.firstRow);
  while (docFreq < enough && row < segment.rows && cursor.overlaps(row, segment.rows)) {
    const end = Math.min(segment.rows, row + ROWS_AT_A_TIME);
    const loading = cursor.load(row, end);
    if (loading) await loading;
    let steps = 0;
    for (; docFreq < enough && row < end; steps++) {
      const found = cursor.advance(row);
      if (found === row) {
        docFreq++;
        totalFreq += cursor.frequency();
      }
      row = nextIn(visible, Math.min(end, Math.max(found, row + 1)));
    }
    meter.spend(COST.term + steps * 2 * COST.seek);
  }
  return { docFreq, totalFreq };
}

const nextIn = (set: RowSet, from: number): number =>
  set instanceof Bitset ? set.next(from) : (set[lowerBound(set, from)] ?? NO_MORE_ROWS);
