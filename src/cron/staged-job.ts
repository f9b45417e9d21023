/**
 * An indexing job that can stop after any task and go on in another run. It leaves each task's result in the store,
 * and on resuming reads its input from the start, passing over the tasks that have one.
 *
 *   jobs/runs/FOLDER/download   the copy of a URL
 *   jobs/runs/FOLDER/task-N     a task's result
 */

import type { Repository } from '../../indexer/commit/repository.ts';
import { countNewlines } from '../../indexer/inputs/records/ndjson.ts';
import type { ReadOptions } from '../../indexer/inputs/records/read-options.ts';
import { describePlace } from '../../indexer/inputs/records/source.ts';
import type { TaskResult } from '../../indexer/job/build-task.ts';
import { Draft, localBuilders } from '../../indexer/job/draft.ts';
import { type JobPlan, readTasks } from '../../indexer/job/plan.ts';
import { type JobReport, publish } from '../../indexer/job/publish.ts';
import type { Task } from '../../indexer/job/tasks.ts';
import { JobFile } from '../../indexer/upkeep/job-files.ts';
import { Envelope } from '../../segments/envelope.ts';
import { type Edition, editionSource, MAX_SOURCE_BYTES, tooLarge } from './editions.ts';

/** These three keep a job within what an isolate has beside its cache and its requests. */
const TASK_BYTES = 4 << 20;
const BUILDER_BYTES = 12 << 20;
const MAX_SEGMENT_BYTES = 32 << 20;

/** Until its commit, a job holds tens of bytes for each record that replaces a document, however short the record. */
const MAX_RECORDS = 1_000_000;

const TASK = new Envelope<TaskResult>('task', 1);

export interface StagedJob {
  readonly plan: JobPlan;
  readonly edition: Edition;
  /** The prefix of its files. */
  readonly folder: string;
}

/** The bytes that a run may still work on. It stands in for CPU time, which a Worker cannot measure. */
export interface Allowance {
  bytes: number;
  /** Whether the run has calls to the store left for more of this work. */
  hasCalls(): boolean;
}

/** Resolves to a draft if every task is built, and otherwise to the number of records so far. */
export async function buildWithin(
  repository: Repository,
  job: StagedJob,
  reading: ReadOptions,
  allowance: Allowance,
): Promise<Draft | number> {
  const { store, cache } = repository;
  const fileOf = (number: number): JobFile<TaskResult> => new JobFile(store, `${job.folder}task-${number}`, TASK);
  const saved = new Map<Task, TaskResult>();
  let isComplete = false;
  async function* affordable(): AsyncIterable<Task> {
    let total = 0;
    let lines = 0;
    let built = 0;
    const sizes = { planned: TASK_BYTES, largest: TASK_BYTES };
    for await (const task of readTasks(editionSource(store, job.edition, reading), job.plan, sizes)) {
      total += task.bytes;
      if (total > MAX_SOURCE_BYTES) throw tooLarge(`The source comes to over ${MAX_SOURCE_BYTES >> 20} MB of JSON`);
      for (const { bytes } of task.chunks) lines += countNewlines(bytes);
      if (lines > MAX_RECORDS) throw tooLarge(`The source has over ${MAX_RECORDS} records`);
      const result = await fileOf(task.number).read();
      if (result?.checksum === task.checksum) saved.set(task, result);
      // Reading what earlier runs built may take all of a run's calls, and it must still get further.
      else if (allowance.bytes > 0 && (built++ === 0 || allowance.hasCalls())) allowance.bytes -= task.bytes;
      else return;
      yield task;
      saved.clear();
    }
    isComplete = true;
  }

  const draft = new Draft(job.plan);
  const builders = localBuilders({ store, runStore: store, cache, memoryBytes: BUILDER_BYTES });
  for await (const result of draft.build(affordable(), builders, (task) => saved.get(task))) {
    if (saved.size === 0) await fileOf(result.number).write(result);
    for (const reject of result.rejects) reading.onWarning?.(`Left out ${describePlace(reject)}: ${reject.reason}.`);
  }
  return isComplete ? draft : draft.records;
}

export const publishStaged = (repository: Repository, draft: Draft, { onWarning }: ReadOptions): Promise<JobReport> =>
  publish(repository, draft, { runStore: repository.store, maxSegmentBytes: MAX_SEGMENT_BYTES, onWarning });
