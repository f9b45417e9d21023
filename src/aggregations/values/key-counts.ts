import type { Numeric } from '../../../schema/fields/parsed-document.ts';
import type { Batch, BatchBuilder } from '../tree/batch.ts';
import type { CollectorScope } from '../tree/collector.ts';
import type { BatchValues } from './batch-values.ts';

/** Counts rows by a parent's bucket and a key. Each distinct pair is an *entry*, and has a number. */
export interface KeyCounts {
  /** Entries are numbered below this. Some of those numbers may have no count. */
  readonly size: number;
  countOf(entry: number): number;
  parentOf(entry: number): number;
  keyOf(entry: number): Numeric;
  /** Counts so many rows for a pair, and returns its entry. */
  add(parent: number, key: Numeric, rows: number): number;
  /** Counts each row once for each of its distinct keys, but NaN, and lists it in `out` under those entries. */
  addRows(batch: Batch, keys: BatchValues, out?: BatchBuilder): void;
  /** Those that have at least `minCount` rows, in order. */
  entries(minCount: number, scope: CollectorScope): Int32Array;
}
