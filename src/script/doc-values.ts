/** How scripts see the values of each family of fields. A new family is a row here, and methods in the library. */
import { fromUtf8 } from '../../base/bytes/utf8.ts';
import { UTC } from '../../schema/dates/time-zone.ts';
import type { Field } from '../../schema/fields/field.ts';
import { storedLat, storedLon } from '../../schema/places/coordinates.ts';
import { Moment } from './library/moment.ts';
import { GeoPoint } from './library/points.ts';
import type { StoredValue } from './values/run.ts';
import { double, type Value } from './values/value.ts';

export interface DocValueKind<Of extends Field = Field> {
  /** Present if the column holds the ordinals of terms. */
  spell?(term: Uint8Array, field: Of): string;
  toValue(stored: StoredValue, field: Of): Value;
}

/** A point's values in its two columns, as one stored value. These sort as Lucene's do. */
export const packPoint = (lat: number, lon: number): bigint => (BigInt(lat) << 32n) | BigInt(lon >>> 0);

const STRINGS: DocValueKind = { spell: (term) => fromUtf8(term), toValue: (text) => text };

const KINDS: { readonly [Family in Field['family']]?: DocValueKind<Extract<Field, { family: Family }>> } = {
  keyword: STRINGS,
  text: STRINGS,
  wildcard: STRINGS,
  flattened: STRINGS,
  point: {
    toValue(stored) {
      const packed = BigInt(stored);
      return new GeoPoint(storedLat(Number(packed >> 32n)), storedLon(Number(BigInt.asIntN(32, packed))));
    },
  },
  ip: { spell: (term, field) => field.format(term), toValue: (text) => text },
  number: {
    toValue(stored, { type, kind, isInteger }) {
      if (kind === 'boolean') return stored !== 0;
      if (type === 'date_nanos') return Moment.ofNanos('ZonedDateTime', BigInt(stored), UTC, true);
      if (kind === 'date') return new Moment('ZonedDateTime', Number(stored), 0, UTC, true);
      return isInteger ? BigInt(stored) : double(Number(stored));
    },
  },
};

/** Undefined if scripts cannot read the field. */
export const docValueKindOf = (field: Field): DocValueKind | undefined =>
  field.docValues ? (KINDS[field.family] as DocValueKind | undefined) : undefined;
