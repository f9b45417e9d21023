/** From analyzed text to the parts of a `match` rule. */
import type { Token } from '../../../schema/analysis/components/analyzer.ts';
import type { Source } from '../../plan/positions-plan.ts';
import { tooManyClauses } from '../lowering/clause-limit.ts';
import { branches, graphOf, isGraph, readingsOf, type Slot, slotsOf, stretchesOf } from '../text/token-graph.ts';
import type { IntervalAlgebra } from './interval-algebra.ts';

/** One for each word with its synonyms. Each takes in the positions of the removed words before it. */
export function partsOfText(
  tokens: readonly Token[],
  wordOf: (term: string) => Source,
  algebra: IntervalAlgebra,
  maxClauses: number,
): Source[] {
  if (tokens.length > maxClauses) throw tooManyClauses(maxClauses);
  if (tokens.length < 2) return tokens.map(({ term }) => wordOf(term));
  const partsOf = (slots: readonly Slot[], removedFirst: number): Source[] =>
    slots.map(({ terms, offset }, at) =>
      algebra.padded(algebra.any(terms.map(wordOf)), at === 0 ? removedFirst : offset - slots[at - 1].offset - 1),
    );
  if (!isGraph(tokens)) return partsOf(slotsOf(tokens), tokens[0].position);
  return stretchesOf(graphOf(tokens)).map((stretch) => {
    const readings = branches(stretch)
      ? readingsOf(stretch, maxClauses)
      : [[{ offset: 0, terms: stretch.map(({ term }) => term) }]];
    return algebra.any(readings.map((slots) => algebra.all(partsOf(slots, stretch[0].advance - 1), 'ordered', 0)));
  });
}
