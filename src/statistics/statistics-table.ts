import { termKey } from '../plan/scored-terms.ts';
import type { FieldStatistics, IndexStatistics } from '../plan/statistics.ts';
import { type Candidate, closeTermOf, expansionKey } from './closest-terms.ts';

/** The statistics that one search needs of one index, as plain data, for whoever holds only some of its segments. */
export interface StatisticsTable {
  readonly rows: number;
  readonly liveRows: number;
  /** By `termKey`. */
  readonly docFreqs: readonly (readonly [string, number])[];
  readonly fields: readonly (readonly [string, FieldStatistics])[];
  /** By `expansionKey`. */
  readonly expansions: readonly (readonly [string, Candidate[]])[];
}

/** A table was asked for what it lacks. A guess would give wrong scores that look right. */
export class NotGathered extends Error {
  constructor(key: string) {
    super(`The statistics phase did not gather [${key}]`);
  }
}

const gathered = <Value>(values: ReadonlyMap<string, Value>, key: string): Value => {
  const value = values.get(key);
  if (value === undefined) throw new NotGathered(key);
  return value;
};

/** What the table lacks is asked of `rest`, if there is one. */
export function statisticsOfTable(table: StatisticsTable, rest?: IndexStatistics): IndexStatistics {
  const [docFreqs, fields, expansions] = [new Map(table.docFreqs), new Map(table.fields), new Map(table.expansions)];
  return {
    rows: table.rows,
    liveRows: table.liveRows,
    async docFreq(field, term, blended) {
      const key = termKey(field, term);
      return blended ?? (rest && !docFreqs.has(key) ? rest.docFreq(field, term) : gathered(docFreqs, key));
    },
    fieldStatistics: (field) => (rest && !fields.has(field) ? rest.fieldStatistics(field) : gathered(fields, field)),
    async closestTerms(expansion, size, pacer) {
      const key = expansionKey(expansion, size);
      if (rest && !expansions.has(key)) return rest.closestTerms(expansion, size, pacer);
      return gathered(expansions, key).map(closeTermOf);
    },
  };
}
