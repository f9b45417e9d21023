/**
 * One job on several machines. Each reads the whole input, builds every Nth task and leaves its runs in the store.
 * The part that finds all the others in publishes, and so makes the index that a single machine would have made.
 *
 *   jobs/runs/ID/plan     written by the first part to start, so that all start from one commit and one mapping
 *   jobs/runs/ID/part-I   the results of a part's tasks
 *   jobs/runs/ID/last-X   which part publishes, should several finish together. If it dies, its next attempt does.
 */

import { illegalArgument } from '../../base/errors.ts';
import { Envelope } from '../../segments/envelope.ts';
import { keyPart } from '../../segments/keys.ts';
import { digestOf } from '../commit/digest.ts';
import type { Source } from '../inputs/records/source.ts';
import { JobFile, RUN_LIFETIME_MS, runsPrefix } from '../upkeep/job-files.ts';
import { takeLease } from '../upkeep/leases.ts';
import type { TaskResult } from './build-task.ts';
import { Draft } from './draft.ts';
import { holdingsOf } from './holdings.ts';
import { type JobHost, publishDraft, recordingFailure, reported, tidy } from './index-job.ts';
import { checkJob, type IndexJob, type JobPlan, planJob, readTasks } from './plan.ts';
import type { JobReport } from './publish.ts';
import { planTaskSizes, type Task, type TaskSizes } from './tasks.ts';

export interface Part {
  readonly run: string;
  /** From 1 to `count`. */
  readonly number: number;
  readonly count: number;
  /** The input once more, for the rare case that parts guessed a field's type differently. */
  reopen(): Promise<Source>;
}

interface SharedPlan {
  readonly plan: JobPlan;
  readonly sizes: TaskSizes;
  /** A digest of the arguments that all parts must agree on. */
  readonly terms: string;
  readonly lease: string;
}

interface PartResult {
  /** Tells this run from an earlier one with the same id. */
  readonly lease: string;
  /** Of the whole input. */
  readonly checksum: number;
  readonly results: readonly TaskResult[];
}

const PLAN = new Envelope<SharedPlan>('plan', 1);
const PUBLISHER = new Envelope<number>('publisher', 1);
const PART = new Envelope<PartResult>('part', 1);

export interface AwaitedParts {
  /** The numbers of the parts that are not in yet. With none, another part has taken on the commit. */
  readonly awaited: number[];
}

/** Resolves to the job's report if this part published. */
export async function runPart(host: JobHost, job: IndexJob, part: Part): Promise<JobReport | AwaitedParts> {
  checkJob(job);
  await host.repository.verifyStore();
  const outcome = await recordingFailure(host, job, () => contribute(host, job, part));
  if (!('awaited' in outcome)) await tidy(host, job, outcome);
  return outcome;
}

async function contribute(host: JobHost, job: IndexJob, part: Part): Promise<JobReport | AwaitedParts> {
  const { store } = host.repository;
  const prefix = `${runsPrefix(job.index)}${keyPart(part.run)}/`;
  const planFile = new JobFile(store, `${prefix}plan`, PLAN);
  const files = Array.from({ length: part.count }, (_, at) => new JobFile(store, `${prefix}part-${at + 1}`, PART));
  const shared = await joinRun(host, job, part, planFile);
  const own = await buildShare(host, job.source, part, shared);
  await files[part.number - 1].write(own);

  const parts = await Promise.all(files.map((file) => file.read()));
  const awaited = parts.flatMap((found, at) => (found?.lease === shared.lease ? [] : [at + 1]));
  if (awaited.length > 0) return { awaited: (await planFile.read())?.lease === shared.lease ? awaited : [] };
  const stray = parts.findIndex((found) => found?.checksum !== own.checksum);
  if (stray >= 0) throw differentInput(part, `parts ${stray + 1} and ${part.number} read different data`);
  const publisher = await new JobFile(store, `${prefix}last-${digestOf(shared.lease)}`, PUBLISHER).claim(part.number);
  if (publisher !== part.number) return { awaited: [] };

  const results = parts.flatMap((found) => found?.results ?? []).sort((a, b) => a.number - b.number);
  const report = await publishDraft(host, await gather(host, part, shared, results), job.source);
  await store.delete([planFile.key]);
  await store.delete([...files.map(({ key }) => key), shared.lease]);
  return report;
}

async function joinRun(host: JobHost, job: IndexJob, part: Part, file: JobFile<SharedPlan>): Promise<SharedPlan> {
  const { repository } = host;
  const terms = digestOf([part.count, job.config ?? null, job.grep ?? [], job.options]);
  let shared = await file.read();
  if (!shared) {
    const lease = await takeLease(repository.store, job.index, RUN_LIFETIME_MS);
    try {
      const sizes = planTaskSizes(job.source.totalBytes, part.count * host.builders.count, host.maxTaskBytes);
      shared = await file.claim({ plan: await planJob(repository, job, host.onWarning), sizes, terms, lease });
    } finally {
      if (shared?.lease !== lease) await repository.store.delete([lease]);
    }
  }
  if (shared.terms !== terms) throw differentInput(part, 'it began with other options or another number of parts');
  return shared;
}

async function buildShare(host: JobHost, source: Source, part: Part, shared: SharedPlan): Promise<PartResult> {
  let checksum = 0;
  async function* share(): AsyncIterable<Task> {
    for await (const task of readTasks(source, shared.plan, shared.sizes, holdingsOf(host.repository, shared.plan))) {
      checksum = task.checksum;
      if (task.number % part.count === part.number - 1) yield task;
    }
  }
  const results: TaskResult[] = [];
  for await (const result of reported(host, new Draft(shared.plan).build(share(), host.builders))) results.push(result);
  return { lease: shared.lease, checksum, results };
}

async function gather(host: JobHost, part: Part, { plan, sizes }: SharedPlan, results: TaskResult[]): Promise<Draft> {
  const draft = new Draft(plan);
  if (results.every((result) => draft.accept(result))) return draft;
  const redone = new Draft(plan);
  const tasks = readTasks(await part.reopen(), plan, sizes, holdingsOf(host.repository, plan));
  const known = ({ number, checksum }: Task): TaskResult | undefined =>
    results[number]?.checksum === checksum ? results[number] : undefined;
  let checksum = 0;
  for await (const result of redone.build(tasks, host.builders, known)) checksum = result.checksum;
  if (checksum === results.at(-1)?.checksum) return redone;
  throw differentInput(part, 'the input had to be read again, and it had changed');
}

const differentInput = ({ run }: Part, problem: string): Error =>
  illegalArgument(
    `Run [${run}] cannot go on: ${problem}. Give every part the same input and options, and each run a new id. The index is unchanged.`,
  );
