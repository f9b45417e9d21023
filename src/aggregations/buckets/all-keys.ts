import { Matches } from '../../match/batches/matcher.ts';
import type { SortKey } from '../../rank/sort-key.ts';
import type { CollectionScope } from '../tree/aggregation.ts';
import { BATCH_ROWS, batchOf } from '../tree/batch.ts';
import { keysOf } from '../values/segment-values.ts';
import type { ValueSource } from '../values/value-source.ts';
import { ValueTable } from '../values/value-table.ts';
import type { KeyTest } from './key-filter.ts';
import { bytesOfKeys } from './keyed-buckets.ts';

const BYTES_PER_KEY = 100;

/** The distinct values of every live row, whatever the query. */
export async function allKeys(
  source: ValueSource,
  scopes: readonly CollectionScope[],
  accepts: KeyTest | undefined,
): Promise<SortKey[]> {
  const keys = new Set<SortKey>();
  for (const found of await Promise.all(scopes.map((scope) => keysOfSegment(source, scope)))) {
    for (const key of found) if (accepts?.(key) ?? true) keys.add(key);
  }
  return [...keys];
}

async function keysOfSegment(source: ValueSource, scope: CollectionScope): Promise<SortKey[]> {
  const { rows, deleted } = scope.leaf.segment;
  const values = await source.open(scope);
  const table = new ValueTable(scope, values.terms?.count);
  const live = new Matches();
  for (let start = 0; start < rows; start += BATCH_ROWS) {
    live.reset(BATCH_ROWS);
    for (let row = start; row < Math.min(rows, start + BATCH_ROWS); row++) if (!deleted?.has(row)) live.push(row, 0);
    const batch = batchOf(live);
    table.addRows(batch, await values.read(batch));
  }
  const [entries] = table.entriesOf([0]);
  scope.memory.claim(entries.length * BYTES_PER_KEY);
  const keys = await keysOf(
    values,
    entries.map((entry) => table.value(entry)),
  );
  scope.memory.claim(bytesOfKeys(keys));
  return keys;
}
