/** JSON that keeps what `JSON.parse` loses: the digits of a long, and the difference between `1.0` and `1`. */

export type Json = null | boolean | number | string | JsonNumber | Json[] | JsonObject;
export type JsonObject = { [key: string]: Json };

/** Stands in for raw text while `JSON.stringify` or `JSON.parse` runs. Unguessable, so no user's string equals it. */
let marker: string | undefined;
const rawMarker = (): string => {
  marker ??= crypto.randomUUID(); // Workers forbid randomness while a module loads
  return marker;
};
/** The raw texts that the running `stringifyJson` has met. Undefined while none runs. */
let splices: string[] | undefined;

/** Valid JSON text that `stringifyJson` copies as it is. */
export class RawJson {
  constructor(readonly text: string) {}

  /** A plain `JSON.stringify` gets the text as a string, since nothing would take the marker out again. */
  toJSON(): string {
    return splices ? rawMarker() + (splices.push(this.text) - 1) : this.text;
  }
}

/** A number that a JavaScript number would spell differently, such as `1.0`, `1e3` or `9007199254740993`. */
export class JsonNumber extends RawJson {
  override valueOf(): number {
    return Number(this.text);
  }

  override toString(): string {
    return this.text;
  }
}

export const isJsonObject = (value: unknown): value is JsonObject =>
  typeof value === 'object' && value !== null && !Array.isArray(value) && !(value instanceof RawJson);

/** Assigns as `JSON.parse` does, so that `__proto__` is a key like any other. */
export function setKey<T>(object: Record<string, T>, key: string, value: T): void {
  if (key !== '__proto__') object[key] = value;
  else Object.defineProperty(object, key, { value, enumerable: true, writable: true, configurable: true });
}

/** Reads a key that a user chose, which may be `constructor` or `toString`. */
export const getKey = <T>(object: Readonly<Record<string, T>>, key: string): T | undefined =>
  Object.hasOwn(object, key) ? object[key] : undefined;

/** An integer or float for a response, with every digit of a bigint. */
export const jsonNumeric = (value: number | bigint): number | JsonNumber =>
  typeof value === 'bigint' ? new JsonNumber(String(value)) : value;

/** The shortest decimal that reads back as the same 32-bit float, as Java prints one. */
export function shortestFloat(value: number): number {
  const float = Math.fround(value);
  if (Number.isInteger(float) && Math.abs(float) < 2 ** 24) return float;
  for (let digits = 6; digits < 9; digits++) {
    const rounded = toDigits(float, digits);
    if (Math.fround(rounded) === float) return rounded;
  }
  return toDigits(float, 9);
}

const POWERS_OF_TEN = Array.from({ length: 13 }, (_, power) => Number(`1e${power}`));

/**
 * A tie goes to the even digit. A float times at most 10^12 is exact as a double, so the usual scores are rounded
 * without making a string.
 */
function toDigits(float: number, digits: number): number {
  if (!(float >= 0.001 && float < 1e5)) {
    const longer = float.toExponential(digits);
    const isTieAboveEven = Number(longer) === float && /[02468]5e/.test(longer);
    return Number(isTieAboveEven ? longer.replace('5e', 'e') : float.toPrecision(digits));
  }
  let power = 0;
  while (float * POWERS_OF_TEN[power] < POWERS_OF_TEN[digits - 1]) power++;
  const scaled = float * POWERS_OF_TEN[power];
  const rounded = Math.round(scaled);
  return (rounded - scaled === 0.5 ? rounded - (rounded % 2) : rounded) / POWERS_OF_TEN[power];
}

export function stringifyJson(value: unknown, indent?: number): string {
  const texts: string[] = [];
  let text: string;
  splices = texts;
  try {
    text = JSON.stringify(value, undefined, indent);
  } finally {
    splices = undefined;
  }
  if (texts.length === 0) return text;
  const [head, ...rest] = text.split(`"${rawMarker()}`);
  let spliced = head;
  for (const part of rest) {
    const quote = part.indexOf('"');
    spliced += texts[Number(part.slice(0, quote))] + part.slice(quote + 1);
  }
  return spliced;
}

/** Throws `JSON.parse`'s `SyntaxError`. */
export function parseJson(text: string): Json {
  const value: Json = JSON.parse(text);
  const marked = markRespelledNumbers(text);
  if (marked === undefined) return value;
  return withMarkedNumbers(JSON.parse(marked), rawMarker());
}

/** Changes `value` in place. A reviver would take four times as long. */
function withMarkedNumbers(value: Json, prefix: string): Json {
  if (typeof value === 'string') return value.startsWith(prefix) ? new JsonNumber(value.slice(prefix.length)) : value;
  if (Array.isArray(value)) for (let at = 0; at < value.length; at++) value[at] = withMarkedNumbers(value[at], prefix);
  else if (isJsonObject(value)) for (const key in value) setKey(value, key, withMarkedNumbers(value[key], prefix));
  return value;
}

const QUOTE = 0x22;
const BACKSLASH = 0x5c;
const isDigit = (code: number): boolean => code >= 0x30 && code <= 0x39;
const isNumberStart = (code: number): boolean => isDigit(code) || code === 0x2d;
const isNumberPart = (code: number): boolean =>
  isNumberStart(code) || code === 0x2e || code === 0x2b || (code | 0x20) === 0x65;

/** Quotes the numbers of valid JSON text whose spelling would be lost. Undefined if there are none. */
function markRespelledNumbers(text: string): string | undefined {
  let marked = '';
  let copied = 0;
  for (let at = 0; at < text.length; ) {
    const code = text.charCodeAt(at);
    if (code === QUOTE) at = endOfString(text, at);
    else if (!isNumberStart(code)) at++;
    else {
      const start = at;
      while (isNumberPart(text.charCodeAt(at))) at++;
      const spelling = text.slice(start, at);
      if (isPlainNumber(spelling)) continue;
      marked += `${text.slice(copied, start)}"${rawMarker()}${spelling}"`;
      copied = at;
    }
  }
  return copied === 0 ? undefined : marked + text.slice(copied);
}

/** Integers past 2^53 are never plain: 9007199254741000 prints back alike, yet the double may be another integer. */
function isPlainNumber(spelling: string): boolean {
  const value = Number(spelling);
  return String(value) === spelling && Math.abs(value) <= Number.MAX_SAFE_INTEGER;
}

/** The offset after the closing quote, or the text's length if there is none. */
export function endOfString(text: string, opening: number): number {
  for (let quote = text.indexOf('"', opening + 1); quote >= 0; quote = text.indexOf('"', quote + 1)) {
    let backslashes = 0;
    while (text.charCodeAt(quote - 1 - backslashes) === BACKSLASH) backslashes++;
    if (backslashes % 2 === 0) return quote + 1;
  }
  return text.length;
}
