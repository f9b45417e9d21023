import { byteKey } from '../../../base/bytes/utf8.ts';
import { COST } from '../../../base/costs.ts';
import type { AnyPhrasePlan } from '../../plan/plan.ts';
import { endBefore } from '../batches/match-lists.ts';
import { type Matcher, type Matches, type MatchScope, NO_FLOOR, type Window } from '../batches/matcher.ts';
import { someOf } from '../operators/disjunction.ts';
import { Scorer } from '../terms/scorer.ts';
import { openPhraseFrequencies } from './phrase.ts';

export async function openAnyPhrase({ field, phrases }: AnyPhrasePlan, scope: MatchScope): Promise<Matcher> {
  const terms = phrases.flat().flatMap((slot) => slot.terms.map((term) => ({ field: slot.field ?? field, term })));
  const distinct = new Map(terms.map((entry) => [`${entry.field} ${byteKey(entry.term)}`, entry]));
  const [counters, stats] = await Promise.all([
    Promise.all(phrases.map((slots) => openPhraseFrequencies({ kind: 'phrase', field, slots, slop: 0 }, scope))),
    Promise.all([...distinct.values()].map(({ field, term }) => scope.index.termStats(field, term))),
  ]);
  const frequencies = someOf(counters, 1, scope);
  if (!scope.scoring || frequencies.estimate === 0) return frequencies;
  const scorer = new Scorer(
    scope,
    field,
    stats.flatMap(({ docFreq }) => (docFreq > 0 ? [docFreq] : [])),
  );
  const score = async (counting: Promise<Matches>, window: Window, floor: number): Promise<Matches> => {
    const [matches] = await Promise.all([counting, scorer.load(window.start, window.end)]);
    scope.index.budget.spend(matches.length * COST.score);
    return scorer.scoreAll(endBefore(matches, window.end), floor);
  };
  return {
    estimate: frequencies.estimate,
    probeCost: frequencies.probeCost,
    scan: (window, floor) => score(frequencies.scan(window, NO_FLOOR), window, floor),
    probe: (candidates, window) => score(frequencies.probe(candidates, window), window, NO_FLOOR),
    maxScore: () => scorer.ceiling,
  };
}
