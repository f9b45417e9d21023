/** Builds a job's tasks on every core. All the threads share one allowance of memory, however many they are. */
import { availableParallelism } from 'node:os';
import { setImmediate } from 'node:timers/promises';
import { Worker } from 'node:worker_threads';
import { illegalArgument } from '../../base/errors.ts';
import { type Builders, localBuilders } from '../../indexer/job/draft.ts';
import type { JobPlan } from '../../indexer/job/plan.ts';
import type { Task } from '../../indexer/job/tasks.ts';
import {
  type Built,
  buffersOf,
  type EnvironmentDescription,
  fromFailure,
  movable,
  type Order,
  openEnvironment,
  type Reply,
} from './messages.ts';

/** Each thread needs some 50 MB for itself, and with more of them the runs would be too small to merge quickly. */
const MAX_THREADS = 8;
/** The input that is being built at any time, and what its builders may hold: about six times as much. */
const ALL_TASK_BYTES = 80 << 20;
const ALL_BUILDER_BYTES = 480 << 20;
const ALL_CACHE_BYTES = 96 << 20;
/** A task smaller than this is built sooner than a thread is started and warmed up. */
const LEAST_THREADED_BYTES = 1 << 20;

interface PoolOptions {
  /** Locations, which each thread opens for itself. */
  readonly store: string;
  readonly runStore: string;
  /** The most to use. By default, one a core. Never more than `MAX_THREADS` are started. */
  readonly threads?: number;
  /** Told of each further stretch of input that has been built. */
  onProgress?(bytes: number): void;
}

interface Waiting {
  readonly order: Order;
  resolve(built: Built): void;
  reject(error: unknown): void;
}

export class ThreadPool implements Builders {
  readonly count: number;
  readonly maxTaskBytes: number;
  private readonly environment: EnvironmentDescription;
  private readonly local: Builders;
  private readonly localBuilds = new Set<Promise<unknown>>();
  private stopper = new AbortController();
  private readonly queue: Waiting[] = [];
  /** Each thread, with the order that it is working on. */
  private readonly threads = new Map<Worker, Waiting | undefined>();

  constructor(private readonly options: PoolOptions) {
    const { store, runStore, threads = availableParallelism() } = options;
    if (!Number.isInteger(threads) || threads < 1) {
      throw illegalArgument(`The number of threads must be a whole number from 1, not [${threads}]`);
    }
    this.count = Math.min(threads, MAX_THREADS);
    const share = (bytes: number): number => Math.floor(bytes / Math.max(this.count, 2));
    this.maxTaskBytes = share(ALL_TASK_BYTES);
    this.environment = { store, runStore, cacheBytes: share(ALL_CACHE_BYTES), memoryBytes: share(ALL_BUILDER_BYTES) };
    const reportAndYield = (bytes: number): Promise<void> => {
      options.onProgress?.(bytes);
      return setImmediate(undefined, { signal: this.stopper.signal });
    };
    this.local = localBuilders(openEnvironment(this.environment, reportAndYield));
  }

  build(plan: JobPlan, definition: string, task: Task): Promise<Built> {
    const isSmallJob = task.bytes < LEAST_THREADED_BYTES && this.threads.size === 0;
    // With no input left to read, this thread is as good as a new one, and is then warmed up for the merge.
    const savesThread = task.isLast && this.threads.size < this.count;
    if (this.count === 1 || isSmallJob || savesThread) return this.buildHere({ plan, definition, task });
    return new Promise((resolve, reject) => {
      this.queue.push({ order: { plan, definition, task: movable(task) }, resolve, reject });
      this.dispatch();
    });
  }

  rest(): Promise<void> {
    return this.close();
  }

  /** Ends the threads. Whatever is not finished fails. */
  async close(): Promise<void> {
    const unfinished = [...this.queue.splice(0), ...this.threads.values()];
    const workers = [...this.threads.keys()];
    this.threads.clear();
    for (const waiting of unfinished) waiting?.reject(new Error('The job was stopped.'));
    this.stopper.abort();
    await Promise.allSettled([...this.localBuilds, ...workers.map((worker) => worker.terminate())]);
    this.stopper = new AbortController();
  }

  private buildHere({ plan, definition, task }: Order): Promise<Built> {
    const building = this.local.build(plan, definition, task).finally(() => this.localBuilds.delete(building));
    this.localBuilds.add(building);
    return building;
  }

  private dispatch(): void {
    while (this.queue.length > 0) {
      const idle = [...this.threads].find(([, waiting]) => waiting === undefined)?.[0];
      if (idle === undefined && this.threads.size === this.count) return;
      const worker = idle ?? this.start();
      const waiting = this.queue.shift() as Waiting;
      this.threads.set(worker, waiting);
      worker.postMessage(waiting.order, buffersOf(waiting.order.task));
    }
  }

  private start(): Worker {
    const worker = new Worker(new URL('./thread.js', import.meta.url), { workerData: this.environment, execArgv: [] });
    worker.on('message', (reply: Reply) => this.receive(worker, reply));
    worker.on('error', (error) => {
      this.threads.get(worker)?.reject(error);
      this.threads.delete(worker);
      this.dispatch();
    });
    return worker;
  }

  private receive(worker: Worker, reply: Reply): void {
    const waiting = this.threads.get(worker);
    if (waiting === undefined) return;
    if ('progress' in reply) {
      this.options.onProgress?.(reply.progress);
      return;
    }
    if ('built' in reply) waiting.resolve(reply.built);
    else waiting.reject(fromFailure(reply.failure));
    this.threads.set(worker, undefined);
    this.dispatch();
  }
}
