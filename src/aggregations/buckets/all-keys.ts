import { Hits } from '../../match/batches/matcher.ts';
import type { SortKey } from '../../rank/sort-key.ts';
import type { Site } from '../tree/aggregation.ts';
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
  sites: readonly Site[],
  accepts: KeyTest | undefined,
): Promise<SortKey[]> {
  const keys = new Set<SortKey>();
  for (const found of await Promise.all(sites.map((site) => keysOfSegment(source, site)))) {
    for (const key of found) if (accepts?.(key) ?? true) keys.add(key);
  }
  return [...keys];
}

async function keysOfSegment(source: ValueSource, site: Site): Promise<SortKey[]> {
  const { rows, deleted } = site.leaf.segment;
  const values = await source.open(site);
  const table = new ValueTable(site, values.terms?.count);
  const live = new Hits();
  for (let start = 0; start < rows; start += BATCH_ROWS) {
    live.reset(BATCH_ROWS);
    for (let row = start; row < Math.min(rows, start + BATCH_ROWS); row++) if (!deleted?.has(row)) live.push(row, 0);
    const batch = batchOf(live);
    table.addRows(batch, await values.read(batch));
  }
  const [entries] = table.entriesOf([0]);
  site.memory.take(entries.length * BYTES_PER_KEY);
  const keys = await keysOf(
    values,
    entries.map((entry) => table.value(entry)),
  );
  site.memory.take(bytesOfKeys(keys));
  return keys;
}
