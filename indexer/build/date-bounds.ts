/** The bounds of a segment's date fields, which its manifest lists so that a search can pass it over unopened. */

import { remembered } from '../../base/lazy.ts';
import type { Numeric } from '../../schema/fields/parsed-document.ts';
import type { DateBounds, Segment, SegmentSummary } from '../../segments/segment.ts';

/** Every search reads the manifest, so it lists only a few: first those that every row has, as it does a timestamp. */
const MOST_FIELDS = 4;

function chosen(all: DateBounds[]): Pick<SegmentSummary, 'dates'> {
  all.sort((a, b) => Number(b.isDense) - Number(a.isDense) || (a.field < b.field ? -1 : 1));
  return all.length === 0 ? {} : { dates: all.slice(0, MOST_FIELDS) };
}

export class DateBoundsCollector {
  private readonly fields = new Map<string, { min: number; max: number; rows: number; lastRow: number }>();

  /** Rows must not descend. */
  add(row: number, field: string, values: readonly Numeric[]): void {
    if (values.length === 0) return;
    const first = Number(values[0]);
    const seen = remembered(this.fields, field, () => ({ min: first, max: first, rows: 0, lastRow: -1 }));
    for (const value of values) {
      seen.min = Math.min(seen.min, Number(value));
      seen.max = Math.max(seen.max, Number(value));
    }
    if (row > seen.lastRow) seen.rows++;
    seen.lastRow = row;
  }

  finish(allRows: number): Pick<SegmentSummary, 'dates'> {
    return chosen(
      [...this.fields].map(([field, { min, max, rows }]) => ({ field, min, max, isDense: rows === allRows })),
    );
  }
}

/** An input that does not list a field may still have values of it, so the columns are asked. */
export function mergedDateBounds(inputs: readonly Segment[]): Pick<SegmentSummary, 'dates'> {
  const fields = new Set(inputs.flatMap(({ entry }) => entry.dates?.map(({ field }) => field) ?? []));
  return chosen(
    [...fields].map((field) => {
      const bounds = { field, min: Number.POSITIVE_INFINITY, max: Number.NEGATIVE_INFINITY, isDense: true };
      for (const input of inputs) {
        const own = input.column(field)?.bounds(0, input.rows);
        bounds.min = Math.min(bounds.min, own?.min ?? bounds.min);
        bounds.max = Math.max(bounds.max, own?.max ?? bounds.max);
        bounds.isDense &&= own?.isDense === true;
      }
      return bounds;
    }),
  );
}
