/** The end of a job: count what it would do, guard against a mass deletion, upload and commit. */
import { illegalArgument, SkerryError } from '../../base/errors.ts';
import { stringifyJson } from '../../base/json.ts';
import type { IndexDefinition, Schema } from '../../schema/schema.ts';
import { liveDocuments } from '../../segments/manifest.ts';
import type { Segment, SegmentEntry } from '../../segments/segment.ts';
import type { ObjectStore } from '../../segments/store/object-store.ts';
import { Workspace } from '../build/workspace.ts';
import type { Change, Head } from '../commit/manifest-store.ts';
import type { Repository, Snapshot } from '../commit/repository.ts';
import { checkWritable } from '../write/blocks.ts';
import { joinRuns, settleRuns } from './assemble.ts';
import { uniteSchemas } from './definitions.ts';
import type { Draft } from './draft.ts';
import type { JobPlan } from './plan.ts';
import { Reconciler } from './reconcile.ts';
import { remapSegments } from './remap.ts';
import { countVerdicts, GONE, markGone, REPLACED, UNCHANGED } from './verdicts.ts';

/** Counts of documents, against the commit that the job started from. */
export interface ChangeCounts {
  readonly added: number;
  readonly changed: number;
  readonly unchanged: number;
  readonly deleted: number;
  /** Records whose id a later record had too. */
  readonly repeated: number;
  readonly rejected: number;
}

export interface JobReport extends ChangeCounts {
  readonly created: boolean;
  readonly rebuilt: boolean;
  readonly definition: IndexDefinition;
  /** Absent if nothing was committed. */
  readonly generation?: number;
}

export function describeChanges(counts: ChangeCounts): string {
  const shown = (['added', 'changed', 'deleted', 'unchanged', 'repeated', 'rejected'] as const).filter(
    (name, position) => position < 4 || counts[name] > 0,
  );
  return shown.map((name) => `${counts[name]} ${name}`).join(', ');
}

export const deletesMost = ({ deleted, changed, unchanged }: ChangeCounts): boolean => deleted > changed + unchanged;

export async function publish(
  repository: Repository,
  draft: Draft,
  { runStore, maxSegmentBytes, signal }: { runStore: ObjectStore; maxSegmentBytes: number; signal?: AbortSignal },
): Promise<JobReport> {
  const { plan, verdicts } = draft;
  const workspace = new Workspace(repository, plan.index, plan, signal);
  const runSpace = new Workspace({ store: runStore, cache: repository.cache }, plan.index, plan);
  const base = await workspace.openAll(plan.base);
  await markGone(verdicts, base, plan.options);
  const runs = await settleRuns(draft, runSpace);
  const counts = countChanges(draft, liveDocuments(runs));
  const created = plan.uuid === undefined;
  const report = { ...counts, created, rebuilt: !created && plan.rebuild };
  if (plan.options.dryRun) return { ...report, definition: draft.schema.definition };
  if (deletesMost(counts) && !plan.options.force) throw massDeletion(plan, counts);

  const own = await workspace.openAll(await joinRuns(runs, runSpace, workspace, maxSegmentBytes));
  const publisher = new Publisher(draft, workspace, base, own, describeChanges(counts));
  const manifest = await repository.commit(plan.index, (head) => {
    signal?.throwIfAborted();
    return publisher.prepare(head);
  });
  return { ...report, definition: manifest?.definition ?? draft.schema.definition, generation: manifest?.generation };
}

function countChanges({ verdicts, records, rejected }: Draft, written: number): ChangeCounts {
  const [changed, unchanged, deleted] = [REPLACED, UNCHANGED, GONE].map((kind) => countVerdicts(verdicts, kind));
  return { added: written - changed, changed, unchanged, deleted, repeated: records - written - unchanged, rejected };
}

function massDeletion({ index, options }: JobPlan, { deleted, changed, unchanged }: ChangeCounts): SkerryError {
  const whole = options.scope === undefined ? `[${index}]` : `scope [${options.scope}] of [${index}]`;
  return illegalArgument(
    `This run would delete ${deleted} of the ${deleted + changed + unchanged} documents in ${whole}, so it stopped and the index is unchanged. Pass --force if that is meant, or --append to keep them.`,
  );
}

interface Contents {
  readonly kept: SegmentEntry[];
  readonly added: SegmentEntry[];
  readonly schema: Schema;
  readonly declared: string;
}

class Publisher {
  private readonly reconciler: Reconciler;

  constructor(
    private readonly draft: Draft,
    private readonly workspace: Workspace,
    base: Segment[],
    private readonly own: Segment[],
    private readonly note: string,
  ) {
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
    const { kept, added, schema, declared } = await this.underOneSchema(snapshot, {
      kept: await workspace.allWithout(current, doomed.current),
      added: await workspace.allWithout(this.own, doomed.own),
      schema: draft.schema,
      declared: draft.plan.declared,
    });
    const { definition } = schema;
    const sameDocuments = added.length === 0 && doomed.current.every((rows) => rows.length === 0);
    const sameDefinition =
      manifest?.declared === declared && stringifyJson(manifest.definition) === stringifyJson(definition);
    if (snapshot && sameDocuments && sameDefinition) return undefined;

    const first = manifest?.nextSequence ?? 0;
    const segments = [...kept, ...added.map((entry) => ({ ...entry, sequenceBase: entry.sequenceBase + first }))];
    const nextSequence = draft.runs.reduce((sum, { entry }) => sum + entry.documents, first);
    return { kind: 'index', note: this.note, segments, definition, declared, nextSequence };
  }

  /** If the index's mapping and the job's do not agree, the documents of the side that gives way are indexed again. */
  private async underOneSchema(snapshot: Snapshot | undefined, contents: Contents): Promise<Contents> {
    if (!snapshot) return contents;
    const { declared } = snapshot.manifest;
    const united = declared === contents.declared ? uniteSchemas(snapshot.schema, contents.schema) : undefined;
    if (united) return { ...contents, schema: united };
    if (this.draft.plan.rebuild && declared !== contents.declared) {
      const { segments, schema } = await remapSegments(contents.kept, contents.schema, this.workspace);
      return { ...contents, kept: segments, schema };
    }
    const { segments, schema } = await remapSegments(contents.added, snapshot.schema, this.workspace);
    return { ...contents, added: segments, schema, declared };
  }
}
