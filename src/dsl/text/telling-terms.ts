/** Picks the words that set a text apart: frequent in it, and rare in the index. */

import { COST } from '../../../base/costs.ts';
import type { Meter } from '../../../base/meter.ts';
import { boosted, type DraftPlan } from '../../plan/plan.ts';
import type { IndexStatistics } from '../../plan/statistics.ts';
import { scoredTerm } from '../fields/values.ts';

interface Criteria {
  readonly max_query_terms: number;
  readonly min_term_freq: number;
  readonly min_doc_freq: number;
  readonly max_doc_freq: number;
  readonly min_word_length: number;
  /** 0 for no limit. */
  readonly max_word_length: number;
  /** If above 0, the boost of the least telling term. The others get more, in proportion. */
  readonly boost_terms: number;
}

const { fround } = Math;

/**
 * `words` has each word as often as the text does. Each is looked for in that one of the `fields` in which it is most
 * common. Of equally telling words, the earlier wins.
 */
export async function tellingTerms(
  fields: readonly string[],
  words: readonly string[],
  criteria: Criteria,
  statistics: IndexStatistics,
  meter: Meter,
): Promise<DraftPlan[]> {
  const counts = new Map<string, number>();
  for (const word of words) {
    const fits = word.length >= criteria.min_word_length && word.length <= (criteria.max_word_length || word.length);
    if (fits) counts.set(word, (counts.get(word) ?? 0) + 1);
  }
  const frequent = [...counts].filter(([, count]) => count >= criteria.min_term_freq);
  meter.spend(words.length * COST.mapLookup + frequent.length * fields.length * 2 * COST.termBlock);
  const { liveRows } = statistics;
  const weighed = await Promise.all(
    frequent.map(async ([word, count]) => {
      const plans = fields.map((field) => scoredTerm(field, word));
      const docFreqs = await Promise.all(plans.map(({ field, term }) => statistics.docFreq(field, term)));
      const docFreq = Math.max(...docFreqs);
      const plan = plans[docFreqs.indexOf(docFreq)];
      return { plan, docFreq, weight: fround(count * fround(Math.log((liveRows + 1) / (docFreq + 1)) + 1)) };
    }),
  );
  const best = weighed
    .filter(({ docFreq }) => docFreq >= Math.max(1, criteria.min_doc_freq) && docFreq <= criteria.max_doc_freq)
    .sort((a, b) => b.weight - a.weight)
    .slice(0, criteria.max_query_terms);
  const { boost_terms: factor } = criteria;
  return best.map(({ plan, weight }) =>
    factor > 0 ? boosted(plan, fround(fround(factor * weight) / best[best.length - 1].weight)) : plan,
  );
}
