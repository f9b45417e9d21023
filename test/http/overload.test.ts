/** Other requests can take the memory at any moment, so each demand of each kind of request is refused in turn. */
import { setImmediate } from 'node:timers/promises';
import { afterEach, beforeAll, expect, test, vi } from 'vitest';
import { SkerryError } from '../../base/errors.ts';
import { fillIndex } from '../../bench/lib/fuzz/index.js';
import { plainSamples, spell } from '../../bench/lib/fuzz/inputs.js';
import { IsolateMemory } from '../../src/budget/isolate-memory.ts';
import { MemoryPool } from '../../src/budget/memory-pool.ts';
import { inProcessClient } from '../support/client.ts';

const client = inProcessClient({ env: { SKERRY_CACHE_MB: 0 } });
let samples;

beforeAll(async () => {
  const tokens = await fillIndex((line, body) => client.ok(line, body), 900);
  // Only the built Worker has the browser's files.
  samples = plainSamples(tokens)
    .map(spell)
    .filter(({ line }) => !line.includes('/_skerry/'));
});
afterEach(() => vi.restoreAllMocks());

const overloaded = () => new SkerryError('circuit_breaking_exception', 'Too many requests are holding memory.', 429);

test.for([
  ['take', () => Promise.reject(overloaded())],
  [
    'takeNow',
    () => {
      throw overloaded();
    },
  ],
])('a request whose [%s] of memory is refused says so', { timeout: 120_000 }, async ([method, refuse]) => {
  const grant = MemoryPool.prototype[method];
  let demandsLeft;
  vi.spyOn(MemoryPool.prototype, method).mockImplementation(function (...args) {
    return demandsLeft-- === 0 ? refuse() : grant.apply(this, args);
  });
  const problems = [];
  let refusals = 0;
  for (const { line, body } of samples) {
    for (let granted = 0; ; granted += 1 + granted) {
      demandsLeft = granted;
      const { status, text } = await client.send(line, body);
      const wasRefused = demandsLeft < 0;
      // What a failed request had started must not take the next one's refusal.
      demandsLeft = -1;
      await setImmediate();
      if (!wasRefused) break;
      refusals++;
      // The searches of an `_msearch` fail one by one.
      const mayBe = line.includes('_msearch') ? [200, 429] : [429];
      const isExplained = mayBe.includes(status) && text.includes('circuit_breaking_exception');
      if (!isExplained) problems.push(`${line} ${body} after ${granted}: ${status} ${text.slice(0, 200)}`);
    }
  }
  expect(problems).toEqual([]);
  expect(refusals).toBeGreaterThan(samples.length);
});

test('the cache makes way for a crowd that reads, until the isolate is idle', () => {
  const sizes = [];
  const isolate = new IsolateMemory(1000, 600, { resize: (bytes) => sizes.push(bytes) });
  const pool = new MemoryPool({ waitFromBytes: 500, maxBytes: 1000, remedy: '', mostWaiting: 9, waitMs: 1 }, isolate);
  const leases = Array.from({ length: 5 }, () => pool.open(0));
  const sizesAfterReads = leases.map((lease) => {
    pool.limitGarbage();
    pool.take(lease, 1);
    return sizes.length;
  });
  for (const lease of leases) pool.close(lease);
  expect([sizesAfterReads, sizes]).toEqual([
    [0, 0, 0, 0, 1],
    [500, 600],
  ]);
});

test('garbage is collected early until the last of a crowd has ended, however much that holds', () => {
  let collections = 0;
  const isolate = new IsolateMemory(1000, 600, { resize() {} }, () => collections++);
  const pool = new MemoryPool({ waitFromBytes: 500, maxBytes: 1000, remedy: '', mostWaiting: 9, waitMs: 1 }, isolate);
  const holding = (bytes) => {
    const lease = pool.open(0);
    pool.takeNow(lease, bytes);
    return lease;
  };
  const collects = () => {
    collections = 0;
    pool.limitGarbage();
    return collections > 0;
  };
  const scan = holding(900);
  expect(collects()).toBe(false);
  const others = [1, 1, 1].map(holding);
  expect(collects()).toBe(true);
  for (const lease of others) pool.close(lease);
  expect(collects()).toBe(true);
  pool.close(scan);
  holding(1);
  expect(collects()).toBe(false);
});
