/** An indexing job from start to end: plan, build runs, publish them in one commit, then tidy. */
import type { ObjectStore } from '../../segments/store/object-store.ts';
import type { BadRecord } from '../inputs/source.ts';
import type { Repository } from '../repository.ts';
import { withLease } from '../upkeep/leases.ts';
import { mergeIndex } from '../upkeep/merge-index.ts';
import { MAX_SEGMENT_BYTES, nextTieredMerge } from '../upkeep/merge-policy.ts';
import { type Builders, Draft } from './draft.ts';
import { type IndexJob, planJob } from './plan.ts';
import { type JobReport, publish } from './publish.ts';
import { cutTasks, planTaskSizes } from './tasks.ts';

/** The machine that a job runs on. */
export interface JobHost {
  readonly repository: Repository;
  readonly builders: Builders;
  /** Where the builders put their runs. */
  readonly runStore: ObjectStore;
  readonly maxTaskBytes: number;
  onRejects?(records: readonly BadRecord[]): Promise<void>;
  /** All of the input has been read. */
  onBuilt?(): void;
}

export async function runIndexJob(host: JobHost, job: IndexJob): Promise<JobReport> {
  const { repository, builders } = host;
  const run = async (): Promise<JobReport> => {
    const draft = new Draft(await planJob(repository, job));
    const tasks = cutTasks(job.source, planTaskSizes(job.source.totalBytes, builders.count, host.maxTaskBytes));
    for await (const { rejects } of draft.build(tasks, builders)) await host.onRejects?.(rejects);
    return finishJob(host, draft);
  };
  if (job.options.dryRun) return run();
  await repository.verifyStore();
  return withLease(repository.store, job.index, run);
}

export async function finishJob(host: JobHost, draft: Draft): Promise<JobReport> {
  const { repository, runStore } = host;
  await host.builders.rest?.();
  host.onBuilt?.();
  const report = await publish(repository, draft, { runStore, maxSegmentBytes: MAX_SEGMENT_BYTES });
  if (report.generation !== undefined) {
    await mergeIndex(repository, draft.plan.index, (segments) => nextTieredMerge(segments, MAX_SEGMENT_BYTES));
  }
  return report;
}
