/**
 * Runs seeded inputs through the Worker's code, and fails on any that it answers with a 500.
 *
 *   SKERRY_FUZZ_INPUTS=100000 SKERRY_FUZZ_SEED=2 npx vitest run test/fuzz
 *
 * A run with a count of its own also fails on an input that takes a second of CPU or 100 MB. The quick one does not
 * look at the clock.
 */
import { expect, test, vi } from 'vitest';
import { stringifyJson } from '../../base/json.ts';
import { Random } from '../../scripts/differential/random.js';

const { SKERRY_FUZZ_INPUTS, SKERRY_FUZZ_SEED = 1 } = process.env;
const INPUTS = Number(SKERRY_FUZZ_INPUTS ?? 300);
const LIMITS = SKERRY_FUZZ_INPUTS ? { ms: 1000, megabytes: 100 } : { ms: Infinity, megabytes: Infinity };

/** A deployed Worker's limits, for a caller without a key. */
export const FUZZ_ENV = { SKERRY_CPU_MS: 200, SKERRY_REQUEST_MEMORY_MB: 48 };

const usage = () => {
  const { userCPUTime, maxRSS } = process.resourceUsage();
  return { ms: userCPUTime / 1000, megabytes: maxRSS / 1024 };
};

/**
 * `inputs(random)` yields `{client, line, body}` without end. It may add `check(answer)`, which returns any further
 * problem, and `isOriginal` for a request that only sets the scene and does not count.
 *
 * Some inputs must be accepted and some refused, or the fuzzer is not reaching its target.
 */
export function fuzz(name, inputs) {
  test(name, { timeout: 60_000 + INPUTS * 100 }, async ({ onTestFinished }) => {
    let logged = '';
    const spy = vi.spyOn(console, 'error').mockImplementation((stack) => (logged = String(stack)));
    onTestFinished(() => spy.mockRestore());
    const problems = new Map();
    const counts = { accepted: 0, refused: 0 };
    for await (const { client, line, body, check, isOriginal } of inputs(new Random(Number(SKERRY_FUZZ_SEED)))) {
      const before = usage();
      const answer = await client.send(line, body);
      const excess = Object.entries(usage()).find(([unit, used]) => used - before[unit] > LIMITS[unit]);
      const problem =
        answer.status === 500
          ? logged
          : excess
            ? `too many ${excess[0]}, input ${problems.size}`
            : await check?.(answer);
      // One example for each place that throws.
      const kind =
        problem &&
        (problem
          .match(/\n +at .*/g)
          ?.slice(0, 2)
          .join('') ??
          problem);
      if (problem && !problems.has(kind))
        problems.set(kind, `${problem.slice(0, 600)}\n${line} ${stringifyJson(body ?? null).slice(0, 900)}`);
      if (!isOriginal) counts[answer.status < 300 ? 'accepted' : 'refused']++;
      if (counts.accepted + counts.refused === INPUTS) break;
    }
    expect([...problems.values()].join('\n\n')).toBe('');
    expect(Math.min(counts.accepted, counts.refused)).toBeGreaterThan(INPUTS / 50);
  });
}
