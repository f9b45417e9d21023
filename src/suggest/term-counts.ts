import { fromUtf8, toUtf8 } from '../../base/bytes/utf8.ts';
import { COST } from '../../base/costs.ts';
import type { Meter } from '../../base/meter.ts';
import { termsOfSegments } from '../statistics/merge-terms.ts';
import type { TermCount } from '../statistics/visible-terms.ts';
import type { SuggestedIndex } from './suggester.ts';

/** Of those of the texts that are terms of the field, added up over the index's segments. */
export async function countTerms(
  texts: Iterable<string>,
  field: string,
  { leaves }: SuggestedIndex,
  meter: Meter,
): Promise<Map<string, TermCount>> {
  const terms = Array.from(texts, toUtf8);
  meter.spend(terms.length * COST.mapEntry);
  const segments = leaves.map(({ segment }) => segment);
  const counts = new Map<string, TermCount>();
  for await (const batch of termsOfSegments(segments, field, { type: 'list', terms }, meter)) {
    for (const count of batch) counts.set(fromUtf8(count.term), count);
  }
  return counts;
}
