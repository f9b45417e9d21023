/** BM25F: a term's frequencies and the fields' lengths are each added up by weight, and then scored as one field's. */
import { fromSmallInt, toSmallInt } from '../../../base/bytes/small-int.ts';
import { COST } from '../../../base/costs.ts';
import type { Norms } from '../../../segments/postings/norms.ts';
import type { CombinedTermPlan } from '../../plan/plan.ts';
import { idf } from '../../plan/statistics.ts';
import { keepAbove } from '../batches/match-lists.ts';
import type { Matcher, Matches } from '../batches/matcher.ts';
import type { MatchScope } from '../batches/scope.ts';
import { bm25, lengthFactors, UNIT_NORM, weightOf } from './scorer.ts';
import { openAsOneTerm, type SumScorer } from './synonyms.ts';
import { allLoaded } from './term.ts';

const { fround } = Math;

const MAX_LENGTH = 2 ** 31 - 1;

export function openCombinedTerm(plan: CombinedTermPlan, scope: MatchScope): Promise<Matcher> {
  const lists = plan.fields.flatMap(({ field, weight }) => plan.terms.map((term) => ({ field, term, boost: weight })));
  scope.state.budget.spend(lists.length * COST.clause);
  return openAsOneTerm(lists, (docFreq) => new CombinedScorer(plan, docFreq, scope), scope);
}

class CombinedScorer implements SumScorer {
  readonly ceiling: number;
  private readonly factors: Float32Array;
  private readonly lengths: readonly { readonly norms: Norms; readonly weight: number }[];

  constructor(
    { fields, similarity }: CombinedTermPlan,
    docFreq: number,
    private readonly scope: MatchScope,
  ) {
    let docCount = 0;
    let totalLength = 0;
    for (const { field, weight } of fields) {
      const own = scope.index.statistics.fieldStatistics(field);
      docCount = Math.max(docCount, own.docCount);
      totalLength = Math.trunc(totalLength + weight * own.sumTotalFreq);
    }
    this.ceiling = weightOf(scope.boost, similarity.k1, idf(docFreq, docCount));
    this.factors = lengthFactors(fround(similarity.k1), fround(similarity.b), fround(totalLength / docCount));
    this.lengths = fields.flatMap(({ field, weight }) => {
      const norms = scope.segment.terms(field)?.norms();
      return norms ? [{ norms, weight }] : [];
    });
  }

  load(start: number, end: number): Promise<unknown> | undefined {
    return allLoaded(this.lengths.map(({ norms }) => norms.load(start, end)));
  }

  scoreAll(matches: Matches, floor: number): Matches {
    const { rows, scores, length } = matches;
    this.scope.state.budget.spend(length * this.lengths.length * COST.score);
    for (let at = 0; at < length; at++)
      scores[at] = bm25(this.ceiling, scores[at], this.factors[this.normOf(rows[at])]);
    return keepAbove(matches, floor);
  }

  private normOf(row: number): number {
    if (this.lengths.length === 0) return UNIT_NORM;
    let length = 0;
    for (const { norms, weight } of this.lengths)
      length = fround(length + fround(weight * fromSmallInt(norms.get(row))));
    return toSmallInt(Math.min(MAX_LENGTH, Math.round(length)));
  }
}
