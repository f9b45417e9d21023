import { COST } from '../../../../base/costs.ts';
import { appendRange, dropMembers } from '../../../match/batches/match-lists.ts';
import { Matches } from '../../../match/batches/matcher.ts';
import type { Leaf } from '../../../rank/leaf.ts';
import type { SortKey } from '../../../rank/sort-key.ts';
import { BATCH_ROWS, batchOf } from '../../tree/batch.ts';
import { type CollectorScope, firstBuckets, withOwnMemory } from '../../tree/collector.ts';
import { listEntries } from '../../values/entry-lists.ts';
import { KeyTable } from '../../values/key-table.ts';
import { OrdinalCounts } from '../../values/ordinal-counts.ts';
import { openField, withBuffersClaimed } from '../../values/segment-values.ts';
import { keysAt, termListOf } from '../../values/term-lists.ts';
import type { ValueSource } from '../../values/value-source.ts';
import type { KeyTest } from '../keyed/key-filter.ts';

const BYTES_PER_KEY = 60;

/** The distinct values of every live row, whatever the query. */
export async function allKeys(
  source: ValueSource,
  leaves: readonly Leaf[],
  scope: CollectorScope,
  accepts: KeyTest | undefined,
): Promise<SortKey[]> {
  const keys = new Set<SortKey>();
  const addKeys = async (leaf: Leaf): Promise<void> => {
    for (const key of await withOwnMemory(scope, (own) => keysOfSegment(source, leaf, own))) {
      if (keys.has(key) || !(accepts?.(key) ?? true)) continue;
      scope.summaryMemory.claim(BYTES_PER_KEY + (typeof key === 'string' ? key.length : 0));
      keys.add(key);
    }
  };
  await Promise.all(leaves.map(addKeys));
  return [...keys];
}

async function keysOfSegment(source: ValueSource, leaf: Leaf, scope: CollectorScope): Promise<SortKey[]> {
  const { rows, deleted } = leaf.segment;
  const terms = source.kind === 'term' && !source.isComputed ? termListOf(leaf, source.name) : undefined;
  const open = withBuffersClaimed((one) => openField(one, source.name), scope.memory);
  const values = await (source.isComputed ? source.reader(scope) : open)(leaf);
  const table = terms ? new OrdinalCounts(terms.size, scope) : new KeyTable(scope);
  const live = new Matches();
  let lacksValue = false;
  for (let start = 0; start < rows; start += BATCH_ROWS) {
    const end = Math.min(rows, start + BATCH_ROWS);
    appendRange(live.reset(0), start, end);
    if (deleted) dropMembers(live, deleted);
    const batch = batchOf(live);
    const found = await values.read(batch);
    scope.meter.spend(COST.window + (end - start) * COST.arrayItem);
    table.addRows(batch, found);
    for (let hit = 0; hit < batch.length && !lacksValue; hit++)
      lacksValue = found.starts[hit] === found.starts[hit + 1];
  }
  const { entries } = listEntries(table, firstBuckets(1), scope);
  scope.meter.spend(entries.length * COST.mapEntry);
  const own = Array.from(entries, (entry) => table.keyOf(entry));
  if (source.scriptTerms) return source.scriptTerms.toKeys(own as number[]);
  const keys: SortKey[] = terms ? await keysAt(terms, own as number[], scope.memory) : own;
  return lacksValue && source.missing !== undefined ? [...keys, source.missing] : keys;
}
