/** The words of one query of positions. Patterns among them get their terms once the index has been seen. */
import { toUtf8 } from '../../../base/bytes/utf8.ts';
import { illegalArgument, queryError } from '../../../base/errors.ts';
import { remembered } from '../../../base/lazy.ts';
import type { TextField } from '../../../schema/fields/field.ts';
import { nonePaused, PAUSED, type Pacer, type Pausable } from '../../budget/pause.ts';
import type { DraftPlan } from '../../plan/plan.ts';
import type { Word } from '../../plan/positions-plan.ts';
import type { Expansion, IndexStatistics } from '../../plan/statistics.ts';
import { requireSearchable, type SearchField, wrongType } from '../fields/search-field.ts';
import { tooManyClauses } from '../lowering/clause-limit.ts';
import { deferred } from '../lowering/combine.ts';
import type { QueryContext } from '../lowering/query-type.ts';

export type FindTerms = (statistics: IndexStatistics, pacer: Pacer) => Promise<Pausable<readonly Uint8Array[]>>;

export function requirePositions(query: string, field: SearchField): TextField {
  if (field.family !== 'text') throw wrongType(query, field, 'text');
  requireSearchable(field);
  if (field.layout.positions) return field;
  throw queryError(`Field [${field.name}] was indexed without positions, so it cannot be searched by [${query}]`);
}

/** Every term of the expansion. To leave some out would lose hits, so more than `limit` is an error. */
export const allTermsOf =
  (expansion: Expansion, limit: number): FindTerms =>
  async (statistics, pacer) => {
    const found = await statistics.closestTerms(expansion, limit + 1, pacer);
    if (found === PAUSED) return PAUSED;
    if (found.length <= limit) return found.map(({ term }) => term);
    throw illegalArgument(
      `[${expansion.name}] matches more than ${limit} terms of [${expansion.field}], the limit set by ` +
        `[max_expansions] or 'indices.query.bool.max_clause_count'. Use a narrower pattern.`,
    );
  };

export class WordTable {
  private readonly words: Word[] = [];
  private readonly numbers = new Map<string, number>();
  /** By the number of the word. */
  private readonly finders = new Map<number, FindTerms>();

  constructor(private readonly context: QueryContext) {}

  /** The word's number, which is the same whenever the term is. */
  term(field: string, term: string): number {
    return this.add(['term', field, term], { field, terms: [toUtf8(term)], isSet: false });
  }

  /** The same for the terms that `find` will give. Two patterns with one name are the same word. */
  pattern(word: Omit<Word, 'terms'>, name: string, find: FindTerms): number {
    const number = this.add(['pattern', word.field, name], { ...word, terms: [] });
    this.finders.set(number, find);
    return number;
  }

  /** Calls `make` once all the words have their terms. */
  plan(make: (words: readonly Word[]) => DraftPlan): DraftPlan {
    if (this.finders.size === 0) return make(this.words);
    const { maxClauseCount } = this.context.limits;
    return deferred(async (statistics, pacer) => {
      const found = await Promise.all(
        this.words.map(({ terms }, number) => this.finders.get(number)?.(statistics, pacer) ?? terms),
      );
      if (!nonePaused(found)) return PAUSED;
      if (found.reduce((sum, { length }) => sum + length, 0) > maxClauseCount) throw tooManyClauses(maxClauseCount);
      return make(this.words.map((word, number) => ({ ...word, terms: found[number] })));
    });
  }

  private add(identity: readonly string[], word: Word): number {
    this.context.countClause?.();
    return remembered(this.numbers, JSON.stringify(identity), () => this.words.push(word) - 1);
  }
}
