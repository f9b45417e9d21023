/** The `rewrite` parameter: how the terms that a pattern selects become a plan. */

import { readShape } from '../../../base/shapes.ts';
import { PAUSED } from '../../budget/pause.ts';
import { boosted, type DraftPlan, type TermPlan } from '../../plan/plan.ts';
import type { CloseTerm, Expansion } from '../../plan/statistics.ts';
import { tooManyClauses } from '../lowering/clause-limit.ts';
import { anyOf, constantScore, deferred } from '../lowering/combine.ts';
import type { QueryContext } from '../lowering/query-type.ts';
import { termSet } from './values.ts';

export type Rewrite = (expansion: Expansion, context: QueryContext) => DraftPlan;

/** Makes one term's clause. `highestDocFreq` is that of the most common term chosen. */
type Clause = (term: TermPlan, highestDocFreq: number) => DraftPlan;

const scored: Clause = (term) => term;
const blended: Clause = (term, docFreq) => ({ ...term, docFreq });

export const CONSTANT_SCORE: Rewrite = ({ field, selector }) => termSet(field, selector);

const everyTerm: Rewrite = (expansion, { limits }) =>
  deferred(async (statistics, pacer) => {
    const terms = await statistics.closestTerms(expansion, limits.maxClauseCount + 1, pacer);
    if (terms === PAUSED) return PAUSED;
    if (terms.length > limits.maxClauseCount) throw tooManyClauses(limits.maxClauseCount);
    return disjunction(expansion.field, terms, scored);
  });

const everyTermUnscored: Rewrite = (expansion, context) => constantScore(everyTerm(expansion, context));

export const scoresTerms = (method: Rewrite = CONSTANT_SCORE): boolean =>
  method !== CONSTANT_SCORE && method !== everyTermUnscored;

const topTerms =
  (size: number, clause: Clause): Rewrite =>
  (expansion, { limits }) =>
    deferred(async (statistics, pacer) => {
      const terms = await statistics.closestTerms(expansion, Math.min(size, limits.maxClauseCount), pacer);
      return terms === PAUSED ? PAUSED : disjunction(expansion.field, terms, clause);
    });

/** The default for fuzzy queries, under which a rare misspelling does not outscore the word itself. */
export const topTermsBlended = (size: number): Rewrite => topTerms(size, blended);

const METHODS = new Map<string, Rewrite>([
  ['constant_score', CONSTANT_SCORE],
  ['constant_score_blended', CONSTANT_SCORE],
  ['constant_score_boolean', everyTermUnscored],
  ['scoring_boolean', everyTerm],
]);

const TOP_TERMS_CLAUSES = new Map<string, Clause>([
  ['top_terms_', scored],
  ['top_terms_boost_', constantScore],
  ['top_terms_blended_freqs_', blended],
]);

export const rewrite = readShape(
  `one of [${[...METHODS.keys(), ...[...TOP_TERMS_CLAUSES.keys()].map((name) => `${name}N`)].join(', ')}]`,
  (input) => {
    if (typeof input !== 'string') return undefined;
    const [, name, size] = /^(\D+)(\d{1,9})$/.exec(input) ?? [];
    const clause = TOP_TERMS_CLAUSES.get(name);
    return clause && Number(size) > 0 ? topTerms(Number(size), clause) : METHODS.get(input);
  },
);

function disjunction(field: string, terms: readonly CloseTerm[], clause: Clause): DraftPlan {
  const highestDocFreq = terms.reduce((highest, { docFreq }) => Math.max(highest, docFreq), 0);
  return anyOf(
    terms.map(({ term, closeness }) =>
      boosted(clause({ kind: 'term', field, term }, highestDocFreq), Math.max(0, closeness)),
    ),
  );
}
