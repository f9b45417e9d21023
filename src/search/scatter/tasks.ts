/** What a Worker and its searchers say to each other. All of it is plain data. */

import type { JsonObject } from '../../../base/json.ts';
import type { Keeping } from '../../aggregations/tree/collector.ts';
import type { Allowance } from '../../budget/budget.ts';
import type { RankedHit } from '../../rank/top-hits.ts';
import type { CarriedError } from '../../request/object-calls.ts';
import type { Principal } from '../../request/principal.ts';
import type { SavedBasis } from '../../request/search-basis.ts';
import type { SavedCheckpoints } from '../../state/checkpoints.ts';
import type { Answers, Questions } from '../../statistics/gathered-statistics.ts';
import type { StatisticsTable } from '../../statistics/statistics-table.ts';
import type { SearchRequest } from '../options/search-request.ts';
import type { Group, PartialResult, PausedResult } from '../phases/partial-result.ts';

/** Each comes with the order of its index. */
export type ByIndex<Value> = readonly (readonly [order: number, value: Value])[];

export interface StatisticsTask {
  readonly kind: 'statistics';
  readonly group: Group;
  readonly questions: ByIndex<Questions>;
  readonly checkpoints: SavedCheckpoints | undefined;
}

export interface QueryTask {
  readonly kind: 'query';
  readonly group: Group;
  readonly tables: ByIndex<StatisticsTable>;
  readonly earlier: PausedResult | undefined;
  readonly keeping: Keeping;
}

export interface FetchTask {
  readonly kind: 'fetch';
  readonly group: Group;
  readonly tables: ByIndex<StatisticsTable>;
  readonly hits: readonly RankedHit[];
  readonly totalAsInteger: boolean | undefined;
}

/** All three, for a group that is the whole search. */
export interface WholeTask {
  readonly kind: 'whole';
  readonly group: Group;
}

export type Task = StatisticsTask | QueryTask | FetchTask | WholeTask;

export interface TaskResults {
  /** The answers are in the order of the questions. */
  readonly statistics: { readonly answers: readonly Answers[]; readonly checkpoints: SavedCheckpoints };
  readonly query: PartialResult;
  readonly fetch: JsonObject[];
  /** Null if its statistics paused. */
  readonly whole: {
    readonly result: PartialResult;
    readonly shown: JsonObject[];
    /** What its queries looked up, which must hold for the rest of the search. */
    readonly readings: SavedBasis['readings'];
  } | null;
}

export type ResultOf<Of extends Task> = TaskResults[Of['kind']];

/** The part of a request that is sent. A searcher compiles it again, and gets the same plans. */
export type SentRequest = Pick<SearchRequest, 'body' | 'countUpTo' | 'after' | 'breaksTies' | 'poolsStatistics'>;

/** A searcher keeps nothing of a search, so each task comes with all of this. */
export interface TaskMessage {
  readonly task: Task;
  readonly principal: Principal;
  readonly reusesResults: boolean;
  readonly request: SentRequest;
  readonly basis: SavedBasis;
  readonly allowance: Allowance;
  /** The most characters of a reply that the Worker has room for. */
  readonly longestReply: number;
}

/** What a task used, and what it would have told its request had it run there. */
export interface TaskReport {
  readonly nanos: number;
  readonly reads: {
    readonly waves: number;
    readonly reads: number;
    readonly bytes: number;
    readonly cacheHits: number;
  };
  readonly patterns: { readonly verified: number; readonly textBlocks: number };
  readonly warnings: readonly string[];
  readonly mayBeCached: boolean;
  readonly shortage?: CarriedError;
}

export type TaskOutcome<Result> =
  | { readonly result: Result }
  /** The request's own fault, which the Worker would meet too. */
  | { readonly error: CarriedError }
  /** The result is longer than the Worker has room for, or takes statistics that it did not gather. */
  | { readonly isUnfit: true };

export type TaskReply<Result> = TaskOutcome<Result> & { readonly report: TaskReport };
