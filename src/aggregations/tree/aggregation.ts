/**
 * What it takes to add an aggregation type. Its collector gathers the rows of a group of segments. It then gives plain
 * summaries, which are merged with those of other groups and requests.
 */
import * as z from 'zod';
import { malformed, type SkerryError } from '../../../base/errors.ts';
import type { JsonObject } from '../../../base/json.ts';
import { lazy } from '../../../base/lazy.ts';
import type { Meter } from '../../../base/meter.ts';
import { type Params, parseShape } from '../../../base/shapes.ts';
import type { Planner } from '../../dsl/planner.ts';
import type { FetchLeaf } from '../../hits/steps/fetch-step.ts';
import type { Leaf } from '../../rank/leaf.ts';
import type { AggregationSet } from './aggregation-set.ts';
import type { Collector, CollectorScope, Ending } from './collector.ts';
import type { HitRecord } from './hit-record.ts';
import type { ShownBuckets } from './limits.ts';
import type { Summaries } from './set-collector.ts';

/** A `Summary` is JSON, but may hold bigints and infinite numbers. */
export interface Aggregation<Summary = unknown> {
  /** The prefix under `typed_keys`, where it is not the name of the type. */
  readonly typedKey?: string;
  readonly needsScores?: boolean;
  collector(scope: CollectorScope): Collector<Summary>;
  /** Takes the place of `collector` once that has run out of memory. Its state is bounded, and may not be exact. */
  estimator?(scope: CollectorScope): Collector<Summary>;
  /** Takes over when the collector has run out of memory. Without it, the buckets are collected a few at a time. */
  summariseInParts?(scope: CollectorScope, buckets: Int32Array, ending: Ending): Promise<Summary[]>;
  /** Of no summaries, gives that of an empty bucket. */
  merge(summaries: Summary[]): Summary;
  /** For one whose collector heeds `Ending.mayShortlist`. */
  readonly shortlisting?: Shortlisting<Summary>;
  /** The summaries of the sub-aggregations, for each bucket that may be shown. Every type that has buckets gives them. */
  innerOf?(summary: Summary): Summaries[];
  /** Reads from the segments what `render` must know about these summaries. It needs one of the `preparations`. */
  lookUp?(summaries: readonly Summary[], scope: CollectorScope): Promise<void>;
  render(summary: Summary, output: Output): JsonObject;
  /** Reads the number that the rest of an `order` path names. Undefined if it names none. */
  orderValue?(path: OrderPath): OrderValue<Summary> | undefined;
}

export interface Shortlisting<Summary> {
  /** Whether the summary leaves out something that a merge may need. */
  isCut(summary: Summary): boolean;
  /** Whether the summaries of all groups, cut as they may be, merge to the exact answer. */
  proves(summaries: readonly Summary[]): boolean;
}

export interface OrderValue<Summary> {
  read(summary: Summary): number;
}

/** `a>b.max` is the names `a` and `b`, and the key `max`. */
export interface OrderPath {
  readonly names: readonly string[];
  readonly key: string | undefined;
}

/** Numbers a field's terms alike in all the segments of a group. It must have done so before any collector is made. */
export interface TermNumbering {
  /** How many terms `number` would have to merge, were it to number them all. */
  termsToMerge(leaves: readonly Leaf[]): number;
  /** With `hits`, it need number only the terms of those rows. */
  number(leaves: readonly Leaf[], scope: CollectorScope, hits?: HitRecord): Promise<void>;
}

export interface Output {
  readonly typedKeys: boolean;
  readonly totalAsInteger: boolean;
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
  /** Adds a `Warning` header to the response. */
  readonly warn: (message: string) => void;
  /** How `render` gets at segments. They run together, before it, and get all of them in index order. */
  readonly preparations: ((leaves: readonly FetchLeaf[], scope: CollectorScope) => Promise<void> | void)[];
  /** Gathers those that any aggregation of the request needs, by a name that equal ones share. */
  readonly numberings: Map<string, TermNumbering>;
  /** Gathers the fields that any aggregation of the request reads. */
  readonly fields: Set<string>;
  /** The types of the enclosing aggregations, outermost first. */
  readonly ancestors: readonly string[];
  /** Whether every row that reaches it is in the parent's bucket 0. */
  readonly hasOneParent: boolean;
  /** The path of the nested objects being aggregated; undefined for whole documents. */
  readonly nestedPath: string | undefined;
}

export interface Definition extends AggregationContext {
  readonly name: string;
  readonly type: string;
  /** Parses the sub-aggregations. A type that never calls this takes none. */
  children(change?: { nestedPath?: string; hasOneParent?: false }): AggregationSet;
  /** An error that names this aggregation. */
  invalid(problem: string): SkerryError;
}

export type AggregationType = (body: JsonObject, definition: Definition) => Aggregation;

export function defineAggregation<Shape extends z.ZodRawShape, Summary>(
  parameters: () => Shape,
  create: (params: Params<Shape>, definition: Definition) => Aggregation<Summary>,
): AggregationType {
  const shape = lazy(() => z.strictObject(parameters()) as z.ZodType<Params<Shape>>);
  return (body, definition) => create(parseShape(shape(), body, definition.type, malformed), definition);
}
