// Drives the built command line of the project in the current folder, as a user would.
import { execFileSync, spawn } from 'node:child_process';
import fs from 'node:fs';
import net from 'node:net';
import path from 'node:path';
import { setTimeout as sleep } from 'node:timers/promises';
import { send } from './http.js';

export function bin() {
  const declared = fs.existsSync('package.json') && JSON.parse(fs.readFileSync('package.json', 'utf8')).bin?.skerry;
  if (!declared || !fs.existsSync(declared))
    throw new Error('no built "skerry" command: run this from the project root, after npm ci');
  return path.resolve(declared);
}

const REPORT_PEAK = `data:text/javascript,import { isMainThread } from 'node:worker_threads';
  if (isMainThread) process.on('exit', () => console.log(process.resourceUsage().maxRSS));`;

/** Runs `skerry index` on a corpus. Returns the seconds it took and its peak resident memory in MB. */
export function index(corpus, store, env = {}) {
  const started = performance.now();
  const args = ['index', corpus.name, corpus.docs, '--config', corpus.config, '--id-field', 'id', '--store', store];
  const output = execFileSync(process.execPath, ['--import', REPORT_PEAK, bin(), ...args], {
    env: { ...process.env, ...env },
    stdio: ['ignore', 'pipe', 2],
    encoding: 'utf8',
  });
  return { seconds: (performance.now() - started) / 1000, peakMb: Number(output.trim().split('\n').at(-1)) / 1024 };
}

/** Where a corpus's index is kept from one benchmark to the next. */
export const storeOf = (corpus) => path.join(corpus.dir, 'store');

/** The corpus's store, which is filled first if no benchmark has done so. */
export function indexed(corpus) {
  if (!fs.existsSync(storeOf(corpus))) index(corpus, storeOf(corpus));
  return storeOf(corpus);
}

export function sizeOf(store) {
  const stats = fs.readdirSync(store, { recursive: true }).map((name) => fs.statSync(path.join(store, name)));
  return stats.reduce((sum, stat) => sum + (stat.isFile() ? stat.size : 0), 0);
}

export async function freePort() {
  const probe = net.createServer();
  await new Promise((resolve) => probe.listen(0, '127.0.0.1', resolve));
  const { port } = probe.address();
  await new Promise((resolve) => probe.close(resolve));
  return port;
}

/** Resolves to the seconds that the searchers took to copy the indexes at `url`. */
export async function warm(url) {
  for (const started = performance.now(); ; await sleep(1000)) {
    const { status, body } = await send('POST', `${url}/_warm`);
    if (status !== 200) throw new Error(`_warm answered ${status}`);
    if (body.done) return (performance.now() - started) / 1000;
  }
}

/** Where `skerry dev` is more generous than a deployed Worker, other than in CPU time. */
export const DEPLOYED_LIMITS = { SKERRY_MAX_READS: '900', SKERRY_REQUEST_MEMORY_MB: '48' };

/** Starts `skerry dev` and resolves once `GET /` answers. */
export async function serve(store, env = {}, { inspect = false } = {}) {
  const port = await freePort();
  const args = [bin(), 'dev', '--store', store, '--port', String(port)];
  const inspectorPort = inspect && (await freePort());
  if (inspect) args.push('--inspector-port', String(inspectorPort));
  const child = spawn(process.execPath, args, {
    env: { ...process.env, ...env },
    stdio: ['ignore', 'ignore', 2],
    detached: true,
  });
  const exited = new Promise((resolve) => child.once('exit', resolve));
  const signal = () => child.exitCode === null && child.signalCode === null && process.kill(-child.pid, 'SIGTERM');
  const interrupted = () => process.exit(130);
  process.once('exit', signal).once('SIGINT', interrupted).once('SIGTERM', interrupted);
  const stop = async () => {
    process.off('exit', signal).off('SIGINT', interrupted).off('SIGTERM', interrupted);
    signal();
    await exited;
  };
  const url = `http://127.0.0.1:${port}`;
  const server = { url, stop, pid: child.pid, inspectorUrl: inspect && `http://127.0.0.1:${inspectorPort}` };
  for (let tries = 0; tries < 600 && child.exitCode === null; tries++) {
    if ((await send('GET', `${url}/`).catch(() => null))?.status === 200) return server;
    await sleep(50);
  }
  await stop();
  throw new Error('skerry dev did not answer GET /');
}
