import { COST } from '../../../base/costs.ts';
import { type PositionsPlan, type Source, wordsIn } from '../../plan/positions-plan.ts';
import { type Matcher, Matches } from '../batches/matcher.ts';
import type { MatchScope } from '../batches/scope.ts';
import type { Window } from '../batches/window.ts';
import { NOTHING } from '../operators/constant.ts';
import { allLoaded, openCursor } from '../terms/term.ts';
import { buildIterator } from './build-iterator.ts';
import { type Candidates, candidatesOf } from './candidates.ts';
import { type PositionIterator, Steps } from './iterator.ts';
import { openPositionScorer, type PositionScorer } from './position-scorer.ts';
import { WordCursor } from './word-cursor.ts';

/** A cursor with one block of rows and frequencies, and an iterator with its parts. */
const BYTES_PER_CURSOR = 1024;
const BYTES_PER_OPERATOR = 200;

const operatorsIn = ({ parts }: Source): number => parts.reduce((sum, part) => sum + operatorsIn(part), 1);

export async function openPositions(plan: PositionsPlan, scope: MatchScope): Promise<Matcher> {
  const { state, segment } = scope;
  const steps = new Steps(state.budget);
  const operators = operatorsIn(plan.source);
  state.budget.spend(operators * COST.call);
  const words: WordCursor[] = [];
  const openWord = async (word: number): Promise<void> => {
    const { field, terms } = plan.words[word];
    state.budget.spend(terms.length * COST.clause);
    const found = await Promise.all(terms.map((term) => state.lookUp(segment, field, term)));
    const lists = found.filter((list) => list !== undefined);
    state.matcherMemory.claim(lists.length * BYTES_PER_CURSOR);
    const cursors = lists.map((list) => openCursor(list, scope));
    words[word] = new WordCursor(cursors, steps, state.matcherMemory);
  };
  await Promise.all(wordsIn(plan.source).map(openWord));
  const candidates = candidatesOf(plan.source, words, steps);
  if (candidates.docFreq === 0) return NOTHING;
  state.matcherMemory.claim(operators * BYTES_PER_OPERATOR);
  const scorer = scope.scoring ? await openPositionScorer(plan, scope) : undefined;
  const matcher = new PositionsMatcher(plan, words, candidates, scorer, steps, scope);
  await matcher.load(scope.from, scope.from + 1);
  return matcher;
}

/** Finds the rows that have the words, and runs the plan's iterator on each. */
class PositionsMatcher implements Matcher {
  readonly estimate: number;
  readonly probeCost: number;
  private readonly words: readonly WordCursor[];
  private readonly cursors: WordCursor['cursors'];
  private readonly iterator: PositionIterator;
  private readonly matches: Matches;
  /** The row that the iterator is on. */
  private row = -1;

  /** `words` has holes for those that the plan's source does not use. */
  constructor(
    plan: PositionsPlan,
    words: readonly WordCursor[],
    private readonly candidates: Candidates,
    private readonly scorer: PositionScorer | undefined,
    private readonly steps: Steps,
    private readonly scope: MatchScope,
  ) {
    this.matches = new Matches(scope.buffers);
    this.words = Object.values(words);
    this.cursors = this.words.flatMap(({ cursors }) => cursors);
    this.iterator = buildIterator(plan, (word) => words[word].positionsIn(this.row), steps);
    this.estimate = Math.min(candidates.docFreq, scope.segment.rows);
    this.probeCost = this.cursors.reduce(
      (sum, { ref }) => sum + 4 * COST.seek + (4 * COST.interpreterStep * ref.totalFreq) / ref.docFreq,
      0,
    );
  }

  load(start: number, end: number): Promise<unknown> | undefined {
    this.scope.state.budget.spend(this.cursors.length * COST.call);
    for (const word of this.words) word.forget();
    const loads = [this.scorer?.load(start, end)];
    for (const cursor of this.cursors) loads.push(cursor.load(start, end), cursor.loadPositions(start, end));
    return allLoaded(loads);
  }

  async scan(window: Window, floor: number): Promise<Matches> {
    return this.maxScore() <= floor ? this.matches.reset(0) : this.visit(window, (row) => row);
  }

  probe({ rows, length }: Matches, window: Window): Promise<Matches> {
    let next = 0;
    return this.visit(window, (row) => {
      while (next < length && rows[next] < row) next++;
      return next < length ? rows[next] : window.end;
    });
  }

  maxScore(): number {
    return this.scorer?.ceiling ?? 0;
  }

  /**
   * Checks the rows that `wantedFrom` leads to. A window of long documents has more positions than should be held at
   * once, so they are loaded a stretch at a time. Once the budget is out, the window ends after the current row.
   */
  private async visit(window: Window, wantedFrom: (row: number) => number): Promise<Matches> {
    this.matches.reset(0);
    for (let row = wantedFrom(window.start); row < window.end; ) {
      let { end } = window;
      for (const cursor of this.cursors) end = Math.min(end, cursor.positionsReach(row));
      const loading = this.load(row, end);
      if (loading) await loading;
      while (row < end && row < window.end) {
        const next = this.candidates.advance(row);
        if (next === row) this.check(row);
        // Nothing is known of the rows past those that are loaded.
        row = wantedFrom(next === row ? row + 1 : Math.min(next, end));
        this.pauseIfExhausted(window, row);
      }
      this.steps.report();
      this.pauseIfExhausted(window, row);
    }
    return this.matches;
  }

  private pauseIfExhausted(window: Window, row: number): void {
    if (this.steps.hasReported() && this.scope.state.budget.exhausted) window.cutAt(row);
  }

  private check(row: number): void {
    const { iterator, scorer, matches } = this;
    this.row = row;
    iterator.restart();
    if (!iterator.next()) return;
    let frequency = 0;
    if (scorer !== undefined) {
      do frequency = Math.fround(frequency + scorer.worth(iterator));
      while (iterator.next());
    }
    matches.reserve(matches.length + 1).push(row, scorer?.score(row, frequency) ?? 0);
  }
}
