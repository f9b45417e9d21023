import { ByteWriter } from '../../../base/bytes/byte-writer.ts';
import { COST } from '../../../base/costs.ts';
import type { Meter } from '../../../base/meter.ts';
import type { Scan } from '../../automata/value-scan.ts';

/** Puts a value's pieces together for a test that needs all of it. The test must not keep the bytes. */
export class PredicateScan implements Scan {
  verdict: boolean | undefined;
  readonly stage = 0;
  readonly isIdle = false;
  private readonly pieces = new ByteWriter();

  constructor(
    private readonly passes: (value: Uint8Array) => boolean,
    private readonly meter: Meter,
  ) {}

  restart(): void {
    this.verdict = undefined;
    this.pieces.clear();
  }

  /** Every block of a candidate is visited, so a value whose start was skipped is none. */
  resumeAtLine(): void {
    this.verdict = false;
  }

  feed(bytes: Uint8Array, from: number, to: number, isLast: boolean): number {
    const piece = bytes.subarray(from, to);
    const isWhole = isLast && this.pieces.length === 0;
    if (!isWhole) this.pieces.bytes(piece);
    if (isLast) this.verdict ??= this.passes(isWhole ? piece : this.pieces.view());
    this.meter.spend(COST.mapEntry + piece.length * COST.filledItem);
    return to;
  }
}
