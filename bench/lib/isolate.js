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
 * Samples the isolate's heap and buffers, garbage included, until `stop` is called. That resolves to the largest
 * sample and to what is left after a collection, in MB.
 */
export async function watchMemory(server) {
  const { call, close } = await inspector(server);
  const megabytes = async () => {
    const { usedSize, backingStorageSize } = await call('Runtime.getHeapUsage');
    return (usedSize + backingStorageSize) / 1e6;
  };
  let isStopped = false;
  const sampling = (async () => {
    let peakMb = 0;
    for (; !isStopped; await sleep(50)) peakMb = Math.max(peakMb, await megabytes());
    return peakMb;
  })();
  return async function stop() {
    isStopped = true;
    const peakMb = await sampling;
    await call('HeapProfiler.takeHeapSnapshot'); // the one way to make workerd collect
    const liveMb = await megabytes();
    close();
    return { peakMb, liveMb };
  };
}
