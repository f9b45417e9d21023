/** Turns writes into the segments and deletions of one commit, holding only a few of their documents at a time. */

import { SkerryError, withoutStack } from '../../base/errors.ts';
import { type JsonObject, stringifyJson } from '../../base/json.ts';
import { slices } from '../../base/slices.ts';
import type { Numeric } from '../../schema/fields/parsed-document.ts';
import { routingOf, withRouting } from '../../schema/metadata-fields.ts';
import { parseIndexDefinition, Schema } from '../../schema/schema.ts';
import { randomId } from '../../segments/keys.ts';
import type { Segment, SegmentEntry } from '../../segments/segment.ts';
import { type DocumentLocation, findDocuments, sourceDisabled } from '../build/documents.ts';
import { SegmentBuilder } from '../build/segment-builder.ts';
import { nextVersion, versionToJson } from '../build/versions.ts';
import type { Workspace } from '../build/workspace.ts';
import { contentHash } from '../commit/digest.ts';
import type { Head } from '../commit/head.ts';
import type { Change } from '../commit/manifest-store.ts';
import {
  checkConditions,
  type DocumentVersion,
  externalVersion,
  type WriteOperation,
  type WriteResult,
  type WriteSuccess,
} from './operations.ts';
import type { WriteAllowance } from './write-allowance.ts';

/** Finding a document takes several times the memory of what is then kept of it. */
const IDS_AT_A_TIME = 16_384;

/** A live document. Its segment is a position among the index's segments, after which come the new ones. */
interface Present extends DocumentVersion, DocumentLocation {
  /** Of one that this batch wrote, and only if it is to update it again. */
  readonly source?: JsonObject;
  readonly routing?: string;
  readonly keptCharacters?: number;
}

/** What an update reads of a document. */
type Content = Pick<Present, 'source' | 'routing'>;

export class WriteBatch {
  private schema: Schema;
  private builder: SegmentBuilder;
  private readonly built: SegmentEntry[] = [];
  private readonly firstSequence: number;
  private sequence: number;
  private changes = 0;
  private readonly present = new Map<string, Present>();
  /** By id, how many updates are still to come. */
  private readonly updatesLeft = new Map<string, number>();
  private readonly deletedVersions = new Map<string, Numeric>();
  /** By the position of a segment. */
  private readonly deletions: number[][];

  constructor(
    head: Head,
    private readonly segments: Segment[],
    private readonly workspace: Workspace,
    private readonly allowance: WriteAllowance,
    templated?: Schema,
  ) {
    this.schema = head.snapshot?.schema ?? templated ?? new Schema(parseIndexDefinition(undefined));
    this.builder = new SegmentBuilder(this.schema.gramFields, allowance);
    this.firstSequence = head.manifest?.nextSequence ?? 0;
    this.sequence = this.firstSequence;
    this.deletions = Array.from({ length: segments.length + 1 }, () => []);
  }

  /** One result for each operation. */
  async apply(operations: readonly WriteOperation[]): Promise<WriteResult[]> {
    // In order, so that each turn has a stretch of the dictionaries to itself.
    const ids = [...new Set(operations.flatMap(({ id }) => id ?? []))].sort();
    for (const some of slices(ids, IDS_AT_A_TIME)) {
      for (const [id, { segment, row, version, sequence }] of await findDocuments(this.segments, some)) {
        this.present.set(id, { segment, row, version, sequence });
      }
    }
    for (const { type, id } of operations)
      if (type === 'update') this.updatesLeft.set(id, (this.updatesLeft.get(id) ?? 0) + 1);
    const results: WriteResult[] = [];
    while (results.length < operations.length) {
      const { end, sources } = await this.loadSources(operations, results.length);
      for (const operation of operations.slice(results.length, end)) {
        results.push(this.applyOne(operation, sources));
        if (this.allowance.isFull(this.builder)) await this.flush();
      }
    }
    this.present.clear();
    this.deletedVersions.clear();
    return results;
  }

  async finish(): Promise<Change | undefined> {
    if (this.changes === 0) return undefined;
    const { workspace, deletions, built } = this;
    const [kept] = await Promise.all([workspace.allWithout(this.segments, deletions), this.flush()]);
    const withoutSuperseded = async (entry: SegmentEntry, at: number): Promise<SegmentEntry | undefined> => {
      const superseded = deletions[this.segments.length + at];
      return superseded.length === 0 ? entry : workspace.without(await workspace.open(entry), superseded);
    };
    const segments = [...kept, ...(await Promise.all(built.map(withoutSuperseded)))].filter(
      (entry) => entry !== undefined,
    );
    const note = `${this.changes} written`;
    return { kind: 'write', note, segments, definition: this.schema.definition, nextSequence: this.sequence };
  }

  /** The stored documents that the operations from `start` on update, as many as may be held at once. */
  private async loadSources(operations: readonly WriteOperation[], start: number) {
    const wanted = new Set<Present>();
    let end = start;
    for (let bytes = 0; end < operations.length && bytes < this.allowance.maxLoadedBytes; end++) {
      const { type, id } = operations[end];
      const present = type === 'update' && !this.allowance.isSpent ? this.present.get(id) : undefined;
      if (present === undefined || present.segment >= this.segments.length || wanted.has(present)) continue;
      wanted.add(present);
      bytes += this.segments[present.segment].documentBytes(present.row);
    }
    const sources = new Map<Present, Content>();
    const load = async (segment: Segment, position: number): Promise<void> => {
      const own = [...wanted].filter((present) => present.segment === position).sort((a, b) => a.row - b.row);
      const documents = own.length === 0 ? [] : await segment.documents(own.map(({ row }) => row));
      for (const [at, { source, stored }] of documents.entries())
        sources.set(own[at], { source, routing: routingOf(stored) });
    };
    await Promise.all(this.segments.map(load));
    return { end, sources };
  }

  private async flush(): Promise<void> {
    const { builder } = this;
    if (builder.documents === 0) return;
    this.built.push(await this.workspace.write((sink, format) => builder.finish(sink, format), this.firstSequence));
    this.builder = new SegmentBuilder(this.schema.gramFields, this.allowance);
    this.deletions.push([]);
  }

  private applyOne(operation: WriteOperation, sources: ReadonlyMap<Present, Content>): WriteResult {
    const id = operation.id ?? randomId(10);
    if (operation.type === 'update') this.updatesLeft.set(id, (this.updatesLeft.get(id) ?? 1) - 1);
    try {
      const result = this.attempt(operation, id, sources);
      // No later operation can name an id that was made up.
      if (operation.id === undefined) this.present.delete(id);
      return result;
    } catch (error) {
      if (error instanceof SkerryError) return { id, error: withoutStack(error) };
      throw error;
    }
  }

  private attempt(operation: WriteOperation, id: string, sources: ReadonlyMap<Present, Content>): WriteSuccess {
    if (operation.type !== 'delete') this.allowance.startDocument();
    const present = this.present.get(id);
    // As in Elasticsearch, an update of a missing document is about that, whatever its conditions.
    if (present || operation.type !== 'update') checkConditions(operation, id, present);
    const version = externalVersion(operation) ?? nextVersion(present?.version ?? this.deletedVersions.get(id) ?? 0);
    if (operation.type === 'delete') return this.remove(id, version);
    if (operation.type !== 'update') return this.put(id, operation.source, version, operation.routing);
    const { source, routing }: Content = (present && sources.get(present)) ?? present ?? {};
    if (present && !source) throw sourceDisabled(id, 'updated');
    const changed = operation.change(
      source,
      { version: versionToJson(present?.version ?? 0), routing },
      this.allowance,
    );
    if (changed === 'delete') return this.remove(id, version);
    const shown = operation.shows?.(changed === 'noop' ? (source ?? {}) : changed);
    if (shown) this.allowance.keep(stringifyJson(shown).length);
    if (changed !== 'noop') return { ...this.put(id, changed, version, operation.routing ?? routing), source: shown };
    return {
      id,
      result: 'noop',
      version: versionToJson(present?.version ?? this.deletedVersions.get(id) ?? 0),
      sequence: present?.sequence ?? 0,
      source: source && shown,
    };
  }

  private put(id: string, source: JsonObject, version: Numeric, routing: string | undefined): WriteSuccess {
    const { document, schema } = this.schema.parseDocument(id, source);
    const text = stringifyJson(source);
    const row = this.builder.add(withRouting(document, routing), {
      version,
      sequence: this.sequence - this.firstSequence,
      hash: contentHash(text),
    });
    this.schema = schema;
    const result = this.retire(id) ? 'updated' : 'created';
    const sequence = this.sequence++;
    const isUpdatedLater = (this.updatesLeft.get(id) ?? 0) > 0;
    const keptCharacters = isUpdatedLater ? text.length : 0;
    this.allowance.keep(keptCharacters);
    const segment = this.segments.length + this.built.length;
    this.present.set(id, {
      segment,
      row,
      version,
      sequence,
      source: isUpdatedLater ? document.source : undefined,
      routing,
      keptCharacters,
    });
    this.changes++;
    return { id, result, version: versionToJson(version), sequence };
  }

  private remove(id: string, version: Numeric): WriteSuccess {
    if (!this.retire(id)) return { id, result: 'not_found', version: versionToJson(version), sequence: this.sequence };
    this.deletedVersions.set(id, version);
    this.changes++;
    return { id, result: 'deleted', version: versionToJson(version), sequence: this.sequence++ };
  }

  private retire(id: string): boolean {
    const present = this.present.get(id);
    if (present === undefined) return false;
    this.deletions[present.segment].push(present.row);
    this.allowance.keep(-(present.keptCharacters ?? 0));
    return this.present.delete(id);
  }
}
