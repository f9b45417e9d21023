/** With more distinct values than memory holds, buckets stay exact, and metrics that cannot say that they are estimates. */
import { beforeAll, describe, expect, test } from 'vitest';
import { inProcessClient } from '../support/client.ts';

const mixed = (n, range) => (Math.imul(n ^ (n >>> 7), 0x9e3779b1) >>> 3) % range;
const skewed = (n, range) => Math.floor(range * (mixed(n, 1000) / 1000) ** 3 + mixed(n + 1, range / 50));
const several = (n, length, value) => Array.from({ length }, (_, at) => value(n * length + at));

const DOCUMENTS = Array.from({ length: 20_000 }, (_, n) => ({
  n,
  day: Math.floor(n / 2000),
  user: `u${skewed(n, 9000)}`,
  url: `/${skewed(3 * n + 1, 6000)}`,
  bytes: mixed(n, 5000),
  ids: several(n, 7, (m) => (m % 5 === 0 ? skewed(m, 300) : 1000 + m)),
  times: several(n, 11, (m) => 1 + mixed(m, 1e7) / 1000),
}));
const types = { n: 'long', day: 'long', user: 'keyword', url: 'keyword', bytes: 'long', ids: 'long', times: 'double' };

const roomy = inProcessClient();
/** Its aggregations have 4 MB, which is some 100,000 distinct values. */
const tight = inProcessClient({ store: roomy.store, env: { SKERRY_REQUEST_MEMORY_MB: 6 } });

beforeAll(async () => {
  const properties = Object.fromEntries(Object.entries(types).map(([name, type]) => [name, { type }]));
  await roomy.ok('PUT /log', { mappings: { properties } });
  for (const part of [DOCUMENTS.slice(0, 4000), DOCUMENTS.slice(4000, 19_999), DOCUMENTS.slice(19_999)]) {
    await roomy.ok(
      'POST /log/_bulk',
      part.flatMap((document) => [{ index: { _id: `${document.n}` } }, document]),
    );
  }
});

async function aggregate(client, it, query?) {
  const { status, text, body, headers } = await client.send('POST /log/_search', { size: 0, query, aggs: { it } });
  expect(status, text).toBe(200);
  return { result: body.aggregations.it, warning: headers.get('warning'), cpuMs: cpuMsOf(headers) };
}

const cpuMsOf = (headers) => Number(/cpu;dur=([\d.]+)/.exec(headers.get('server-timing'))[1]);

function groups(documents, keysOf) {
  const byKey = new Map();
  for (const document of documents) {
    for (const key of new Set([keysOf(document)].flat())) byKey.get(key)?.push(document) ?? byKey.set(key, [document]);
  }
  return [...byKey].map(([key, members]) => ({ key, members }));
}
const top = (documents, keysOf, rank = (members) => members.length) =>
  groups(documents, keysOf)
    .map((group) => ({ ...group, rank: rank(group.members) }))
    .sort((a, b) => b.rank - a.rank || (a.key < b.key ? -1 : 1))
    .slice(0, 5);
const distinct = (documents, field) => new Set(documents.flatMap((document) => document[field])).size;
const sum = (documents) => documents.reduce((total, { bytes }) => total + bytes, 0);
const terms = (field, aggs?, order?) => ({ terms: { field, size: 5, order }, aggs });
const counted = ({ key, members }) => ({ key, doc_count: members.length });
const daily = (aggs) => ({ histogram: { field: 'day', interval: 1 }, aggs });
const DAYS = groups(DOCUMENTS, ({ day }) => day);

describe.for([
  ['in one pass', roomy],
  ['in several', tight],
])('%s', ([, client]) => {
  const exactly = async (aggregation, query?) => {
    const { result, warning } = await aggregate(client, aggregation, query);
    expect(warning).toBeNull();
    return result;
  };

  test('the most common of very many numbers', async () => {
    const best = top(DOCUMENTS, ({ ids }) => ids);
    const all = DOCUMENTS.reduce((total, { ids }) => total + new Set(ids).size, 0);
    expect(await exactly(terms('ids', { users: { cardinality: { field: 'user' } } }))).toMatchObject({
      sum_other_doc_count: best.reduce((rest, { members }) => rest - members.length, all),
      buckets: best.map((group) => ({ ...counted(group), users: { value: distinct(group.members, 'user') } })),
    });
  });

  test('the same in each of several buckets', async () => {
    const { buckets } = await exactly(daily({ ids: terms('ids') }));
    expect(buckets.map(({ ids }) => ids.buckets)).toEqual(
      DAYS.map(({ members }) => top(members, ({ ids }) => ids).map(counted)),
    );
  });

  test('ordered by a sum inside a filter', async () => {
    const early = { filter: { range: { day: { lt: 7 } } }, aggs: { total: { sum: { field: 'bytes' } } } };
    const { buckets } = await exactly(terms('ids', { early }, { 'early>total': 'desc' }));
    const best = top(
      DOCUMENTS,
      ({ ids }) => ids,
      (members) => sum(members.filter(({ day }) => day < 7)),
    );
    expect(buckets).toMatchObject(
      best.map((group) => ({ ...counted(group), early: { total: { value: group.rank } } })),
    );
  });

  test('ordered by a cardinality', async () => {
    const { buckets } = await exactly(terms('url', { ids: { cardinality: { field: 'ids' } } }, { ids: 'desc' }));
    const best = top(
      DOCUMENTS,
      ({ url }) => url,
      (members) => distinct(members, 'ids'),
    );
    expect(buckets).toEqual(best.map((group) => ({ ...counted(group), ids: { value: group.rank } })));
  });

  test('combinations', async () => {
    const { buckets } = await exactly({ multi_terms: { terms: [{ field: 'day' }, { field: 'ids' }], size: 5 } });
    const best = top(DOCUMENTS, ({ day, ids }) => ids.map((id) => day * 1e6 + id));
    expect(buckets.map(({ key: [day, id], doc_count }) => ({ key: day * 1e6 + id, doc_count }))).toEqual(
      best.map(counted),
    );
  });

  test('sub-aggregations that wait for the choice, through ranges and with scores', async () => {
    const halves = { range: { field: 'day', ranges: [{ to: 5 }, { from: 5 }] } };
    const inner = terms('user', { best: { top_hits: { size: 1, _source: ['n'] } } });
    const query = { function_score: { field_value_factor: { field: 'n' } } };
    const { buckets } = await exactly({ ...halves, aggs: { urls: terms('url', { inner }) } }, query);
    for (const [at, members] of [DOCUMENTS.slice(0, 10_000), DOCUMENTS.slice(10_000)].entries()) {
      const usersOf = (url) =>
        top(url.members, ({ user }) => user).map((user) => ({
          ...counted(user),
          best: { hits: { hits: [{ _score: user.members.at(-1).n, _source: { n: user.members.at(-1).n } }] } },
        }));
      expect(buckets[at].urls.buckets).toMatchObject(
        top(members, ({ url }) => url).map((url) => ({ ...counted(url), inner: { buckets: usersOf(url) } })),
      );
    }
  });

  test('a composite whose buckets lie in several segments', async () => {
    const composite = { sources: [{ bytes: { histogram: { field: 'bytes', interval: 2500 } } }] };
    const { buckets } = await exactly({ composite, aggs: { ids: terms('ids') } });
    const halves = [0, 1].map((half) => DOCUMENTS.filter(({ bytes }) => Math.floor(bytes / 2500) === half));
    expect(buckets.map(({ ids }) => ids.buckets)).toEqual(
      halves.map((half) => top(half, ({ ids }) => ids).map(counted)),
    );
  });

  test('distinct terms in many buckets', async () => {
    const { buckets } = await exactly({
      histogram: { field: 'n', interval: 4 },
      aggs: { users: { cardinality: { field: 'user' } } },
    });
    const expected = groups(DOCUMENTS, ({ n }) => n >> 2).map(({ members }) => distinct(members, 'user'));
    expect(buckets.map(({ users }) => users.value)).toEqual(expected);
  });
});

describe('metrics of numbers', () => {
  const percentiles = { percentiles: { field: 'times', percents: [0, 1, 50, 99.9], keyed: false } };
  const numbersOf = (result) => (result.values ? result.values.map(({ value }) => value) : [result.value]);
  function percentilesOf(documents) {
    const sorted = Float64Array.from(documents.flatMap(({ times }) => times)).sort();
    return percentiles.percentiles.percents.map((percent) => {
      const place = Math.max(0, (percent / 100) * sorted.length - 0.5);
      return sorted[Math.floor(place)] + (sorted[Math.ceil(place)] - sorted[Math.floor(place)]) * (place % 1);
    });
  }

  test.for([
    ['cardinality', { cardinality: { field: 'times' } }, (documents) => [distinct(documents, 'times')]],
    ['percentiles', percentiles, percentilesOf],
  ])('%s is exact while it fits, and then within 2% with a warning', async ([type, metric, oracle]) => {
    const cases = [
      [metric, (result) => numbersOf(result), oracle(DOCUMENTS)],
      [
        daily({ metric }),
        ({ buckets }) => buckets.flatMap(({ metric }) => numbersOf(metric)),
        DAYS.flatMap(({ members }) => oracle(members)),
      ],
    ];
    const warnings = [];
    for (const [aggregation, read, right] of cases) {
      const exact = await aggregate(roomy, aggregation);
      expect([read(exact.result), exact.warning]).toEqual([right, null]);
      const estimate = await aggregate(tight, aggregation);
      const found = read(estimate.result);
      if (estimate.warning === null) expect(found).toEqual(right);
      for (const [at, value] of found.entries()) expect(Math.abs(value / right[at] - 1)).toBeLessThan(0.02);
      warnings.push(estimate.warning);
    }
    expect(warnings[0]).toMatch(new RegExp(`\\[${type}\\].*estimate`));
  });

  test('estimates of several groups merge', async () => {
    const divided = inProcessClient({ store: roomy.store, env: { SKERRY_REQUEST_MEMORY_MB: 6 }, searchers: 2 });
    const { result, warning } = await aggregate(divided, { cardinality: { field: 'times' } });
    expect(warning).toContain('estimate');
    expect(Math.abs(result.value / distinct(DOCUMENTS, 'times') - 1)).toBeLessThan(0.02);
  });
});

test('a search that pauses with more than it can keep names the limit that paused it', async () => {
  const { status, body } = await tight.send('POST /log/_search', { timeout: '5ms', aggs: { it: terms('ids') } });
  expect([status, body.error.type]).toEqual([400, 'cpu_budget_exception']);
  expect(body.error.reason).toContain('[timeout]');
});

describe('work', () => {
  test('terms are merged once for a commit, and for a few hits only their own', async () => {
    const users = { cardinality: { field: 'user' } };
    const isolate = inProcessClient({ store: roomy.store });
    const few = { range: { n: { lt: 10 } } };
    await aggregate(isolate, users, few);
    const [ofFew, first, second] = [
      await aggregate(isolate, users, few),
      await aggregate(isolate, users),
      await aggregate(isolate, users),
    ];
    expect([ofFew, first, second].map(({ result }) => result.value)).toEqual(
      [DOCUMENTS.slice(0, 10), DOCUMENTS, DOCUMENTS].map((documents) => distinct(documents, 'user')),
    );
    expect(ofFew.cpuMs).toBeLessThan(first.cpuMs / 4);
    expect(second.cpuMs).toBeLessThan(first.cpuMs / 4);
  });

  test('a small budget is not spent on merging terms that no hit has', async () => {
    const store = inProcessClient();
    for (const part of [0, 1]) {
      const documents = Array.from({ length: 3000 }, (_, n) => ({
        n,
        tag: n < 2900 ? 'usual' : several(part * 3000 + n, 200, String),
      }));
      await store.ok(
        `POST /part-${part}/_bulk`,
        documents.flatMap((document) => [{ index: {} }, document]),
      );
    }
    const free = inProcessClient({ store: store.store, env: { SKERRY_CPU_MS: 10 } });
    const body = { size: 0, query: { range: { n: { lt: 2900 } } }, aggs: { it: terms('tag.keyword') } };
    const { aggregations } = await free.ok('POST /part-*/_search', body);
    expect(aggregations.it.buckets).toEqual([{ key: 'usual', doc_count: 5800 }]);
  });

  test('rows whose page lies in one bucket are counted without their values', async () => {
    const cost = async (field) => {
      await aggregate(roomy, { histogram: { field, interval: 1e9 } });
      return (await aggregate(roomy, { histogram: { field, interval: 1e9 } })).cpuMs;
    };
    const spread = await aggregate(roomy, { histogram: { field: 'bytes', interval: 2500 } });
    expect(await cost('n')).toBeLessThan(spread.cpuMs / 2);
  });

  test('sorting by id inverts the dictionary once', async () => {
    const isolate = inProcessClient({ store: roomy.store });
    const body = { size: 3, _source: false, sort: [{ day: 'desc' }, '_id'], search_after: [4, '9'] };
    const [first, second] = [
      await isolate.send('POST /log/_search', body),
      await isolate.send('POST /log/_search', body),
    ];
    expect(first.body.hits.hits.map(({ _id }) => _id)).toEqual(['9000', '9001', '9002']);
    expect(second.headers.get('server-timing')).toContain('reads=0 ');
    // Spelling out every id would count for 16 ms.
    expect(cpuMsOf(first.headers) - cpuMsOf(second.headers)).toBeLessThan(6);
  });
});
