/** An index's statistics, added up from what the holders of its segments answer. */

import { byteKey } from '../../base/bytes/utf8.ts';
import { rowCountsOf, type SegmentEntry } from '../../segments/segment.ts';
import { nonePaused, PAUSED, type Pausable } from '../budget/pause.ts';
import type { Plan } from '../plan/plan.ts';
import { scoredTerms, termKey } from '../plan/scored-terms.ts';
import type { CloseTerm, Expansion, FieldStatistics, IndexStatistics } from '../plan/statistics.ts';
import { partsOf } from '../plan/walk.ts';
import { bestOf, type Candidate, closeTermOf, expansionKey } from './closest-terms.ts';
import { NotGathered, type StatisticsTable } from './statistics-table.ts';

/** What is wanted of one index in one round. Plain data, with a character for each byte of a term. */
export interface Questions {
  readonly fields: readonly string[];
  readonly terms: readonly (readonly [field: string, term: string])[];
  /** By `expansionKey`. Whoever answers finds each by resolving the queries, given what is `known` so far. */
  readonly expansions: readonly string[];
  readonly known?: StatisticsTable;
}

/** For some of the index's segments, in the order of the questions. */
export interface Answers {
  readonly fields: readonly FieldStatistics[];
  readonly docFreqs: readonly number[];
  /** Null for one that paused. */
  readonly expansions: readonly (Candidate[] | null)[];
}

export class GatheredStatistics implements IndexStatistics {
  readonly rows: number;
  readonly liveRows: number;
  private readonly fields = new Map<string, FieldStatistics>();
  private readonly docFreqs = new Map<string, number>();
  private readonly expansions = new Map<string, Pausable<Candidate[]>>();
  private wanted = nothingWanted();

  /** `nextRound` resolves once a round that began after the call has ended. */
  constructor(
    segments: readonly SegmentEntry[],
    private readonly nextRound: () => Promise<void>,
  ) {
    ({ rows: this.rows, liveRows: this.liveRows } = rowCountsOf(segments));
  }

  /** Also gathers the statistics of the field. */
  async docFreq(field: string, term: Uint8Array, blended?: number): Promise<number> {
    if (this.want(field, blended === undefined ? term : undefined)) await this.nextRound();
    return blended ?? (this.docFreqs.get(termKey(field, term)) as number);
  }

  fieldStatistics(field: string): FieldStatistics {
    const known = this.fields.get(field);
    if (known === undefined) throw new NotGathered(field);
    return known;
  }

  async closestTerms(expansion: Expansion, size: number): Promise<Pausable<CloseTerm[]>> {
    const key = expansionKey(expansion, size);
    if (!this.expansions.has(key)) {
      this.want(expansion.field);
      this.wanted.expansions.set(key, { field: expansion.field, size });
      await this.nextRound();
    }
    const best = this.expansions.get(key) as Pausable<Candidate[]>;
    return best === PAUSED ? PAUSED : best.map(closeTermOf);
  }

  /** Gathers all that scoring the plans will ask. */
  async gatherFor(plans: readonly Plan[]): Promise<void> {
    let isLacking = false;
    for (const part of plans.flatMap(partsOf)) {
      for (const { field, term } of scoredTerms(part)) {
        isLacking = this.want(field, term) || isLacking;
        if ('field' in part) isLacking = this.want(part.field) || isLacking;
      }
    }
    if (isLacking) await this.nextRound();
  }

  get table(): StatisticsTable {
    const { rows, liveRows } = this;
    const expansions = [...this.expansions].flatMap(([key, best]) => (best === PAUSED ? [] : [[key, best] as const]));
    return { rows, liveRows, docFreqs: [...this.docFreqs], fields: [...this.fields], expansions };
  }

  /** Begins a round. `settle` takes the answers of all who hold some of the segments. Undefined if nothing is wanted. */
  ask(): { questions: Questions; settle(answers: readonly Answers[]): void } | undefined {
    const { fields, terms, expansions } = this.wanted;
    if (fields.size + terms.size + expansions.size === 0) return undefined;
    this.wanted = nothingWanted();
    const known = expansions.size > 0 ? this.table : undefined;
    const questions = { fields: [...fields], terms: [...terms.values()], expansions: [...expansions.keys()], known };
    const settle = (answers: readonly Answers[]): void => {
      const sum = (read: (one: Answers) => number): number => answers.reduce((all, one) => all + read(one), 0);
      for (const [at, field] of questions.fields.entries()) {
        const docCount = sum((one) => one.fields[at].docCount);
        this.fields.set(field, { docCount, sumTotalFreq: sum((one) => one.fields[at].sumTotalFreq) });
      }
      for (const [at, key] of [...terms.keys()].entries()) {
        this.docFreqs.set(
          key,
          sum((one) => one.docFreqs[at]),
        );
      }
      for (const [at, [key, { field, size }]] of [...expansions].entries()) {
        const lists = answers.map((one) => one.expansions[at] ?? PAUSED);
        this.expansions.set(key, nonePaused(lists) ? this.learn(field, bestOf(lists.flat(), size)) : PAUSED);
      }
    };
    return { questions, settle };
  }

  /** A term that is among the best of all is among the best wherever it occurs, so its count is whole. */
  private learn(field: string, best: Candidate[]): Candidate[] {
    for (const { term, docFreq } of best.map(closeTermOf)) this.docFreqs.set(termKey(field, term), docFreq);
    return best;
  }

  /** Whether it takes a round to know. */
  private want(field: string, term?: Uint8Array): boolean {
    const lacksField = !this.fields.has(field);
    if (lacksField) this.wanted.fields.add(field);
    if (term === undefined || this.docFreqs.has(termKey(field, term))) return lacksField;
    this.wanted.terms.set(termKey(field, term), [field, byteKey(term)]);
    return true;
  }
}

const nothingWanted = () => ({
  fields: new Set<string>(),
  terms: new Map<string, [field: string, term: string]>(),
  expansions: new Map<string, { field: string; size: number }>(),
});
