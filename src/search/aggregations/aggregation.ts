/**
 * What it takes to add an aggregation type. Each segment is collected alone, into buckets that it numbers for
 * itself. It then gives plain summaries, which are merged with those of other segments and earlier requests.
 */
import * as z from 'zod';
import type { SkerryError } from '../../../segments/errors.ts';
import type { Json, JsonObject } from '../../../segments/json.ts';
import type { Meter } from '../../../segments/meter.ts';
import type { QueryContext } from '../../dsl/compile.ts';
import { lazily, parseShape } from '../../dsl/shapes.ts';
import type { MatchScope } from '../matchers/matcher.ts';
import type { Batch } from './batch.ts';
import type { Quota } from './quota.ts';
import type { Siblings } from './siblings.ts';

/** A `Summary` is JSON, but may hold bigints and infinite numbers. */
export interface Aggregation<Summary = unknown> {
  /** The prefix under `typed_keys`, where it is not the name of the type. */
  readonly typedKey?: string;
  readonly needsScores?: boolean;
  open(site: Site): Promise<Collector<Summary>>;
  /** Of no summaries, gives that of an empty bucket. */
  merge(summaries: Summary[]): Summary;
  render(summary: Summary, output: Output): JsonObject;
  /** Reads the number that the rest of an `order` path names. Undefined if it names none. */
  orderValue?(path: OrderPath): ((summary: Summary) => number) | undefined;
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

/** One of the searched indexes. */
export interface AggregationTarget {
  readonly queryContext: QueryContext;
  /** The filter of the aliases through which it is searched. Not even `global` sees past it. */
  readonly filter?: Json;
}

/** The segment being collected. */
export interface Site {
  readonly scope: MatchScope;
  /** Of the buckets and distinct values held in memory, across the request. */
  readonly cells: Quota;
  /** False where an earlier request of the same search has already opened this segment. */
  readonly isFirstVisit: boolean;
}

export interface Output {
  readonly typedKeys: boolean;
  readonly buckets: Quota;
  readonly meter: Meter;
  /** Reads that fill in parts of the response. They run together, once everything has been rendered. */
  readonly pending: (() => Promise<void>)[];
}

/** Where in the request an aggregation stands. */
export interface Position {
  readonly targets: readonly AggregationTarget[];
  readonly meter: Meter;
  readonly now: number;
  /** The types of the enclosing aggregations, outermost first. */
  readonly ancestors: readonly string[];
  /** The path of the nested objects being aggregated; undefined for whole documents. */
  readonly nestedPath: string | undefined;
}

export interface Definition extends Position {
  readonly name: string;
  readonly type: string;
  /** Parses the sub-aggregations. A type that never calls this takes none. */
  children(change?: { nestedPath: string | undefined }): Siblings;
  /** An error that names this aggregation. */
  invalid(problem: string): SkerryError;
}

export type AggregationType = (body: JsonObject, definition: Definition) => Aggregation;

export type Params<Shape extends z.ZodRawShape> = z.output<z.ZodObject<Shape>>;

export function defineAggregation<Shape extends z.ZodRawShape, Summary>(
  parameters: () => Shape,
  create: (params: Params<Shape>, definition: Definition) => Aggregation<Summary>,
): AggregationType {
  const shape = lazily(() => z.strictObject(parameters()));
  return (body, definition) => create(parseShape(shape(), body, definition.type), definition);
}
