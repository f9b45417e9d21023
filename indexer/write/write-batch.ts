/** Turns a batch of writes into one commit. After a lost race it starts over, so ids, versions and mapping are current. */

import { SkerryError } from '../../base/errors.ts';
import { type JsonObject, stringifyJson } from '../../base/json.ts';
import { parseIndexDefinition, Schema } from '../../schema/schema.ts';
import { checkIndexName, indexNotFound } from '../../segments/catalog.ts';
import { randomId } from '../../segments/keys.ts';
import type { Segment, SegmentEntry } from '../../segments/segment.ts';
import { findDocuments, sourceDisabled } from '../build/documents.ts';
import { SegmentBuilder } from '../build/segment-builder.ts';
import { Workspace } from '../build/workspace.ts';
import { contentHash } from '../commit/digest.ts';
import type { Change, Head } from '../commit/manifest-store.ts';
import type { Repository } from '../commit/repository.ts';
import { nextTieredMerge } from '../upkeep/merge-policy.ts';
import { checkWritable } from './blocks.ts';
import {
  checkConditions,
  type DocumentVersion,
  externalVersion,
  type WriteOperation,
  type WriteResult,
  type WriteSuccess,
} from './operations.ts';
import { WriteAllowance } from './write-allowance.ts';

/** About a second of a Worker's CPU. Larger merges are left to the cron trigger and `skerry merge`. */
const MAX_INLINE_MERGE_BYTES = 16 << 20;

export async function commitWrites(
  repository: Repository,
  name: string,
  operations: readonly WriteOperation[],
  maxBytes: number,
): Promise<WriteResult[]> {
  const ids = operations.map((operation) => operation.id ?? randomId(10));
  let results: WriteResult[] = [];
  let attempts = 0;
  await repository.commit(name, async (head) => {
    if (head.snapshot) checkWritable(head.snapshot);
    else if (operations.every(({ type }) => type === 'delete')) throw indexNotFound(name);
    else checkIndexName(name);
    const workspace = new Workspace(repository, name, await repository.termsAfter(head));
    const segments = await workspace.openAll(head.snapshot?.manifest.segments ?? []);
    const batch = new WriteBatch(head, segments, new WriteAllowance(maxBytes));
    await batch.lookUp(operations);
    results = operations.map((operation, position) => batch.apply(operation, ids[position]));
    // A writer that has lost once keeps its next attempt short.
    return batch.finish(workspace, attempts++ === 0);
  });
  return results;
}

/** A live document. Its segment is a position among the index's segments, where the new one comes last. */
interface Present extends DocumentVersion {
  readonly segment: number;
  readonly row: number;
  source?: JsonObject;
}

class WriteBatch {
  private schema: Schema;
  private readonly builder: SegmentBuilder;
  private readonly firstSequence: number;
  private sequence: number;
  private changes = 0;
  private present = new Map<string, Present>();
  private readonly deletedVersions = new Map<string, number>();
  private readonly deletions: number[][];

  constructor(
    head: Head,
    private readonly segments: Segment[],
    private readonly allowance: WriteAllowance,
  ) {
    this.schema = head.snapshot?.schema ?? new Schema(parseIndexDefinition(undefined));
    this.builder = new SegmentBuilder(this.schema.gramFields, allowance);
    this.firstSequence = head.manifest?.nextSequence ?? 0;
    this.sequence = this.firstSequence;
    this.deletions = Array.from({ length: segments.length + 1 }, () => []);
  }

  async lookUp(operations: readonly WriteOperation[]): Promise<void> {
    this.present = await findDocuments(this.segments, [...new Set(operations.flatMap(({ id }) => id ?? []))]);
    const updated = new Set(
      operations.flatMap((operation) => (operation.type === 'update' && this.present.get(operation.id)) || []),
    );
    const loadSources = async (segment: Segment, position: number): Promise<void> => {
      const wanted = [...updated].filter((found) => found.segment === position).sort((a, b) => a.row - b.row);
      if (wanted.length === 0) return;
      const documents = await segment.documents(wanted.map(({ row }) => row));
      for (const [at, found] of wanted.entries()) found.source = documents[at].source;
    };
    await Promise.all(this.segments.map(loadSources));
  }

  apply(operation: WriteOperation, id: string): WriteResult {
    try {
      return this.attempt(operation, id);
    } catch (error) {
      if (error instanceof SkerryError) return { id, error };
      throw error;
    }
  }

  async finish(workspace: Workspace, mayMerge: boolean): Promise<Change | undefined> {
    if (this.changes === 0) return undefined;
    const [kept, added] = await Promise.all([
      workspace.allWithout(this.segments, this.deletions),
      this.writeSegment(workspace),
    ]);
    const segments = added ? [...kept, added] : kept;
    const span = mayMerge ? nextTieredMerge(segments, MAX_INLINE_MERGE_BYTES) : undefined;
    if (span) {
      const merged = await workspace.merge(await workspace.openAll(segments.slice(span.start, span.end)));
      segments.splice(span.start, span.end - span.start, merged);
    }
    const note = `${this.changes} written`;
    return { kind: 'write', note, segments, definition: this.schema.definition, nextSequence: this.sequence };
  }

  private async writeSegment(workspace: Workspace): Promise<SegmentEntry | undefined> {
    if (this.builder.documents === 0) return undefined;
    const entry = await workspace.write((sink, format) => this.builder.finish(sink, format), this.firstSequence);
    const superseded = this.deletions[this.segments.length];
    return superseded.length === 0 ? entry : workspace.without(await workspace.open(entry), superseded);
  }

  private attempt(operation: WriteOperation, id: string): WriteSuccess {
    const present = this.present.get(id);
    // As in Elasticsearch, an update of a missing document is about that, whatever its conditions.
    if (present || operation.type !== 'update') checkConditions(operation, id, present);
    const version = externalVersion(operation) ?? (present?.version ?? this.deletedVersions.get(id) ?? 0) + 1;
    if (operation.type === 'delete') return this.remove(id, version);
    if (operation.type !== 'update') return this.put(id, operation.source, version);

    if (present && !present.source) throw sourceDisabled(id, 'updated');
    const changed = operation.change(present?.source);
    if (changed === 'delete') return this.remove(id, version);
    if (changed !== 'noop') return { ...this.put(id, changed, version), source: changed };
    return { id, result: 'noop', version: version - 1, sequence: present?.sequence ?? 0, source: present?.source };
  }

  private put(id: string, source: JsonObject, version: number): WriteSuccess {
    this.allowance.startDocument(this.builder.memoryBytes);
    const { document, schema } = this.schema.parseDocument(id, source);
    const hash = contentHash(stringifyJson(source));
    const row = this.builder.add(document, { version, sequence: this.sequence - this.firstSequence, hash });
    this.schema = schema;
    const result = this.retire(id) ? 'updated' : 'created';
    const sequence = this.sequence++;
    this.present.set(id, { segment: this.segments.length, row, version, sequence, source: document.source });
    this.changes++;
    return { id, result, version, sequence };
  }

  private remove(id: string, version: number): WriteSuccess {
    if (!this.retire(id)) return { id, result: 'not_found', version, sequence: this.sequence };
    this.deletedVersions.set(id, version);
    this.changes++;
    return { id, result: 'deleted', version, sequence: this.sequence++ };
  }

  private retire(id: string): boolean {
    const present = this.present.get(id);
    if (present) this.deletions[present.segment].push(present.row);
    return this.present.delete(id);
  }
}
