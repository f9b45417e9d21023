/** A field's values in one segment, as numbers: a term is its ordinal, and a date its milliseconds. */
import { byteKey } from '../../../base/bytes/utf8.ts';
import type { Numeric } from '../../../schema/fields/parsed-document.ts';
import { Values } from '../../../segments/columns/column.ts';
import type { MemoryAccount } from '../../budget/memory-account.ts';
import { ordinalOf } from '../../rank/column-keys.ts';
import type { Leaf } from '../../rank/leaf.ts';
import type { RowValues } from '../../rank/nested-values.ts';
import type { SortKey } from '../../rank/sort-key.ts';
import { openSorter } from '../../rank/sorter.ts';
import { type Batch, hitsOf } from '../tree/batch.ts';

export interface SegmentValues {
  /** The caller may change them. They last until the next call. */
  read(batch: Batch): Promise<RowValues>;
  /** Absent if the values are the field's own numbers. */
  readonly terms?: Terms;
}

/** Ordinals run from 0 to below `count`, in the order of their terms. */
interface Terms {
  readonly count: number;
  toKeys(ordinals: number[]): Promise<SortKey[]>;
  /** A fraction, if the term falls between two of the segment's. */
  fromKey(key: string): Promise<number>;
}

interface Source {
  readonly name: string;
  readonly areTerms: boolean;
  /** What a row without a value gets. */
  readonly missing: SortKey | undefined;
}

export const isMetadata = (name: string): boolean => name === '_id' || name === '_index';

/** Values that hold across segments. */
export const keysOf = async ({ terms }: SegmentValues, values: Numeric[]): Promise<SortKey[]> =>
  terms ? terms.toKeys(values as number[]) : values;

export async function openValues(leaf: Leaf, source: Source, memory: MemoryAccount): Promise<SegmentValues> {
  const { name, missing } = source;
  if (isMetadata(name)) return openMetadata(leaf, name);
  const values = openColumn(leaf, source);
  if (missing === undefined) return values;
  if (typeof missing !== 'string') return withMissing(values, missing, memory);
  const terms = values.terms as Terms;
  const ordinal = await terms.fromKey(missing);
  if (Number.isInteger(ordinal)) return withMissing(values, ordinal, memory);
  return withMissing(withRoomFor(missing, Math.ceil(ordinal), values.read, terms), Math.ceil(ordinal), memory);
}

function openColumn({ index, segment }: Leaf, { name, areTerms }: Source): SegmentValues {
  const field = index.schema.field(name);
  const column = field && segment.column(field.name);
  const read = async ({ rows, length }: Batch): Promise<RowValues> => {
    if (column === undefined) return Object.assign(new Values(), { starts: new Int32Array(length + 1) });
    const values = await column.gather(rows, length);
    return field?.type === 'date_nanos' ? inMilliseconds(values, length) : values;
  };
  if (!areTerms) return { read };
  const dictionary = field && segment.terms(field.name);
  const terms: Terms = {
    count: dictionary?.size ?? 0,
    toKeys: async (ordinals) => (await dictionary?.termsAt(ordinals))?.map(byteKey) ?? [],
    fromKey: (key) => ordinalOf(dictionary, key),
  };
  return { read, terms };
}

function inMilliseconds(nanos: RowValues, rows: number): RowValues {
  const { starts, values } = nanos;
  for (let at = 0; at < starts[rows]; at++) values[at] = Number(BigInt(nanos.exact(at)) / 1_000_000n);
  return { starts, values, exact: (at) => values[at] };
}

/** `_id` and `_index` have no column, so they are read as they are for a sort. */
async function openMetadata(leaf: Leaf, field: string): Promise<SegmentValues> {
  const [reader] = (await openSorter({ sort: [{ field, sign: 1 }], trackScores: false }, leaf)).readers;
  const { documents, deletions } = leaf.segment.entry;
  const count = field === '_id' ? documents - (deletions?.documents ?? 0) : 1;
  return {
    async read(batch) {
      const { floats, exact } = await reader.read(hitsOf(batch));
      return { starts: Int32Array.from({ length: batch.length + 1 }, (_, at) => at), values: floats, exact };
    },
    terms: reader.ordinals && { ...reader.ordinals, count },
  };
}

/** Gives `key`, which the segment lacks, the ordinal `place`, and moves later terms up by one. */
function withRoomFor(key: string, place: number, read: SegmentValues['read'], terms: Terms): SegmentValues {
  return {
    async read(batch) {
      const found = await read(batch);
      const { starts, values } = found;
      for (let at = 0; at < starts[batch.length]; at++) if (values[at] >= place) values[at]++;
      return found;
    },
    terms: {
      count: terms.count + 1,
      async toKeys(ordinals) {
        const own = ordinals.filter((ordinal) => ordinal !== place);
        const keys = await terms.toKeys(own.map((ordinal) => ordinal - Number(ordinal > place)));
        let next = 0;
        return ordinals.map((ordinal) => (ordinal === place ? key : keys[next++]));
      },
      fromKey: async (other) => (other === key ? place : (await terms.fromKey(other)) + Number(other > key)),
    },
  };
}

function withMissing({ read, terms }: SegmentValues, missing: Numeric, memory: MemoryAccount): SegmentValues {
  let starts = new Int32Array(0);
  let values = new Float64Array(0);
  /** Where each value came from; -1 for a filled one. */
  let origins = new Int32Array(0);
  async function readFilled(batch: Batch): Promise<RowValues> {
    const found = await read(batch);
    starts = memory.grow(starts, batch.length + 1);
    values = memory.grow(values, found.starts[batch.length] + batch.length);
    origins = memory.grow(origins, values.length);
    let length = 0;
    for (let hit = 0; hit < batch.length; hit++) {
      if (found.starts[hit] === found.starts[hit + 1]) {
        origins[length] = -1;
        values[length++] = Number(missing);
      }
      for (let at = found.starts[hit]; at < found.starts[hit + 1]; at++) {
        origins[length] = at;
        values[length++] = found.values[at];
      }
      starts[hit + 1] = length;
    }
    return { starts, values, exact: (at) => (origins[at] < 0 ? missing : found.exact(origins[at])) };
  }
  return { read: readFilled, terms };
}
