/** The end of a job: count what it would do, guard against a mass deletion, upload and commit. */
import { illegalArgument, type SkerryError } from '../../base/errors.ts';
import { parseJson } from '../../base/json.ts';
import type { IndexDefinition } from '../../schema/schema.ts';
import { liveDocuments } from '../../segments/manifest.ts';
import type { ObjectStore } from '../../segments/store/object-store.ts';
import { Workspace } from '../build/workspace.ts';
import { parseNewAliases } from '../commit/alias-options.ts';
import type { Repository } from '../commit/repository.ts';
import type { IndexedCommit } from '../inputs/records/source.ts';
import { joinRuns, settleRuns } from './assemble.ts';
import { type ChangeCounts, deletesMost } from './change-counts.ts';
import type { Draft } from './draft.ts';
import type { JobPlan } from './plan.ts';
import { Publisher } from './publisher.ts';
import { countVerdicts, GONE, markGone, REPLACED, UNCHANGED } from './verdicts.ts';

export interface JobReport extends ChangeCounts {
  readonly created: boolean;
  readonly rebuilt: boolean;
  readonly definition: IndexDefinition;
  /** Absent if nothing was committed. */
  readonly generation?: number;
  /** The commit that each Git repository among the inputs was at. Absent if there is none. */
  readonly commits?: readonly IndexedCommit[];
}

export const describeCommit = ({ repository, commit }: IndexedCommit): string => `${repository} at ${commit}`;

interface Publishing {
  readonly runStore: ObjectStore;
  readonly maxSegmentBytes: number;
  readonly signal?: AbortSignal;
  readonly onWarning?: (message: string) => void;
}

export async function publish(
  repository: Repository,
  draft: Draft,
  { runStore, maxSegmentBytes, signal, onWarning }: Publishing,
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
  const publisher = new Publisher(draft, workspace, base, own, counts);
  const manifest = await repository.commit(plan.index, (head) => {
    signal?.throwIfAborted();
    return publisher.prepare(head);
  });
  if (plan.aliases) await repository.addFirstAliases(plan.index, parseNewAliases(parseJson(plan.aliases)));
  if (publisher.counts.overtaken > 0) onWarning?.(await publisher.describeOvertaken());
  return {
    ...report,
    ...publisher.counts,
    definition: manifest?.definition ?? draft.schema.definition,
    generation: manifest?.generation,
  };
}

function countChanges({ verdicts, records, rejected }: Draft, written: number): ChangeCounts {
  const [changed, unchanged, deleted] = [REPLACED, UNCHANGED, GONE].map((kind) => countVerdicts(verdicts, kind));
  return {
    added: written - changed,
    changed,
    unchanged,
    deleted,
    repeated: records - written - unchanged,
    rejected,
    overtaken: 0,
  };
}

function massDeletion({ index, options }: JobPlan, { deleted, changed, unchanged }: ChangeCounts): SkerryError {
  const whole = options.scope === undefined ? `[${index}]` : `scope [${options.scope}] of [${index}]`;
  return illegalArgument(
    `This run would delete ${deleted} of the ${deleted + changed + unchanged} documents in ${whole}, so it stopped and the index is unchanged. Pass --force if that is meant, or --append to keep them.`,
  );
}
