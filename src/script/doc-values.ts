/** How scripts see the values of each family of fields. A new family is a row here, and methods in the library. */
import { fromUtf8 } from '../../base/bytes/utf8.ts';
import { UTC } from '../../schema/dates/time-zone.ts';
import type { Field } from '../../schema/fields/field.ts';
import { Moment } from './library/moment.ts';
import type { StoredValue } from './values/run.ts';
import { double, type Value } from './values/value.ts';

export interface DocValueKind<Of extends Field = Field> {
  /** Present if the column holds the ordinals of terms. */
  spell?(term: Uint8Array, field: Of): string;
  toValue(stored: StoredValue, field: Of): Value;
}

const STRINGS: DocValueKind = { spell: (term) => fromUtf8(term), toValue: (text) => text };

const KINDS: { readonly [Family in Field['family']]?: DocValueKind<Extract<Field, { family: Family }>> } = {
  keyword: STRINGS,
  text: STRINGS,
  wildcard: STRINGS,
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
