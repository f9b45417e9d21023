/**
 * A Worker runs nothing in the background, so a task ends within the request that starts it. Its outcome is kept as
 * `tasks/NUMBER`, for whichever isolate is then asked. The number begins with the time, by which old ones are deleted.
 */

import type { JsonObject } from '../../base/json.ts';
import { JobFile } from '../../indexer/upkeep/job-files.ts';
import { Envelope } from '../../segments/envelope.ts';
import { numberInKey } from '../../segments/keys.ts';
import { KEYS_PER_PAGE, type ObjectStore } from '../../segments/store/object-store.ts';

export interface FinishedTask {
  readonly action: string;
  readonly description: string;
  readonly startedAt: number;
  readonly tookMs: number;
  readonly response: JsonObject;
}

const PREFIX = 'tasks/';
const NUMBERS_PER_MS = 1000;
const KEPT_MS = 7 * 24 * 3600_000;
/** Each task adds one object, so this keeps up, and a store that deletes one key a call is not called often. */
const MOST_DELETED = 8;

const envelope = new Envelope<FinishedTask>('finished-task', 1);
const fileOf = (store: ObjectStore, number: number) => new JobFile(store, PREFIX + number, envelope);

/** Resolves to the task's number. */
export async function saveTask(store: ObjectStore, task: FinishedTask): Promise<number> {
  // What is not deleted now is deleted by a later task.
  await deleteOldTasks(store).catch(() => {});
  for (let number = Date.now() * NUMBERS_PER_MS + Math.floor(Math.random() * NUMBERS_PER_MS); ; number++) {
    if ((await fileOf(store, number).claim(task)) === task) return number;
  }
}

export const readTask = (store: ObjectStore, number: number): Promise<FinishedTask | undefined> =>
  fileOf(store, number).read();

async function deleteOldTasks(store: ObjectStore): Promise<void> {
  const firstKept = (Date.now() - KEPT_MS) * NUMBERS_PER_MS;
  const old: string[] = [];
  let listed = 0;
  for await (const { key } of store.list(PREFIX)) {
    // A bucket may hold other things too.
    if (/^tasks\/\d{16}$/.test(key) && numberInKey(key) < firstKept) old.push(key);
    if (old.length === MOST_DELETED || ++listed === KEYS_PER_PAGE) break;
  }
  if (old.length > 0) await store.delete(old);
}
