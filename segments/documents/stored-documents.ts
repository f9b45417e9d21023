import { COST } from '../../base/costs.ts';
import { MalformedDataError } from '../../base/errors.ts';
import { type JsonObject, parseJson } from '../../base/json.ts';
import type { Meter } from '../../base/meter.ts';
import { all } from '../io/segment-file.ts';
import type { TextColumn } from '../texts/text-column.ts';
import type { RecordText } from './records.ts';
import { MARK_IN_JSON, restoreTexts, type TextRef } from './text-refs.ts';

export interface StoredDocument {
  readonly id: string;
  readonly source: JsonObject | undefined;
  readonly stored?: JsonObject;
}

/** Picks the wanted part of a source by its keys alone: long strings are not there yet. */
export type SourcePicker = (source: JsonObject) => JsonObject | undefined;

/** Parses records, and fetches those of their long strings that are wanted. */
export function assembleDocuments(
  rows: readonly number[],
  records: readonly RecordText[],
  wants: SourcePicker | undefined,
  texts: (field: string) => TextColumn | undefined,
  meter: Meter,
  onKept?: (characters: number) => void,
): StoredDocument[] | Promise<StoredDocument[]> {
  const assemble = ({ id, source: json, stored: storedJson }: RecordText, i: number) => {
    meter.spend(2 * COST.jsonObject + (json.length + storedJson.length) * COST.jsonCharacter);
    const whole = parseObject(json);
    const [source, stored] = [whole && wants ? wants(whole) : whole, parseObject(storedJson)];
    onKept?.(storedJson.length + (source === undefined ? 0 : json.length));
    if (source === undefined || !json.includes(MARK_IN_JSON)) return { id, source, stored };

    const loading = new Map<string, Promise<string[]> | undefined>();
    const keyOf = (ref: TextRef): string => `${ref.rowsBack}:${ref.field}`;
    const withoutTexts = restoreTexts(source, (ref) => {
      if (!loading.has(keyOf(ref))) loading.set(keyOf(ref), texts(ref.field)?.values(rows[i] - ref.rowsBack));
      return '';
    });
    if (loading.size === 0) return { id, source: withoutTexts, stored };
    return Promise.all(Array.from(loading, async ([key, values]) => [key, await values] as const)).then((loaded) => {
      const values = new Map(loaded);
      const restored = restoreTexts(source, (ref) => {
        const text = present(values.get(keyOf(ref))?.[ref.index]);
        onKept?.(text.length);
        return text;
      });
      return { id, source: restored, stored };
    });
  };
  return all<StoredDocument>(records.map(assemble));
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
