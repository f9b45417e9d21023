/** The `rewrite` parameter: how the terms that a pattern selects become a plan. */
import type { TermSelector } from '../../../segments/terms/term-selector.ts';
import type { IndexReader } from '../../search/index-reader.ts';
import { boosted, type Plan, type TermPlan } from '../../search/plan.ts';
import { tooManyClauses } from '../clause-limit.ts';
import { anyOf, constantScore, deferred } from '../combine.ts';
import type { QueryContext } from '../query-type.ts';
import { readShape } from '../shapes.ts';
import { termSet } from './values.ts';

export interface Expansion {
  readonly field: string;
  readonly selector: TermSelector;
  /** How near a term is to what was asked for, up to 1. Without it, all terms are equally near. */
  readonly closeness?: (term: Uint8Array) => number;
}

export type Rewrite = (expansion: Expansion, context: QueryContext) => Plan;

interface Candidate {
  readonly term: Uint8Array;
  readonly docFreq: number;
  readonly closeness: number;
}

/** Makes one term's clause. `highestDocFreq` is that of the most common term chosen. */
type Clause = (term: TermPlan, highestDocFreq: number) => Plan;

const scored: Clause = (term) => term;
const blended: Clause = (term, docFreq) => ({ ...term, docFreq });

const NANOS_PER_CANDIDATE = 200;

export const CONSTANT_SCORE: Rewrite = ({ field, selector }) => termSet(field, selector);

const everyTerm: Rewrite = (expansion, { limits }) =>
  deferred(async (index) => {
    const terms = await closestTerms(expansion, limits.maxClauseCount + 1, index);
    if (terms.length > limits.maxClauseCount) throw tooManyClauses(limits.maxClauseCount);
    return disjunction(expansion.field, terms, scored);
  });

const everyTermUnscored: Rewrite = (expansion, context) => constantScore(everyTerm(expansion, context));

export const scoresTerms = (method: Rewrite = CONSTANT_SCORE): boolean =>
  method !== CONSTANT_SCORE && method !== everyTermUnscored;

const topTerms =
  (size: number, clause: Clause): Rewrite =>
  (expansion, { limits }) =>
    deferred(async (index) => {
      const terms = await closestTerms(expansion, Math.min(size, limits.maxClauseCount), index);
      return disjunction(expansion.field, terms, clause);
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

/** Up to `size` terms: the closest, and among equals the first in byte order. */
export async function closestTerms(expansion: Expansion, size: number, index: IndexReader): Promise<Candidate[]> {
  const { field, selector, closeness } = expansion;
  const best: Candidate[] = [];
  for await (const batch of index.terms(field, selector)) {
    index.budget.spend(batch.length * NANOS_PER_CANDIDATE);
    for (const { term, docFreq } of batch) best.push({ term, docFreq, closeness: closeness?.(term) ?? 1 });
    // The sort is stable, and terms arrive in order.
    if (closeness) best.sort((a, b) => b.closeness - a.closeness);
    if (best.length < size) continue;
    best.length = size;
    if (best[size - 1].closeness === 1) break;
  }
  return best;
}

function disjunction(field: string, terms: readonly Candidate[], clause: Clause): Plan {
  const highestDocFreq = terms.reduce((highest, { docFreq }) => Math.max(highest, docFreq), 0);
  return anyOf(
    terms.map(({ term, closeness }) =>
      boosted(clause({ kind: 'term', field, term }, highestDocFreq), Math.max(0, closeness)),
    ),
  );
}
