import { grow } from '../../../base/bytes/arrays.ts';
import { COST } from '../../../base/costs.ts';
import type { Column, Values } from '../../../segments/columns/column.ts';
import type { ArithmeticRow, RowScript } from '../../script/script.ts';
import { asRequestError, Thrown } from '../../script/values/value.ts';
import { DocumentRows } from './document-rows.ts';
import type { Matches } from './matcher.ts';
import type { SegmentScope } from './scope.ts';

type Rows = Pick<Matches, 'rows' | 'scores' | 'length'>;

/** Runs a script on the rows of one segment, a batch at a time. The caller pays the script's `nanos` for each. */
export class ScriptRows<Result> implements ArithmeticRow {
  score = 0;
  isUnsure = false;
  private at = 0;
  private readonly columns: readonly (Column | undefined)[];
  private gathered: readonly (Values | undefined)[] = [];
  private numbers = new Float64Array(0);
  private documents: DocumentRows | undefined;

  constructor(
    private readonly script: RowScript<Result>,
    private readonly scope: SegmentScope,
  ) {
    this.columns = script.arithmetic?.fields.map((field) => scope.segment.column(field)) ?? [];
  }

  /** A number for each row, which lasts until the next call. Undefined if the batch needs `each`. */
  async byArithmetic({ rows, scores, length }: Rows): Promise<Float64Array | undefined> {
    const { arithmetic } = this.script;
    if (!arithmetic) return undefined;
    this.gathered = await Promise.all(this.columns.map((column) => column?.gather(rows, length)));
    this.numbers = grow(this.numbers, length);
    this.isUnsure = false;
    for (this.at = 0; this.at < length && !this.isUnsure; this.at++) {
      this.score = scores[this.at];
      this.numbers[this.at] = arithmetic.evaluate(this);
    }
    return this.isUnsure ? undefined : this.numbers;
  }

  /** In order. Without `takeFailure`, the first row on which the script fails ends the request. */
  async each(
    { rows, scores, length }: Rows,
    take: (result: Result, at: number) => void,
    takeFailure?: (failure: Thrown, at: number) => void,
  ): Promise<void> {
    const { script, scope } = this;
    this.documents ??= new DocumentRows(scope, script.context, script.fields);
    const { documents } = this;
    await documents.each(rows, length, (at) => {
      try {
        take(script.run(documents, scores[at]), at);
      } catch (thrown) {
        if (!(thrown instanceof Thrown && takeFailure)) throw asRequestError(thrown);
        scope.state.budget.spend(2 * COST.jsonObject);
        takeFailure(thrown, at);
      }
    });
  }

  /** For a script of numbers. They last until the next call. */
  async asNumbers(
    this: ScriptRows<number>,
    batch: Rows,
    takeFailure?: (failure: Thrown, at: number) => void,
  ): Promise<Float64Array> {
    const found = await this.byArithmetic(batch);
    if (found) return found;
    this.numbers = grow(this.numbers, batch.length);
    const take = (number: number, at: number): void => {
      this.numbers[at] = number;
    };
    await this.each(batch, take, takeFailure);
    return this.numbers;
  }

  count(column: number): number {
    const values = this.gathered[column];
    return values === undefined ? 0 : values.starts[this.at + 1] - values.starts[this.at];
  }

  value(column: number, index: number): number {
    const { starts, values } = this.gathered[column] as Values;
    return values[starts[this.at] + index];
  }
}
