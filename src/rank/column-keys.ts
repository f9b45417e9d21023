/** Sort keys from a field's doc values. */

import { ascending } from '../../base/ascending.ts';
import { byteKey, bytesOfKey } from '../../base/bytes/utf8.ts';
import { COST } from '../../base/costs.ts';
import { illegalArgument } from '../../base/errors.ts';
import { type DocTerms, docTermsOf, docValuesOf } from '../match/batches/doc-values.ts';
import type { Matches } from '../match/batches/matcher.ts';
import { KeyPicker } from './key-picker.ts';
import { type KeyType, keyTypeOf, missingKey } from './key-type.ts';
import type { Leaf } from './leaf.ts';
import { openNestedValues, type RowValues } from './nested-values.ts';
import { openRuntimeKeys } from './script-keys.ts';
import { modeOf, type SortClause } from './sort.ts';
import type { KeyReader, Keys, SortKey } from './sort-key.ts';

export async function openColumnKeys(leaf: Leaf, clause: SortClause, isGroup = false): Promise<KeyReader> {
  const type = keyTypeOf(clause, leaf.index.schema);
  const column = type.field && docValuesOf(leaf, type.field);
  const missingAs = isGroup ? NO_GROUP : missingKey(clause, type);
  if (type.field?.runtime) return openRuntimeKeys(leaf, clause, type, missingAs, isGroup);
  const ordinals = type.kind === 'term' ? await openOrdinals(leaf, type, missingAs) : undefined;
  const missing = typeof missingAs === 'string' ? await (ordinals?.fromKey(missingAs) ?? 0) : missingAs;
  const mode = modeOf(clause);
  const picker = new KeyPicker(mode, type, missing);
  const nestedValues = column && clause.nested && (await openNestedValues(leaf, clause.nested, column));
  // A sum may overflow, and then not even an average lies between the values.
  const picksOneValue = mode === 'min' || mode === 'max';
  const keepsBounds = clause.nested === undefined && picksOneValue && clause.numericType === undefined;

  async function read(hits: Matches): Promise<Keys> {
    leaf.state.budget.spend(hits.length * COST.arrayItem);
    const values = await (nestedValues ? nestedValues(hits) : column?.gather(hits.rows, hits.length));
    if (isGroup && values) requireSingleValues(values, hits.length, clause.field);
    return picker.pick(values, hits.length);
  }

  const fallback = Number(missing);
  const bounds: KeyReader['bounds'] = ({ start, end }) => {
    const { min, max } = column?.bounds(start, end) ?? { min: fallback, max: fallback };
    return { min: Math.min(Number(min), fallback), max: Math.max(Number(max), fallback) };
  };
  return { read, ordinals, bounds: keepsBounds ? bounds : undefined };
}

/** The group of the rows that have no value. */
export const NO_GROUP = Number.POSITIVE_INFINITY;

/** The keys by which `collapse` groups hits. */
export const openGroupKeys = (leaf: Leaf, field: string): Promise<KeyReader> =>
  openColumnKeys(leaf, { field, sign: 1 }, true);

function requireSingleValues({ starts }: RowValues, count: number, field: string): void {
  for (let hit = 0; hit < count; hit++) {
    if (starts[hit + 1] - starts[hit] > 1) throw illegalArgument(`The collapse field [${field}] must be single valued`);
  }
}

async function openOrdinals(leaf: Leaf, type: KeyType, missing: SortKey): Promise<KeyReader['ordinals']> {
  const dictionary = type.field && docTermsOf(leaf, type.field);

  async function fromKey(key: SortKey): Promise<number> {
    if (typeof key !== 'string') return Number(key);
    const ordinal = await ordinalOf(dictionary, key);
    if (Number.isInteger(ordinal)) return ordinal;
    // The `missing` term may lie in the same gap between the segment's terms.
    const offset = typeof missing === 'string' ? ascending(key, missing) : 0;
    return ordinal + offset / 4;
  }

  async function toKeys(ordinals: number[]): Promise<SortKey[]> {
    const distinct = [...new Set(ordinals.filter(Number.isInteger))].sort((a, b) => a - b);
    const terms = distinct.length > 0 && dictionary ? await dictionary.termsAt(distinct) : [];
    const keys = new Map(terms.map((term, at) => [distinct[at], byteKey(term)]));
    return ordinals.map((ordinal) => keys.get(ordinal) ?? missing);
  }

  return { fromKey, toKeys };
}

/** Halfway between its neighbours' if the dictionary lacks the term. */
export async function ordinalOf(dictionary: DocTerms | undefined, key: string): Promise<number> {
  return dictionary ? (await dictionary.ordinalsOf([bytesOfKey(key)]))[0] : -0.5;
}
