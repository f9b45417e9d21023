/** Opens the frozen stores, each of which has the index `harbour` in its own format. */
import { cpSync } from 'node:fs';
import { fileURLToPath } from 'node:url';
import { expect, test } from 'vitest';
import { openStore } from '../../cli/stores/open-store.ts';
import { repositoryOver } from '../lifecycle/support.ts';
import { runCli } from '../support/cli.ts';
import { inProcessClient } from '../support/client.ts';
import { temporaryDirectory } from '../support/temporary.ts';

export function openCopy(format) {
  const directory = temporaryDirectory();
  cpSync(fileURLToPath(new URL(`../fixtures/format-${format}/store`, import.meta.url)), directory, { recursive: true });
  const store = openStore(directory);
  const skerry = async (...args) => {
    const { code, stdout, stderr } = await runCli([...args, '--store', directory]);
    expect(code, stderr).toBe(0);
    return stdout;
  };
  return { store, skerry, newClient: () => inProcessClient({ store }) };
}

export const segmentsOf = async (store, index = 'harbour') =>
  (await repositoryOver(store).snapshot(index)).manifest.segments;

export const term = (field, value) => ({ term: { [field]: value } });
const crew = (name, age) => ({
  nested: { path: 'crew', query: { bool: { filter: [term('crew.name', name), term('crew.age', age)] } } },
});

/** Each query with the ids that it finds, in the order of the alphabet. */
const MATCHES = [
  [{ match_phrase: { text: 'cafe and the sailed skiff' } }, 'ferry'],
  [{ match: { text: 'sail' } }, 'ferry tug'],
  [{ match: { 'text.plain': 'sails' } }, 'tug'],
  [term('text.raw', 'A TÜG SAILS'), 'tug'],
  [{ match: { all: 'café' } }, 'ferry'],
  [{ match_phrase: { match_only_text: 'disk full' } }, 'ferry'],
  [term('keyword', '⛴😀'), 'ferry'],
  [term('alias', 'yacht'), 'yacht1 yacht2 yacht3 yacht4'],
  [{ bool: { filter: [term('constant_keyword', 'fleet'), { exists: { field: 'ip' } }] } }, 'ferry tug'],
  [{ wildcard: { wildcard: '*log/*.txt' } }, 'tug'],
  [term('search_as_you_type._2gram', 'ferry north'), 'ferry'],
  [{ prefix: { search_as_you_type: 'nor' } }, 'ferry'],
  [term('token_count', 3), 'ferry'],
  [term('byte', -128), 'ferry'],
  [{ range: { short: { gte: 4 } } }, 'ferry yacht4'],
  [{ range: { integer: { lte: 1002 } } }, 'b0 b2 ferry'],
  [{ range: { integer: { gt: 9397 } } }, 'b8398 b8399'],
  [term('long', '9007199254740993'), 'ferry'],
  [term('long', '9007199254740992'), 'tug'],
  [term('unsigned_long', '18446744073709551615'), 'ferry'],
  [term('unsigned_long', '18446744073709551614'), ''],
  [term('half_float', 0.0999755859375), 'ferry'],
  [term('float', 0.1), 'ferry'],
  [term('double', 0.1), 'ferry'],
  [term('scaled_float', 12.35), 'ferry'],
  [term('boolean', false), 'tug'],
  [term('date', '1969-07-20'), 'ferry'],
  [{ range: { date_nanos: { gt: '2024-03-09T01:02:03.123456788Z' } } }, 'ferry'],
  [{ range: { date_nanos: { gt: '2024-03-09T01:02:03.123456789Z' } } }, ''],
  [term('ip', '192.0.2.0/24'), 'ferry'],
  [term('ip', '2001:db8::1'), 'tug'],
  [term('integer_range', 4), 'ferry'],
  [term('integer_range', 5), ''],
  [term('long_range', '9007199254740993'), 'ferry'],
  [term('long_range', '9007199254740992'), ''],
  [term('float_range', 1.5), 'ferry'],
  [term('float_range', 0.5), ''],
  [term('double_range', -2), 'ferry'],
  [term('date_range', '2024-01-31'), 'ferry'],
  [term('ip_range', '198.51.100.255'), 'ferry'],
  [term('_ignored', 'lenient'), 'ferry'],
  [term('lenient', -1), 'tug'],
  [term('object.port', 'Oban'), 'ferry'],
  [crew('pilot', 20), 'tug'],
  [crew('cook', 20), 'ferry'],
  [term('found.keyword', 'mapped dynamically'), 'tug'],
  [{ ids: { values: ['b1', 'b399', 'yacht5'] } }, 'b1'],
  [{ match_phrase: { tides: 'spring tide' } }, 'b1399 b2399 b3399 b4399 b5399 b6399 b7399 b8399'],
  [{ wildcard: { serials: '*wreck*' } }, 'b4321'],
  [{ wildcard: { 'log.grep': '*1400: Kraken*1500: calm*' } }, 'ferry'],
];

/** What must hold of `harbour` as it was frozen, and after any merge. */
export function answersAsFrozen(client) {
  const search = (body, index = 'harbour') => client().ok(`POST /${index}/_search`, body);

  test.for(MATCHES)('%j finds [%s]', async ([query, ids]) => {
    const { hits } = await search({ query, _source: false });
    expect(hits.hits.map(({ _id }) => _id).sort()).toEqual(ids.match(/\S+/g) ?? []);
  });

  test('documents, stored fields and versions', async () => {
    const { _source } = await client().ok('GET /harbour/_doc/ferry');
    expect(_source).toMatchObject({ binary: 'U2tlcnJ5', notes: 'Painted in spring. '.repeat(20), integer: [7, -7] });
    expect(_source.log.split('\n').slice(1398, 1400)).toEqual([
      'entry 1399: calm sea, light wind',
      'entry 1400: Kraken sighted',
    ]);
    const { hits } = await search({ query: term('keyword', 'tug'), stored_fields: ['text'] });
    expect(hits.hits[0].fields).toEqual({ text: ['A tug sails'] });
    expect(await client().ok('GET /harbour/_doc/b1')).toMatchObject({ _version: 2, _source: { keyword: 'moved' } });
  });

  test('a regular expression finds its line in a later block', async () => {
    const query = { source_regex: { field: 'log', regex: 'Krak[a-z]+ sighted', ngram_field: 'log.grep' } };
    const { hits } = await search({ query, matching_lines: true, _source: false });
    expect(hits.hits[0].matching_lines.log.lines).toMatchObject([{ number: 1400, text: 'entry 1400: Kraken sighted' }]);
  });

  test('sorts, aggregations and completions', async () => {
    const { hits, aggregations, suggest } = await search({
      query: { match_all: {} },
      size: 2,
      sort: { ip: 'desc' },
      aggs: {
        kinds: { terms: { field: 'keyword', size: 3 } },
        fleet: { terms: { field: 'constant_keyword' } },
        paths: { terms: { field: 'wildcard' } },
        short: { sum: { field: 'short' } },
      },
      suggest: { names: { prefix: 'nig', completion: { field: 'completion' } } },
    });
    const counts = ({ buckets }) => buckets.map(({ key, doc_count }) => `${key} ${doc_count}`);
    expect(hits.hits.map(({ sort }) => sort[0])).toEqual(['2001:db8::1', '192.0.2.7']);
    expect(counts(aggregations.kinds)).toEqual(['yacht 4', 'ferry 1', 'moved 1']);
    expect(counts(aggregations.fleet)).toEqual(['fleet 8405']);
    expect(counts(aggregations.paths)).toEqual(['/var/log/ferry.log 1', '/var/log/tug.txt 1']);
    expect(aggregations.short.value).toBe(32777);
    expect(suggest.names[0].options).toMatchObject([
      { text: 'Night tug', _score: 40 },
      { text: 'Night ferry', _score: 30 },
    ]);
  });

  test('scores come from the stored frequencies and norms', async () => {
    // BM25 by hand: the term is in 1 of 2 fields, once among 3 words, and the other field has 7.
    const score = (2.2 * Math.log(2)) / (1 + 1.2 * (0.25 + (0.75 * 3) / 5));
    expect((await search({ query: term('text.plain', 'tug') })).hits.max_score).toBeCloseTo(score, 5);
  });

  test('the alias keeps its filter', async () => {
    expect((await search({}, 'yachts')).hits.total.value).toBe(4);
  });
}
