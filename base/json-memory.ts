/** Estimates of the memory that JSON takes on its way into a response. */
import { isJsonObject, type Json } from './json.ts';

/** Once as the response's bytes, and about twice as objects, keys and short strings. */
export const BYTES_PER_JSON_CHARACTER = 3;
/** A string this long is spelled only as the response is sent, and so is held just once. */
export const LONG_TEXT = 64 * 1024;

/** A number, or another value that is no string, with its comma. */
const SCALAR_CHARACTERS = 8;
/** Two quotes, and a comma or a colon. */
const PUNCTUATION = 3;

/** One character beyond Latin-1 makes all of a string's take two bytes. */
export const memoryOfLongText = (text: string): number => text.length * (/[^\0-\xff]/.test(text) ? 2 : 1);

export function memoryOfJson(value: Json | undefined): number {
  if (value === undefined) return 0;
  if (typeof value === 'string') {
    return value.length >= LONG_TEXT
      ? memoryOfLongText(value)
      : (value.length + PUNCTUATION) * BYTES_PER_JSON_CHARACTER;
  }
  let bytes = SCALAR_CHARACTERS * BYTES_PER_JSON_CHARACTER;
  if (Array.isArray(value)) for (const item of value) bytes += memoryOfJson(item);
  else if (isJsonObject(value)) for (const key in value) bytes += memoryOfJson(key) + memoryOfJson(value[key]);
  return bytes;
}
