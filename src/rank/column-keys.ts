/** Sort keys from a field's doc values. */

import { grow } from '../../base/bytes/arrays.ts';
import { byteKey } from '../../base/bytes/utf8.ts';
import { COST } from '../../base/costs.ts';
import { illegalArgument } from '../../base/errors.ts';
import type { Numeric } from '../../schema/fields/parsed-document.ts';
import type { TermDictionary } from '../../segments/terms/term-dictionary.ts';
import type { Matches } from '../match/batches/matcher.ts';
import { bytesOfKey, type KeyType, keyTypeOf, missingKey } from './key-type.ts';
import type { Leaf } from './leaf.ts';
import { openNestedValues, type RowValues } from './nested-values.ts';
import type { SortClause, SortMode } from './sort.ts';
import type { KeyReader, Keys, SortKey } from './sort-key.ts';

export async function openColumnKeys(leaf: Leaf, clause: SortClause, isGroup = false): Promise<KeyReader> {
  const type = keyTypeOf(clause, leaf.index.schema);
  const column = type.field && leaf.segment.column(type.field.name);
  const missingAs = isGroup ? NO_GROUP : missingKey(clause, type);
  const ordinals = type.kind === 'term' ? await openOrdinals(leaf, type, missingAs) : undefined;
  const missing = typeof missingAs === 'string' ? await (ordinals?.fromKey(missingAs) ?? 0) : missingAs;
  const picker = new KeyPicker(clause.mode ?? (clause.sign > 0 ? 'min' : 'max'), type, missing);
  const nestedValues = column && clause.nested && (await openNestedValues(leaf, clause.nested, column));
  const keepsBounds = clause.nested === undefined && clause.mode !== 'sum' && clause.numericType === undefined;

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

/** Makes one key of each row's values. */
class KeyPicker implements Keys {
  floats = new Float64Array(0);
  private values: RowValues | undefined;
  private readonly round: (value: number) => number;
  private readonly truncates: boolean;

  constructor(
    private readonly mode: SortMode,
    private readonly type: KeyType,
    private readonly missing: Numeric,
  ) {
    this.truncates = type.kind === 'integer' && type.field?.family === 'number' && !type.field.isInteger;
    if (type.kind === 'float') this.round = Math.fround;
    else this.round = type.kind === 'integer' ? Math.round : Number;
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
        floats[hit] = to - from === 1 ? numbers[from] : to === from ? missing : this.combine(numbers, from, to);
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
    if (this.truncates || (to - from > 1 && mode !== 'min' && mode !== 'max')) return BigInt(float);
    return values.exact(mode === 'max' ? to - 1 : from);
  }

  private combine(numbers: Float64Array, from: number, to: number): number {
    const { mode } = this;
    if (mode === 'min' || mode === 'max') return numbers[mode === 'min' ? from : to - 1];
    if (mode === 'median') return this.round((numbers[(from + to - 1) >> 1] + numbers[(from + to) >> 1]) / 2);
    let sum = 0;
    for (let at = from; at < to; at++) sum += numbers[at];
    return this.round(mode === 'sum' ? sum : sum / (to - from));
  }
}

async function openOrdinals(leaf: Leaf, type: KeyType, missing: SortKey): Promise<KeyReader['ordinals']> {
  const dictionary = type.field && leaf.segment.terms(type.field.name);

  async function fromKey(key: SortKey): Promise<number> {
    if (typeof key !== 'string') return Number(key);
    const ordinal = await ordinalOf(dictionary, key);
    if (Number.isInteger(ordinal)) return ordinal;
    // The `missing` term may lie in the same gap between the segment's terms.
    const offset = typeof missing === 'string' ? Number(key > missing) - Number(key < missing) : 0;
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
export async function ordinalOf(dictionary: TermDictionary | undefined, key: string): Promise<number> {
  const selector = { type: 'range', lower: { term: bytesOfKey(key), inclusive: true } } as const;
  // At the slowest pace a batch is one block.
  for await (const { terms } of dictionary?.enumerate(selector, 0, () => 0) ?? []) {
    if (terms.length > 0) return terms[0].ordinal - (byteKey(terms[0].term) === key ? 0 : 0.5);
  }
  return (dictionary?.size ?? 0) - 0.5;
}
