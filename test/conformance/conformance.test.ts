import { relative } from 'node:path';
import { fileURLToPath } from 'node:url';
import { afterAll, beforeAll, expect, test } from 'vitest';
import { startWorker } from '../support/worker.ts';
import { findCaseFiles, runCase } from './run-case.js';

const CASES = fileURLToPath(new URL('cases', import.meta.url));

let worker;
beforeAll(async () => {
  worker = await startWorker();
});
afterAll(() => worker?.stop());

test.for(findCaseFiles(CASES).map((file) => [relative(CASES, file), file]))('%s', async ([, file]) => {
  const tally = { passed: 0, failed: 0, skipped: 0 };
  const failures = [];
  await runCase(file, tally, { url: worker.url, log: (line) => failures.push(line) });
  expect(failures).toEqual([]);
  expect(tally.passed).toBeGreaterThan(0);
});
