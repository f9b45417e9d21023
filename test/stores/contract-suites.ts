import { fileURLToPath } from 'node:url';
import { build } from 'esbuild';
import { afterAll, beforeAll, expect, test } from 'vitest';
import { runWorker } from '../../cli/dev/dev-server.ts';
import { STORE_CONTRACT } from './contract.ts';

const CASES = Object.keys(STORE_CONTRACT);

export function keepsContract(open) {
  let store;
  beforeAll(async () => {
    store = await open();
  });
  test.each(CASES)('%s', (name) => STORE_CONTRACT[name](store));
}

export function keepsContractInWorkerd(bindings) {
  let worker;
  beforeAll(async () => {
    const entryPoints = [fileURLToPath(new URL('contract-worker.ts', import.meta.url))];
    const options = { bundle: true, format: 'esm', target: 'es2023', external: ['node:*'], write: false };
    const { outputFiles } = await build({ entryPoints, ...options });
    worker = await runWorker(outputFiles[0].text, await bindings(), 0);
  });
  afterAll(() => worker?.stop());
  test.each(CASES)('%s', async (name) => {
    expect(await (await fetch(worker.url, { method: 'POST', body: name })).text()).toBe('passed');
  });
}
