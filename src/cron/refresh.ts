/** Brings one index up to date with one source, as far as a run's allowance goes. */

import { illegalArgument } from '../../base/errors.ts';
import { digestOf } from '../../indexer/commit/digest.ts';
import type { Repository } from '../../indexer/commit/repository.ts';
import type { ReadOptions } from '../../indexer/inputs/records/read-options.ts';
import { describeChanges } from '../../indexer/job/change-counts.ts';
import { checkJob, planJob } from '../../indexer/job/plan.ts';
import { JobFile, runsPrefix } from '../../indexer/upkeep/job-files.ts';
import { type LastRun, recordRun } from '../../indexer/upkeep/last-run.ts';
import { takeLease } from '../../indexer/upkeep/leases.ts';
import { Envelope } from '../../segments/envelope.ts';
import { jobsPrefix, keyPart, randomId } from '../../segments/keys.ts';
import { StoreError } from '../../segments/store/store-errors.ts';
import { downloadedEdition, type Edition, editionSource, storedEdition } from './editions.ts';
import { type ConfiguredSource, isUrl } from './sources.ts';
import { type Allowance, buildWithin, publishStaged, type StagedJob } from './staged-job.ts';

/** Cloudflare ends a run after this long. */
const RUN_MS = 15 * 60_000;
/** They go into the outcome, since nobody is watching. */
const MOST_WARNINGS = 5;
const JOB_DAYS = 7;
const JOB_MS = JOB_DAYS * 86_400_000;

export type Outcome = Pick<LastRun, 'outcome' | 'message'>;

interface SourceState {
  /**
   * Keeps other runs out. Were two to overlap, the older edition could commit while the newer was being built, and its
   * documents would then be kept, as any written during a job are.
   */
  busy?: { readonly until: number; readonly run: string };
  /** What the index holds. `terms` is a digest of the source's configuration. */
  indexed?: { readonly edition: Edition; readonly terms: string; readonly uuid: string | undefined };
  pending?: StagedJob & { readonly terms: string; readonly lease: string; readonly expiry: number };
}

const STATE = new Envelope<SourceState>('source', 1);

/** Undefined if another run is at work on the source. */
export async function refreshSource(
  repository: Repository,
  source: ConfiguredSource,
  allowance: Allowance,
): Promise<Outcome | undefined> {
  checkJob(source.job);
  await repository.verifyStore();
  const { index, options } = source.job;
  const file = new JobFile(repository.store, `${jobsPrefix(index)}sources/${keyPart(options.scope ?? '')}`, STATE);
  const busy = { until: Date.now() + RUN_MS, run: randomId() };
  const state = await file.update((found) => ((found?.busy?.until ?? 0) > Date.now() ? undefined : { ...found, busy }));
  if (!state) return undefined;
  const refresh = new Refresh(repository, source, file, state);
  try {
    return await refresh.advance(allowance);
  } catch (error) {
    // What is built stays good through a failure of the store. Any other would only come again.
    if (!(error instanceof StoreError)) await refresh.dropJob();
    throw error;
  } finally {
    await file.write({ ...state, busy: undefined });
  }
}

class Refresh {
  private readonly terms: string;
  private readonly warnings = new Set<string>();
  private readonly reading: ReadOptions;

  constructor(
    private readonly repository: Repository,
    private readonly source: ConfiguredSource,
    private readonly file: JobFile<SourceState>,
    private readonly state: SourceState,
  ) {
    this.terms = digestOf([source.input, source.reading, source.job]);
    const onWarning = (message: string): void =>
      void (this.warnings.size < MOST_WARNINGS && this.warnings.add(message));
    this.reading = { ...source.reading, onWarning };
  }

  async advance(allowance: Allowance): Promise<Outcome> {
    const { repository, source, state } = this;
    if (state.pending && state.pending.expiry < Date.now()) {
      throw illegalArgument(`The job took over ${JOB_DAYS} days. Run the trigger more often, or raise SKERRY_CRON_MB.`);
    }
    if (state.pending && !(await this.isCurrent(state.pending))) await this.dropJob();
    const job = state.pending ?? (await this.startJob());
    if (!job) return { outcome: 'succeeded', message: 'the source is unchanged' };

    // If the platform ends the run, this is what status will show.
    const { index, options } = source.job;
    const underWay = { outcome: 'unfinished', message: 'at work, or cut short by a limit of the Worker' } as const;
    await recordRun(repository.store, index, { ...underWay, by: 'cron trigger', scope: options.scope });
    const built = await buildWithin(repository, job, this.reading, allowance);
    if (typeof built === 'number')
      return { outcome: 'unfinished', message: `${built} records so far; the next run goes on` };
    if (!(await this.isCurrent(job))) {
      return { outcome: 'unfinished', message: 'the source changed while it was read; the next run starts over' };
    }
    const report = await publishStaged(repository, built, this.reading);
    state.indexed = { edition: job.edition, terms: this.terms, uuid: job.plan.uuid ?? (await this.uuid()) };
    await this.dropJob();
    return { outcome: 'succeeded', message: [`${describeChanges(report)}.`, ...this.warnings].join(' ') };
  }

  /** The state goes first, so that it never names files that are gone. */
  async dropJob(): Promise<void> {
    const { pending } = this.state;
    if (!pending) return;
    this.state.pending = undefined;
    await this.file.write(this.state);
    await this.removeFiles(pending.folder, pending.lease);
  }

  /** Undefined if the index already holds the source's latest edition. */
  private async startJob(): Promise<SourceState['pending']> {
    const { repository, source, state, terms, reading } = this;
    const { store } = repository;
    const { indexed } = state;
    const known = indexed?.terms === terms && indexed.uuid === (await this.uuid()) ? indexed.edition : undefined;
    const folder = `${runsPrefix(source.job.index)}cron-${randomId()}/`;
    const edition = isUrl(source.input)
      ? await downloadedEdition(store, source, `${folder}download`, known)
      : await storedEdition(store, source.input);
    if (indexed && edition.version === known?.version) {
      state.indexed = { ...indexed, edition };
      return undefined;
    }
    const expiry = Date.now() + JOB_MS;
    const lease = await takeLease(store, source.job.index, JOB_MS);
    try {
      const plan = await planJob(
        repository,
        { ...source.job, source: editionSource(store, edition, reading) },
        reading.onWarning,
      );
      state.pending = { plan, edition, folder, terms, lease, expiry };
    } catch (error) {
      await this.removeFiles(folder, lease);
      throw error;
    }
    // A job that ends early may still have committed, so nothing is known of the index until one succeeds.
    state.indexed = undefined;
    await this.file.write(state);
    return state.pending;
  }

  private async isCurrent({ edition, terms }: NonNullable<SourceState['pending']>): Promise<boolean> {
    const { input } = this.source;
    if (terms !== this.terms) return false;
    return isUrl(input) || (await storedEdition(this.repository.store, input)).version === edition.version;
  }

  private async removeFiles(folder: string, lease: string): Promise<void> {
    const keys = [lease];
    for await (const { key } of this.repository.store.list(folder)) keys.push(key);
    await this.repository.store.delete(keys);
  }

  private async uuid(): Promise<string | undefined> {
    return (await this.repository.snapshot(this.source.job.index, { fresh: true }))?.manifest.uuid;
  }
}
