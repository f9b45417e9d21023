/** Which tokens take part in a span query. It runs on them as it would on a segment's positions. */
import { IntList } from '../../../base/bytes/int-list.ts';
import { fromUtf8 } from '../../../base/bytes/utf8.ts';
import { COST } from '../../../base/costs.ts';
import { remembered } from '../../../base/lazy.ts';
import type { Meter } from '../../../base/meter.ts';
import { buildIterator } from '../../match/positions/build-iterator.ts';
import { Steps } from '../../match/positions/iterator.ts';
import { type PositionsPlan, wordsIn } from '../../plan/positions-plan.ts';
import type { Occurrence } from './phrases.ts';

export interface SpanQuery {
  readonly plan: PositionsPlan;
  /** By term: the words that it may stand for. */
  readonly wordsOf: ReadonlyMap<string, readonly number[]>;
}

export function spanQueryOf(plan: PositionsPlan, meter: Meter): SpanQuery {
  const wordsOf = new Map<string, number[]>();
  for (const word of wordsIn(plan.source)) {
    const { terms } = plan.words[word];
    meter.spend(terms.length * COST.term);
    for (const term of terms) remembered(wordsOf, fromUtf8(term), () => []).push(word);
  }
  return { plan, wordsOf };
}

/** The words of each match. `tokens` ascend by position. */
export function* spanMatches<T extends Occurrence>(
  { plan, wordsOf }: SpanQuery,
  tokens: readonly T[],
  meter: Meter,
): Generator<T[]> {
  meter.spend(tokens.length * COST.mapLookup);
  const byWord = new Map<number, { positions: IntList; tokens: T[] }>();
  const occurrencesOf = (word: number) => remembered(byWord, word, () => ({ positions: new IntList(), tokens: [] }));
  for (const token of tokens) {
    for (const word of wordsOf.get(token.term) ?? []) {
      meter.spend(COST.mapEntry);
      const occurrences = occurrencesOf(word);
      occurrences.positions.push(token.position);
      occurrences.tokens.push(token);
    }
  }
  const steps = new Steps(meter);
  const iterator = buildIterator(plan, (word) => occurrencesOf(word).positions, steps);
  while (iterator.next()) {
    const words: T[] = [];
    iterator.collect((word, nth) => words.push(occurrencesOf(word).tokens[nth]));
    meter.spend(words.length * COST.mapEntry);
    yield words;
  }
  steps.report();
}
