/**
 * A long string is stored once, in a text column, and its place in the stored source holds a reference:
 *
 *   "\u0000" rowsBack ":" valueIndex ":" field
 *
 * `rowsBack` leads from the document's row to the nested row that has the value. A string of the user's that
 * begins with U+0000 gets one more.
 */
import { isJsonObject, type Json, type JsonObject, setKey } from '../../base/json.ts';

const MARK = '\u0000';
/** How the mark looks in JSON text. A source without it needs no walk. */
export const MARK_IN_JSON = '"\\u0000';

export interface TextRef {
  readonly field: string;
  readonly rowsBack: number;
  readonly index: number;
}

const isMarked = (text: string): boolean => text.charCodeAt(0) === 0;

/** A copy of `source` with a reference for each string that `refFor` has put elsewhere. */
export function cutTexts(source: JsonObject, refFor: (text: string) => TextRef | undefined): JsonObject {
  return mapObject(source, (text) => {
    const ref = refFor(text);
    if (ref !== undefined) return `${MARK}${ref.rowsBack}:${ref.index}:${ref.field}`;
    return isMarked(text) ? MARK + text : text;
  });
}

/** The inverse of `cutTexts`. */
export function restoreTexts(source: JsonObject, textOf: (ref: TextRef) => string): JsonObject {
  return mapObject(source, (text) => {
    if (!isMarked(text)) return text;
    if (text.charCodeAt(1) === 0) return text.slice(1);
    const [rowsBack, index, ...field] = text.slice(1).split(':');
    return textOf({ field: field.join(':'), rowsBack: Number(rowsBack), index: Number(index) });
  });
}

function mapObject(object: JsonObject, change: (text: string) => string): JsonObject {
  const copy: JsonObject = {};
  for (const key of Object.keys(object)) setKey(copy, key, mapStrings(object[key], change));
  return copy;
}

function mapStrings(value: Json, change: (text: string) => string): Json {
  if (typeof value === 'string') return change(value);
  if (Array.isArray(value)) return value.map((item) => mapStrings(item, change));
  return isJsonObject(value) ? mapObject(value, change) : value;
}
