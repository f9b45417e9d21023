import { byteKey } from '../../../base/bytes/utf8.ts';
import { COST } from '../../../base/costs.ts';
import { illegalArgument } from '../../../base/errors.ts';
import type { PostingsCursor } from '../../../segments/postings/postings-cursor.ts';
import type { PhrasePlan } from '../../plan/plan.ts';
import { type Matcher, Matches, NO_FLOOR } from '../batches/matcher.ts';
import type { MatchScope } from '../batches/scope.ts';
import type { Window } from '../batches/window.ts';
import { NOTHING } from '../operators/constant.ts';
import { Scorer } from '../terms/scorer.ts';
import { allLoaded, findTerm, openCursor } from '../terms/term.ts';
import { ExactCounter, type PhraseCounter } from './phrase-exact.ts';
import { PhrasePair } from './phrase-pair.ts';
import { SloppyCounter } from './phrase-sloppy.ts';
import { PhraseSlot } from './phrase-slot.ts';

/** Of all the slots in one row, which are held at once. */
const MAX_POSITIONS = 4_000_000;
/** How much work is done between two looks at the budget. */
const STRETCH_NANOS = 200_000;

type PhraseScorer = Pick<Scorer, 'ceiling' | 'load' | 'score' | 'impactScore'>;

const BY_FREQUENCY: PhraseScorer = {
  ceiling: Number.POSITIVE_INFINITY,
  load: () => undefined,
  score: (_row, frequency) => frequency,
  impactScore: () => Number.POSITIVE_INFINITY,
};

/** The phrase must have at least two slots. */
export const openPhrase = (plan: PhrasePlan, scope: MatchScope): Promise<Matcher> =>
  openScoredBy((docFreqs) => new Scorer(scope, plan.field, docFreqs), plan, scope);

/** Each row scores the number of times that it has the phrase. */
export const openPhraseFrequencies = (plan: PhrasePlan, scope: MatchScope): Promise<Matcher> =>
  openScoredBy(() => BY_FREQUENCY, plan, scope);

async function openScoredBy(
  makeScorer: (docFreqs: number[]) => PhraseScorer,
  plan: PhrasePlan,
  scope: MatchScope,
): Promise<Matcher> {
  const { field, slop } = plan;
  const places = plan.slots.toSorted((a, b) => a.offset - b.offset);
  if (scope.segment.terms(field)?.entry.layout.positions === false) {
    throw illegalArgument(`field [${field}] was indexed without position data; cannot run a phrase query`);
  }
  scope.state.budget.spend(places.reduce((sum, { terms }) => sum + terms.length, 0) * 2 * COST.clause);
  const found = await Promise.all(
    places.map((place) => Promise.all(place.terms.map((term) => findTerm(place.field ?? field, term, scope)))),
  );
  const slots = found.map((terms, at) => {
    const cursors = terms.flatMap(({ list }) => (list ? openCursor(list, scope) : []));
    return new PhraseSlot(places[at].offset, cursors);
  });
  if (slots.some((slot) => slot.docFreq === 0)) return NOTHING;
  const docFreqs = found.flat().flatMap(({ docFreq }) => (docFreq > 0 ? [docFreq] : []));
  const termKeys = (): string[][] => places.map(({ terms }) => terms.map(byteKey));
  const counter = slop === 0 ? new ExactCounter(slots) : new SloppyCounter(slots, termKeys(), slop);
  const scorer = scope.scoring ? makeScorer(docFreqs) : undefined;
  const matcher = new PhraseMatcher(slots, counter, scorer, scope);
  await matcher.load(scope.from, scope.from + 1);
  return matcher;
}

/** Finds the rows that have all the slots, and reads positions only where the frequencies allow a score that counts. */
class PhraseMatcher implements Matcher {
  readonly estimate: number;
  readonly probeCost: number;
  private readonly rarestFirst: readonly PhraseSlot[];
  private readonly cursors: readonly PostingsCursor[];
  /** The rarest term, if the phrase cannot be more frequent than it. */
  private readonly limitingLead: PostingsCursor | undefined;
  private readonly pair: PhrasePair | undefined;
  private readonly matches: Matches;
  /** The work of this stretch, and how much of it has been reported. */
  private nanos = 0;
  private paid = 0;

  constructor(
    slots: readonly PhraseSlot[],
    private readonly counter: PhraseCounter,
    private readonly scorer: PhraseScorer | undefined,
    private readonly scope: MatchScope,
  ) {
    this.matches = new Matches(scope.buffers);
    this.rarestFirst = slots.toSorted((a, b) => a.docFreq - b.docFreq);
    this.cursors = slots.flatMap((slot) => slot.cursors);
    const isPlain = counter instanceof ExactCounter && this.cursors.length === slots.length;
    this.limitingLead = isPlain && scorer ? this.rarestFirst[0].cursors[0] : undefined;
    const [rare, common] = this.rarestFirst;
    this.pair = isPlain && slots.length === 2 ? new PhrasePair(rare, common, rare === slots[0]) : undefined;
    this.estimate = rare.docFreq;
    this.probeCost = this.cursors.reduce(
      (sum, { ref }) => sum + 2 * COST.seek + (counter.nanosPerPosition * ref.totalFreq) / ref.docFreq,
      0,
    );
  }

  load(start: number, end: number): Promise<unknown> | undefined {
    this.scope.state.budget.spend(this.cursors.length * COST.call);
    const loads = [this.scorer?.load(start, end)];
    for (const cursor of this.cursors) loads.push(cursor.load(start, end), cursor.loadPositions(start, end));
    return allLoaded(loads);
  }

  async scan(window: Window, floor: number): Promise<Matches> {
    if (this.maxScore() <= floor) return this.matches.reset(0);
    return this.inStretches(window, (start, end) => this.scanStretch(start, end, floor));
  }

  probe({ rows, length }: Matches, window: Window): Promise<Matches> {
    let next = 0;
    return this.inStretches(window, (_start, end) => {
      for (; next < length && rows[next] < end; next++) {
        if (this.nanos > STRETCH_NANOS) return rows[next];
        if (this.align(rows[next]) === rows[next]) this.check(rows[next], NO_FLOOR);
      }
      return next < length ? rows[next] : window.end;
    });
  }

  maxScore(): number {
    return this.scorer?.ceiling ?? 0;
  }

  /**
   * A window of long documents has more positions than should be held at once, or read on one budget.
   * `work` gets loaded rows, and returns the row to go on at.
   */
  private async inStretches(window: Window, work: (start: number, end: number) => number): Promise<Matches> {
    const { budget } = this.scope.state;
    this.matches.reset(0);
    for (let start = window.start; start < window.end; ) {
      let { end } = window;
      for (const cursor of this.cursors) end = Math.min(end, cursor.positionsReach(start));
      const loading = this.load(start, end);
      if (loading) await loading;
      start = work(start, end);
      budget.spend(this.nanos - this.paid);
      this.nanos = 0;
      this.paid = 0;
      if (budget.exhausted) window.cutAt(start);
    }
    return this.matches;
  }

  private scanStretch(start: number, end: number, floor: number): number {
    const { pair, scorer, matches } = this;
    if (pair === undefined) return this.scanRows(start, end, floor);
    const row = pair.scan(start, { end, floor, scorer, matches, maxNanos: STRETCH_NANOS });
    const next = pair.isBlocked ? this.scanRows(row, row + 1, floor) : row;
    this.nanos += pair.nanos;
    return next;
  }

  private scanRows(start: number, end: number, floor: number): number {
    const lead = floor > 0 ? this.limitingLead : undefined;
    let row = start;
    while (row < end && this.nanos <= STRETCH_NANOS) {
      const promising = lead === undefined ? row : this.skipPoor(lead, row, end, floor);
      const aligned = promising < end ? this.align(promising) : end;
      if (aligned === promising && aligned < end) this.check(aligned, floor);
      row = aligned === promising ? aligned + 1 : aligned;
    }
    return Math.min(row, end);
  }

  /** Passes over the rows that could not beat the floor even if each occurrence of this term began a match. */
  private skipPoor(cursor: PostingsCursor, from: number, end: number, floor: number): number {
    const scorer = this.scorer as PhraseScorer;
    for (let row = from; row < end; row++) {
      this.nanos += COST.seek;
      if (row > cursor.last) {
        if (!cursor.seek(row)) break;
        if (cursor.blockBound(scorer) <= floor) {
          row = cursor.last;
          continue;
        }
      }
      row = cursor.advance(row);
      if (row >= end || scorer.score(row, cursor.frequency()) > floor) return row;
    }
    return end;
  }

  /** Returns `row` if every slot has it, and otherwise a later row before which they have none in common. */
  private align(row: number): number {
    const slots = this.rarestFirst;
    for (let at = 0; at < slots.length; at++) {
      const { cursors } = slots[at];
      for (let i = 0; i < cursors.length; i++) this.nanos += row > cursors[i].last ? COST.postingsBlock : COST.seek;
      const next = slots[at].advance(row);
      if (next !== row) return next;
    }
    return row;
  }

  private check(row: number, floor: number): void {
    const { counter, scorer, matches } = this;
    if (floor > 0 && scorer !== undefined && scorer.score(row, counter.atMost()) <= floor) return;
    this.payForPositions();
    const frequency = counter.count(scorer === undefined);
    if (frequency === 0) return;
    matches.reserve(matches.length + 1).push(row, scorer === undefined ? 0 : scorer.score(row, frequency));
  }

  /** Before they are read, since a long phrase in a long document may be more than any request can afford. */
  private payForPositions(): void {
    const slots = this.rarestFirst;
    let positions = 0;
    for (let at = 0; at < slots.length; at++) positions += slots[at].frequency();
    if (positions > MAX_POSITIONS) {
      throw illegalArgument(
        `The words of a phrase occur more than ${MAX_POSITIONS} times in one document. Shorten it.`,
      );
    }
    const nanos = slots.length * 2 * COST.seek + positions * this.counter.nanosPerPosition;
    this.scope.state.budget.spend(nanos);
    this.nanos += nanos;
    this.paid += nanos;
  }
}
