import { Envelope } from '../../segments/envelope.ts';
import { jobsPrefix } from '../../segments/keys.ts';
import type { ObjectStore } from '../../segments/store/object-store.ts';
import { JobFile } from '../job/job-files.ts';

/** How the latest indexing run of an index went, for `skerry status`. */
export interface LastRun {
  readonly time: number;
  readonly by: 'cron trigger' | 'skerry index';
  readonly outcome: 'succeeded' | 'unfinished' | 'failed';
  readonly message: string;
}

const LAST_RUN = new Envelope<LastRun>('outcome', 1);

export const lastRunFile = (store: ObjectStore, index: string): JobFile<LastRun> =>
  new JobFile(store, `${jobsPrefix(index)}last-run`, LAST_RUN);
