/** The fields that a table's columns become: distinct names that one mapping can hold. */
import { isMetadataName } from '../../../schema/metadata-fields.ts';
import type { Schema } from '../../../schema/schema.ts';
import { unusedName } from '../records/unused-name.ts';
import type { Row } from './rows.ts';

/** A record may bring these, and they are taken out of it. */
const RECORD_KEYS = ['_id', '_routing'];

export interface FieldNames {
  readonly names: readonly string[];
  /** Kibana exports a field beside its `keyword` subfield. This leads from the subfield's column to the field's. */
  readonly originals: ReadonlyMap<number, number>;
}

/** A missing name becomes `column_3`, and a repeated one `name_2`. */
export function fieldNames(
  header: readonly string[],
  width: number,
  sample: readonly Row[],
  schema: Schema | undefined,
  onRename: (column: string, field: string, why: string) => void,
): FieldNames {
  const written = Array.from({ length: width }, (_, at) => asPath(header[at] ?? '') || `column_${at + 1}`);
  const holdsValues = (name: string): boolean => {
    const at = written.indexOf(name);
    if (at < 0 || schema?.isObject(name)) return false;
    return schema?.field(name) !== undefined || sample.some(({ cells }) => cells[at]);
  };
  const names = new Set<string>();
  const originals = new Map<number, number>();
  for (const [at, column] of written.entries()) {
    const holder = ancestorsOf(column).find(holdsValues);
    const isReserved = isMetadataName(column) && !RECORD_KEYS.includes(column);
    const wanted = holder
      ? holder + column.slice(holder.length).replaceAll('.', '_')
      : column.slice(Number(isReserved));
    const name = unusedName(wanted, (one) => names.has(one) || (one !== column && written.includes(one)));
    names.add(name);
    if (holder && column === `${holder}.keyword`) originals.set(at, written.indexOf(holder));
    else if (holder) onRename(column, name, `[${holder}] cannot be an object too`);
    else if (isReserved) onRename(column, name, 'its name is reserved');
  }
  return { names: [...names], originals };
}

/** A dot leads into an object, so one with nothing after it, as in `No.`, must go. */
const asPath = (name: string): string =>
  name
    .replace(/\s+/g, ' ')
    .replaceAll('. ', ' ')
    .split('.')
    .filter((step) => step.trim() !== '')
    .join('.')
    .trim();

const ancestorsOf = (path: string): string[] => Array.from(path.matchAll(/\./g), ({ index }) => path.slice(0, index));
