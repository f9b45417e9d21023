/** Builds one task into runs: small segments of the documents that are new or changed. Runs in any thread. */

import { SkerryError } from '../../base/errors.ts';
import { stringifyJson } from '../../base/json.ts';
import type { Numeric } from '../../schema/fields/parsed-document.ts';
import { withRouting } from '../../schema/metadata-fields.ts';
import type { Schema } from '../../schema/schema.ts';
import type { PieceCache } from '../../segments/io/piece-cache.ts';
import type { Segment, SegmentEntry } from '../../segments/segment.ts';
import type { ObjectStore } from '../../segments/store/object-store.ts';
import { type FoundDocument, findDocuments } from '../build/documents.ts';
import { SegmentBuilder } from '../build/segment-builder.ts';
import { nextVersion } from '../build/versions.ts';
import { Workspace } from '../build/workspace.ts';
import type { BadRecord } from '../inputs/records/source.ts';
import { schemaFromText } from './definitions.ts';
import type { JobPlan } from './plan.ts';
import { badRecord, type GoodRecord, readRecords } from './records.ts';
import type { Chunk, Task } from './tasks.ts';
import { firstOrdinals } from './verdicts.ts';

export interface Run {
  /** Its sequences count from 0. */
  readonly entry: SegmentEntry;
  /** Pairs of a row and the ordinal of the base document that it replaces. */
  readonly replaces: number[];
}

/** Plain JSON. Definitions are JSON text. */
export interface TaskResult {
  readonly number: number;
  readonly checksum: number;
  readonly definitionBefore: string;
  readonly definitionAfter: string;
  readonly runs: readonly Run[];
  /** Ordinals of the base documents whose last record in this task is the same as they are. */
  readonly unchanged: readonly number[];
  readonly records: number;
  /** Unless bad records are skipped, the task stops at the first. */
  readonly rejects: readonly BadRecord[];
}

export interface BuildEnvironment {
  readonly store: ObjectStore;
  /** Where runs go. */
  readonly runStore: ObjectStore;
  readonly cache: PieceCache;
  /** A run ends early if its builder comes to hold more than this. */
  readonly memoryBytes: number;
  /** Called after each chunk, and awaited. */
  onProgress?(bytes: number): unknown;
}

export async function buildTask(
  environment: BuildEnvironment,
  plan: JobPlan,
  definition: string,
  task: Task,
): Promise<TaskResult> {
  const base = await new Workspace(environment, plan.index).openAll(plan.base);
  const builder = new TaskBuilder(environment, plan, base, schemaFromText(definition));
  for (const chunk of task.chunks) {
    if (!(await builder.addChunk(chunk))) break;
    await environment.onProgress?.(chunk.bytes.length);
  }
  return { number: task.number, checksum: task.checksum, definitionBefore: definition, ...(await builder.finish()) };
}

class TaskBuilder {
  private readonly runs: Run[] = [];
  private readonly unchanged = new Set<number>();
  private readonly rejects: BadRecord[] = [];
  private readonly ordinals: number[];
  private run: { readonly segment: SegmentBuilder; readonly replaces: number[] } | undefined;
  private records = 0;

  constructor(
    private readonly environment: BuildEnvironment,
    private readonly plan: JobPlan,
    private readonly base: Segment[],
    private schema: Schema,
  ) {
    this.ordinals = firstOrdinals(plan.base);
  }

  /** Returns whether to go on. */
  async addChunk(chunk: Chunk): Promise<boolean> {
    let records: Iterable<GoodRecord | BadRecord> = readRecords(chunk, this.plan.options);
    let existing: Map<string, FoundDocument> | undefined;
    if (this.base.length > 0) {
      const all = [...records];
      existing = await findDocuments(this.base, [
        ...new Set(all.flatMap((record) => ('id' in record ? record.id : []))),
      ]);
      records = all;
    }
    for (const record of records) {
      const reject = 'id' in record ? this.add(record, existing?.get(record.id)) : record;
      if (!reject) continue;
      this.rejects.push(reject);
      if (!this.plan.options.skipBad) {
        this.run = undefined;
        return false;
      }
    }
    if (this.run && this.run.segment.memoryBytes > this.environment.memoryBytes) await this.flush();
    return true;
  }

  async finish(): Promise<Omit<TaskResult, 'number' | 'checksum' | 'definitionBefore'>> {
    await this.flush();
    const { runs, records, rejects } = this;
    const definitionAfter = stringifyJson(this.schema.definition);
    return { definitionAfter, runs, unchanged: [...this.unchanged], records, rejects };
  }

  private add(record: GoodRecord, existing: FoundDocument | undefined): BadRecord | undefined {
    const ordinal = existing && this.ordinals[existing.segment] + existing.row;
    const { fingerprint, isHeld } = record.origin;
    const isSame = fingerprint === undefined ? existing?.hash === record.hash && !this.plan.rebuild : isHeld;
    try {
      if (ordinal !== undefined && isSame) this.unchanged.add(ordinal);
      else this.index(record, nextVersion(existing?.version ?? 0), ordinal);
    } catch (error) {
      if (error instanceof SkerryError)
        return { ...badRecord(record.origin, record.text, error.message), isMisfit: true };
      throw error;
    }
    this.records++;
    return undefined;
  }

  private index({ id, source, hash, routing }: GoodRecord, version: Numeric, replaced: number | undefined): void {
    const { document, schema } = this.schema.parseDocument(id, source);
    this.run ??= { segment: new SegmentBuilder(this.schema.gramFields), replaces: [] };
    const { segment, replaces } = this.run;
    const row = segment.add(withRouting(document, routing), { version, sequence: segment.documents, hash });
    this.schema = schema;
    if (replaced === undefined) return;
    replaces.push(row, replaced);
    this.unchanged.delete(replaced);
  }

  private async flush(): Promise<void> {
    const { run, environment, plan } = this;
    this.run = undefined;
    if (!run?.segment.documents) return;
    const workspace = new Workspace({ store: environment.runStore, cache: environment.cache }, plan.index, plan);
    const entry = await workspace.write((sink, format) => run.segment.finish(sink, format));
    this.runs.push({ entry, replaces: run.replaces });
  }
}
