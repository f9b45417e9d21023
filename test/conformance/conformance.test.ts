import { relative } from 'node:path';
import { fileURLToPath } from 'node:url';
import { afterAll, beforeAll, describe, expect, test } from 'vitest';
import { THREE_SEARCHERS } from '../objects/support.ts';
import { startWorker } from '../support/worker.ts';
import { findCaseFiles, runCase } from './run-case.js';

const CASES = fileURLToPath(new URL('cases', import.meta.url));

const ALL = findCaseFiles(CASES).map((file) => [relative(CASES, file), file]);
/** With 1, all the cases run through searchers too. */
const ONE_IN = Number(process.env.SKERRY_SEARCHERS_SAMPLE ?? 3);

describe.for([
  ['one Worker', {}, ALL],
  ['three searchers', THREE_SEARCHERS, ALL.filter((_, at) => at % ONE_IN === 0)],
])('%s', ([, env, files]) => {
  let worker;
  beforeAll(async () => {
    worker = await startWorker({ env });
  });
  afterAll(() => worker?.stop());

  test.for(files)('%s', async ([, file]) => {
    const tally = { passed: 0, failed: 0, skipped: 0 };
    const failures = [];
    await runCase(file, tally, { url: worker.url, log: (line) => failures.push(line) });
    expect(failures).toEqual([]);
    expect(tally.passed).toBeGreaterThan(0);
  });
});
