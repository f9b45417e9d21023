/** Whatever becomes of an object at any call, searches give the same answers, and no write is lost or doubled. */

import { afterAll, beforeAll, describe, expect, test } from 'vitest';
import { bulkOf, followed, WORDY_MAPPINGS, wordyDocuments } from '../http/support.ts';
import { callsOf, startBucket, startFaultyWorker, warm, withoutTime } from './support.ts';

const FAULTS = ['fails', 'hangs', 'restarts', 'restarts midway', 'restarts at the end', 'is of another version'];
const IMPATIENT = { SKERRY_OBJECT_WAIT_MS: 100, SKERRY_CPU_MS: 100 };

let place;
let worker;
beforeAll(async () => {
  place = await startBucket();
  await place.alone.ok('PUT /words', { mappings: WORDY_MAPPINGS });
  const lines = bulkOf(wordyDocuments(600));
  for (let at = 0; at < lines.length; at += 400) await place.alone.ok('POST /words/_bulk', lines.slice(at, at + 400));
  await place.alone.ok('DELETE /words/_doc/3');
  worker = await startFaultyWorker(place.env);
  await warm(worker, 'words');
});
afterAll(async () => {
  await worker?.stop();
  place?.stop();
});

const SEARCH = {
  query: { bool: { should: [{ fuzzy: { text: 'w63y' } }, { match: { text: 'w0 wc7y' } }] } },
  aggs: { tags: { terms: { field: 'tag' }, aggs: { sum: { sum: { field: 'n' } } } } },
  highlight: { fields: { text: {} } },
  size: 40,
};

async function answerTo(client, body) {
  const responses = await followed((request) => client.ok('POST /words/_search', request), body);
  return withoutTime(responses.at(-1));
}

describe.for(FAULTS)('an object that %s', (fault) => {
  test('at any call of a search changes nothing in its answer', async () => {
    const expected = await answerTo(place.alone, SEARCH);
    await worker.restart();
    expect(callsOf(await worker.send('POST /words/_search', SEARCH)).failed).toBe(0);
    const calls = await worker.calls();
    expect(calls.length).toBeGreaterThanOrEqual(5);
    for (const at of calls.keys()) {
      await worker.restart({ at, fault, workerEnv: IMPATIENT });
      const first = await worker.send('POST /words/_search', SEARCH);
      const { continuation } = first.body;
      expect(continuation ? await answerTo(worker, { ...SEARCH, continuation }) : withoutTime(first.body)).toEqual(
        expected,
      );
      if (fault !== 'restarts midway') expect(callsOf(first).failed).toBeGreaterThan(0);
    }
  });

  test('in the one call of a search that it has all of changes nothing either', async () => {
    const one = { SKERRY_SEARCHER_SHARE_MB: 128 };
    await worker.restart({ at: 0, fault, workerEnv: { ...IMPATIENT, ...one }, objectEnv: one });
    expect(await answerTo(worker, SEARCH)).toEqual(await answerTo(place.alone, SEARCH));
  });

  test('at any call of a write has it applied once, or says that it cannot tell', async () => {
    const index = `log-${FAULTS.indexOf(fault)}`;
    const count = async () => (await place.alone.ok(`POST /${index}/_count`)).count;
    await worker.restart();
    await worker.ok(`POST /${index}/_doc`, { n: 0 });
    expect(await worker.calls()).toEqual(['ping', 'write']);
    for (const at of [0, 1]) {
      const before = await count();
      await worker.restart({
        at,
        fault,
        workerEnv: { SKERRY_OBJECT_WAIT_MS: fault === 'hangs' ? 10 * (11 - 10 * at) : 2000 },
      });
      const { status, body } = await worker.send(`POST /${index}/_doc`, { n: 1 });
      const added = (await count()) - before;
      if (at === 0 || fault === 'is of another version' || status === 201) expect([status, added]).toEqual([201, 1]);
      else
        expect([status, body.error.reason, added < 2]).toEqual([504, expect.stringContaining('may or may not'), true]);
      await worker.ok(`POST /${index}/_doc`, { n: 2 });
      expect(await count()).toBe(before + added + 1);
    }
  });

  test('as it is told to warm is reported, and warms the next time', async () => {
    await worker.restart({ at: 0, fault, workerEnv: { SKERRY_OBJECT_WAIT_MS: 50 } });
    const { done, searchers } = await worker.ok('POST /words/_warm');
    if (fault !== 'restarts midway') expect([done, searchers.some(({ problem }) => problem)]).toEqual([false, true]);
    await worker.restart();
    expect((await warm(worker, 'words')).searchers.filter(({ problem }) => problem)).toEqual([]);
  });
});

test.for(['fails', 'restarts', 'restarts midway', 'restarts at the end'])(
  'an alarm that %s leaves the copies right',
  async (alarmFault) => {
    await place.alone.ok('POST /words/_bulk', bulkOf(wordyDocuments(50)));
    const expected = await answerTo(place.alone, SEARCH);
    await worker.restart({ alarmFault, workerEnv: { SKERRY_MAX_STALE_MS: 0 } });
    await worker.ok('POST /words/_warm');
    expect(await answerTo(worker, SEARCH)).toEqual(expected);
    await worker.restart();
    await warm(worker, 'words');
    await worker.restart();
    place.bucket.reads = [];
    expect([await answerTo(worker, SEARCH), place.bucket.dataReads]).toEqual([expected, []]);
  },
);

test('a damaged copy is never served, and is made again', async () => {
  const expected = await answerTo(place.alone, SEARCH);
  await warm(worker, 'words');
  await worker.inspect({ sql: 'UPDATE pages SET bytes = zeroblob(length(bytes))' });
  // Each search stops at the first damage that it meets.
  for (let failed = 1; failed > 0; await warm(worker, 'words')) {
    await worker.restart();
    const answer = await worker.send('POST /words/_search', SEARCH);
    expect(withoutTime(answer.body)).toEqual(expected);
    ({ failed } = callsOf(answer));
  }
  await worker.restart();
  place.bucket.reads = [];
  expect([await answerTo(worker, SEARCH), place.bucket.dataReads]).toEqual([expected, []]);
});
