/**
 * Writers, jobs, merges, collections and readers share a store, on a simulated clock. A seed decides how long each
 * call takes, and so their order, and which answers are lost.
 */
import { describe, expect, test } from 'vitest';
import { sleep } from '../../base/sleep.ts';
import { Writer } from '../../indexer/write/writer.ts';
import { MemoryStore } from '../../segments/store/memory-store.ts';
import { ThrottledError } from '../../segments/store/store-errors.ts';
import {
  books,
  collect,
  contents,
  documentsAt,
  INDEX,
  index,
  intercepted,
  manifestOf,
  merge,
  outage,
  repositoryOver,
  simulated,
} from './support.ts';

const SEEDS = Array.from({ length: Number(process.env.SKERRY_TEST_SEEDS ?? 4) }, (_, at) => at + 1);
/** Longer than a read or a write takes, and shorter than a job. */
const GRACE_MS = 1500;

const below = (limit) => Math.floor(Math.random() * limit);

/** The successive states of one actor's documents. Those from `settled` on may be what the index holds. */
class Timeline {
  states = [{}];
  settled = 0;

  constructor(readonly prefix) {}

  async change(next, commit) {
    this.states.push(next);
    await commit();
    this.settled = this.states.length - 1;
  }

  expectAmong(documents, from) {
    const own = Object.entries(documents).filter(([id]) => id.startsWith(this.prefix));
    expect(this.states.slice(from), this.prefix).toContainEqual(Object.fromEntries(own));
  }
}

async function writer(store, timeline) {
  const repository = repositoryOver(store);
  const writer = new Writer(repository);
  const count = { type: 'update', id: 'counter', change: (old) => ({ count: (old?.count ?? 0) + 1 }) };
  for (let step = 0; step < 10; step++) {
    const id = timeline.prefix + below(4);
    const { [id]: _, ...others } = timeline.states.at(-1);
    const source = below(3) > 0 ? { step } : undefined;
    const operation = source ? { type: 'index', id, source } : { type: 'delete', id };
    await timeline.change(source ? { ...others, [id]: source } : others, () => writer.write(INDEX, [operation, count]));
    await sleep(below(2000));
  }
}

async function jobs(store, timeline) {
  const scope = timeline.prefix.slice(0, -1);
  for (let step = 0; step < 4; step++) {
    const input = books(0, 12).flatMap((book) => (below(4) > 0 ? { ...book, edition: below(2) } : []));
    const next = Object.fromEntries(input.map((book) => [`${scope}:${book.id}`, { ...book, _scope: scope }]));
    await timeline.change(next, () => index(store, input, { scope, force: true, whenBuilt: () => sleep(below(4000)) }));
  }
}

async function reader(store, timelines) {
  const settled = timelines.map((timeline) => timeline.settled);
  const manifest = await manifestOf(store);
  await sleep(below(GRACE_MS / 2));
  const documents = manifest ? await documentsAt(store, manifest) : {};
  for (const [at, timeline] of timelines.entries()) timeline.expectAmong(documents, settled[at]);
}

/** A job whose mapping changes back and forth, so that each run indexes everyone's documents again. */
async function rebuilds(store) {
  for (const type of ['keyword', 'text']) {
    await sleep(2000 + below(6000));
    const config = { mappings: { properties: { note: { type } } } };
    await index(store, [], { append: true, config, whenBuilt: () => sleep(below(2000)) });
  }
}

async function simulate(isPaced) {
  const memory = new MemoryStore();
  const written = new Map();
  const store = intercepted(memory, async (proceed, method, key) => {
    await sleep(below(20));
    if (isPaced && method === 'replace') {
      if (Date.now() - (written.get(key) ?? 0) < 1000) throw new ThrottledError('the test', 'too soon');
      written.set(key, Date.now());
    }
    const result = await proceed();
    await sleep(below(20));
    if (method === 'replace' && /manifest|commits|catalog/.test(key) && below(8) === 0) throw outage();
    return result;
  });
  const timelines = ['w1-', 'w2-', 'w3-', 'a:', 'b:'].map((prefix) => new Timeline(prefix));
  const seen = { merges: 0, collected: 0 };
  let isBusy = true;
  const repeat = async (pauseMs, act) => {
    for (; isBusy; await sleep(below(pauseMs))) await act();
  };
  await Promise.all([
    Promise.all([
      ...timelines.map((timeline, at) => (at < 3 ? writer : jobs)(store, timeline)),
      rebuilds(store),
    ]).finally(() => (isBusy = false)),
    repeat(3000, () => merge(store).then(({ merges }) => (seen.merges += merges))),
    repeat(2000, () =>
      collect(store, { graceMs: isPaced ? 4 * GRACE_MS : GRACE_MS, keep: below(2) }).then(
        ({ length }) => (seen.collected += length),
      ),
    ),
    repeat(600, () => reader(store, timelines)),
  ]);

  const latest = timelines.map(({ states }) => states.at(-1));
  expect(await contents(memory)).toEqual(Object.assign({ counter: { count: 30 } }, ...latest));
  expect(seen.collected).toBeGreaterThan(0);
  // Among turns of a second, the writers' own merges may overtake every one of so small an index.
  if (!isPaced) expect(seen.merges).toBeGreaterThan(0);
}

describe.for([false, true])('with one write a second to a key: %s', (isPaced) => {
  test.each(SEEDS)('readers see whole commits and nothing is lost, with seed %i', (seed) =>
    simulated(seed, () => simulate(isPaced)),
  );
});
