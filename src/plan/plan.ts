/** The few primitives that every query is lowered to. Only these are executed. */

import type { TermSelector } from '../../base/bytes/term-selector.ts';
import type { Numeric } from '../../schema/fields/parsed-document.ts';
import type { IndexReader } from '../statistics/index-reader.ts';
import type { FunctionScorePlan } from './function-score.ts';
import type { PatternPlan } from './pattern-plan.ts';

export type Plan =
  | { readonly kind: 'all' }
  | { readonly kind: 'none' }
  | TermPlan
  | SynonymsPlan
  | PhrasePlan
  | AnyPhrasePlan
  | TermSetPlan
  | NumbersPlan
  | PatternPlan
  | BoolPlan
  | DisMaxPlan
  | ConstantPlan
  | BoostPlan
  | FunctionScorePlan
  | NamedPlan
  | NestedPlan
  | DeferredPlan;

/** Matches every row with a score of 1. */
export const ALL: Plan = { kind: 'all' };
export const NONE: Plan = { kind: 'none' };

/** Scored by BM25. */
export interface TermPlan {
  readonly kind: 'term';
  readonly field: string;
  readonly term: Uint8Array;
  /** Replaces the term's own document frequency, to blend the scores of related terms. */
  readonly docFreq?: number;
}

/** Scored as one term with the sum of the (boosted) frequencies and the highest document frequency. */
export interface SynonymsPlan {
  readonly kind: 'synonyms';
  readonly field: string;
  readonly terms: readonly { readonly term: Uint8Array; readonly boost: number }[];
}

/** Scored by BM25 of the phrase's frequency, with the sum of its terms' IDFs. */
export interface PhrasePlan {
  readonly kind: 'phrase';
  readonly field: string;
  /** Any one of a slot's terms may stand at its offset. Its `field`, if any, has the same positions as the phrase's. */
  readonly slots: readonly {
    readonly offset: number;
    readonly terms: readonly Uint8Array[];
    readonly field?: string;
  }[];
  readonly slop: number;
}

/** Scored as Lucene scores spans: by BM25 of the sum of the exact phrases' frequencies, with each term's IDF once. */
export interface AnyPhrasePlan {
  readonly kind: 'any_phrase';
  readonly field: string;
  readonly phrases: readonly PhrasePlan['slots'][];
}

/** Rows with any of the selected terms. Scores 1. */
export interface TermSetPlan {
  readonly kind: 'term_set';
  readonly field: string;
  readonly selector: TermSelector;
}

/** Rows with a value of the numeric column in any of the ranges, which may overlap. Scores 1. */
export interface NumbersPlan {
  readonly kind: 'numbers';
  readonly field: string;
  /** Both ends are inclusive; an open one is infinite. */
  readonly ranges: readonly { readonly min: Numeric; readonly max: Numeric }[];
}

/** As in Lucene: without `must` or `filter` at least one `should` is needed, so `mustNot` alone matches nothing. */
export interface BoolPlan {
  readonly kind: 'bool';
  readonly must: readonly Plan[];
  readonly filter: readonly Plan[];
  readonly should: readonly Plan[];
  readonly mustNot: readonly Plan[];
  readonly minimumShouldMatch: number;
}

export interface DisMaxPlan {
  readonly kind: 'dis_max';
  readonly queries: readonly Plan[];
  readonly tieBreaker: number;
}

/** Scores 1. */
export interface ConstantPlan {
  readonly kind: 'constant';
  readonly query: Plan;
}

export interface BoostPlan {
  readonly kind: 'boost';
  readonly query: Plan;
  readonly boost: number;
}

/** Its name appears in the `matched_queries` of the hits that it matches. */
export interface NamedPlan {
  readonly kind: 'named';
  readonly query: Plan;
  readonly name: string;
}

/** The parents of those rows under `path` that match `query`. */
export interface NestedPlan {
  readonly kind: 'nested';
  readonly path: string;
  /** The path of the enclosing nested query; undefined where the parents are whole documents. */
  readonly parentPath: string | undefined;
  readonly query: Plan;
  readonly scoreMode: 'avg' | 'sum' | 'min' | 'max' | 'none';
  /** The `inner_hits` object as the user sent it. */
  readonly innerHits?: unknown;
}

/** A query that must see the index first, as `fuzzy` does to pick its terms. Replaced before anything is executed. */
export interface DeferredPlan {
  readonly kind: 'deferred';
  resolve(index: IndexReader): Promise<Plan>;
}

export const bool = (clauses: Partial<Omit<BoolPlan, 'kind'>>): BoolPlan => ({
  kind: 'bool',
  must: clauses.must ?? [],
  filter: clauses.filter ?? [],
  should: clauses.should ?? [],
  mustNot: clauses.mustNot ?? [],
  minimumShouldMatch: clauses.minimumShouldMatch ?? 0,
});

export const boosted = (query: Plan, boost: number): Plan => (boost === 1 ? query : { kind: 'boost', query, boost });

/** The same plan with `change` applied to each plan directly inside it. */
export function mapChildren(plan: Plan, change: (child: Plan) => Plan): Plan {
  switch (plan.kind) {
    case 'bool':
      return {
        ...plan,
        must: plan.must.map(change),
        filter: plan.filter.map(change),
        should: plan.should.map(change),
        mustNot: plan.mustNot.map(change),
      };
    case 'dis_max':
      return { ...plan, queries: plan.queries.map(change) };
    case 'function_score':
      return {
        ...plan,
        query: change(plan.query),
        functions: plan.functions.map((spec) => ({ ...spec, filter: spec.filter && change(spec.filter) })),
      };
    case 'constant':
    case 'boost':
    case 'named':
    case 'nested':
      return { ...plan, query: change(plan.query) };
    default:
      return plan;
  }
}

export function childrenOf(plan: Plan): Plan[] {
  const children: Plan[] = [];
  mapChildren(plan, (child) => {
    children.push(child);
    return child;
  });
  return children;
}
