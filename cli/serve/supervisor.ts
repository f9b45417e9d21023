/**
 * The first process of `skerry serve`. It deals connections out to its children, replaces those that die, and starts
 * one more for each run of the cron trigger. It does no other work, which would hold connections up.
 */

import cluster, { type Worker } from 'node:cluster';
import { mkdir } from 'node:fs/promises';
import { fileURLToPath } from 'node:url';
import { Cron } from 'croner';
import { illegalArgument, SkerryError } from '../../base/errors.ts';
import { CATALOG_KEY } from '../../segments/keys.ts';
import { isUnconfigured } from '../../src/http/access/identify.ts';
import { readSettings } from '../../src/request/settings.ts';
import { isBucket } from '../stores/open-store.ts';
import { note, print } from '../terminal/output.ts';
import { openServedStore, servedVariables } from './node-platform.ts';
import { type Assignment, type Complaint, type ServeOptions, STOP_SIGNALS } from './options.ts';

/** Under the 30 s that Kubernetes and ECS wait before they kill. */
const STOP_LIMIT_MS = 25_000;
const RESTART_PAUSE_MS = 1000;

/** Resolves once it has been told to stop, and has. */
export async function supervise(options: ServeOptions): Promise<void> {
  const settings = readSettings(servedVariables(options, process.env), {});
  const children = new Children(options);
  const schedule = options.cron === 'off' ? undefined : scheduleOf(options.cron, () => children.runCron());
  const stopSignal = nextStopSignal();
  try {
    if (!isBucket(options.store)) await mkdir(options.store, { recursive: true });
    await (await openServedStore(options.store, process.env)).read(CATALOG_KEY);
    const starting = Promise.all(Array.from({ length: options.processes }, () => children.startServer()));
    const ports = await Promise.race([starting, stopSignal]);
    if (ports === undefined) return;
    note(`Serving ${options.store} on ${options.host}, port ${ports[0]}, in ${options.processes} processes.`);
    if (isUnconfigured(settings)) {
      note(
        'It refuses every request. Set SKERRY_ADMIN_KEY, SKERRY_SEARCH_KEY or SKERRY_PUBLIC_INDEXES, and start it again.',
      );
    }
    print(localUrl(options.host, ports[0]));
    schedule?.resume();
    await stopSignal;
  } finally {
    schedule?.stop();
    await children.stop();
  }
}

function scheduleOf(pattern: string, run: () => Promise<unknown>): Cron {
  try {
    return new Cron(pattern, { timezone: 'UTC', paused: true, protect: true }, async () => void (await run()));
  } catch (error) {
    throw illegalArgument(`--cron must be a schedule such as "17 * * * *", or "off". ${(error as Error).message}`);
  }
}

/** Later signals do nothing: `npm` and `npx` pass on a Ctrl-C that the terminal has sent already. */
const nextStopSignal = (): Promise<undefined> =>
  new Promise((resolve) => {
    for (const signal of STOP_SIGNALS) process.on(signal, () => resolve(undefined));
  });

function localUrl(host: string, port: number): string {
  const name = host === '0.0.0.0' || host === '::' ? '127.0.0.1' : host;
  return `http://${name.includes(':') ? `[${name}]` : name}:${port}`;
}

class Children {
  /** Each with a promise of its end. */
  private readonly running = new Map<Worker, Promise<void>>();
  private isStopping = false;

  constructor(private readonly options: ServeOptions) {}

  /** Resolves to its port once it listens. From then on it is replaced if it ends. */
  startServer(): Promise<number> {
    const child = this.fork('requests');
    return new Promise((resolve, reject) => {
      const fail = ({ problem }: Complaint): void => reject(new SkerryError('startup_exception', problem, 503));
      child.once('message', fail);
      child.once('exit', (code, signal) => fail({ problem: `A process ended with ${signal ?? code} as it started.` }));
      child.once('listening', ({ port }) => {
        child.once('exit', (code, signal) => this.replace(`A process ended with ${signal ?? code}.`));
        resolve(port);
      });
    });
  }

  runCron(): Promise<unknown> {
    const child = this.fork('cron');
    child.once('message', ({ problem }: Complaint) => note(`The cron trigger failed: ${problem}`));
    child.once('exit', (_code, signal) => {
      if (signal && !this.isStopping) note(`The cron trigger failed: its process ended with ${signal}.`);
    });
    return this.running.get(child) as Promise<void>;
  }

  async stop(): Promise<void> {
    this.isStopping = true;
    for (const child of this.running.keys()) child.process.kill('SIGTERM');
    const limit = setTimeout(() => {
      note(`Some work had not ended after ${STOP_LIMIT_MS / 1000} seconds, and was cut off.`);
      process.exitCode = 1;
      for (const child of this.running.keys()) child.process.kill('SIGKILL');
    }, STOP_LIMIT_MS);
    await Promise.all(this.running.values());
    clearTimeout(limit);
  }

  private replace(why: string): void {
    if (this.isStopping) return;
    note(`${why} Starting another.`);
    const restart = (): unknown => this.isStopping || this.startServer().catch(({ message }) => this.replace(message));
    setTimeout(restart, RESTART_PAUSE_MS).unref();
  }

  private fork(job: Assignment['job']): Worker {
    const exec = fileURLToPath(new URL('./serve-child.js', import.meta.url));
    cluster.setupPrimary({ exec, args: [JSON.stringify({ ...this.options, job } satisfies Assignment)] });
    const child = cluster.fork();
    // A message to one that has just ended fails, and its end is dealt with anyway.
    child.on('error', () => {});
    const ended = new Promise((resolve) => child.once('exit', resolve)).then(() => void this.running.delete(child));
    this.running.set(child, ended);
    return child;
  }
}
