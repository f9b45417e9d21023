/** Turns the lines of a chunk into documents with ids. */
import { isUtf8 } from 'node:buffer';
import { isJsonObject, type Json, JsonNumber, type JsonObject, parseJson, stringifyJson } from '../../base/json.ts';
import { valuesAt } from '../../schema/fields/source-paths.ts';
import { ROUTING_RULE, readRouting } from '../../schema/metadata-fields.ts';
import { contentHash, contentId } from '../commit/digest.ts';
import type { BadRecord } from '../inputs/records/source.ts';
import { asBuffer } from '../inputs/records/streams.ts';
import { SCOPE_FIELD } from './definitions.ts';
import type { JobOptions } from './plan.ts';
import type { Chunk, Origin } from './tasks.ts';

export interface GoodRecord {
  readonly id: string;
  readonly source: JsonObject;
  readonly routing: string | undefined;
  readonly hash: number;
  readonly origin: Origin;
  readonly text: string;
}

const MOST_FIELDS_SHOWN = 20;

export const badRecord = ({ file, line }: Origin, text: string, reason: string): BadRecord => ({
  file,
  line,
  reason,
  text,
});

export const scopedId = (id: string, { scope }: JobOptions): string => (scope === undefined ? id : `${scope}:${id}`);

export function* readRecords(chunk: Chunk, options: JobOptions): Generator<GoodRecord | BadRecord> {
  const bytes = asBuffer(chunk.bytes);
  const allValid = isUtf8(bytes);
  for (let start = 0, line = 0; start < bytes.length; line++) {
    const newline = bytes.indexOf(0x0a, start);
    const end = newline < 0 ? bytes.length : newline;
    const raw = chunk.bytes.subarray(start, bytes[end - 1] === 0x0d ? end - 1 : end);
    const text = bytes.toString('utf8', start, end).trim();
    start = end + 1;
    if (text === '') continue;
    const origin: Origin =
      'origins' in chunk ? chunk.origins[line] : { file: chunk.file, line: chunk.firstLine + line };
    if (origin.reason !== undefined) yield badRecord(origin, JSON.parse(text), origin.reason);
    else if (allValid || isUtf8(raw)) yield readRecord(origin, text, contentHash(origin.fingerprint ?? raw), options);
    else yield badRecord(origin, text, 'the line is not valid UTF-8');
  }
}

function readRecord(origin: Origin, text: string, hash: number, options: JobOptions): GoodRecord | BadRecord {
  let source: Json;
  try {
    source = parseJson(text);
  } catch (error) {
    return badRecord(origin, text, `the line is not valid JSON (${(error as Error).message})`);
  }
  if (!isJsonObject(source)) return badRecord(origin, text, 'a record must be a JSON object');
  const routing = readRouting(source._routing ?? '');
  if (routing === undefined) return badRecord(origin, text, `[_routing] must be ${ROUTING_RULE}`);
  if (Object.hasOwn(source, '_routing')) delete source._routing;

  const idField = options.idField ?? (Object.hasOwn(source, '_id') ? '_id' : undefined);
  const id = idField === undefined ? (origin.id ?? contentId(stringifyJson(source))) : idIn(source, idField);
  if (!id) return badRecord(origin, text, idProblem(source, idField ?? '_id'));
  if (!id.isWellFormed()) return badRecord(origin, text, 'an id must not hold half of a surrogate pair');
  if (Object.hasOwn(source, '_id')) delete source._id;
  if (options.scope === undefined) return { id, source, routing, hash, origin, text };
  source[SCOPE_FIELD] = options.scope;
  const isFinal = origin.isIdFinal && idField === undefined;
  return { id: isFinal ? id : scopedId(id, options), source, routing, hash, origin, text };
}

function idProblem(source: JsonObject, field: string): string {
  if (valuesAt(source, field).length > 0)
    return `the id field [${field}] must hold one string or number, and not be empty`;
  return `the record has no value for the id field [${field}], only for [${Object.keys(source).slice(0, MOST_FIELDS_SHOWN).join(', ')}]`;
}

function idIn(source: JsonObject, field: string): string | undefined {
  const values = typeof source[field] === 'string' ? [source[field]] : valuesAt(source, field);
  if (values.length !== 1) return undefined;
  // MongoDB's wrapper is still there if a program gave the document, or if the mapping has it as an object.
  const value = isJsonObject(values[0]) ? values[0].$oid : values[0];
  if (typeof value === 'string') return value;
  return typeof value === 'number' || value instanceof JsonNumber ? stringifyJson(value) : undefined;
}
