/** What an indexing job reads. A reader of a format, or of a place, is a function that makes a `Source`. */
import { type JsonObject, stringifyJson } from '../../../base/json.ts';
import type { Schema } from '../../../schema/schema.ts';

export interface Source {
  /** Roughly how many bytes of JSON the batches will come to, if that is known. It sizes the work and the progress. */
  readonly totalBytes?: number;
  /** A create-index body. Asked for, before `batches`, only if there is neither a configuration nor an index. */
  suggestDefinition?(): Promise<JsonObject | undefined>;
  /** The mappings of fields that its documents need in an index of this schema. The job adds those that are missing. */
  neededFields?(schema: Schema): Promise<JsonObject>;
  /** The Git commits that it has read, for the job's report. Asked for after `batches`. */
  commits?(): IndexedCommit[];
  /**
   * In index order, and the same on every run over the same data. A batch should be about a megabyte. Called once.
   * `schema` is what the documents will be indexed under, which settles how a format without types is read.
   */
  batches(schema?: Schema, holdings?: Holdings): AsyncIterable<Batch>;
}

export interface IndexedCommit {
  readonly repository: string;
  readonly commit: string;
}

/** What the index had when the job began, so that a source need not read again what has not changed. */
export interface Holdings {
  /** The documents that exist, by their ids as stored, each with the `fields` that are asked for. */
  find(ids: readonly string[], fields: readonly string[]): Promise<Map<string, HeldDocument>>;
  /** What an earlier run gave to `remember`. It may be lost at any time, so it must only save work. */
  recall(subject: string): Promise<JsonObject | undefined>;
  remember(subject: string, facts: JsonObject): Promise<void>;
}

export interface HeldDocument {
  readonly fields: JsonObject;
  /** Whether it came from a record with this fingerprint, and can stay as it is. */
  isMadeFrom(fingerprint: string): boolean;
}

export type Batch = LinesBatch | RecordsBatch;

/** The fast way: whole lines of UTF-8 NDJSON, which the job's threads parse. Blank lines and CRLF are fine. */
export interface LinesBatch {
  readonly kind: 'lines';
  readonly file: string;
  /** Counts from 1. */
  readonly firstLine: number;
  /** If these fill their buffer, the job takes it away: do not use it afterwards. */
  readonly bytes: Uint8Array;
}

interface RecordsBatch {
  readonly kind: 'records';
  readonly records: readonly (InputRecord | BadRecord)[];
}

export interface Place {
  readonly file: string;
  /** Absent if the record is the whole file. */
  readonly line?: number;
}

export interface InputRecord extends Place {
  /** `--id-field` overrides it. With neither, the id comes from the content. */
  readonly id?: string;
  /** The id is to be stored as it is: its source has seen to the job's scope. */
  readonly isIdFinal?: boolean;
  readonly source: JsonObject;
  /**
   * Stands for all that the document is made from. The job compares other records with the index by their content,
   * but leaves this one to its source: it is written unless `isHeld` is set.
   */
  readonly fingerprint?: string;
  /** The index has this document, as `Holdings` told, and keeps it. `source` is not used. */
  readonly isHeld?: boolean;
}

/** Stops the job or, under `--skip-bad`, goes to the rejects. What spoils a whole input is thrown instead. */
export interface BadRecord extends Place {
  readonly reason: string;
  /** The record as it was written. */
  readonly text: string;
  /** Set if the record is well formed, and only the mapping refuses it. */
  readonly isMisfit?: boolean;
}

export const refused = ({ file, line, source }: InputRecord, reason: string): BadRecord => ({
  file,
  line,
  reason,
  text: stringifyJson(source),
});

export const describePlace = ({ file, line }: Place): string => (line === undefined ? file : `${file}:${line}`);

export const BATCH_BYTES = 1 << 20;

/** A record is held in memory whole, several times over. */
export const MAX_RECORD_BYTES = 100 << 20;

/** Roughly the length of a value as JSON. */
export function weightOf(value: unknown): number {
  if (typeof value === 'string') return value.length + 3;
  if (typeof value !== 'object' || value === null) return 8;
  let weight = 2;
  for (const item of Object.values(value)) weight += 8 + weightOf(item);
  return weight;
}

export async function* inBatches(input: AsyncIterable<InputRecord | BadRecord>): AsyncIterable<RecordsBatch> {
  let records: (InputRecord | BadRecord)[] = [];
  let weight = 0;
  for await (const record of input) {
    records.push(record);
    weight += weightOf('source' in record ? record.source : record.text);
    if (weight < BATCH_BYTES) continue;
    yield { kind: 'records', records };
    records = [];
    weight = 0;
  }
  if (records.length > 0) yield { kind: 'records', records };
}

/** One after another. The first that suggests a definition decides it. */
export function concatSources(sources: readonly Source[]): Source {
  const isSized = sources.every(({ totalBytes }) => totalBytes !== undefined);
  return {
    totalBytes: isSized ? sources.reduce((sum, { totalBytes = 0 }) => sum + totalBytes, 0) : undefined,
    commits: () => sources.flatMap((source) => source.commits?.() ?? []),
    async neededFields(schema) {
      const fields: JsonObject = {};
      for (const source of sources) Object.assign(fields, await source.neededFields?.(schema));
      return fields;
    },
    async suggestDefinition() {
      for (const source of sources) {
        const definition = await source.suggestDefinition?.();
        if (definition) return definition;
      }
      return undefined;
    },
    async *batches(schema, holdings) {
      for (const source of sources) yield* source.batches(schema, holdings);
    },
  };
}
