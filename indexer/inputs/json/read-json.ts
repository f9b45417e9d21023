/** JSON records however they are laid out: a line each, in an array, one after another, or under a key. */
import { isUtf8 } from 'node:buffer';
import { illegalArgument } from '../../../base/errors.ts';
import { isJsonObject, type Json, type JsonObject, parseJson } from '../../../base/json.ts';
import type { Schema } from '../../../schema/schema.ts';
import { linesOf, ndjsonBatches } from '../records/ndjson.ts';
import type { Orient, ReadOptions } from '../records/read-options.ts';
import { type BadRecord, type Batch, type InputRecord, inBatches, refused, weightOf } from '../records/source.ts';
import { type Bytes, lookAhead } from '../records/streams.ts';
import { orientOf, rowsOfFrame } from './data-frames.ts';
import { bulkDocuments, hitDocuments, isBulkAction, isHit } from './elasticsearch-files.ts';
import { withoutWrappers } from './extended-json.ts';
import { JsonScanner, type RawValue } from './scanner.ts';

type Records = AsyncIterable<InputRecord | BadRecord>;

const SNIFFED_LINES = 20;

const firstLines = (text: string): string[] =>
  text
    .split('\n', 10 * SNIFFED_LINES)
    .map((line) => line.trim())
    .filter((line) => line !== '')
    .slice(0, SNIFFED_LINES);

export function objectIn(line: string): JsonObject | undefined {
  try {
    const value = parseJson(line.trim());
    return isJsonObject(value) ? value : undefined;
  } catch {
    return undefined;
  }
}

/** Some databases export a header such as `[id],[name]`. And a bad first line does not make NDJSON a table. */
export function looksLikeJson(text: string): boolean {
  const lines = firstLines(text).filter((line) => !line.startsWith('//'));
  if (/^(\{|\[\s*([[\]{"\d-]|null|$))/.test(lines.slice(0, 2).join(''))) return true;
  return lines.length > 1 && lines.filter(objectIn).length >= lines.length / 2;
}

/** `start` is the beginning of `bytes`. */
export async function* jsonBatches(
  file: string,
  start: string,
  bytes: Bytes,
  options: ReadOptions,
  schema: Schema | undefined,
): AsyncIterable<Batch> {
  for await (const batch of batchesAsWritten(file, start, bytes, options)) yield withoutWrappers(batch, schema);
}

function batchesAsWritten(file: string, start: string, bytes: Bytes, options: ReadOptions): AsyncIterable<Batch> {
  const lines = firstLines(start);
  const path = options.records?.split('.').filter((key) => key !== '');
  if (path?.length || !isLineByLine(lines)) return inBatches(unwrap(file, scanRecords(file, bytes, path), options));
  const first = lines.map(objectIn).find(Boolean);
  const needsUnwrapping = options.orient || (first && (isBulkAction(first) || isHit(first)));
  return needsUnwrapping ? inBatches(unwrap(file, lineRecords(file, bytes), options)) : ndjsonBatches(file, bytes);
}

/** Reading by lines is faster, and lets a job go on after a record whose brackets do not match. */
function isLineByLine(lines: readonly string[]): boolean {
  const others = lines.filter((line) => !objectIn(line));
  const needsScanner = (line: string): boolean => /^(\[$|\[\s*\{|\{$|\/\/)|\}\s*,$|^\{.*\}\s*\{/.test(line);
  return lines.length > 1 && others.length <= lines.length / 2 && !others.some(needsScanner);
}

function recordOf(file: string, { line, bytes }: RawValue): InputRecord | BadRecord {
  // Files that were joined have their byte-order marks within.
  const text = bytes.toString().replace(/^\ufeff/, '');
  if (!isUtf8(bytes)) return { file, line, text, reason: 'the record is not valid UTF-8' };
  try {
    const source = parseJson(text);
    return isJsonObject(source)
      ? { file, line, source }
      : { file, line, text, reason: 'a record must be a JSON object' };
  } catch (error) {
    return { file, line, text, reason: `the record is not valid JSON (${(error as Error).message})` };
  }
}

async function* lineRecords(file: string, bytes: Bytes): Records {
  for await (const batch of ndjsonBatches(file, bytes)) yield* recordsIn(batch);
}

export const recordsIn = (batch: Batch): readonly (InputRecord | BadRecord)[] =>
  batch.kind === 'records' ? batch.records : Array.from(linesOf(batch), (value) => recordOf(batch.file, value));

async function* scanRecords(file: string, bytes: Bytes, path: readonly string[] = []): Records {
  const scanner = new JsonScanner(file, bytes);
  try {
    while (await scanner.peek()) for await (const value of valuesAt(scanner, path)) yield recordOf(file, value);
  } finally {
    await scanner.close();
  }
}

/** Reads one value, and yields what it has at `path`: the items, if that is an array. */
async function* valuesAt(scanner: JsonScanner, path: readonly string[]): AsyncIterable<RawValue> {
  if (path.length === 0) {
    if (!(await scanner.accept('['))) yield await scanner.value();
    else while (!(await scanner.accept(']'))) yield await scanner.value();
    return;
  }
  const missing = `there is no key [${path[0]}], which --records names`;
  if (!(await scanner.accept('{'))) throw scanner.error(missing);
  let isFound = false;
  while (!(await scanner.accept('}'))) {
    const key = (await scanner.value()).bytes.toString();
    if (!(await scanner.accept(':'))) throw scanner.error('the file is not valid JSON: a key lacks its colon');
    if (objectIn(`{${key}:true}`)?.[path[0]] === true) {
      isFound = true;
      yield* valuesAt(scanner, path.slice(1));
    } else await scanner.value();
  }
  if (!isFound) throw scanner.error(missing);
}

/** Goes by the first record to tell documents from what wraps them. */
async function* unwrap(file: string, records: Records, options: ReadOptions): Records {
  const { head, isWhole, all } = await lookAhead(records, 2, () => 1);
  const first = head.find((record) => 'source' in record)?.source;
  if (first && isBulkAction(first)) return yield* bulkDocuments(file, all, options);
  if (first && isHit(first)) return yield* hitDocuments(file, all, options);
  if (options.orient) return yield* frameRows(all, options.orient);
  if (!first || options.records !== undefined) return yield* all;
  const orient = orientOf(first);
  if (orient === 'split' || (isWhole && orient && orient !== 'unsure')) {
    options.onWarning?.(`${file} is read as a table, with --orient ${orient}. If it holds documents, give --records .`);
    return yield* frameRows(all, orient);
  }
  const path = isWhole ? pathOfRecords(first)?.join('.') : undefined;
  if (path === undefined && isWhole && orient) {
    const remedy = 'If each key holds a record, give --orient index; if a column, --orient columns.';
    options.onWarning?.(`${file} is one object, and is read as one document. ${remedy}`);
  }
  if (path === undefined) return yield* all;
  throw illegalArgument(
    `${file} is one object, most of which is the array [${path}]. ` +
      `Give --records ${path} to index its items, or --records . to index the whole as one document`,
  );
}

async function* frameRows(records: Records, orient: Orient): Records {
  for await (const record of records) {
    const rows = 'source' in record ? rowsOfFrame(record.source, orient) : undefined;
    if (rows) yield* rows.map((source) => ({ ...record, source }));
    else
      yield 'source' in record ? refused(record, `the record is not a table as --orient ${orient} reads one`) : record;
  }
}

/** Where an API's answer has its list of objects. An object with an id is taken to be a document itself. */
function pathOfRecords(value: Json): string[] | undefined {
  if (Array.isArray(value)) return value.length > 0 && value.every(isJsonObject) ? [] : undefined;
  if (!isJsonObject(value) || value.id !== undefined || value._id !== undefined) return undefined;
  // A Table Schema, which pandas writes too, may outweigh its rows.
  if (isJsonObject(value.schema) && value.schema.fields && pathOfRecords(value.data)) return ['data'];
  const half = weightOf(value) / 2;
  const [key, heaviest] = Object.entries(value).find(([, item]) => weightOf(item) > half) ?? [];
  const rest = heaviest === undefined ? undefined : pathOfRecords(heaviest);
  return key !== undefined && rest ? [key, ...rest] : undefined;
}
