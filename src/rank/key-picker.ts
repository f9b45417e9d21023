import { grow } from '../../base/bytes/arrays.ts';
import type { Numeric } from '../../schema/fields/parsed-document.ts';
import type { KeyType } from './key-type.ts';
import type { RowValues } from './nested-values.ts';
import type { SortMode } from './sort.ts';
import type { Keys } from './sort-key.ts';

/** Makes one sort key of each row's values, as the sort's `mode` says. */
export class KeyPicker implements Keys {
  floats = new Float64Array(0);
  private values: RowValues | undefined;
  private readonly round: (value: number) => number;
  /** Fractions are sorted as the integers that `numeric_type` asks for. */
  private readonly truncates: boolean;
  /** A sum of integers up to this is exact as a double, and does not overflow. */
  private readonly safeSum: number;

  constructor(
    private readonly mode: SortMode,
    private readonly type: KeyType,
    private readonly missing: Numeric,
  ) {
    this.truncates = type.kind === 'integer' && type.field?.family === 'number' && !type.field.isInteger;
    if (type.kind === 'float') this.round = Math.fround;
    else this.round = type.kind === 'integer' ? Math.round : Number;
    const addsIntegers = type.kind === 'integer' && !this.truncates;
    this.safeSum = addsIntegers ? Math.min(Number(type.limits[1]), Number.MAX_SAFE_INTEGER) : Number.POSITIVE_INFINITY;
  }

  pick(values: RowValues | undefined, count: number): Keys {
    this.values = values;
    this.floats = grow(this.floats, count);
    const { floats } = this;
    const missing = Number(this.missing);
    if (values === undefined) floats.fill(missing, 0, count);
    else {
      const { starts, values: numbers } = values;
      if (this.truncates) for (let at = 0; at < starts[count]; at++) numbers[at] = Math.trunc(numbers[at]);
      for (let hit = 0; hit < count; hit++) {
        const from = starts[hit];
        const to = starts[hit + 1];
        floats[hit] = to - from === 1 ? numbers[from] : to === from ? missing : this.combine(values, from, to);
      }
    }
    return this;
  }

  exact(hit: number): Numeric {
    const float = this.floats[hit];
    if (this.type.kind !== 'integer' || Math.abs(float) <= Number.MAX_SAFE_INTEGER) return float;
    const { values, mode } = this;
    if (values === undefined || values.starts[hit] === values.starts[hit + 1]) return this.missing;
    const [from, to] = [values.starts[hit], values.starts[hit + 1]];
    if (this.truncates) return BigInt(float);
    if (to - from > 1 && mode !== 'min' && mode !== 'max') return this.combineExactly(values, from, to);
    return values.exact(mode === 'max' ? to - 1 : from);
  }

  private combine(values: RowValues, from: number, to: number): number {
    const { mode } = this;
    const numbers = values.values;
    if (mode === 'min' || mode === 'max') return numbers[mode === 'min' ? from : to - 1];
    const mayOverflow = Math.max(-numbers[from], numbers[to - 1]) * (to - from) > this.safeSum;
    if (mayOverflow) return Number(this.combineExactly(values, from, to));
    if (mode === 'median') return this.round((numbers[(from + to - 1) >> 1] + numbers[(from + to) >> 1]) / 2);
    let sum = 0;
    for (let at = from; at < to; at++) sum += numbers[at];
    return this.round(mode === 'sum' ? sum : sum / (to - from));
  }

  /** The sum, average or median of integers in Java's arithmetic, where a sum wraps round and a quotient is a double. */
  private combineExactly(values: RowValues, from: number, to: number): bigint {
    const { mode } = this;
    const [lowest, highest] = this.type.limits.map(BigInt);
    const [first, end] = mode === 'median' ? [(from + to - 1) >> 1, ((from + to) >> 1) + 1] : [from, to];
    const items = Array.from({ length: end - first }, (_, at) => BigInt(values.exact(first + at)));
    if (items.length === 1) return items[0];
    const sum = items.reduce((total, item) => total + item);
    if (lowest === 0n) {
      const count = BigInt(mode === 'sum' ? 1 : items.length);
      return (BigInt.asUintN(64, sum) + count / 2n) / count;
    }
    if (mode === 'sum') return BigInt.asIntN(highest < 2n ** 31n ? 32 : 64, sum);
    const total = mode === 'median' ? Number(items[0]) + Number(items[1]) : Number(BigInt.asIntN(64, sum));
    const quotient = BigInt(Math.round(total / items.length));
    return quotient > highest ? highest : quotient;
  }
}
