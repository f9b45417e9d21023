import { byteKey } from '../../base/bytes/utf8.ts';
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

export const termKey = (field: string, term: Uint8Array): string => `${field.length} ${field}${byteKey(term)}`;

/** Asking for what the table lacks is a bug, and fails: a guess would give wrong scores that look right. */
export function statisticsOfTable(table: StatisticsTable): IndexStatistics {
  const docFreqs = lookUpIn(table.docFreqs);
  const expansions = lookUpIn(table.expansions);
  return {
    rows: table.rows,
    liveRows: table.liveRows,
    docFreq: async (field, term, blended) => blended ?? docFreqs(termKey(field, term)),
    fieldStatistics: lookUpIn(table.fields),
    closestTerms: async (expansion, size) => expansions(expansionKey(expansion, size)).map(closeTermOf),
  };
}

function lookUpIn<Value>(entries: readonly (readonly [string, Value])[]): (key: string) => Value {
  const values = new Map(entries);
  return (key) => {
    const value = values.get(key);
    if (value === undefined) throw new Error(`The statistics phase did not gather [${key}]`);
    return value;
  };
}
