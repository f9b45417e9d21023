import type { TermSelector } from '../../base/bytes/term-selector.ts';
import { toUtf8 } from '../../base/bytes/utf8.ts';
import type { JsonObject } from '../../base/json.ts';
import { NESTED_PATH_FIELD, type Numeric } from '../../schema/fields/parsed-document.ts';
import type { Pacer, Pausable } from '../budget/pause.ts';
import type { FunctionScorePlan } from './function-score.ts';
import type { PatternPlan } from './pattern-plan.ts';
import type { PositionsPlan } from './positions-plan.ts';
import type { IndexStatistics } from './statistics.ts';

/**
 * The few primitives that every query is lowered to. Only these are executed.
 *
 * A plan is a value: it follows from the query, the mapping and the index's statistics, and running it changes
 * nothing in it. So it is never sent anywhere, but compiled again from the same three.
 */
export type Plan<Deferred = never> =
  | { readonly kind: 'all' }
  | { readonly kind: 'none' }
  | TermPlan
  | SynonymsPlan
  | CombinedTermPlan
  | PhrasePlan
  | AnyPhrasePlan
  | PositionsPlan
  | TermSetPlan
  | NumbersPlan
  | PatternPlan
  | SlicePlan
  | BoolPlan<Deferred>
  | DisMaxPlan<Deferred>
  | ConstantPlan<Deferred>
  | BoostPlan<Deferred>
  | FunctionScorePlan<Deferred>
  | NamedPlan<Deferred>
  | NestedPlan<Deferred>
  | Deferred;

/** What compiling gives, before the index has been seen. Resolving it gives a `Plan`. */
export type DraftPlan = Plan<DeferredPlan>;
export type DraftBool = BoolPlan<DeferredPlan>;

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

/** A word, or its synonyms, in any of the fields. Scored as if they were one field that held each `weight` times. */
export interface CombinedTermPlan {
  readonly kind: 'combined_term';
  readonly fields: readonly { readonly field: string; readonly weight: number }[];
  readonly terms: readonly Uint8Array[];
  readonly similarity: { readonly k1: number; readonly b: number };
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

/** One of `max` disjoint parts of the documents, for scrolls that run side by side. Scores 1. */
export interface SlicePlan {
  readonly kind: 'slice';
  /** What is hashed: `_id`, a numeric field, or `_doc` for the row's place among those of the search. */
  readonly field: string;
  readonly id: number;
  readonly max: number;
}

/** As in Lucene: without `must` or `filter` at least one `should` is needed, so `mustNot` alone matches nothing. */
export interface BoolPlan<Deferred = never> {
  readonly kind: 'bool';
  readonly must: readonly Plan<Deferred>[];
  readonly filter: readonly Plan<Deferred>[];
  readonly should: readonly Plan<Deferred>[];
  readonly mustNot: readonly Plan<Deferred>[];
  readonly minimumShouldMatch: number;
}

export interface DisMaxPlan<Deferred = never> {
  readonly kind: 'dis_max';
  readonly queries: readonly Plan<Deferred>[];
  readonly tieBreaker: number;
}

/** Scores 1. */
export interface ConstantPlan<Deferred = never> {
  readonly kind: 'constant';
  readonly query: Plan<Deferred>;
}

export interface BoostPlan<Deferred = never> {
  readonly kind: 'boost';
  readonly query: Plan<Deferred>;
  readonly boost: number;
}

/** Its name appears in the `matched_queries` of the hits that it matches. */
export interface NamedPlan<Deferred = never> {
  readonly kind: 'named';
  readonly query: Plan<Deferred>;
  readonly name: string;
}

/** The parents of those rows under `path` that match `query`. */
export interface NestedPlan<Deferred = never> {
  readonly kind: 'nested';
  readonly path: string;
  /** The path of the enclosing nested query; undefined where the parents are whole documents. */
  readonly parentPath: string | undefined;
  readonly query: Plan<Deferred>;
  readonly scoreMode: 'avg' | 'sum' | 'min' | 'max' | 'none';
  /** The `inner_hits` object as the user sent it. */
  readonly innerHits?: JsonObject;
}

/** A query that must see the index first, as `fuzzy` does to pick its terms. Replaced before anything is executed. */
export interface DeferredPlan {
  readonly kind: 'deferred';
  /** May be called more than once, and gives the same each time that it finishes. */
  resolve(statistics: IndexStatistics, pacer: Pacer): Promise<Pausable<DraftPlan>>;
}

export function bool(clauses: Partial<Omit<BoolPlan, 'kind'>>): BoolPlan;
export function bool(clauses: Partial<Omit<DraftBool, 'kind'>>): DraftBool;
export function bool(clauses: Partial<Omit<DraftBool, 'kind'>>): DraftBool {
  const { must = [], filter = [], should = [], mustNot = [], minimumShouldMatch = 0 } = clauses;
  return { kind: 'bool', must, filter, should, mustNot, minimumShouldMatch };
}

export function boosted(query: Plan, boost: number): Plan;
export function boosted(query: DraftPlan, boost: number): DraftPlan;
export function boosted(query: DraftPlan, boost: number): DraftPlan {
  return boost === 1 ? query : { kind: 'boost', query, boost };
}

/** The query's rows that pass those filters that are defined, with the query's scores. */
export function withFilters(query: Plan, ...filters: (Plan | undefined)[]): Plan {
  const filter = filters.filter((plan) => plan !== undefined);
  return filter.length === 0 ? query : bool({ must: [query], filter });
}

/** The nested rows under a path. */
export const rowsUnder = (path: string): TermPlan => ({ kind: 'term', field: NESTED_PATH_FIELD, term: toUtf8(path) });
