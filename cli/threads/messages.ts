/** What passes between the pool and its threads. */

import { SkerryError } from '../../base/errors.ts';
import type { BuildEnvironment, TaskResult } from '../../indexer/job/build-task.ts';
import type { JobPlan } from '../../indexer/job/plan.ts';
import type { Task } from '../../indexer/job/tasks.ts';
import { PieceCache } from '../../segments/io/piece-cache.ts';
import { openStore } from '../stores/open-store.ts';

/** A `BuildEnvironment` as plain data, with the stores' locations. */
export interface EnvironmentDescription {
  readonly store: string;
  readonly runStore: string;
  readonly cacheBytes: number;
  readonly memoryBytes: number;
}

export function openEnvironment(
  environment: EnvironmentDescription,
  onProgress: BuildEnvironment['onProgress'],
): BuildEnvironment {
  const [store, runStore] = [openStore(environment.store), openStore(environment.runStore)];
  return {
    store,
    runStore,
    cache: new PieceCache(environment.cacheBytes),
    memoryBytes: environment.memoryBytes,
    onProgress,
  };
}

export interface Order {
  readonly plan: JobPlan;
  readonly definition: string;
  readonly task: Task;
}

export interface Built {
  readonly result: TaskResult;
  readonly task: Task;
}

/** Cloning an error loses its class and its own properties. */
interface Failure {
  readonly error: unknown;
  readonly explained?: Pick<SkerryError, 'type' | 'message' | 'status' | 'details'>;
}

export type Reply = { readonly progress: number } | { readonly built: Built } | { readonly failure: Failure };

export function toFailure(error: unknown): Failure {
  if (!(error instanceof SkerryError)) return { error };
  const { type, message, status, details } = error;
  return { error, explained: { type, message, status, details } };
}

export const fromFailure = ({ error, explained }: Failure): unknown =>
  explained ? new SkerryError(explained.type, explained.message, explained.status, explained.details) : error;

/** The same task with every chunk in a buffer of its own, so that it can move to another thread without a copy. */
export function movable(task: Task): Task {
  const own = (bytes: Uint8Array): Uint8Array =>
    bytes.length === bytes.buffer.byteLength ? bytes : new Uint8Array(bytes);
  return { ...task, chunks: task.chunks.map((chunk) => ({ ...chunk, bytes: own(chunk.bytes) })) };
}

export const buffersOf = ({ chunks }: Task): ArrayBuffer[] => chunks.map(({ bytes }) => bytes.buffer as ArrayBuffer);
