import { describe, expect, test } from 'vitest';
import { UNMETERED } from '../../base/meter.ts';
import { parseIndexDefinition, Schema } from '../../schema/schema.ts';
import { compileQuery } from '../../src/dsl/compile.ts';
import { describePlan } from '../../src/plan/describe-plan.ts';

const schema = new Schema(
  parseIndexDefinition({
    settings: {
      analysis: {
        filter: { sea: { type: 'synonym_graph', synonyms: ['boat, ship', 'sos, distress call'] } },
        analyzer: { sea: { tokenizer: 'standard', filter: ['lowercase', 'sea'] } },
      },
    },
    mappings: {
      properties: {
        t: { type: 'text' },
        syn: { type: 'text', analyzer: 'standard', search_analyzer: 'sea' },
        bare: { type: 'text', index_options: 'freqs' },
        k: { type: 'keyword' },
        n: { type: 'integer' },
        boost: { type: 'keyword' },
      },
    },
  }),
);

function compile(query, { meter = UNMETERED, allowExpensiveQueries = true } = {}) {
  const limits = { maxClauseCount: 1024, allowExpensiveQueries };
  return compileQuery(query, { indexName: 'test', schema, now: () => 0, meter, limits, customQueries: {}, warn() {} });
}

const classic = (query) => ({ query_string: { query, default_field: 't' } });
const simple = (query) => ({ simple_query_string: { query, fields: ['t'] } });

describe('query_string', () => {
  test.each([
    ['a b', 't:a t:b'],
    ['a OR b AND c', '+t:b +t:c t:a'],
    ['+a -b c', '+t:a t:c -t:b'],
    ['NOT a', '#*:* -t:a'],
    ['k:(A b) "C d"~2^3', 'k:A b t:"c d"~2^3'],
    ['n:[1 TO 5} n:>=7', 'n:[1 TO 4] n:[7 TO Infinity]'],
    [String.raw`k:a\:\u0062`, 'k:a:b'],
    ['a - b', 't:a t:b'],
    ['syn:(sos now)', '(syn:sos syn:"distress call") syn:now'],
  ])('%s is %s', (query, plan) => expect(describePlan(compile(classic(query)))).toBe(plan));

  test.each([
    ['(a', 'position 2: found the end, but expected [)]'],
    ['a)', 'position 1: found [)]'],
    ['a "b', 'position 2: this quote is never closed'],
    ['n:[1 5]', 'position 2: expected a range'],
    ['a^b', 'position 1: expected a number'],
    [`a^${'9'.repeat(40)}`, 'position 1: this boost is too large'],
    ['AND a', 'position 0: found [AND]'],
  ])('%s is refused at %s', (query, reason) => expect(() => compile(classic(query))).toThrow(reason));
});

test.each([
  ['a + b | c', '(+t:a +t:b) t:c'],
  ['a -b', 't:a (*:* -t:b)'],
  ['--a', 't:a'],
  ['((a "b', 't:a t:b'],
  ['"a b"~3 + (c | d)', '+t:"a b"~3 +(t:c t:d)'],
])('simple_query_string %s is %s', (query, plan) => expect(describePlan(compile(simple(query)))).toBe(plan));

test('of two keys for one end of a range, the later counts', () => {
  expect(describePlan(compile({ range: { n: { gte: 1, gt: 5, lt: 9, lte: 7 } } }))).toBe('n:[6 TO 7]');
  expect(describePlan(compile({ range: { n: { gt: 5, gte: 1, lte: 7, lt: 9 } } }))).toBe('n:[1 TO 8]');
});

test('terms finds a field that is called boost', () => {
  expect(describePlan(compile({ terms: { boost: ['a'] } }))).toBe('boost:(a)');
});

test('use_dis_max: false adds up the fields', () => {
  const query = { query_string: { query: 'a', fields: ['t', 'k'], use_dis_max: false } };
  expect(describePlan(compile(query))).toBe('(t:a | k:a)~1');
});

test('a query far past the clause limit is given up early', () => {
  let spent = 0;
  const should = Array(2000).fill({ match: { t: 'a '.repeat(1000) } });
  expect(() => compile({ bool: { should } }, { meter: { spend: (nanos) => (spent += nanos) } })).toThrow(
    '1024 clauses',
  );
  expect(spent).toBeLessThan(100e6);
});

const nest = (depth, wrap, query) => (depth === 0 ? query : nest(depth - 1, wrap, wrap(query)));
const scripted = (script) => ({ script_score: { query: { match_all: {} }, script } });

test.each([
  ['an unsupported query', { has_child: {} }, 'The [has_child] query is not supported'],
  ['a name of Object.prototype', { constructor: {} }, 'unknown query [constructor]'],
  ['the same as a parameter', { match: { t: { query: 'a', toString: 1 } } }, 'does not support [toString]'],
  ['the same as a mode', { function_score: { score_mode: 'constructor' } }, '[score_mode] must be one of'],
  ['a phrase without positions', { match_phrase: { bare: 'a b' } }, 'without positions'],
  ['a null term', { term: { k: null } }, '[value] must be a string, number or boolean'],
  ['an object among terms', { terms: { k: [{}] } }, 'must be strings, numbers or booleans'],
  ['a bad field boost', { multi_match: { query: 'a', fields: ['t^x'] } }, 'The boost in [t^x]'],
  ['a stored script', scripted({ id: 'mine' }), 'A stored script in this place is not supported'],
  ['an unknown class', scripted('BigDecimal.valueOf(1)'), '[BigDecimal.valueOf] with 1 arguments is unknown'],
  ['deep bools', nest(101, (must) => ({ bool: { must } }), { match_all: {} }), 'more than 100 levels'],
  ['deep groups', classic(`${'('.repeat(5000)}a${')'.repeat(5000)}`), 'more than 100 levels'],
  ['deep simple groups', simple(`${'('.repeat(5000)}a${')'.repeat(5000)}`), 'more than 100 levels'],
  ['groups made by changing operators', simple('a + b | '.repeat(200)), 'more than 100 levels'],
  ['a deep script', scripted(`${'('.repeat(500)}1${')'.repeat(500)}`), 'more than 100 levels'],
  ['a long text', { match: { t: 'a'.repeat(250_001) } }, 'at most 250000 characters'],
  ['a long fuzzy term', { fuzzy: { k: 'a'.repeat(1001) } }, 'at most 1000 characters'],
  ['a long query string', classic('a'.repeat(32_001)), 'limit of 32000'],
  [
    'clauses spread over fields',
    { multi_match: { query: 'a '.repeat(600), fields: ['t', 'syn'] } },
    'more than 1024 clauses',
  ],
  ['a phrase with 2^40 readings', { match_phrase: { syn: 'sos '.repeat(40) } }, 'more than 1024 clauses'],
])('%s is refused', (_name, query, reason) => {
  expect(() => compile(query)).toThrow(
    expect.objectContaining({ status: 400, message: expect.stringContaining(reason) }),
  );
});

test.each([
  { prefix: { k: 'a' } },
  { wildcard: { k: 'a*' } },
  { regexp: { k: 'a+' } },
  { fuzzy: { k: 'a' } },
  { range: { k: { gt: 'a' } } },
  classic('a*'),
  scripted('1'),
])('%j is an expensive query', (query) => {
  expect(() => compile(query, { allowExpensiveQueries: false })).toThrow('search.allow_expensive_queries');
});

test.each([
  ['terms', (size) => ({ terms: { n: Array.from({ length: size }, (_, i) => i) } })],
  ['ids', (size) => ({ ids: { values: Array.from({ length: size }, (_, i) => i) } })],
  ['query_string', (size) => classic('a '.repeat(size))],
  ['simple_query_string', (size) => simple('a '.repeat(size))],
])('the work counted for %s grows with its size', (_name, make) => {
  const [small, large] = [10, 1000].map((size) => {
    let spent = 0;
    compile(make(size), { meter: { spend: (nanos) => (spent += nanos) } });
    return spent;
  });
  expect(large).toBeGreaterThan(10 * small);
});
