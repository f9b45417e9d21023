/** The library's stemmers are required on first use, which each bundle must provide for. */
import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { runCli } from '../support/cli.ts';
import { temporaryDirectory } from '../support/temporary.ts';
import { startWorker } from '../support/worker.ts';

test('the Worker finds what the command stemmed', async ({ onTestFinished }) => {
  const store = temporaryDirectory();
  const config = join(temporaryDirectory(), 'index.json');
  writeFileSync(config, JSON.stringify({ mappings: { properties: { body: { type: 'text', analyzer: 'finnish' } } } }));
  const input = '{"body":"taloissa"}\n{"body":"veneessä"}\n';
  const indexed = await runCli(['index', 'notes', '-', '--store', store, '--config', config], { input });
  expect(indexed.code, indexed.stderr).toBe(0);

  const worker = await startWorker({ store });
  onTestFinished(() => worker.stop());
  const { hits } = await worker.ok('POST /notes/_search', { query: { match: { body: 'talosta' } } });
  expect(hits.hits.map((hit) => hit._source.body)).toEqual(['taloissa']);
});
