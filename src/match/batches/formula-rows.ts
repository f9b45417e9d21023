import type { Column, Values } from '../../../segments/columns/column.ts';
import type { Formula, FormulaRow } from '../../script/script.ts';
import type { Matches } from './matcher.ts';
import type { SegmentScope } from './scope.ts';

const NANOS_PER_MILLI = 1e6;

/** Evaluates a formula on the rows of one segment, a batch at a time. */
export class FormulaRows implements FormulaRow {
  score = 0;
  private at = 0;
  private readonly columns: readonly (Column | undefined)[];
  /** By column: stored units to the unit of the formula, in which dates are milliseconds. */
  private readonly divisors: readonly number[];
  private values: readonly (Values | undefined)[] = [];

  constructor(
    private readonly formula: Formula,
    { segment, index }: SegmentScope,
  ) {
    const { fields } = formula;
    this.columns = fields.map((field) => segment.column(field));
    this.divisors = fields.map((field) => (index.schema.field(field)?.type === 'date_nanos' ? NANOS_PER_MILLI : 1));
  }

  async load({ rows, length }: Matches): Promise<void> {
    this.values = await Promise.all(this.columns.map((column) => column?.gather(rows, length)));
  }

  /** `at` counts within the loaded batch. The caller pays for the work. */
  evaluate(at: number, score: number): number {
    this.at = at;
    this.score = score;
    return this.formula.evaluate(this);
  }

  count(column: number): number {
    const values = this.values[column];
    return values === undefined ? 0 : values.starts[this.at + 1] - values.starts[this.at];
  }

  value(column: number, index: number): number {
    const { starts, values } = this.values[column] as Values;
    const value = values[starts[this.at] + index];
    return this.divisors[column] === 1 ? value : Math.floor(value / this.divisors[column]);
  }
}
