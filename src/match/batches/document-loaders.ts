/** Fetches what scripts read of some rows: columns with their terms, ids, and sources. */
import { COST } from '../../../base/costs.ts';
import { getKey, type JsonObject } from '../../../base/json.ts';
import type { Field, PointField } from '../../../schema/fields/field.ts';
import type { Segment } from '../../../segments/segment.ts';
import type { MemoryAccount } from '../../budget/memory-account.ts';
import { type DocValueKind, docValueKindOf, packPoint } from '../../script/doc-values.ts';
import type { StoredValue } from '../../script/values/run.ts';
import { docTermsOf, docValuesOf } from './doc-values.ts';
import type { SegmentScope } from './scope.ts';

/** By a row's position among those that were loaded. */
export type Loaded = (at: number) => StoredValue[];
export type Loader = (rows: Int32Array) => Promise<Loaded>;

const MOST_ROWS = 4096;
const MOST_SOURCE_BYTES = 2 ** 20;
const BYTES_PER_TERM = 80;
const BYTES_PER_VALUE = 12;
const TERMS_AT_A_TIME = 4096;

/** How many to load at once, from this row on. */
export const rowsThatFit = (segment: Segment, row: number, withSources: boolean): number =>
  Math.min(
    MOST_ROWS,
    withSources ? Math.ceil(MOST_SOURCE_BYTES / (1 + segment.documentBytes(rootsOf([row], segment)[0]))) : MOST_ROWS,
  );

/** Nested rows come before their document's. */
function rootsOf(rows: ArrayLike<number>, segment: Segment): number[] {
  const nested = segment.nestedRows();
  let root = 0;
  return Array.from(rows, (row) => {
    root = Math.max(root, row);
    while (nested?.has(root)) root++;
    return root;
  });
}

const ofIdentity =
  (part: 'version' | 'sequence') =>
  async (rows: Int32Array, { segment }: SegmentScope): Promise<Loaded> => {
    const identities = await segment.identities(rootsOf(rows, segment));
    return (at) => [BigInt(identities[at][part])];
  };

const METADATA: Readonly<Record<string, (rows: Int32Array, scope: SegmentScope) => Promise<Loaded>>> = {
  async _id(rows, { segment }) {
    const ids = await segment.records().ids(rootsOf(rows, segment));
    return (at) => [ids[at]];
  },
  _index:
    async (_rows, { index }) =>
    () => [index.name],
  _seq_no: ofIdentity('sequence'),
  _version: ofIdentity('version'),
};

export const isMetadata = (name: string): boolean => Object.hasOwn(METADATA, name);

/** Undefined if scripts cannot read it. */
export function loaderOf(
  name: string,
  field: Field | undefined,
  scope: SegmentScope,
  memory: MemoryAccount,
): Loader | undefined {
  const metadata = getKey(METADATA, name);
  if (metadata) return (rows) => metadata(rows, scope);
  const kind = field && docValueKindOf(field);
  if (!kind) return undefined;
  return field.family === 'point' ? pointLoader(field, scope, memory) : columnLoader(field, kind, scope, memory);
}

function pointLoader(field: PointField, { segment }: SegmentScope, memory: MemoryAccount): Loader {
  const [lats, lons] = [segment.column(field.name), segment.column(field.lonColumn)];
  if (!lats || !lons) return async () => () => [];
  return async (rows) => {
    memory.claim(2 * rows.length * BYTES_PER_VALUE);
    const [{ starts, values }, east] = await Promise.all([lats, lons].map((axis) => axis.gather(rows, rows.length)));
    return (at) =>
      Array.from(values.subarray(starts[at], starts[at + 1]), (lat, nth) =>
        packPoint(lat, east.values[starts[at] + nth]),
      ).sort((a, b) => Number(a - b));
  };
}

function columnLoader(field: Field, { spell }: DocValueKind, scope: SegmentScope, memory: MemoryAccount): Loader {
  const { state } = scope;
  const column = docValuesOf(scope, field);
  if (!column) return async () => () => [];

  async function spellAll(ordinals: Float64Array): Promise<Map<number, string>> {
    state.budget.spend(ordinals.length * COST.comparison);
    const distinct = Float64Array.from(new Set(ordinals)).sort();
    const texts = new Map<number, string>();
    for (let from = 0; from < distinct.length; from += TERMS_AT_A_TIME) {
      const terms = (await docTermsOf(scope, field)?.termsAt(distinct.subarray(from, from + TERMS_AT_A_TIME))) ?? [];
      const bytes = terms.reduce((sum, { length }) => sum + BYTES_PER_TERM + 2 * length, 0);
      memory.claim(bytes);
      state.budget.spend(bytes * COST.arrayItem);
      for (const [at, term] of terms.entries()) texts.set(distinct[from + at], spell?.(term, field) ?? '');
    }
    return texts;
  }

  return async (rows) => {
    memory.claim(rows.length * BYTES_PER_VALUE);
    const found = await column.gather(rows, rows.length);
    const { starts, values } = found;
    const texts = spell && (await spellAll(values.subarray(0, starts[rows.length])));
    return (at) => {
      const own: StoredValue[] = [];
      for (let index = starts[at]; index < starts[at + 1]; index++)
        own.push(texts?.get(values[index]) ?? found.exact(index));
      return own;
    };
  };
}

/** A nested row has that of its document. */
export async function loadSources(
  rows: Int32Array,
  { segment }: SegmentScope,
  memory: MemoryAccount,
): Promise<(JsonObject | undefined)[]> {
  const documents = await segment.documents(rootsOf(rows, segment), undefined, (bytes) => memory.claim(bytes));
  return documents.map(({ source }) => source);
}
