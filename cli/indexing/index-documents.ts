/** `skerry index` as a function: the same job, on threads of this machine. */
import { mkdtemp, rm } from 'node:fs/promises';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { illegalArgument } from '../../base/errors.ts';
import type { Json } from '../../base/json.ts';
import type { Repository } from '../../indexer/commit/repository.ts';
import { withInferredMapping } from '../../indexer/inputs/infer-mapping.ts';
import type { BadRecord, Source } from '../../indexer/inputs/records/source.ts';
import { type JobHost, recordFailure, runIndexJob } from '../../indexer/job/index-job.ts';
import { type AwaitedParts, type Part, runPart } from '../../indexer/job/parts.ts';
import type { IndexJob, JobOptions } from '../../indexer/job/plan.ts';
import type { JobReport } from '../../indexer/job/publish.ts';
import { DEFAULT_RETENTION, type Retention } from '../../indexer/upkeep/retention.ts';
import { objectOr } from '../../schema/fields/parameters.ts';
import { readOptions } from '../inputs/files/data-files.ts';
import type { InputOptions } from '../inputs/files/options.ts';
import { openInputs } from '../inputs/open-inputs.ts';
import { openRepository } from '../stores/open-repository.ts';
import { openStore } from '../stores/open-store.ts';
import { ThreadPool } from '../threads/pool.ts';
import { addAliases, checkAliases } from './configured-aliases.ts';
import { type Documents, documentsSource } from './documents-source.ts';

export interface IndexOptions extends JobOptions, InputOptions, Partial<Retention> {
  /** A directory, or `s3://bucket/prefix`. */
  readonly store: string;
  readonly index: string;
  /** Files, folders and the like, as on the command line. Give either these or `documents`. */
  readonly inputs?: readonly string[];
  readonly documents?: Documents;
  /** A create-index body. */
  readonly config?: object;
  /** Fields to make searchable by regular expressions. */
  readonly grep?: readonly string[];
  /** The most threads to build with. By default, one a core. */
  readonly threads?: number;
  /** Stops the job, unless it has begun to commit. */
  readonly signal?: AbortSignal;
  onProgress?(progress: IndexProgress): void;
  /** Called, and awaited, for each record that `skipBad` leaves out. */
  onReject?(record: BadRecord): unknown;
  onWarning?(message: string): void;
}

export interface IndexProgress {
  readonly phase: 'reading' | 'publishing';
  /** Of the input, as JSON. */
  readonly bytes: number;
  /** An estimate, and absent for a stream. */
  readonly totalBytes?: number;
}

/** Makes an index hold exactly the given documents, in one commit. */
export function indexDocuments(options: IndexOptions): Promise<JobReport> {
  return onThisMachine(options, undefined, runIndexJob);
}

/** One machine's share of `indexDocuments`. The part that finishes last commits, and gets the report. */
export function indexPart(options: IndexOptions, part: Omit<Part, 'reopen'>): Promise<JobReport | AwaitedParts> {
  return onThisMachine(options, part, (host, job) => runPart(host, job, { ...part, reopen: () => sourceOf(options) }));
}

async function onThisMachine<T extends JobReport | AwaitedParts>(
  options: IndexOptions,
  part: Pick<Part, 'count'> | undefined,
  run: (host: JobHost, job: IndexJob) => Promise<T>,
): Promise<T> {
  const { store, threads, signal, onWarning } = options;
  const { graceMs = DEFAULT_RETENTION.graceMs, keep = DEFAULT_RETENTION.keep } = options;
  const repository = openRepository(store);
  const { aliases } = objectOr(options.config as Json);
  await checkAliases(aliases);
  const job = await openJob(repository, options);
  const totalBytes = job.source.totalBytes && job.source.totalBytes / (part?.count ?? 1);
  let bytes = 0;
  const onProgress = (more: number): void => {
    bytes += more;
    options.onProgress?.({ phase: 'reading', bytes, totalBytes });
  };
  // Other machines must be able to read a part's runs. Otherwise only finished segments need to be uploaded.
  const scratch = part ? undefined : await mkdtemp(join(tmpdir(), 'skerry-'));
  const builders = new ThreadPool({ store, runStore: scratch ?? store, threads, onProgress });
  const host: JobHost = {
    repository,
    builders,
    runStore: scratch ? openStore(scratch) : repository.store,
    maxTaskBytes: builders.maxTaskBytes,
    retention: { graceMs, keep },
    signal,
    onWarning,
    onReject: options.onReject,
    onBuilt: () => options.onProgress?.({ phase: 'publishing', bytes, totalBytes }),
  };
  try {
    const outcome = await run(host, job);
    if (!options.dryRun && !('awaited' in outcome)) await addAliases(store, job.index, aliases);
    return outcome;
  } finally {
    await builders.close();
    if (scratch) await rm(scratch, { recursive: true, force: true, maxRetries: 3 });
  }
}

async function openJob(repository: Repository, options: IndexOptions): Promise<IndexJob> {
  const { config, grep, idField, append, scope, skipBad, force, dryRun } = options;
  const index = await repository.wholeIndex(options.index);
  const job = { index, config: config as Json, grep, options: { idField, append, scope, skipBad, force, dryRun } };
  try {
    return { ...job, source: await sourceOf(options) };
  } catch (error) {
    // A scheduled job whose input has gone must not go on showing its last success. A typing mistake leaves no trace.
    if (!dryRun && (await repository.snapshot(index))) await recordFailure(repository.store, job, error);
    throw error;
  }
}

async function sourceOf(options: IndexOptions): Promise<Source> {
  const { inputs, documents } = options;
  if (inputs && !documents) return openInputs(inputs, options);
  if (documents && !inputs) return withInferredMapping(documentsSource(documents), readOptions(options));
  throw illegalArgument('Give either inputs or documents, and not both.');
}
