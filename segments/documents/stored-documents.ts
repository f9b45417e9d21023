import { COST } from '../../base/costs.ts';
import { MalformedDataError } from '../../base/errors.ts';
import { isJsonObject, type Json, type JsonObject, parseJson } from '../../base/json.ts';
import { remembered } from '../../base/lazy.ts';
import type { Meter } from '../../base/meter.ts';
import { readValues } from '../texts/row-values.ts';
import type { TextColumn } from '../texts/text-column.ts';
import type { Records } from './records.ts';
import { MARK_IN_JSON, restoreTexts, type TextRef } from './text-refs.ts';

export interface StoredDocument {
  readonly id: string;
  readonly source: JsonObject | undefined;
  readonly stored?: JsonObject;
}

/**
 * Picks the wanted part of a source by its keys alone: long strings are not there yet. `at` is a position among the
 * rows that are read. A row that comes twice is parsed once, so the source must be left unchanged.
 */
export type SourcePicker = (source: JsonObject, at: number) => JsonObject | undefined;

/** Is told about how many characters of JSON the documents will hold, as early as that is known. It may throw. */
export type DocumentCharge = (characters: number) => void;

interface DocumentStructures {
  readonly records: Records;
  readonly meter: Meter;
  texts(field: string): TextColumn | undefined;
}

/** The long strings that one document wants of one row of one column. */
interface WantedTexts {
  readonly row: number;
  readonly indexes: Set<number> | undefined;
  values?: readonly string[];
}

/** Parses each record as it arrives and keeps what is picked. Then fetches the long strings in that. */
export async function readDocuments(
  { records, texts, meter }: DocumentStructures,
  rows: readonly number[],
  pick: SourcePicker | undefined,
  charge: DocumentCharge | undefined,
): Promise<StoredDocument[]> {
  const documents = new Array<StoredDocument>(rows.length);
  const textsByField = new Map<string, WantedTexts[]>();
  const textsByDocument = new Map<number, Map<string, WantedTexts>>();
  const noteTexts = (source: JsonObject, at: number, isWhole: boolean): void => {
    const own = remembered(textsByDocument, at, () => new Map());
    restoreTexts(source, (ref) => {
      const wanted = remembered(own, keyOf(ref), () => {
        const added = { row: rows[at] - ref.rowsBack, indexes: isWhole ? undefined : new Set<number>() };
        remembered(textsByField, ref.field, () => []).push(added);
        return added;
      });
      wanted.indexes?.add(ref.index);
      return '';
    });
  };

  await records.read(rows, ({ id, source: json, stored: storedJson }, places) => {
    meter.spend((json.length + storedJson.length) * COST.jsonCharacter);
    const [whole, stored] = [parseObject(json), parseObject(storedJson)];
    const hasTexts = json.includes(MARK_IN_JSON);
    for (const at of places) {
      meter.spend(2 * COST.jsonObject);
      const source = whole && pick ? pick(whole, at) : whole;
      charge?.(storedJson.length + (source === whole ? json.length : lengthAsJson(source)));
      documents[at] = { id, source, stored };
      if (source && hasTexts) noteTexts(source, at, source === whole);
    }
  });
  if (textsByDocument.size === 0) return documents;

  const readField = async ([field, wanted]: [string, WantedTexts[]]): Promise<void> => {
    const column = texts(field);
    const values = column ? await readValues(column, wanted, charge) : [];
    for (const [at, own] of values.entries()) wanted[at].values = own;
  };
  await Promise.all(Array.from(textsByField, readField));
  for (const [at, own] of textsByDocument) {
    const { id, source = {}, stored } = documents[at];
    const restored = restoreTexts(source, (ref) => present(own.get(keyOf(ref))?.values?.[ref.index]));
    documents[at] = { id, source: restored, stored };
  }
  return documents;
}

const keyOf = ({ rowsBack, field }: TextRef): string => `${rowsBack}:${field}`;

/** A number, or another value that is no string, with its comma. */
const SCALAR_LENGTH = 8;

/** About as long as the value would be as JSON. */
export function lengthAsJson(value: Json | undefined): number {
  if (value === undefined) return 0;
  if (typeof value === 'string') return value.length + 3;
  let length = 2;
  if (Array.isArray(value)) for (const item of value) length += lengthAsJson(item);
  else if (isJsonObject(value)) for (const key in value) length += key.length + 3 + lengthAsJson(value[key]);
  else return SCALAR_LENGTH;
  return length;
}

function parseObject(json: string): JsonObject | undefined {
  try {
    return json === '' ? undefined : (parseJson(json) as JsonObject);
  } catch {
    throw new MalformedDataError('a document is not JSON');
  }
}

function present(text: string | undefined): string {
  if (text === undefined) throw new MalformedDataError('a document refers to text that is not there');
  return text;
}
