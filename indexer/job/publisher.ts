/** Makes a job's commit out of its segments and the index as it is now, again after each lost race. */

import { SkerryError } from '../../base/errors.ts';
import { stringifyJson } from '../../base/json.ts';
import type { Schema } from '../../schema/schema.ts';
import type { Segment, SegmentEntry } from '../../segments/segment.ts';
import { idsOf } from '../build/documents.ts';
import type { Workspace } from '../build/workspace.ts';
import type { Head, Snapshot } from '../commit/head.ts';
import type { Change } from '../commit/manifest-store.ts';
import { checkWritable } from '../write/blocks.ts';
import { type ChangeCounts, describeChanges } from './change-counts.ts';
import { uniteSchemas } from './definitions.ts';
import type { Draft } from './draft.ts';
import { type Reconciled, Reconciler } from './reconcile.ts';
import { Remapper } from './remap.ts';

const IDS_SHOWN = 5;

interface Contents {
  readonly kept: SegmentEntry[];
  readonly added: SegmentEntry[];
  readonly schema: Schema;
  readonly declared: string;
}

export class Publisher {
  /** As of the latest attempt. */
  counts: ChangeCounts;
  private leftOut: readonly number[][] = [];
  private readonly reconciler: Reconciler;
  private keptRemapper: Remapper | undefined;
  private ownRemapping: { remapper: Remapper; declared: string } | undefined;

  /** `planned` counts against the commit that the job started from. */
  constructor(
    private readonly draft: Draft,
    private readonly workspace: Workspace,
    base: Segment[],
    private readonly own: Segment[],
    private readonly planned: ChangeCounts,
  ) {
    this.counts = planned;
    this.reconciler = new Reconciler(base, draft.verdicts, own, !draft.plan.options.append);
  }

  async prepare({ name, snapshot, manifest }: Head): Promise<Change | undefined> {
    const { draft, workspace } = this;
    if (snapshot) checkWritable(snapshot);
    if (draft.plan.uuid !== undefined && draft.plan.uuid !== snapshot?.manifest.uuid) {
      throw new SkerryError('index_not_found_exception', `Index [${name}] was deleted while the job ran.`, 404);
    }
    const current = await workspace.openAll(snapshot?.manifest.segments ?? []);
    const doomed = await this.reconciler.against(current);
    this.recount(doomed);
    const { kept, added, schema, declared } = await this.underOneSchema(snapshot, current, doomed);
    const { definition } = schema;
    const sameDocuments = added.length === 0 && doomed.current.every((rows) => rows.length === 0);
    const sameDefinition =
      manifest?.declared === declared && stringifyJson(manifest.definition) === stringifyJson(definition);
    if (snapshot && sameDocuments && sameDefinition) return undefined;
    const first = manifest?.nextSequence ?? 0;
    const segments = [...kept, ...added.map((entry) => ({ ...entry, sequenceBase: entry.sequenceBase + first }))];
    const nextSequence = draft.runs.reduce((sum, { entry }) => sum + entry.documents, first);
    return { kind: 'index', note: describeChanges(this.counts), segments, definition, declared, nextSequence };
  }

  async describeOvertaken(): Promise<string> {
    const firstRows = this.leftOut.map((rows) => rows.toSorted((a, b) => a - b).slice(0, IDS_SHOWN));
    const ids = (await Promise.all(this.own.map((segment, at) => idsOf(segment, firstRows[at])))).flat();
    const examples = ids.length > 0 ? `, such as [${ids.slice(0, IDS_SHOWN).join('], [')}]` : '';
    return `While this job ran, another writer wrote or deleted ${this.counts.overtaken} of its ids${examples}. The index has what that writer left, and not this job's records. Run the job again to make the index match its input.`;
  }

  private recount({ own, found }: Reconciled): void {
    const { planned } = this;
    const dropped = own.reduce((sum, rows) => sum + rows.length, 0);
    const added = planned.added + planned.changed - dropped - found.changed;
    this.leftOut = own;
    this.counts = { ...planned, ...found, added, overtaken: dropped + planned.unchanged - found.unchanged };
  }

  /** If the index's mapping and the job's do not agree, the documents of the side that gives way are indexed again. */
  private async underOneSchema(
    snapshot: Snapshot | undefined,
    current: Segment[],
    doomed: Reconciled,
  ): Promise<Contents> {
    const { workspace, own, draft } = this;
    const { declared, rebuild } = draft.plan;
    const keptAsTheyAre = (): Promise<SegmentEntry[]> => workspace.allWithout(current, doomed.current);
    const ownAsTheyAre = (): Promise<SegmentEntry[]> => workspace.allWithout(own, doomed.own);
    if (!snapshot) return { kept: [], added: await ownAsTheyAre(), schema: draft.schema, declared };
    const isSame = snapshot.manifest.declared === declared;
    const united = isSame && uniteSchemas(snapshot.schema, draft.schema);
    if (united) {
      const [kept, added] = await Promise.all([keptAsTheyAre(), ownAsTheyAre()]);
      return { kept, added, schema: united, declared };
    }
    if (rebuild && !isSame) {
      this.keptRemapper ??= new Remapper(draft.schema, workspace);
      const [kept, added] = await Promise.all([this.keptRemapper.remap(current, doomed.current), ownAsTheyAre()]);
      return { kept, added, schema: this.keptRemapper.schema, declared };
    }
    const remapper = this.remapperUnder(snapshot);
    const [kept, added] = await Promise.all([keptAsTheyAre(), remapper.remap(own, doomed.own)]);
    return { kept, added, schema: remapper.schema, declared: snapshot.manifest.declared };
  }

  /** The last attempt's work stays good while the index only gains fields that agree with it. */
  private remapperUnder({ schema, manifest: { declared } }: Snapshot): Remapper {
    const { ownRemapping: last } = this;
    const united = last?.declared === declared ? uniteSchemas(schema, last.remapper.schema) : undefined;
    const remapper = last && united ? last.remapper : new Remapper(schema, this.workspace);
    remapper.schema = united ?? schema;
    this.ownRemapping = { remapper, declared };
    return remapper;
  }
}
