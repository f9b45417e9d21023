import { unsupported } from '../../../base/errors.ts';
import type { Column, Values } from '../../../segments/columns/column.ts';
import type { Formula, FormulaRow } from '../../script/script.ts';
import { asRequestError, type Thrown } from '../../script/values/value.ts';
import { Matches } from './matcher.ts';
import type { SegmentScope } from './scope.ts';
import { ScriptRows } from './script-rows.ts';

const NANOS_PER_MILLI = 1e6;

/** Evaluates a formula on the rows of one segment, a batch at a time. */
export class FormulaRows implements FormulaRow {
  score = 0;
  private at = 0;
  private readonly columns: readonly (Column | undefined)[];
  /** By column: stored units to the unit of the formula, in which dates are milliseconds. */
  private readonly divisors: readonly number[];
  private values: readonly (Values | undefined)[] = [];
  private readonly script: ScriptRows<number> | undefined;
  private results: Float64Array = new Float64Array(0);
  /** They are thrown only for the rows that are asked about. */
  private readonly failures = new Map<number, Thrown>();
  /** By a row's position in the batch, that of its result. Undefined if they are the same. */
  private places: Int32Array | undefined;

  constructor(
    private readonly formula: Formula,
    scope: SegmentScope,
  ) {
    const { segment, index } = scope;
    const { fields, script } = formula;
    const computed = fields.find((field) => index.schema.field(field)?.runtime);
    if (computed !== undefined)
      throw unsupported(`A score function, other than a script, of the runtime field [${computed}]`);
    this.script = script && new ScriptRows(script, scope);
    this.columns = fields.map((field) => segment.column(field));
    this.divisors = fields.map((field) => (index.schema.field(field)?.type === 'date_nanos' ? NANOS_PER_MILLI : 1));
  }

  /** A script is run at once, on the rows that will be asked about: all, or those of `only`. */
  async load(batch: Matches, only?: Promise<Matches>): Promise<void> {
    this.values = await Promise.all(this.columns.map((column) => column?.gather(batch.rows, batch.length)));
    if (!this.script) return;
    const wanted = only ? this.partOf(batch, await only) : batch;
    this.failures.clear();
    this.results = await this.script.asNumbers(wanted, (failure, at) => this.failures.set(at, failure));
  }

  private partOf({ rows, scores, length }: Matches, only: Matches): Matches {
    const part = new Matches().reserve(only.length);
    this.places = new Int32Array(length);
    for (let at = 0; at < length && part.length < only.length; at++) {
      this.places[at] = part.length;
      if (rows[at] === only.rows[part.length]) part.push(rows[at], scores[at]);
    }
    return part;
  }

  scriptResult(): number {
    const place = this.places ? this.places[this.at] : this.at;
    if (this.failures.size > 0 && this.failures.has(place)) throw asRequestError(this.failures.get(place));
    return this.results[place];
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
