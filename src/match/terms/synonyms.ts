import { COST } from '../../../base/costs.ts';
import type { SynonymsPlan } from '../../plan/plan.ts';
import type { FieldTerm } from '../../plan/scored-terms.ts';
import { type Matcher, Matches, NO_FLOOR } from '../batches/matcher.ts';
import type { MatchScope } from '../batches/scope.ts';
import { totalLength, uniteSums } from '../batches/union.ts';
import type { RowRange, Window } from '../batches/window.ts';
import { NOTHING } from '../operators/constant.ts';
import { Scorer } from './scorer.ts';
import { allLoaded, findTerm, openCursor, TERM_PROBE_COST } from './term.ts';
import { TermList } from './term-list.ts';

interface Synonym {
  readonly list: TermList;
  readonly boost: number;
}

/** Turns the sums of several lists' frequencies into scores. */
export interface SumScorer extends Pick<Scorer, 'ceiling' | 'scoreAll'> {
  load(start: number, end: number): Promise<unknown> | undefined;
}

export function openSynonyms({ field, terms }: SynonymsPlan, scope: MatchScope): Promise<Matcher> {
  const inField = terms.map(({ term, boost }) => ({ field, term, boost }));
  return openAsOneTerm(inField, (docFreq) => new Scorer(scope, field, [docFreq]), scope);
}

/** `makeScorer` is given the highest of the terms' document frequencies. */
export async function openAsOneTerm(
  terms: readonly (FieldTerm & { readonly boost: number })[],
  makeScorer: (docFreq: number) => SumScorer,
  scope: MatchScope,
): Promise<Matcher> {
  const found = await Promise.all(terms.map(({ field, term }) => findTerm(field, term, scope)));
  const synonyms = found.flatMap(({ list }, at): Synonym[] => {
    if (list === undefined) return [];
    return [{ list: new TermList(openCursor(list, scope), scope), boost: Math.fround(terms[at].boost) }];
  });
  if (synonyms.length === 0) return NOTHING;
  const docFreq = Math.max(...found.map((term) => term.docFreq));
  const matcher = new SynonymsMatcher(synonyms, scope.scoring ? makeScorer(docFreq) : undefined, scope);
  await matcher.load({ start: scope.from, end: scope.from + 1 });
  return matcher;
}

class SynonymsMatcher implements Matcher {
  readonly estimate: number;
  readonly atLeast: number;
  readonly probeCost: number;
  private readonly matches: Matches;

  constructor(
    private readonly synonyms: readonly Synonym[],
    private readonly scorer: SumScorer | undefined,
    private readonly scope: MatchScope,
  ) {
    this.matches = new Matches(scope.buffers);
    const docFreqs = synonyms.map(({ list }) => list.cursor.ref.docFreq);
    this.estimate = docFreqs.reduce((sum, docFreq) => sum + docFreq);
    this.atLeast = Math.max(...docFreqs);
    this.probeCost = synonyms.length * TERM_PROBE_COST;
  }

  load({ start, end }: RowRange): Promise<unknown> | undefined {
    return allLoaded([this.scorer?.load(start, end), ...this.synonyms.map(({ list }) => list.cursor.load(start, end))]);
  }

  async scan(window: Window, floor: number): Promise<Matches> {
    if (this.maxScore() <= floor) return this.matches.reset(0);
    await this.load(window);
    return this.combine((list) => list.scan(window), window, floor);
  }

  async probe(candidates: Matches, window: Window): Promise<Matches> {
    await this.load(window);
    return this.combine((list) => list.probe(candidates), window, NO_FLOOR);
  }

  maxScore(): number {
    return this.scorer?.ceiling ?? 0;
  }

  private combine(read: (list: TermList) => Matches, window: Window, floor: number): Matches {
    const lists = this.synonyms.map(({ list, boost }) => {
      const matches = read(list);
      if (boost !== 1)
        for (let at = 0; at < matches.length; at++) matches.scores[at] = Math.fround(matches.scores[at] * boost);
      return matches;
    });
    this.scope.state.budget.spend(totalLength(lists) * (COST.mergedRow + COST.score));
    const frequencies = uniteSums(lists, window, this.matches);
    return this.scorer?.scoreAll(frequencies, floor) ?? frequencies;
  }
}
