import { afterAll, describe, expect, onTestFinished, test } from 'vitest';
import { devBindings } from '../../cli/dev/dev-server.ts';
import { openStore } from '../../cli/stores/open-store.ts';
import { holdsBetweenProcesses } from '../lifecycle/processes.ts';
import { books, contents, INDEX, keysOf, ndjson } from '../lifecycle/support.ts';
import { countOf, exerciseWorker, fireCron, NO_GRACE } from '../lifecycle/worker-stores.ts';
import { keepsContract, keepsContractInWorkerd } from '../stores/contract-suites.ts';
import { runCli } from '../support/cli.ts';
import { temporaryBucket } from '../support/s3.ts';
import { startWorker } from '../support/worker.ts';

const bucket = await temporaryBucket();
afterAll(bucket.remove);

const { env } = bucket;
let stores = 0;
const newStore = () => `${bucket.store}-${stores++}`;

async function workerOver(store, variables = {}) {
  const worker = await startWorker({ store, env: { ...env, ...variables } });
  onTestFinished(worker.stop);
  return worker;
}

describe("the command line's client", () => keepsContract(() => openStore(newStore(), env)));
describe("the Worker's client", () => keepsContractInWorkerd(() => devBindings(newStore(), env)));
describe('between processes', () => holdsBetweenProcesses(() => ({ store: newStore(), env })));

test('the Worker writes, searches and collects', async () => {
  const store = newStore();
  await exerciseWorker(await workerOver(store, NO_GRACE));
  expect(await keysOf(openStore(store, env), `indexes/${INDEX}/commits/`)).toEqual([]);
  expect((await runCli(['check', INDEX, '--store', store], { env })).stdout).toContain('is sound: 199 documents');
});

test('the cron trigger indexes an object, and status shows it', async () => {
  const store = newStore();
  const worker = await workerOver(store, { SKERRY_SOURCES: JSON.stringify([{ index: INDEX, input: 'books.ndjson' }]) });
  await openStore(store, env).replace('books.ndjson', Buffer.from(ndjson(books(0, 7))), undefined);
  expect(await fireCron(worker)).toBe('ok');
  expect(await countOf(worker, 'first')).toBe(7);
  expect((await runCli(['status', INDEX, '--store', store], { env })).stdout).toMatch(
    /succeeded at .*, by cron trigger: 7 added/,
  );
});

test('three Workers writing at once lose nothing that they acknowledge', async () => {
  const store = newStore();
  const workers = await Promise.all([1, 2, 3].map(() => workerOver(store)));
  const write = async (book, at) => {
    const { status } = await workers[at % 3].send(`PUT /${INDEX}/_create/${book.id}`, book);
    return status === 429 ? write(book, at) : status;
  };
  for (const from of [0, 20, 40])
    expect(await Promise.all(books(from, from + 20).map(write))).toEqual(Array(20).fill(201));
  expect(Object.keys(await contents(openStore(store, env)))).toHaveLength(60);
});

test.each([
  [{ store: 's3://skerry-test-absent/store', variables: {} }, 'Check that the bucket exists'],
  [{ store: bucket.store, variables: { AWS_SECRET_ACCESS_KEY: 'wrong' } }, 'Check AWS_ACCESS_KEY_ID'],
])('a store that cannot be used says why', async ({ store, variables }, remedy) => {
  const { code, stderr } = await runCli(['index', INDEX, '-', '--store', store], { env: { ...env, ...variables } });
  expect([code, stderr]).toEqual([1, expect.stringContaining(remedy)]);
});
