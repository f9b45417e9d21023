/** An indexing job from start to end: plan, build runs, publish them in one commit, then tidy. */
import type { ObjectStore } from '../../segments/store/object-store.ts';
import type { Repository } from '../commit/repository.ts';
import type { BadRecord, Source } from '../inputs/records/source.ts';
import { collectGarbage, collectProbes } from '../upkeep/collect.ts';
import { recordRun } from '../upkeep/last-run.ts';
import { withLease } from '../upkeep/leases.ts';
import { mergeIndex } from '../upkeep/merge-index.ts';
import { MAX_SEGMENT_BYTES, nextTieredMerge } from '../upkeep/merge-policy.ts';
import type { Retention } from '../upkeep/retention.ts';
import { untilAborted } from './abort.ts';
import type { TaskResult } from './build-task.ts';
import { describeChanges } from './change-counts.ts';
import { type Builders, Draft } from './draft.ts';
import { holdingsOf } from './holdings.ts';
import { checkJob, type IndexJob, planJob, readTasks } from './plan.ts';
import { describeCommit, type JobReport, publish } from './publish.ts';
import { planTaskSizes } from './tasks.ts';

/** The machine that a job runs on. */
export interface JobHost {
  readonly repository: Repository;
  readonly builders: Builders;
  /** Where the builders put their runs. */
  readonly runStore: ObjectStore;
  readonly maxTaskBytes: number;
  readonly retention: Retention;
  readonly signal?: AbortSignal;
  onReject?(record: BadRecord): unknown;
  onWarning?(message: string): void;
  /** All of the input has been read. */
  onBuilt?(): void;
}

export async function runIndexJob(host: JobHost, job: IndexJob): Promise<JobReport> {
  const { repository, builders } = host;
  const run = async (): Promise<JobReport> => {
    const draft = new Draft(await planJob(repository, job, host.onWarning));
    const sizes = planTaskSizes(job.source.totalBytes, builders.count, host.maxTaskBytes);
    const tasks = readTasks(job.source, draft.plan, sizes, holdingsOf(repository, draft.plan));
    for await (const _ of reported(host, draft.build(tasks, builders)));
    return publishDraft(host, draft, job.source);
  };
  checkJob(job);
  if (job.options.dryRun) return run();
  await repository.verifyStore();
  const report = await recordingFailure(host, job, () => withLease(repository.store, job.index, run));
  await tidy(host, job, report);
  return report;
}

/** Passes on the results of tasks, telling the host of their rejects, until the host aborts. */
export async function* reported(host: JobHost, results: AsyncIterable<TaskResult>): AsyncIterable<TaskResult> {
  for await (const result of untilAborted(results, host.signal)) {
    for (const record of result.rejects) await host.onReject?.(record);
    yield result;
  }
}

export async function publishDraft(host: JobHost, draft: Draft, source: Source): Promise<JobReport> {
  const { repository, runStore, signal } = host;
  await host.builders.rest?.();
  host.onBuilt?.();
  const report = await publish(repository, draft, {
    runStore,
    maxSegmentBytes: MAX_SEGMENT_BYTES,
    signal,
    onWarning: host.onWarning,
  });
  const commits = source.commits?.() ?? [];
  return commits.length > 0 ? { ...report, commits } : report;
}

export async function recordingFailure<T>(host: JobHost, job: IndexJob, work: () => Promise<T>): Promise<T> {
  try {
    return await work();
  } catch (error) {
    await recordFailure(host.repository.store, job, error);
    throw error;
  }
}

/** The job has succeeded whatever happens here, and the next one will make up for it. */
export async function tidy(host: JobHost, job: IndexJob, report: JobReport): Promise<void> {
  const { repository, signal } = host;
  try {
    const heads = (report.commits ?? []).map(describeCommit);
    await record(repository.store, job, 'succeeded', [describeChanges(report), ...heads].join('; '));
    await mergeIndex(repository, job.index, (segments) => nextTieredMerge(segments, MAX_SEGMENT_BYTES), signal);
    await collectGarbage(repository, job.index, host.retention);
    await collectProbes(repository.store);
  } catch (error) {
    if (!signal?.aborted)
      host.onWarning?.(`The index is up to date, but tidying it failed. ${(error as Error).message}`);
  }
}

type JobName = Pick<IndexJob, 'index' | 'options'>;

/** Never rejects, since the failure itself matters more. */
export const recordFailure = (store: ObjectStore, job: JobName, error: unknown): Promise<void> =>
  record(store, job, 'failed', error instanceof Error ? error.message : String(error)).catch(() => {});

const record = (store: ObjectStore, job: JobName, outcome: 'succeeded' | 'failed', message: string): Promise<void> =>
  recordRun(store, job.index, { by: 'skerry index', scope: job.options.scope, outcome, message });
