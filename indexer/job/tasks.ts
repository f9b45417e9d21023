/**
 * Cuts a source into tasks: stretches of NDJSON that are built on their own, by any thread or machine. Where the
 * cuts fall depends only on the data and the planned size, not on how the data arrived.
 */
import { crc32 } from 'node:zlib';
import { toUtf8 } from '../../base/bytes/utf8.ts';
import { stringifyJson } from '../../base/json.ts';
import { countNewlines } from '../inputs/records/ndjson.ts';
import type { Batch, InputRecord, Source } from '../inputs/records/source.ts';

/** Where a record came from. With a reason it is a bad one, and its line holds its text as a JSON string. */
export interface Origin extends Omit<InputRecord, 'source'> {
  readonly reason?: string;
}

/** Whole lines: a file's own, or records written out one to a line, each with its origin. */
export type Chunk = { readonly bytes: Uint8Array } & (
  | { readonly file: string; readonly firstLine: number }
  | { readonly origins: readonly Origin[] }
);

export interface Task {
  readonly number: number;
  readonly chunks: readonly Chunk[];
  readonly bytes: number;
  /** Of this task and all before it. */
  readonly checksum: number;
  /** Set if the input is known to end here. */
  readonly isLast?: boolean;
}

export interface TaskSizes {
  readonly planned: number;
  /** Tasks grow up to this if the input turns out much longer than planned. */
  readonly largest: number;
}

const SMALLEST_TASK = 1 << 16;
const UNSIZED_TASK = 4 << 20;

/** Equal tasks, as large as may be, that give every builder the same number. */
export function planTaskSizes(totalBytes: number | undefined, builders: number, largest: number): TaskSizes {
  if (totalBytes === undefined) return { planned: Math.min(UNSIZED_TASK, largest), largest };
  const tasks = Math.max(Math.ceil(totalBytes / (largest * builders)), 1) * builders;
  return { planned: Math.max(Math.ceil(totalBytes / tasks), Math.min(SMALLEST_TASK, largest)), largest };
}

export async function* cutTasks(source: Source, { planned, largest }: TaskSizes): AsyncIterable<Task> {
  let task = { number: 0, chunks: [] as Chunk[], bytes: 0, checksum: 0 };
  let size = planned;
  let total = 0;
  for await (const batch of source.batches()) {
    for (let rest: Chunk | undefined = chunkOf(batch); rest && rest.bytes.length > 0; ) {
      const [chunk, after] = splitChunk(rest, size - task.bytes);
      rest = after;
      task.chunks.push(chunk);
      task.bytes += chunk.bytes.length;
      task.checksum = crc32(chunk.bytes, task.checksum);
      if (task.bytes < size) continue;
      yield task;
      total += task.bytes;
      size = Math.max(planned, Math.min(largest, Math.floor(total / 4)));
      task = { number: task.number + 1, chunks: [], bytes: 0, checksum: task.checksum };
    }
  }
  if (task.bytes > 0) yield { ...task, isLast: true };
}

function chunkOf(batch: Batch): Chunk {
  if (batch.kind === 'lines') return batch;
  const lines = batch.records.map((record) => `${stringifyJson('source' in record ? record.source : record.text)}\n`);
  const origins = batch.records.map((record): Origin => {
    if (!('source' in record)) return { file: record.file, line: record.line, reason: record.reason };
    const { source: _, ...origin } = record;
    return origin;
  });
  return { bytes: toUtf8(lines.join('')), origins };
}

/** Splits at the first line end that makes the first part at least `length` long. */
function splitChunk(chunk: Chunk, length: number): [Chunk, Chunk | undefined] {
  const end = chunk.bytes.indexOf(0x0a, length - 1) + 1;
  if (end === 0 || end === chunk.bytes.length) return [chunk, undefined];
  const first = chunk.bytes.subarray(0, end);
  const second = chunk.bytes.subarray(end);
  const lines = countNewlines(first);
  const rest =
    'origins' in chunk
      ? { bytes: second, origins: chunk.origins.slice(lines) }
      : { bytes: second, file: chunk.file, firstLine: chunk.firstLine + lines };
  return [{ ...chunk, bytes: first }, rest];
}
