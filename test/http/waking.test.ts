/** A request that another has woken must go on as itself, however hot the code that made it wait. */
import { setTimeout as sleep } from 'node:timers/promises';
import { build } from 'esbuild';
import { expect, test, vi } from 'vitest';
import { runWorker } from '../../cli/dev/dev-server.ts';
import { ROOT } from '../support/build.ts';

/** The pool has room for one request. workerd lets only a request itself read its body. */
const WORKER = `
  import { IsolateMemory } from './src/budget/isolate-memory.ts';
  import { MemoryPool } from './src/budget/memory-pool.ts';

  const limits = { waitFromBytes: 1, maxBytes: 2, remedy: '', mostWaiting: 9, waitMs: 5000 };
  const pool = new MemoryPool(limits, new IsolateMemory(2, 0, { resize() {} }));
  let holder = pool.open(0);
  let isWaiting = false;
  pool.take(holder, 1);

  const routes = {
    async heat() {
      for (let turn = 0; turn < 20_000; turn++) {
        const next = pool.open(0);
        const granted = pool.take(next, 1);
        pool.close(holder);
        holder = next;
        await granted;
      }
    },
    async wait(request) {
      const lease = pool.open(0);
      isWaiting = true;
      await pool.take(lease, 1);
      [holder, isWaiting] = [lease, false];
      return request.text().catch(String);
    },
    wake() {
      if (!isWaiting) return 'nobody';
      pool.close(holder);
      return 'woken';
    },
  };
  export default {
    fetch: async (request) => new Response(await routes[new URL(request.url).pathname.slice(1)](request)),
  };`;

test('a request that waited for memory can still use its own I/O', { timeout: 60_000 }, async ({ onTestFinished }) => {
  const stdin = { contents: WORKER, resolveDir: ROOT };
  const { outputFiles } = await build({ stdin, bundle: true, format: 'esm', write: false });
  const { url, stop } = await runWorker(outputFiles[0].text, {}, 0);
  onTestFinished(stop);
  const post = async (route) => (await fetch(`${url}/${route}`, { method: 'POST', body: 'its body' })).text();
  for (let round = 0; round < 3; round++) {
    await post('heat');
    const waiting = post('wait');
    await vi.waitUntil(async () => (await post('wake')) === 'woken', 5000);
    expect(await Promise.race([waiting, sleep(8000, 'no answer', { ref: false })])).toBe('its body');
  }
});
