/** Rows that have been worked out in advance, and the matcher that serves them. */

import { Buffer } from 'node:buffer';
import { deflateRawSync, inflateRawSync } from 'node:zlib';
import { lowerBound } from '../../../base/bytes/arrays.ts';
import { Bitset } from '../../../base/bytes/bitset.ts';
import { COST } from '../../../base/costs.ts';
import type { RowSet } from '../../../segments/row-set.ts';
import type { Matches } from '../batches/matcher.ts';
import type { MatchScope } from '../batches/scope.ts';
import type { Window } from '../batches/window.ts';
import { RowFilter } from './constant.ts';

/** Up to this many rows, sorting a list is quicker than clearing and reading a bitmap of a large segment. */
const MAX_LISTED = 512;

/** Gathers rows in any order, repeats allowed. */
export class RowSetBuilder {
  private listed: number[] = [];
  private bitmap: Bitset | undefined;

  constructor(private readonly scope: MatchScope) {}

  addAll(rows: Int32Array, count: number): void {
    if (this.bitmap === undefined && this.listed.length + count <= MAX_LISTED) {
      for (let at = 0; at < count; at++) this.listed.push(rows[at]);
      return;
    }
    const { words } = this.bitmap ?? this.becomeBitmap();
    for (let at = 0; at < count; at++) words[rows[at] >>> 5] |= 1 << rows[at];
  }

  build(): RowSet {
    return this.bitmap ?? new Int32Array(this.listed).sort().filter((row, at, rows) => at === 0 || row > rows[at - 1]);
  }

  /** As JSON, for a token. */
  save(): string | number[] {
    if (this.bitmap === undefined) return this.listed;
    this.scope.state.budget.spend(this.bitmap.byteLength * COST.deflatedByte);
    return deflateRawSync(this.bitmap.toBytes(), { level: 1 }).toString('base64');
  }

  restore(saved: string | number[]): void {
    if (typeof saved !== 'string') this.listed = [...saved];
    else {
      const bytes = this.becomeBitmap().toBytes();
      bytes.set(inflateRawSync(Buffer.from(saved, 'base64')));
      this.scope.state.budget.spend(bytes.length * COST.inflatedByte);
    }
  }

  private becomeBitmap(): Bitset {
    const { state, segment } = this.scope;
    state.matcherMemory.claim(segment.rows / 8);
    this.bitmap = new Bitset(segment.rows);
    for (const row of this.listed) this.bitmap.add(row);
    return this.bitmap;
  }
}

export const knownRows = (rows: RowSet, scope: MatchScope): RowFilter =>
  rows instanceof Bitset ? new BitmapRows(rows, scope) : new ListedRows(rows, scope);

class BitmapRows extends RowFilter {
  readonly estimate: number;
  readonly atLeast: number;
  readonly probeCost = COST.arrayItem;

  constructor(
    private readonly rows: Bitset,
    private readonly scope: MatchScope,
  ) {
    super(scope.buffers);
    this.estimate = rows.count();
    this.atLeast = this.estimate;
    scope.state.budget.spend(rows.words.length * COST.arrayItem);
  }

  async scan({ start, end }: Window): Promise<Matches> {
    const matches = this.matches.reset(Math.min(end - start, this.estimate));
    matches.length = this.rows.copyRange(start, end, matches.rows);
    this.scope.state.budget.spend(matches.length * COST.arrayItem);
    return matches;
  }

  async probe({ rows, length }: Matches): Promise<Matches> {
    const matches = this.matches.reset(length);
    for (let at = 0; at < length; at++) if (this.rows.has(rows[at])) matches.rows[matches.length++] = rows[at];
    this.scope.state.budget.spend(length * COST.arrayItem);
    return matches;
  }
}

class ListedRows extends RowFilter {
  readonly estimate: number;
  readonly atLeast: number;
  readonly probeCost = COST.arrayItem;

  constructor(
    private readonly listed: Int32Array,
    scope: MatchScope,
  ) {
    super(scope.buffers);
    this.estimate = listed.length;
    this.atLeast = listed.length;
  }

  async scan({ start, end }: Window): Promise<Matches> {
    const [from, to] = [lowerBound(this.listed, start), lowerBound(this.listed, end)];
    const matches = this.matches.reset(to - from);
    for (let at = from; at < to; at++) matches.push(this.listed[at], 0);
    return matches;
  }

  async probe({ rows, length }: Matches): Promise<Matches> {
    const { listed } = this;
    const matches = this.matches.reset(Math.min(length, listed.length));
    for (let at = 0, next = 0; at < length && next < listed.length; ) {
      if (listed[next] === rows[at]) matches.push(rows[at], 0);
      if (listed[next] < rows[at]) next++;
      else at++;
    }
    return matches;
  }
}
