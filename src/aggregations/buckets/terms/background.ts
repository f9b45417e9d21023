/** What `significant_terms` compares with: how many rows of the searched indexes have each key, whatever the query. */

import { byteKey, bytesOfKey } from '../../../../base/bytes/utf8.ts';
import { COST } from '../../../../base/costs.ts';
import type { Json } from '../../../../base/json.ts';
import type { Numeric } from '../../../../schema/fields/parsed-document.ts';
import { dropMembers } from '../../../match/batches/match-lists.ts';
import { filteringIn } from '../../../match/batches/scope.ts';
import { scanAll } from '../../../match/batches/sweep.ts';
import { openMatcher } from '../../../match/open.ts';
import { ALL } from '../../../plan/plan.ts';
import { type Leaf, planIn } from '../../../rank/leaf.ts';
import type { SortKey } from '../../../rank/sort-key.ts';
import { termsOfSegments } from '../../../statistics/merge-terms.ts';
import { BatchBuilder, batchOf, slicesOf } from '../../tree/batch.ts';
import { type CollectorScope, withOwnMemory } from '../../tree/collector.ts';
import { KeyTable } from '../../values/key-table.ts';
import { isIdOrIndex, termListOf } from '../../values/term-lists.ts';
import type { ValueSource } from '../../values/value-source.ts';
import type { Share } from './significance.ts';

const BYTES_PER_KEY = 60;

export class Background {
  /** Undefined until the first look-up. */
  private size: number | undefined;
  private readonly counts = new Map<SortKey, number>();

  /** `source` must neither have a `missing` nor share its terms. */
  constructor(
    private readonly source: ValueSource,
    private readonly filter: Json | undefined,
    /** Whether the rows of an index count even if it does not map the field. */
    private readonly hasMissing: boolean,
  ) {}

  get rows(): number {
    return this.size ?? 0;
  }

  knows(key: SortKey): boolean {
    return this.counts.has(key);
  }

  /** Of a key that it knows. */
  shareOf(key: SortKey): Share {
    return { count: this.counts.get(key) as number, rows: this.rows };
  }

  includes({ index }: Leaf): boolean {
    const { name } = this.source;
    return this.hasMissing || isIdOrIndex(name) || index.schema.field(name) !== undefined;
  }

  async lookUp(wanted: readonly SortKey[], scope: CollectorScope): Promise<void> {
    const { filter } = this;
    // The answer is then only a partial one, and its continuation will have the plan.
    if (filter !== undefined && scope.leaves.some(({ planner }) => planner.hasPaused)) return;
    scope.meter.spend(wanted.length * COST.mapEntry);
    const keys = [...new Set(wanted)].filter((key) => !this.counts.has(key));
    if (keys.length === 0 && this.size !== undefined) return;
    scope.summaryMemory.claim(keys.length * BYTES_PER_KEY);
    const leaves = scope.leaves.filter((leaf) => this.includes(leaf));
    const { kind, name } = this.source;
    const counts = new Map(keys.map((key) => [key, 0]));
    const add = (key: SortKey, count: number): void => void counts.set(key, (counts.get(key) ?? 0) + count);
    const listed = new Set(
      filter === undefined && kind === 'term' ? leaves.filter((leaf) => isIndexed(name, leaf)) : [],
    );
    await Promise.all(Array.from(listed, (leaf) => countInDictionary(leaf, name, keys as string[], add, scope)));
    let matches = 0;
    for (const leaf of filter === undefined && keys.length === 0 ? [] : leaves) {
      if (!listed.has(leaf)) matches += await withOwnMemory(scope, (own) => this.scan(leaf, keys, add, own));
    }
    // As in Lucene, the rows of deleted documents and nested objects are part of an unfiltered background.
    this.size = filter === undefined ? leaves.reduce((sum, { segment }) => sum + segment.countedRows, 0) : matches;
    for (const [key, count] of counts) this.counts.set(key, count);
  }

  /** Counts the keys in the live rows that pass the filter, and returns how many those are. */
  private async scan(
    leaf: Leaf,
    keys: readonly SortKey[],
    add: (key: SortKey, count: number) => void,
    scope: CollectorScope,
  ): Promise<number> {
    const { segment, state } = leaf;
    const plan = this.filter === undefined ? ALL : await planIn(leaf, this.filter, undefined);
    const [matcher, values, own] = await Promise.all([
      openMatcher(plan, filteringIn(leaf)),
      this.source.reader(scope)(leaf),
      this.ownKeys(leaf, keys),
    ]);
    const table = new KeyTable(scope);
    const entries = own.map((key) => table.add(0, key, 0));
    const counts = scope.memory.grow(new Int32Array(0), table.size);
    const found = new BatchBuilder(scope.memory);
    let rows = 0;
    for await (const matches of scanAll(matcher, segment)) {
      if (segment.deleted) dropMembers(matches, segment.deleted);
      scope.meter.spend(COST.window + matches.length * COST.arrayItem);
      rows += matches.length;
      for (const batch of table.size === 0 ? [] : slicesOf(batchOf(matches))) {
        found.length = 0;
        table.findRows(batch, await values.read(batch), found);
        for (let at = 0; at < found.length; at++) counts[found.buckets[at]]++;
      }
    }
    state.matcherMemory.release();
    for (const [at, entry] of entries.entries()) add(keys[at], counts[entry]);
    return rows;
  }

  /** As the segment's column has them. */
  private async ownKeys(leaf: Leaf, keys: readonly SortKey[]): Promise<readonly Numeric[]> {
    if (this.source.kind !== 'term') return keys as Numeric[];
    return termListOf(leaf, this.source.name)?.ordinalsOf(keys.map((key) => bytesOfKey(key as string))) ?? [];
  }
}

/** Whether the field has a dictionary of its own, whose terms are just its values. */
function isIndexed(name: string, { index: { schema } }: Leaf): boolean {
  const type = schema.mappingOf(schema.field(name)?.name ?? name)?.type;
  return type === 'keyword' || type === 'text';
}

async function countInDictionary(
  { index, segment }: Leaf,
  name: string,
  keys: readonly string[],
  add: (key: SortKey, count: number) => void,
  { meter }: CollectorScope,
): Promise<void> {
  const field = index.schema.field(name)?.name ?? name;
  for await (const batch of termsOfSegments([segment], field, { type: 'list', terms: keys.map(bytesOfKey) }, meter)) {
    meter.spend(batch.length * COST.mapEntry);
    for (const { term, docFreq } of batch) add(byteKey(term), docFreq);
  }
}
