// What workerd uses, seen from outside: its CPU time from Linux, and its isolate's memory from the inspector.
import fs from 'node:fs';
import { setTimeout as sleep } from 'node:timers/promises';
import { fetch } from 'miniflare';

const childrenOf = (pid) => fs.readFileSync(`/proc/${pid}/task/${pid}/children`, 'utf8').trim().split(' ');
const isWorkerd = (pid) => fs.readFileSync(`/proc/${pid}/comm`, 'utf8').startsWith('workerd');

/**
 * Returns a function that gives the milliseconds for which workerd's main thread has run. That is the Worker's code,
 * and also HTTP and reading the store's files. Time spent waiting for a core is left out.
 */
export function cpuClock(server) {
  const pid = childrenOf(server.pid).find(isWorkerd);
  const isAsleep = () => /\) S /.test(fs.readFileSync(`/proc/${pid}/stat`, 'utf8'));
  return async () => {
    // The count is only brought up to date when the thread stops running.
    while (!isAsleep()) await sleep(1);
    return Number(fs.readFileSync(`/proc/${pid}/schedstat`, 'utf8').split(' ')[0]) / 1e6;
  };
}

/** `call(method)` speaks the DevTools protocol to the Worker of a server that was started with `inspect`. */
export async function inspector(server) {
  const { webSocket } = await fetch(`${server.inspectorUrl}/core:user:skerry`, { headers: { upgrade: 'websocket' } });
  const waiting = new Map();
  webSocket.accept();
  webSocket.addEventListener('message', ({ data }) => {
    const { id, result } = JSON.parse(data);
    waiting.get(id)?.(result);
    waiting.delete(id);
  });
  let lastId = 0;
  const call = (method, params) =>
    new Promise((resolve) => {
      waiting.set(++lastId, resolve);
      webSocket.send(JSON.stringify({ id: lastId, method, params }));
    });
  return { call, close: () => webSocket.close() };
}

/**
 * The heap and the buffers that a collection leaves, in MB. A snapshot is the one way to make workerd collect. After one,
 * V8 records every object that it moves until the profiler is disabled, which slows all later collections.
 */
export async function reachableMb(call) {
  // Sent together, these leave requests little time between.
  const [, mb] = await Promise.all([call('HeapProfiler.takeHeapSnapshot'), heapMb(call)]);
  await call('HeapProfiler.disable');
  return mb;
}

export async function heapMb(call) {
  const { usedSize, backingStorageSize } = await call('Runtime.getHeapUsage');
  return Math.round((usedSize + backingStorageSize) / 1e6);
}

const SAMPLE_MS = 50;
const COLLECT_MS = 30_000;

/**
 * Samples the isolate's heap and buffers until `stop` is called. That resolves to two figures in MB: `reachableMb`,
 * the most that a collection left, of one every half minute and one at the end; and `withGarbageMb`, the largest sample.
 */
export async function watchMemory(server) {
  const { call, close } = await inspector(server);
  const most = { reachableMb: 0, withGarbageMb: 0 };
  const sample = async (figure) => {
    most[figure] = Math.max(most[figure], await (figure === 'reachableMb' ? reachableMb : heapMb)(call));
  };
  let isStopped = false;
  const sampling = (async () => {
    for (let collected = performance.now(); !isStopped; await sleep(SAMPLE_MS)) {
      await sample('withGarbageMb');
      if (performance.now() - collected < COLLECT_MS) continue;
      await sample('reachableMb');
      collected = performance.now();
    }
  })();
  return async function stop() {
    isStopped = true;
    await sampling;
    await sample('reachableMb');
    close();
    return most;
  };
}
