/**
 * Buckets whose keys have one or more parts. There is a table for each part, and its entries are the parents of the
 * next. So the entries of the last table are the buckets.
 */

import { COST } from '../../../../base/costs.ts';
import { remembered } from '../../../../base/lazy.ts';
import type { Numeric } from '../../../../schema/fields/parsed-document.ts';
import type { MemoryAccount } from '../../../budget/memory-account.ts';
import type { RowRange } from '../../../match/batches/window.ts';
import type { Leaf } from '../../../rank/leaf.ts';
import { type Batch, BatchBuilder, slicesOf, spanOf } from '../../tree/batch.ts';
import {
  type BatchTaker,
  type CollectorScope,
  type Ending,
  type RowSink,
  withOwnMemory,
} from '../../tree/collector.ts';
import type { BatchValues } from '../../values/batch-values.ts';
import type { KeyCounts } from '../../values/key-counts.ts';
import { KeyTable } from '../../values/key-table.ts';
import { OrdinalCounts } from '../../values/ordinal-counts.ts';
import type { SharedTerms } from '../../values/shared-terms.ts';
import type { ValueSource } from '../../values/value-source.ts';
import { type KeyTest, keyFilter } from './key-filter.ts';

/** The keys of one part, for the rows of one segment. A NaN makes no bucket. */
export interface SegmentKeys {
  read(batch: Batch): Promise<BatchValues>;
  /** The one key that all the rows have, if that is known without a read. */
  keyOfAll?(rows: RowRange): number | undefined;
  /** For a batch that `keyOfAll` does not settle: its parts, of which some may have one key. */
  divide?(batch: Batch): KeyedRows[] | Promise<KeyedRows[]>;
  /** Where a row may have thousands of keys: the parts in which the batch is to be read. */
  slicesOf?(batch: Batch): Iterable<Batch>;
}

/** `key` is that of all the rows, if it is known. */
export interface KeyedRows {
  readonly batch: Batch;
  readonly key?: number;
}

export type KeyReader = (leaf: Leaf) => Promise<SegmentKeys>;

export interface KeyPart {
  /** Present if the keys are shared ordinals. */
  readonly terms: SharedTerms | undefined;
  reader(scope: CollectorScope): KeyReader;
}

export interface Keying {
  readonly parts: readonly KeyPart[];
  readonly hasOneParent: boolean;
}

/** Which bucket, whatever its number in any table. */
export interface BucketPath {
  readonly parent: number;
  readonly key: readonly Numeric[];
}

/** A hashed entry takes as much memory as so many counters. */
const COUNTERS_PER_ENTRY = 12;
/** So many counters cost next to nothing, however few are used. */
const FREE_COUNTERS = 1 << 15;

/** Rows that share a key are taken together, where there are so many in a row. Passing them on costs a call. */
const LEAST_COUNTED_RUN = 16;
const LEAST_PASSED_RUN = 256;

/**
 * Beside what its table charges, for a new entry from the third part on. Each table prices a probe by its own size,
 * but together they are far larger than the processor's cache.
 */
const DEEP_ENTRY_NANOS = 12 * COST.hashProbe;

export class KeyChain {
  private readonly tables: KeyCounts[];
  /** For the first table alone, which may be replaced. */
  private readonly firstMemory: MemoryAccount;
  private readonly passedOn: BatchBuilder[];

  constructor(
    private readonly keying: Keying,
    private readonly scope: CollectorScope,
  ) {
    this.firstMemory = scope.memory.scope();
    this.tables = keying.parts.map((_, at) => new KeyTable(at === 0 ? { ...scope, memory: this.firstMemory } : scope));
    this.passedOn = keying.parts.map(() => new BatchBuilder(scope.memory));
  }

  get buckets(): KeyCounts {
    return this.tables[this.tables.length - 1];
  }

  /**
   * Gives each ordinal under so many parents a counter, if that is no larger than hashing them. It numbers the
   * buckets anew, and so is only for a chain that passes no rows on.
   */
  countDirectly(parents: number): void {
    const [table] = this.tables;
    const { parts, hasOneParent } = this.keying;
    if (parts[0].terms === undefined || parts.length > 1 || table instanceof OrdinalCounts) return;
    const { count } = parts[0].terms;
    if (parents * count > table.size * COUNTERS_PER_ENTRY + (hasOneParent ? FREE_COUNTERS : -FREE_COUNTERS)) return;
    const counts = new OrdinalCounts(count, this.scope);
    this.scope.meter.spend(table.size * COST.hashProbe);
    for (let entry = 0; entry < table.size; entry++)
      counts.add(table.parentOf(entry), table.keyOf(entry), table.countOf(entry));
    this.tables[0] = counts;
    this.firstMemory.release();
  }

  /** Counts rows, and gives them to `next` by bucket for as long as `next` gives a taker. */
  async openCounting(
    leaf: Leaf,
    readers: readonly KeyReader[],
    next: () => BatchTaker | undefined,
  ): Promise<BatchTaker> {
    return this.route(await Promise.all(readers.map((open) => open(leaf))), next, true);
  }

  /** Gives `next` the rows of the buckets that are there already. */
  async openFinding(leaf: Leaf, readers: readonly KeyReader[], next: BatchTaker): Promise<BatchTaker> {
    return this.route(await Promise.all(readers.map((open) => open(leaf))), () => next, false);
  }

  add({ parent, key }: BucketPath): void {
    this.tables.reduce((entry, table, at) => table.add(entry, key[at], 0), parent);
  }

  /** The parent's bucket that one of its own is in. */
  parentOf(bucket: number): number {
    let entry = bucket;
    for (let at = this.tables.length - 1; at >= 0; at--) entry = this.tables[at].parentOf(entry);
    return entry;
  }

  pathOf(bucket: number): BucketPath {
    const key: Numeric[] = [];
    let entry = bucket;
    for (let at = this.tables.length - 1; at >= 0; entry = this.tables[at--].parentOf(entry)) {
      key.unshift(this.tables[at].keyOf(entry));
    }
    return { parent: entry, key };
  }

  /** Of two buckets of one parent, by their keys. */
  compare(a: number, b: number, level: number = this.tables.length - 1): number {
    const table = this.tables[level];
    if (table.parentOf(a) !== table.parentOf(b)) return this.compare(table.parentOf(a), table.parentOf(b), level - 1);
    return comparePart(this.keying.parts[level], table.keyOf(a), table.keyOf(b));
  }

  private route(keys: readonly SegmentKeys[], next: () => BatchTaker | undefined, counts: boolean): BatchTaker {
    const { tables, passedOn, keying } = this;
    const step = async (batch: Batch, level: number): Promise<void> => {
      const take = level === tables.length - 1 ? next() : (rows: Batch) => step(rows, level + 1);
      const hasOneParent = level === 0 && keying.hasOneParent;
      const out = passedOn[level];
      const mayBeSettled = hasOneParent && keys[0].keyOfAll !== undefined;
      for (const { batch: slice, key } of mayBeSettled ? await divided(keys[0], batch) : sliced(keys[level], batch)) {
        if (key !== undefined) {
          await this.routeRuns(slice, [{ key, end: slice.length }], take, counts);
          continue;
        }
        const found = await keys[level].read(slice);
        const hashes = hasOneParent && tables[0] instanceof KeyTable;
        const runs = hashes && longRunsOf(found, slice.length, take ? LEAST_PASSED_RUN : LEAST_COUNTED_RUN);
        const sizeBefore = tables[level].size;
        out.length = 0;
        if (runs) await this.routeRuns(slice, runs, take, counts);
        else if (counts) tables[level].addRows(slice, found, take && out);
        else (tables[level] as KeyTable).findRows(slice, found, out);
        if (level >= 2) this.scope.meter.spend((tables[level].size - sizeBefore) * DEEP_ENTRY_NANOS);
        if (out.length > 0) await take?.(out);
      }
    };
    const countUnseen = (rows: RowRange): boolean => {
      const key = keys[0].keyOfAll?.(rows);
      if (key !== undefined && !Number.isNaN(key)) tables[0].add(0, key, rows.end - rows.start);
      return key !== undefined;
    };
    const onlyCounts = counts && keying.hasOneParent && tables.length === 1;
    return Object.assign((batch: Batch) => step(batch, 0), {
      takeUnseen: (rows: RowRange) => onlyCounts && next() === undefined && countUnseen(rows),
    });
  }

  private async routeRuns(
    batch: Batch,
    runs: readonly Run[],
    take: BatchTaker | undefined,
    counts: boolean,
  ): Promise<void> {
    const [table] = this.tables;
    for (const [at, { key, end }] of runs.entries()) {
      if (Number.isNaN(key)) continue;
      const start = at === 0 ? 0 : runs[at - 1].end;
      const length = end - start;
      const entry = counts ? table.add(0, key, length) : (table as KeyTable).find(0, key);
      if (entry < 0 || take === undefined) continue;
      const buckets = this.passedOn[0].reserve(length).buckets.fill(entry, 0, length);
      await take({ rows: batch.rows.subarray(start, end), buckets, scores: batch.scores.subarray(start, end), length });
    }
  }
}

async function divided(keys: SegmentKeys, batch: Batch): Promise<KeyedRows[]> {
  const parts: KeyedRows[] = [];
  for (const slice of slicesOf(batch)) {
    const key = keys.keyOfAll?.(spanOf(slice));
    if (key === undefined && keys.divide) parts.push(...(await keys.divide(slice)));
    else parts.push({ batch: slice, key });
  }
  return parts;
}

function* sliced(keys: SegmentKeys, batch: Batch): Generator<KeyedRows> {
  for (const slice of keys.slicesOf?.(batch) ?? slicesOf(batch)) yield { batch: slice };
}

/** Neighbouring rows that have one key. */
interface Run {
  readonly key: number;
  readonly end: number;
}

/** Undefined as soon as a row has other than one key, or the runs are on average shorter than `least`. */
function longRunsOf({ starts, values, remainders }: BatchValues, rows: number, least: number): Run[] | undefined {
  if (remainders || rows < least || starts[rows] !== rows) return undefined;
  const runs: Run[] = [];
  for (let hit = 1; hit < rows; hit++) {
    if (starts[hit] !== hit) return undefined;
    if (values[hit] === values[hit - 1]) continue;
    if (runs.push({ key: values[hit - 1], end: hit }) > 2 + hit / least) return undefined;
  }
  return [...runs, { key: values[rows - 1], end: rows }];
}

export function comparePart({ terms }: KeyPart, a: Numeric, b: Numeric): number {
  if (terms) return terms.rankOf(a as number) - terms.rankOf(b as number);
  return a < b ? -1 : Number(a > b);
}

/** Gives `sink` the rows of these buckets once more. Each is numbered by its place in the list. */
export function replayBuckets(
  keying: Keying,
  paths: Iterable<BucketPath>,
  { sink, ending, scope }: { sink: RowSink; ending: Ending; scope: CollectorScope },
): Promise<void> {
  return withOwnMemory(scope, async (own) => {
    const chain = new KeyChain(keying, own);
    const parents = new Map<number, number>();
    for (const { parent, key } of paths) chain.add({ parent: remembered(parents, parent, () => parents.size), key });
    const readers = keying.parts.map((part) => part.reader(own));
    await ending.replay(Int32Array.from(parents.keys()), {
      open: async (leaf) => chain.openFinding(leaf, readers, await sink.open(leaf)),
    });
  });
}

/** The keys are the source's own values, less those that `accepts` does not. */
export function partOfSource(source: ValueSource, accepts?: KeyTest): KeyPart {
  const terms = source.shareTerms();
  return {
    terms,
    reader(scope) {
      const open = source.reader(scope);
      const filter = accepts && keyFilter(accepts, terms, scope);
      return async (leaf) => {
        const values = await open(leaf);
        if (filter) return { read: async (batch) => filter(await values.read(batch), batch.length) };
        return {
          read: values.read,
          keyOfAll(rows) {
            const bounds = values.bounds?.(rows);
            return bounds && bounds.min === bounds.max ? bounds.min : undefined;
          },
        };
      };
    },
  };
}
