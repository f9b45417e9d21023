/**
 * What it takes to add an aggregation type. Each segment is collected alone, into buckets that it numbers for
 * itself. It then gives plain summaries, which are merged with those of other segments, groups and requests.
 */
import * as z from 'zod';
import { malformed, type SkerryError } from '../../../base/errors.ts';
import type { JsonObject } from '../../../base/json.ts';
import type { Meter } from '../../../base/meter.ts';
import { lazily, type Params, parseShape } from '../../../base/shapes.ts';
import type { MemoryAccount } from '../../budget/memory-account.ts';
import type { Planner } from '../../dsl/planner.ts';
import type { FetchLeaf } from '../../hits/steps/fetch-step.ts';
import type { Leaf } from '../../rank/leaf.ts';
import type { AggregationSet } from './aggregation-set.ts';
import type { Batch } from './batch.ts';
import type { ShownBuckets } from './limits.ts';

/** A `Summary` is JSON, but may hold bigints and infinite numbers. */
export interface Aggregation<Summary = unknown> {
  /** The prefix under `typed_keys`, where it is not the name of the type. */
  readonly typedKey?: string;
  readonly needsScores?: boolean;
  open(scope: CollectionScope): Promise<Collector<Summary>>;
  /** Of no summaries, gives that of an empty bucket. */
  merge(summaries: Summary[]): Summary;
  render(summary: Summary, output: Output): JsonObject;
  /** Reads the number that the rest of an `order` path names. Undefined if it names none. */
  orderValue?(path: OrderPath): OrderValue<Summary> | undefined;
}

export interface OrderValue<Summary> {
  read(summary: Summary): number;
}

/** One aggregation at work in one segment. */
export interface Collector<Summary = unknown> {
  collect(batch: Batch): Promise<void>;
  /**
   * A summary for each of the given buckets of the parent. If `isWhole`, nothing will be merged with them, so
   * whatever cannot reach the response may be left out.
   */
  summarise(buckets: readonly number[], isWhole: boolean): Promise<Summary[]>;
}

/** `a>b.max` is the names `a` and `b`, and the key `max`. */
export interface OrderPath {
  readonly names: readonly string[];
  readonly key: string | undefined;
}

/** The segment being collected. */
export interface CollectionScope {
  readonly leaf: Leaf;
  readonly meter: Meter;
  /** Shared by all the aggregations of the search. */
  readonly memory: MemoryAccount;
}

export interface Output {
  readonly typedKeys: boolean;
  readonly totalAsInteger: boolean;
  /** All of the search's, in index order. */
  readonly leaves: readonly FetchLeaf[];
  /** Inside a bucket that only fills a gap of a histogram, `terms` lists no keys, whatever its `min_doc_count`. */
  readonly isInGap?: boolean;
  readonly buckets: ShownBuckets;
  readonly meter: Meter;
  /** Reads that fill in parts of the response. They run together, once everything has been rendered. */
  readonly pending: (() => Promise<void>)[];
}

/** Where in the request an aggregation stands. */
export interface AggregationContext {
  /** One for each searched index. */
  readonly planners: readonly Planner[];
  readonly meter: Meter;
  readonly now: () => number;
  /** Reads that `render` depends on, whatever the hits were. They run together, before it, and get all segments. */
  readonly preparations: ((scopes: readonly CollectionScope[]) => Promise<void>)[];
  /** Gathers the fields that any aggregation of the request reads. */
  readonly fields: Set<string>;
  /** The types of the enclosing aggregations, outermost first. */
  readonly ancestors: readonly string[];
  /** Whether every row that reaches it is in the parent's bucket 0. */
  readonly hasOneParent: boolean;
  /** Whether the collectors now being summarised saw the whole search, which neither groups nor continuations divide. */
  isUndivided(): boolean;
  /** The path of the nested objects being aggregated; undefined for whole documents. */
  readonly nestedPath: string | undefined;
}

export interface Definition extends AggregationContext {
  readonly name: string;
  readonly type: string;
  /** Parses the sub-aggregations. A type that never calls this takes none. */
  children(change?: { nestedPath: string | undefined }): AggregationSet;
  /** An error that names this aggregation. */
  invalid(problem: string): SkerryError;
}

export type AggregationType = (body: JsonObject, definition: Definition) => Aggregation;

export function defineAggregation<Shape extends z.ZodRawShape, Summary>(
  parameters: () => Shape,
  create: (params: Params<Shape>, definition: Definition) => Aggregation<Summary>,
): AggregationType {
  const shape = lazily(() => z.strictObject(parameters()) as z.ZodType<Params<Shape>>);
  return (body, definition) => create(parseShape(shape(), body, definition.type, malformed), definition);
}
