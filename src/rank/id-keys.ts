import { byteKey, toUtf8 } from '../../base/bytes/utf8.ts';
import { COST } from '../../base/costs.ts';
import type { Leaf } from './leaf.ts';
import { floatKeys, type KeyReader } from './sort-key.ts';

const keyOf = (id: string): string => byteKey(toUtf8(id));

/** Ids have no column, so sorting by them takes a pass over all of a segment's. */
export async function openIdKeys({ segment, state }: Leaf): Promise<KeyReader> {
  const rankOfRow = new Int32Array(segment.rows);
  let ranked = 0;
  for await (const batch of segment.allIds()) {
    state.budget.spend(batch.length * COST.term);
    for (const { row } of batch) rankOfRow[row] = ranked++;
  }

  async function toKeys(ranks: number[]): Promise<string[]> {
    const ids = new Map(ranks.map((rank) => [rank, '']));
    await visitIds((id, rank) => {
      if (ids.has(rank)) ids.set(rank, keyOf(id));
    });
    return ranks.map((rank) => ids.get(rank) ?? '');
  }

  async function rankOf(key: string): Promise<number> {
    let found = -0.5;
    await visitIds((id, rank) => {
      const other = keyOf(id);
      if (other <= key) found = other === key ? rank : rank + 0.5;
    });
    return found;
  }

  async function visitIds(visit: (id: string, rank: number) => void): Promise<void> {
    for await (const batch of segment.allIds()) {
      state.budget.spend(batch.length * COST.term);
      for (const { id, row } of batch) visit(id, rankOfRow[row]);
    }
  }

  return {
    read: async ({ rows, length }) => floatKeys(Float64Array.from(rows.subarray(0, length), (row) => rankOfRow[row])),
    ordinals: { toKeys, fromKey: async (key) => (typeof key === 'string' ? rankOf(key) : Number(key)) },
  };
}
