/** What a job does to each document of the commit it started from. Rows are numbered across segments by an ordinal. */
import { toUtf8 } from '../../base/bytes/utf8.ts';
import { slices } from '../../base/slices.ts';
import type { Segment, SegmentEntry } from '../../segments/segment.ts';
import { liveRows } from '../build/documents.ts';
import { SCOPE_FIELD } from './definitions.ts';
import type { JobOptions } from './plan.ts';

/** The input does not mention it, and it stays: it is outside the scope, or the job appends. */
const UNTOUCHED = 0;
export const UNCHANGED = 1;
export const REPLACED = 2;
export const GONE = 3;

/** The ordinal of each segment's first row and, last, the number of all rows. */
export function firstOrdinals(segments: readonly SegmentEntry[]): number[] {
  const ordinals = [0];
  for (const { rows } of segments) ordinals.push(ordinals[ordinals.length - 1] + rows);
  return ordinals;
}

export const countVerdicts = (verdicts: Uint8Array, wanted: number): number =>
  verdicts.reduce((count, verdict) => count + (verdict === wanted ? 1 : 0), 0);

/** Marks the documents that the job answers for and that its input lacks. */
export async function markGone(verdicts: Uint8Array, base: Segment[], { append, scope }: JobOptions): Promise<void> {
  if (append) return;
  const ordinals = firstOrdinals(base.map(({ entry }) => entry));
  for (const [position, segment] of base.entries()) {
    const first = ordinals[position];
    const unmentioned = (await liveRows(segment)).filter((row) => verdicts[first + row] === UNTOUCHED);
    const gone = scope === undefined ? unmentioned : await inScope(segment, unmentioned, scope);
    for (const row of gone) verdicts[first + row] = GONE;
  }
}

async function inScope(segment: Segment, rows: number[], scope: string): Promise<number[]> {
  const term = await segment.terms(SCOPE_FIELD)?.lookup(toUtf8(scope));
  const column = segment.column(SCOPE_FIELD);
  const members: number[] = [];
  if (!term || !column) return members;
  for (const slice of slices(rows, 4096)) {
    const { starts, values } = await column.gather(Int32Array.from(slice), slice.length);
    members.push(...slice.filter((_, at) => values.subarray(starts[at], starts[at + 1]).includes(term.ordinal)));
  }
  return members;
}
