// The built Worker in several workerd processes, whose objects are in processes of their own. `skerry dev` has one
// thread for everything, so only this way can objects work side by side.
import fs from 'node:fs';
import os from 'node:os';
import path from 'node:path';
import { setTimeout as sleep } from 'node:timers/promises';
import { Miniflare } from 'miniflare';
import { send } from './http.js';
import { bin } from './skerry.js';

/** `variables` name a bucket, and the number of searchers. Resolves to `{urls, stop}`, with a URL for each Worker. */
export async function serveInProcesses(variables, { workers, objectProcesses }) {
  const registry = fs.mkdtempSync(path.join(os.tmpdir(), 'skerry-registry-'));
  const contents = fs.readFileSync(path.join(path.dirname(bin()), 'worker.js'), 'utf8');
  const start = (name, durableObjects) =>
    new Miniflare({
      name,
      modules: [{ type: 'ESModule', path: 'worker.js', contents }],
      compatibilityDate: '2026-04-26',
      compatibilityFlags: ['nodejs_compat'],
      bindings: { ...variables, SKERRY_DEV: true },
      durableObjects,
      unsafeDevRegistryPath: registry,
      unsafeDirectSockets: [{ host: '127.0.0.1', port: 0 }],
      cf: false,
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
