import { expect, test } from 'vitest';
import { MemoryStore } from '../../segments/store/memory-store.ts';
import { SAMPLE_INDEX, sampleSearches } from '../../src/warm-up/sample-searches.ts';
import { buildSampleStore } from '../../src/warm-up/sample-store.ts';
import { inProcessClient } from '../support/client.ts';
import { startWorker } from '../support/worker.ts';

test('each search of the warm-up finds something, and so runs all of its path', async () => {
  const store = new MemoryStore();
  for (const [key, base64] of Object.entries(await buildSampleStore())) {
    await store.replace(key, Buffer.from(base64, 'base64'), undefined);
  }
  const client = inProcessClient({ store });
  for (const search of sampleSearches(0)) {
    const { hits } = await client.ok(`POST /${SAMPLE_INDEX}/_search`, search);
    expect(hits.total.value, JSON.stringify(search)).toBeGreaterThan(0);
  }
});

test('it does nothing that workerd forbids at the start, and leaves no index behind', async () => {
  const logged = [];
  const handleRuntimeStdio = (...streams) =>
    streams.map((stream) => stream.on('data', (text) => logged.push(`${text}`)));
  const worker = await startWorker({ bindings: { handleRuntimeStdio } });
  const { status } = await worker.send(`GET /${SAMPLE_INDEX}/_search`);
  await worker.stop();
  expect([status, logged]).toEqual([404, []]);
});
