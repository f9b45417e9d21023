/** How the latest indexing runs went, for `skerry status`. One for each scope, so that none hides another's failure. */
import { Envelope } from '../../segments/envelope.ts';
import { jobsPrefix, keyPart } from '../../segments/keys.ts';
import type { ObjectStore } from '../../segments/store/object-store.ts';
import { JobFile } from './job-files.ts';

export interface LastRun {
  readonly time: number;
  readonly by: 'cron trigger' | 'skerry index';
  readonly scope?: string;
  readonly outcome: 'succeeded' | 'unfinished' | 'failed';
  readonly message: string;
}

const LAST_RUN = new Envelope<LastRun>('outcome', 1);

const outcomesPrefix = (index: string): string => `${jobsPrefix(index)}outcomes/`;

export function recordRun(store: ObjectStore, index: string, run: Omit<LastRun, 'time'>): Promise<void> {
  const file = new JobFile(store, outcomesPrefix(index) + keyPart(run.scope ?? ''), LAST_RUN);
  return file.write({ ...run, time: Date.now() });
}

/** Newest first. */
export async function lastRuns(store: ObjectStore, index: string): Promise<LastRun[]> {
  const reads: Promise<LastRun | undefined>[] = [];
  for await (const { key } of store.list(outcomesPrefix(index))) reads.push(new JobFile(store, key, LAST_RUN).read());
  return (await Promise.all(reads)).filter((run) => run !== undefined).sort((a, b) => b.time - a.time);
}
