// The built Worker in workerd processes of our own, for what `skerry dev` cannot do.
import fs from 'node:fs';
import os from 'node:os';
import path from 'node:path';
import { setTimeout as sleep } from 'node:timers/promises';
import { Miniflare } from 'miniflare';
import { send } from './http.js';
import { bin, freePort } from './skerry.js';

const builtWorker = (name) => ({
  name,
  modules: [
    {
      type: 'ESModule',
      path: 'worker.js',
      contents: fs.readFileSync(path.join(path.dirname(bin()), 'worker.js'), 'utf8'),
    },
  ],
  compatibilityDate: '2026-04-26',
  compatibilityFlags: ['nodejs_compat'],
  unsafeDirectSockets: [{ host: '127.0.0.1', port: 0 }],
  cf: false,
});

/** A server as `skerry.serve` gives one, whose `fire` runs the cron trigger once. */
export async function serveWithTrigger(bindings) {
  const inspectorPort = await freePort();
  const miniflare = new Miniflare({ ...builtWorker('skerry'), bindings, inspectorPort });
  return {
    url: (await miniflare.unsafeGetDirectURL('skerry')).origin,
    pid: process.pid,
    inspectorUrl: `http://127.0.0.1:${inspectorPort}`,
    async fire() {
      const { outcome } = await (await miniflare.getWorker()).scheduled({ cron: '17 * * * *' });
      if (outcome !== 'ok') throw new Error(`the cron trigger ended with "${outcome}"`);
    },
    stop: () => miniflare.dispose(),
  };
}

/**
 * Objects work side by side only in processes of their own. `variables` name a bucket, and the number of searchers.
 * Resolves to `{urls, stop}`, with a URL for each Worker.
 */
export async function serveInProcesses(variables, { workers, objectProcesses }) {
  const registry = fs.mkdtempSync(path.join(os.tmpdir(), 'skerry-registry-'));
  const start = (name, durableObjects) =>
    new Miniflare({
      ...builtWorker(name),
      bindings: { ...variables, SKERRY_DEV: true },
      durableObjects,
      unsafeDevRegistryPath: registry,
    });
  const own = { className: 'SkerryObject', useSQLite: true };
  const scripts = Array.from({ length: objectProcesses }, (_, at) => `objects-${at + 1}`);
  const hosts = scripts.map((name) => start(name, { SKERRY_OBJECTS: own }));
  await Promise.all(hosts.map((host) => host.ready));
  const bound = scripts.map((scriptName, at) => [
    `SKERRY_OBJECTS${at === 0 ? '' : `_${at + 1}`}`,
    { ...own, scriptName },
  ]);
  const fronts = Array.from({ length: workers }, (_, at) => start(`worker-${at}`, Object.fromEntries(bound)));
  const urls = await Promise.all(
    fronts.map(async (front, at) => (await front.unsafeGetDirectURL(`worker-${at}`)).origin),
  );
  for (const url of urls) {
    while ((await send('GET', `${url}/_searchers`)).body.searchers.some(({ problem }) => problem)) await sleep(500);
  }
  const stop = async () => {
    await Promise.all([...fronts, ...hosts].map((one) => one.dispose()));
    fs.rmSync(registry, { recursive: true, force: true });
  };
  return { urls, stop };
}
