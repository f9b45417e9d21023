import { COST } from '../../../base/costs.ts';
import type { AnyPhrasePlan } from '../../plan/plan.ts';
import { distinctTerms, termsOfSlots } from '../../plan/scored-terms.ts';
import { type Matcher, type Matches, NO_FLOOR } from '../batches/matcher.ts';
import type { MatchScope } from '../batches/scope.ts';
import type { Window } from '../batches/window.ts';
import { someOf } from '../operators/disjunction.ts';
import { Scorer } from '../terms/scorer.ts';
import { openPhraseFrequencies } from './phrase.ts';

export async function openAnyPhrase({ field, phrases }: AnyPhrasePlan, scope: MatchScope): Promise<Matcher> {
  const terms = scope.scoring ? distinctTerms(termsOfSlots(field, phrases.flat())) : [];
  const [counters, docFreqs] = await Promise.all([
    Promise.all(phrases.map((slots) => openPhraseFrequencies({ kind: 'phrase', field, slots, slop: 0 }, scope))),
    Promise.all(terms.map(({ field, term }) => scope.index.statistics.docFreq(field, term))),
  ]);
  const frequencies = someOf(counters, 1, scope);
  if (!scope.scoring || frequencies.estimate === 0) return frequencies;
  const scorer = new Scorer(
    scope,
    field,
    docFreqs.filter((docFreq) => docFreq > 0),
  );
  const score = async (counting: Promise<Matches>, window: Window, floor: number): Promise<Matches> => {
    const [matches] = await Promise.all([counting, scorer.load(window.start, window.end)]);
    scope.state.budget.spend(matches.length * COST.score);
    return scorer.scoreAll(window.trim(matches), floor);
  };
  return {
    estimate: frequencies.estimate,
    probeCost: frequencies.probeCost,
    scan: (window, floor) => score(frequencies.scan(window, NO_FLOOR), window, floor),
    probe: (candidates, window) => score(frequencies.probe(candidates, window), window, NO_FLOOR),
    maxScore: () => scorer.ceiling,
  };
}
