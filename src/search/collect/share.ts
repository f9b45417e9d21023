/**
 * One of several shares of a segment's rows. They are dealt out in stripes, since work is seldom spread evenly: a range of
 * dates matches one end of a log, and one folder may have most of a repository's text.
 */

import { partOf } from '../../../base/bytes/hashes.ts';
import type { RowRange } from '../../match/batches/window.ts';

export interface Share {
  /** From 0. */
  readonly nth: number;
  readonly of: number;
}

/** More would waste what is read ahead at the end of each. */
const STRIPES_PER_SHARE = 16;

const stripeRows = ({ of }: Share, rows: number): number => Math.ceil(rows / (of * STRIPES_PER_SHARE));

/** The share's next rows from `row` on, in a segment of `rows`. Past its last stripe, the range is empty. */
export function stripeFrom(row: number, share: Share, rows: number): RowRange {
  const length = stripeRows(share, rows);
  const present = Math.floor(row / length);
  const stripe = present + partOf(share.nth - present, share.of);
  return { start: Math.min(rows, Math.max(row, stripe * length)), end: Math.min(rows, (stripe + 1) * length) };
}
