import { COST } from '../../../base/costs.ts';
import type { Json } from '../../../base/json.ts';
import type { PointField } from '../../../schema/fields/field.ts';
import { showPoint } from '../../../schema/places/spellings.ts';
import type { MemoryAccount } from '../../budget/memory-account.ts';
import { requirePointValues } from '../../rank/key-type.ts';
import type { Leaf } from '../../rank/leaf.ts';
import { AXES, coordinatesOf } from '../../rank/point-values.ts';
import type { FetchedHit } from './fetch-step.ts';

const BYTES_PER_POINT = 120;

/** The points of each hit, rounded as they are kept. As text, they are in the order of that. */
export async function readPointDocValues(
  field: PointField,
  format: string | undefined,
  hits: readonly FetchedHit[],
  leaf: Leaf,
  memory: MemoryAccount,
): Promise<Json[][]> {
  requirePointValues(field, 'docvalue_fields');
  const rows = Int32Array.from(hits, ({ row }) => row);
  const [lats, lons] = await Promise.all(
    AXES.map((axis) => coordinatesOf(leaf, field, axis)?.gather(rows, rows.length)),
  );
  if (lats === undefined || lons === undefined) return [];
  const length = lats.starts[rows.length];
  leaf.state.budget.spend(length * 2 * COST.formattedValue);
  memory.claim(length * BYTES_PER_POINT);
  const shown = Array.from({ length }, (_, at) => showPoint({ lat: lats.values[at], lon: lons.values[at] }, format));
  const lists = hits.map((_, at) => shown.slice(lats.starts[at], lats.starts[at + 1]));
  return format === undefined ? lists.map((list) => list.sort()) : lists;
}
