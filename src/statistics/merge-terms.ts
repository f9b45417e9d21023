import { compareBytes } from '../../base/bytes/arrays.ts';
import type { TermSelector } from '../../base/bytes/term-selector.ts';
import { COST } from '../../base/costs.ts';
import type { Meter } from '../../base/meter.ts';
import type { Segment } from '../../segments/segment.ts';
import type { TermInfo } from '../../segments/terms/term-info.ts';
import { type TermCount, visibleCounts } from './visible-terms.ts';

interface Source {
  readonly batches: AsyncIterator<readonly TermCount[]>;
  /** Read, and not yet passed on. */
  waiting: readonly TermCount[];
}

/** The selected terms of all the segments, in order, some at a time. Hidden rows do not count. */
export function termsOfSegments(
  segments: readonly Segment[],
  field: string,
  selector: TermSelector,
  meter: Meter,
): AsyncIterable<TermCount[]> {
  const streams = segments.flatMap((segment) => {
    const batches = segment.terms(field)?.select(selector);
    return (batches && segment.visible ? inVisibleRows(batches, segment, meter) : batches) ?? [];
  });
  return streams.length === 1 ? streams[0] : mergeTerms(streams, meter);
}

async function* inVisibleRows(
  batches: AsyncIterable<readonly TermInfo[]>,
  segment: Segment,
  meter: Meter,
): AsyncGenerator<TermCount[]> {
  for await (const batch of batches) {
    const counts = await visibleCounts(batch, segment, meter);
    if (counts.length > 0) yield counts;
  }
}

/** Merges ascending streams of terms, adding up the counts of equal ones. No batch may be empty. */
async function* mergeTerms(
  streams: readonly AsyncIterator<readonly TermCount[]>[],
  meter: Meter,
): AsyncGenerator<TermCount[]> {
  let sources = streams.map((batches): Source => ({ batches, waiting: [] }));
  for (;;) {
    await Promise.all(sources.filter(({ waiting }) => waiting.length === 0).map(refill));
    sources = sources.filter(({ waiting }) => waiting.length > 0);
    if (sources.length === 0) return;
    // No stream can still bring a term up to the least of their last ones.
    const [limit] = sources.map(({ waiting }) => waiting[waiting.length - 1].term).sort(compareBytes);
    const terms = sources.flatMap((source) => takeUpTo(source, limit));
    meter.spend(terms.length * 2 * COST.comparison);
    yield addUpEquals(terms.sort((a, b) => compareBytes(a.term, b.term)));
  }
}

async function refill(source: Source): Promise<void> {
  source.waiting = (await source.batches.next()).value ?? [];
}

function takeUpTo(source: Source, limit: Uint8Array): readonly TermCount[] {
  const { waiting } = source;
  let count = 0;
  while (count < waiting.length && compareBytes(waiting[count].term, limit) <= 0) count++;
  source.waiting = waiting.slice(count);
  return waiting.slice(0, count);
}

function addUpEquals(sorted: readonly TermCount[]): TermCount[] {
  const merged: { term: Uint8Array; docFreq: number; totalFreq: number }[] = [];
  for (const { term, docFreq, totalFreq } of sorted) {
    const last = merged.at(-1);
    if (last === undefined || compareBytes(last.term, term) !== 0) merged.push({ term, docFreq, totalFreq });
    else {
      last.docFreq += docFreq;
      last.totalFreq += totalFreq;
    }
  }
  return merged;
}
