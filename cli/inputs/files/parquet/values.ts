/** Parquet's logical types as JSON. */
import { isUtf8 } from 'node:buffer';
import type { ParquetParsers, SchemaElement, SchemaTree } from 'hyparquet';
import { type Json, JsonNumber, type JsonObject, parseJson, setKey, shortestFloat } from '../../../../base/json.ts';
import { asBuffer } from '../../../../indexer/inputs/records/streams.ts';

const NANOS = { MILLIS: 1_000_000n, MICROS: 1000n, NANOS: 1n };
const NANOS_A_SECOND = 1_000_000_000n;
const NANOS_A_DAY = 86_400n * NANOS_A_SECOND;
const [FIRST_INSTANT, END_OF_TIME] = [Date.parse('0000-01-01'), Date.UTC(10_000, 0)].map(
  (at) => BigInt(at) * NANOS.MILLIS,
);
/** DuckDB's infinity, which in nanoseconds would pass for the year 2262. */
const INFINITY = 2n ** 63n - 1n;
const NO_DATE = Symbol('no date');

function timeOfDay(nanos: bigint): string {
  const seconds = nanos / NANOS_A_SECOND;
  const clock = [seconds / 3600n, (seconds / 60n) % 60n, seconds % 60n].map((part) => String(part).padStart(2, '0'));
  return `${clock.join(':')}.${String(nanos % NANOS_A_SECOND).padStart(9, '0')}`
    .replace(/(000)+$/, '')
    .replace(/\.$/, '');
}

function instant(count: bigint, unit: bigint): string | typeof NO_DATE {
  const nanos = count * unit;
  if (count === INFINITY || count === -INFINITY || nanos < FIRST_INSTANT || nanos >= END_OF_TIME) return NO_DATE;
  const withinDay = (nanos - FIRST_INSTANT) % NANOS_A_DAY;
  const day = new Date(Number((nanos - withinDay) / NANOS.MILLIS)).toISOString().slice(0, 10);
  return `${day}T${timeOfDay(withinDay).padEnd(9, '.').padEnd(12, '0')}Z`;
}

function dayOf(days: number): string | typeof NO_DATE {
  const midnight = instant(BigInt(days), NANOS_A_DAY);
  return midnight === NO_DATE ? NO_DATE : midnight.slice(0, 10);
}

/** As an ISO 8601 duration. It is stored as months, days and milliseconds. */
function intervalOf(bytes: Uint8Array): string {
  const [months, days, millis] = [0, 4, 8].map((offset) => asBuffer(bytes).readInt32LE(offset));
  return `P${months}M${days}DT${millis / 1000}S`;
}

/** Bytes that are not text become base64, as Elasticsearch's binary fields have them. */
const textOf = (bytes: Uint8Array): string => asBuffer(bytes).toString(isUtf8(bytes) ? 'utf8' : 'base64');

function jsonIn(bytes: Uint8Array): Json {
  try {
    return parseJson(textOf(bytes));
  } catch {
    return textOf(bytes);
  }
}

const unlessNull =
  <T>(parse: (value: T) => unknown) =>
  (value: T | null | undefined): unknown =>
    value === null || value === undefined ? null : parse(value);

export const PARSERS = {
  timestampFromMilliseconds: unlessNull((count: bigint) => instant(count, NANOS.MILLIS)),
  timestampFromMicroseconds: unlessNull((count: bigint) => instant(count, NANOS.MICROS)),
  timestampFromNanoseconds: unlessNull((count: bigint) => instant(count, NANOS.NANOS)),
  dateFromDays: unlessNull(dayOf),
  stringFromBytes: unlessNull(textOf),
  jsonFromBytes: unlessNull(jsonIn),
} satisfies Partial<ParquetParsers>;

/** Older writers give only a converted type, and some newer ones only a logical type. */
const kindOf = (element: SchemaElement): string | undefined => element.converted_type ?? element.logical_type?.type;

/** The library rounds a decimal to a double, and refuses the other two. Untyped, they arrive as they are stored. */
export const withRawValues = (element: SchemaElement): SchemaElement =>
  ['DECIMAL', 'INTERVAL', 'BSON'].includes(kindOf(element) ?? '')
    ? { ...element, converted_type: undefined, logical_type: undefined }
    : element;

function decimalOf(raw: number | bigint | Uint8Array, scale: number): JsonNumber {
  const unscaled =
    raw instanceof Uint8Array
      ? BigInt.asIntN(raw.length * 8, BigInt(`0x0${asBuffer(raw).toString('hex')}`))
      : BigInt(raw);
  const digits = String(unscaled < 0n ? -unscaled : unscaled).padStart(scale + 1, '0');
  const magnitude = scale === 0 ? digits : `${digits.slice(0, -scale)}.${digits.slice(-scale)}`;
  return new JsonNumber(unscaled < 0n ? `-${magnitude}` : magnitude);
}

/** The type of a list's items or of a map's values, below the groups that Parquet wraps them in. */
function itemType(node: SchemaTree | undefined): SchemaTree | undefined {
  const kind = node && kindOf(node.element);
  if (kind !== 'LIST' && kind !== 'MAP') return node;
  const repeated = node?.children[0];
  if (kind === 'MAP') return repeated?.children[1];
  return repeated?.children.length === 1 ? repeated.children[0] : repeated;
}

/** `onNoDate` hears of each date that becomes null. */
export function jsonOf(value: unknown, node: SchemaTree | undefined, onNoDate: () => void): Json {
  if (value === NO_DATE) onNoDate();
  if (value === null || value === undefined || value === NO_DATE) return null;
  if (Array.isArray(value)) return value.map((item) => jsonOf(item, itemType(node), onNoDate));
  if (typeof value !== 'object' || value instanceof Uint8Array) return scalarOf(value, node?.element);
  if (value instanceof JsonNumber) return value;
  const object: JsonObject = {};
  const mapValues = itemType(node) === node ? undefined : itemType(node);
  for (const [key, inner] of Object.entries(value)) {
    const innerNode = mapValues ?? node?.children.find(({ element }) => element.name === key);
    setKey(object, key, jsonOf(inner, innerNode, onNoDate));
  }
  return object;
}

function scalarOf(value: unknown, element: SchemaElement | undefined): Json {
  const logical = element?.logical_type;
  switch (element && kindOf(element)) {
    case 'DECIMAL':
      return decimalOf(value as bigint, logical?.type === 'DECIMAL' ? logical.scale : (element?.scale ?? 0));
    case 'TIME':
      return timeOfDay(BigInt(value as bigint) * NANOS[logical?.type === 'TIME' ? logical.unit : 'NANOS']);
    case 'TIME_MILLIS':
      return timeOfDay(BigInt(value as number) * NANOS.MILLIS);
    case 'TIME_MICROS':
      return timeOfDay((value as bigint) * NANOS.MICROS);
    case 'INTERVAL':
      return intervalOf(value as Uint8Array);
    case 'BSON':
      return asBuffer(value as Uint8Array).toString('base64');
  }
  if (typeof value === 'bigint') return new JsonNumber(String(value));
  if (typeof value === 'number') return numberOf(value, logical?.type === 'FLOAT16' ? 'FLOAT' : element?.type);
  return value instanceof Uint8Array ? textOf(value) : (value as Json);
}

/** A whole float keeps its point, so that it is mapped as a float. NaN is how pandas writes a missing value. */
function numberOf(value: number, type: SchemaElement['type']): Json {
  if (Number.isNaN(value)) return null;
  if (!Number.isFinite(value)) return String(value);
  if (type !== 'FLOAT' && type !== 'DOUBLE') return value;
  const shortest = type === 'FLOAT' ? shortestFloat(value) : value;
  return /^-?\d+$/.test(String(shortest)) ? new JsonNumber(`${shortest}.0`) : shortest;
}
