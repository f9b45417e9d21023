import { COST } from '../../../base/costs.ts';
import { illegalArgument } from '../../../base/errors.ts';
import type { Meter } from '../../../base/meter.ts';
import type { PointField } from '../../../schema/fields/field.ts';
import { storedLat, storedLon } from '../../../schema/places/coordinates.ts';
import type { Formula, FormulaRow } from '../../script/script.ts';
import type { QueryContext } from '../lowering/query-type.ts';

/** How a row's points make one number. */
export interface PointScoring {
  /** What `measure` takes. */
  readonly nanos: number;
  measure(lat: number, lon: number): number;
  /** One measure of two or more, which ascend. */
  choose(measures: number[]): number;
  /** Gets undefined for a row without a point. */
  score(measure: number | undefined): number;
}

/** Undefined unless the name is that of a `geo_point` field. */
export function scoredPointField(name: string, { schema }: QueryContext): PointField | undefined {
  const field = schema.field(name);
  if (field?.family !== 'point') return undefined;
  if (field.docValues) return field;
  throw illegalArgument(`Field [${name}] has no doc values, which scripts and score functions need`);
}

const [LATS, LONS] = [0, 1];

export function pointFormula(field: PointField, scoring: PointScoring, meter: Meter): Formula {
  const { nanos, measure, choose, score } = scoring;
  const measureAt = (row: FormulaRow, at: number): number =>
    measure(storedLat(row.value(LATS, at)), storedLon(row.value(LONS, at)));
  return {
    fields: [field.name, field.lonColumn],
    nanos,
    evaluate(row) {
      const length = row.count(LATS);
      if (length < 2) return score(length === 0 ? undefined : measureAt(row, 0));
      // The caller has paid for one point.
      meter.spend(length * (nanos + COST.comparison));
      return score(choose(Array.from({ length }, (_, at) => measureAt(row, at)).sort((a, b) => a - b)));
    },
  };
}
