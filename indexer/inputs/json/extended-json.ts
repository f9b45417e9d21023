/** MongoDB's Extended JSON, which wraps what JSON has no type for: `{"$date": "2025-03-24T10:00:00Z"}`. */
import { Buffer, isUtf8 } from 'node:buffer';
import {
  isJsonObject,
  type Json,
  JsonNumber,
  type JsonObject,
  parseJson,
  setKey,
  stringifyJson,
} from '../../../base/json.ts';
import type { Schema } from '../../../schema/schema.ts';
import type { Batch } from '../records/source.ts';
import { asBuffer } from '../records/streams.ts';

const WRAPPER = /\{\s*"\$/;
const NUMBER = /^-?(0|[1-9]\d*)(\.\d+)?([eE][+-]?\d+)?$/;
const UUID_SUBTYPE = '04';

const text = (value: Json): Json | undefined => (typeof value === 'string' ? value : undefined);

/** NaN is no value, as in Parquet. */
function number(value: Json): Json | undefined {
  if (typeof value !== 'string') return undefined;
  if (NUMBER.test(value)) return new JsonNumber(value);
  return value === 'NaN' ? null : /^-?Infinity$/.test(value) ? value : undefined;
}

function date(value: Json): Json | undefined {
  if (typeof value === 'string') return value;
  const millis = isJsonObject(value) ? value.$numberLong : value;
  const instant = new Date(NUMBER.test(String(millis)) ? Number(millis) : NaN);
  return Number.isNaN(instant.getTime()) ? undefined : instant.toISOString();
}

function binary(base64: Json, subtype: Json): Json | undefined {
  if (typeof base64 !== 'string' || subtype !== UUID_SUBTYPE) return text(base64);
  return Buffer.from(base64, 'base64')
    .toString('hex')
    .replace(/^(.{8})(.{4})(.{4})(.{4})/, '$1-$2-$3-$4-');
}

/** By an object's keys. Each gives undefined for an object that only looks like its wrapper. */
const READERS = new Map<string, (value: Json, wrapper: JsonObject) => Json | undefined>([
  ['$oid', text],
  ['$uuid', text],
  ['$symbol', text],
  ['$code', text],
  ['$date', date],
  ['$numberInt', number],
  ['$numberLong', number],
  ['$numberDouble', number],
  ['$numberDecimal', number],
  ['$undefined', () => null],
  ['$timestamp', (value) => value],
  ['$regularExpression', (value) => value],
  ['$binary', (value) => (isJsonObject(value) ? binary(value.base64, value.subType) : undefined)],
  ['$binary,$type', (value, { $type }) => binary(value, $type)],
]);

/** Gives `value` itself if it has no wrapper. One that the mapping has as an object stays, since the index expects it. */
function unwrapped(value: Json, path: string, schema: Schema | undefined): Json {
  if (Array.isArray(value)) {
    const items = value.map((item) => unwrapped(item, path, schema));
    return items.some((item, at) => item !== value[at]) ? items : value;
  }
  if (!isJsonObject(value) || schema?.isOpaque(path)) return value;
  const keys = Object.keys(value);
  const read = path !== '' && keys[0]?.startsWith('$') ? READERS.get(keys.join()) : undefined;
  const plain = read?.(value[keys[0]], value);
  if (plain !== undefined) return schema?.isObject(path) ? value : plain;
  let copy: JsonObject | undefined;
  for (const key of keys) {
    const inner = typeof value[key] === 'object' && unwrapped(value[key], path === '' ? key : `${path}.${key}`, schema);
    if (inner === false || inner === value[key]) continue;
    copy ??= { ...value };
    setKey(copy, key, inner);
  }
  return copy ?? value;
}

/** A line that is not valid stays as it is, for the job to report. */
function unwrappedLine(line: Buffer, schema: Schema | undefined): Buffer {
  if (!line.includes('"$') || !isUtf8(line)) return line;
  try {
    const value = parseJson(line.toString().trim());
    const plain = unwrapped(value, '', schema);
    return plain === value ? line : Buffer.from(stringifyJson(plain) + (line.at(-1) === 0x0a ? '\n' : ''));
  } catch {
    return line;
  }
}

export function withoutWrappers(batch: Batch, schema: Schema | undefined): Batch {
  if (batch.kind === 'records') {
    const records = batch.records.map((record) =>
      'source' in record ? { ...record, source: unwrapped(record.source, '', schema) as JsonObject } : record,
    );
    return { ...batch, records };
  }
  const bytes = asBuffer(batch.bytes);
  if (!bytes.includes('"$') || !WRAPPER.test(bytes.toString('latin1'))) return batch;
  const lines: Buffer[] = [];
  for (let start = 0; start < bytes.length; ) {
    const end = bytes.indexOf(0x0a, start) + 1 || bytes.length;
    lines.push(unwrappedLine(bytes.subarray(start, end), schema));
    start = end;
  }
  return { ...batch, bytes: new Uint8Array(Buffer.concat(lines)) };
}
