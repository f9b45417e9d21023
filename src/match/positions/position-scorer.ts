import type { PositionsPlan } from '../../plan/positions-plan.ts';
import { scoredTerms } from '../../plan/scored-terms.ts';
import type { MatchScope } from '../batches/scope.ts';
import { Scorer } from '../terms/scorer.ts';
import type { PositionIterator } from './iterator.ts';

const { fround } = Math;

export interface PositionScorer extends Pick<Scorer, 'ceiling' | 'load' | 'score'> {
  /** What one match adds to the frequency. */
  worth(match: PositionIterator): number;
}

/** The index must have one of the plan's terms. */
export async function openPositionScorer(plan: PositionsPlan, scope: MatchScope): Promise<PositionScorer> {
  const { scoring } = plan;
  if (scoring.as === 'spans') return openSpanScorer(plan, scope);
  const ceiling = fround(scope.boost);
  return {
    ceiling,
    load: () => undefined,
    score: (_row, frequency) => fround(ceiling * fround(1 - fround(1 / fround(1 + frequency)))),
    worth: ({ start, end }) => 1 / Math.max(1, end - start + 2 - scoring.leastWidth),
  };
}

async function openSpanScorer(plan: PositionsPlan, scope: MatchScope): Promise<PositionScorer> {
  const { statistics } = scope.index;
  const terms = scoredTerms(plan);
  const docFreqs = await Promise.all(terms.map(({ field, term }) => statistics.docFreq(field, term)));
  const found = docFreqs.filter((docFreq) => docFreq > 0);
  // A mask may name a field that no document has, and so has no lengths to score by.
  const hasLengths = statistics.fieldStatistics(plan.field).docCount > 0;
  const scorer = new Scorer(scope, hasLengths ? plan.field : terms[docFreqs.indexOf(found[0])].field, found);
  return {
    // Under a mask a term may be in more documents than the field is, which makes its IDF negative.
    ceiling: Math.max(0, scorer.ceiling),
    load: (start, end) => scorer.load(start, end),
    score: (row, frequency) => scorer.score(row, frequency),
    worth: ({ gaps }) => 1 / (1 + gaps),
  };
}
