import { lowerBound } from '../../../base/bytes/arrays.ts';

/** The alphabets of Europe and the Middle East are looked up directly; the rest by binary search. */
const DIRECT = 0x800;

/** An integer for every code point, decoded from runs in base 36: `value` or `length*value`, between spaces. */
export class CodePointTable {
  private readonly direct = new Int32Array(DIRECT);
  private readonly lastCodes: Int32Array;
  private readonly values: Int32Array;

  constructor(encoded: string) {
    const runs = encoded.split(' ');
    this.lastCodes = new Int32Array(runs.length);
    this.values = new Int32Array(runs.length);
    let start = 0;
    for (let i = 0; i < runs.length; i++) {
      const star = runs[i].indexOf('*');
      const end = start + (star < 0 ? 1 : Number.parseInt(runs[i], 36));
      this.values[i] = Number.parseInt(runs[i].slice(star + 1), 36);
      this.lastCodes[i] = end - 1;
      if (start < DIRECT) this.direct.fill(this.values[i], start, end);
      start = end;
    }
  }

  get(codePoint: number): number {
    return codePoint < DIRECT ? this.direct[codePoint] : this.values[lowerBound(this.lastCodes, codePoint)];
  }

  /** The code points whose value passes the test, as the bounds of half-open ranges: `[from, past, from, ...]`. */
  boundsWhere(test: (value: number) => boolean): number[] {
    const bounds: number[] = [];
    this.values.forEach((value, run) => {
      if (!test(value)) return;
      const from = run === 0 ? 0 : this.lastCodes[run - 1] + 1;
      if (bounds.at(-1) === from) bounds.pop();
      else bounds.push(from);
      bounds.push(this.lastCodes[run] + 1);
    });
    return bounds;
  }
}
