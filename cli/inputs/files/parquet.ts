/** Parquet, a row group at a time. A row's number stands for its line. */
import { isUtf8 } from 'node:buffer';
import {
  asyncBufferFromFile,
  type FileMetaData,
  type ParquetParsers,
  parquetMetadataAsync,
  parquetReadObjects,
  parquetSchema,
  type SchemaElement,
  type SchemaTree,
} from 'hyparquet';
import { compressors } from 'hyparquet-compressors';
import { illegalArgument } from '../../../base/errors.ts';
import { type Json, JsonNumber, type JsonObject, parseJson, setKey, shortestFloat } from '../../../base/json.ts';
import { type Batch, type InputRecord, inBatches } from '../../../indexer/inputs/records/source.ts';
import { asBuffer } from '../../../indexer/inputs/records/streams.ts';
import { fromEpochNanos } from '../../../schema/dates/date-format.ts';

function isoInstant(epochNanos: bigint): string {
  const { millis, nanos } = fromEpochNanos(epochNanos);
  const finer = String(nanos)
    .padStart(6, '0')
    .replace(/(000)+$/, '');
  return new Date(millis).toISOString().replace('Z', `${finer}Z`);
}

/** Bytes that are not text become base64, as Elasticsearch's binary fields have them. */
const textOf = (bytes: Uint8Array): string => asBuffer(bytes).toString(isUtf8(bytes) ? 'utf8' : 'base64');

const unlessNull =
  <T>(parse: (value: T) => Json) =>
  (value: T | null | undefined): Json =>
    value === null || value === undefined ? null : parse(value);

const PARSERS = {
  timestampFromMilliseconds: unlessNull((millis: bigint) => isoInstant(millis * 1_000_000n)),
  timestampFromMicroseconds: unlessNull((micros: bigint) => isoInstant(micros * 1000n)),
  timestampFromNanoseconds: unlessNull(isoInstant),
  dateFromDays: unlessNull((days: number) => new Date(days * 86_400_000).toISOString().split('T')[0]),
  stringFromBytes: unlessNull(textOf),
  jsonFromBytes: unlessNull((bytes: Uint8Array) => parseJson(textOf(bytes))),
} satisfies Partial<ParquetParsers>;

export const parquetBatches = (name: string, path: string): AsyncIterable<Batch> => inBatches(records(name, path));

async function* records(name: string, path: string): AsyncIterable<InputRecord> {
  const unreadable = (error: Error): never => {
    throw illegalArgument(`${name} is a Parquet file that is damaged or cannot be read (${error.message})`);
  };
  const file = await asyncBufferFromFile(path);
  const original = await parquetMetadataAsync(file).catch(unreadable);
  const metadata: FileMetaData = { ...original, schema: original.schema.map(withRawDecimal) };
  const tree = parquetSchema(original);
  let rowStart = 0;
  for (const group of metadata.row_groups) {
    const rowEnd = rowStart + Number(group.num_rows);
    const reading = { file, metadata, compressors, parsers: PARSERS, utf8: false, rowStart, rowEnd };
    for (const row of await parquetReadObjects(reading).catch(unreadable)) {
      yield { file: name, line: ++rowStart, source: objectOf(row, tree) };
    }
  }
}

const isDecimal = (element: SchemaElement): boolean => element.converted_type === 'DECIMAL';

/** The library would round a decimal to a double. Untyped, it arrives as its unscaled integer. */
const withRawDecimal = (element: SchemaElement): SchemaElement =>
  isDecimal(element) ? { ...element, converted_type: undefined, logical_type: undefined } : element;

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
  const kind = node?.element.converted_type ?? node?.element.logical_type?.type;
  if (kind !== 'LIST' && kind !== 'MAP') return node;
  const repeated = node?.children[0];
  if (kind === 'MAP') return repeated?.children[1];
  return repeated?.children.length === 1 ? repeated.children[0] : repeated;
}

function objectOf(row: object, node: SchemaTree | undefined): JsonObject {
  const object: JsonObject = {};
  const mapValues = itemType(node) === node ? undefined : itemType(node);
  for (const [key, value] of Object.entries(row)) {
    setKey(object, key, jsonOf(value, mapValues ?? node?.children.find(({ element }) => element.name === key)));
  }
  return object;
}

function jsonOf(value: unknown, node: SchemaTree | undefined): Json {
  if (value === null || value === undefined) return null;
  if (Array.isArray(value)) return value.map((item) => jsonOf(item, itemType(node)));
  if (node && isDecimal(node.element)) return decimalOf(value as bigint, node.element.scale ?? 0);
  if (typeof value === 'bigint') return new JsonNumber(String(value));
  if (typeof value === 'number') return numberOf(value, node?.element.type);
  if (value instanceof Uint8Array) return textOf(value);
  return typeof value === 'object' && !(value instanceof JsonNumber) ? objectOf(value, node) : (value as Json);
}

/** A whole float keeps its point, so that it is mapped as a float. NaN is how pandas writes a missing value. */
function numberOf(value: number, type: SchemaElement['type']): Json {
  if (Number.isNaN(value)) return null;
  if (!Number.isFinite(value)) return String(value);
  if (type !== 'FLOAT' && type !== 'DOUBLE') return value;
  const shortest = type === 'FLOAT' ? shortestFloat(value) : value;
  return /^-?\d+$/.test(String(shortest)) ? new JsonNumber(`${shortest}.0`) : shortest;
}
