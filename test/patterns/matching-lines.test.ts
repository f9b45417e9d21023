import { describe, expect, test } from 'vitest';
import { inProcessClient } from '../support/client.ts';
import { filler, GREP, regex, textIndex } from './support.ts';

const line = (number, text, ...spans) => ({ number, text, matches: spans.map(([start, end]) => ({ start, end })) });

describe.each([
  ['a text column', GREP],
  ['_source', {}],
])('from %s', (_, fields) => {
  const listing = async (body, query, options = true) => {
    const index = await textIndex(fields);
    await index.add([body]);
    return (await index.search({ query, matching_lines: options })).hits.hits[0].matching_lines?.body;
  };

  test('lines have numbers, offsets in UTF-16 units and context', async () => {
    expect(await listing('one\n😀 two two\nthree\nfour\nfive\ntwo\n', regex('two'), { context: 1 })).toEqual({
      lines: [
        line(1, 'one'),
        line(2, '😀 two two', [3, 6], [7, 10]),
        line(3, 'three'),
        line(5, 'five'),
        line(6, 'two', [0, 3]),
      ],
      truncated: false,
    });
  });

  test('a match across lines shows on each, and later values say which they are', async () => {
    const { lines } = await listing(['no', 'a begin\n\nend b'], regex('begin.*end'));
    const expected = [line(1, 'a begin', [2, 7]), line(2, '', [0, 0]), line(3, 'end b', [0, 3])];
    expect(lines).toEqual(expected.map((one) => ({ ...one, value: 1 })));
  });

  test('the matching lines are counted past those that are shown', async () => {
    const { lines, total, next } = await listing(`hit\n${filler(900)}hit\nhit`, regex('hit'), {
      count: true,
      max_lines: 1,
    });
    expect([lines.length, total, next.from_line]).toEqual([1, { value: 3, relation: 'eq' }, 902]);
  });

  test('an inverted listing has the other lines, and tells its context', async () => {
    const { lines } = await listing('hit\nhit\nmiss\nhit', regex('hit'), { invert: true, context_before: 1 });
    expect(lines).toEqual([
      { ...line(2, 'hit', [0, 3]), context: true },
      { ...line(3, 'miss'), context: false },
    ]);
  });

  test('offsets count bytes from the start of the value, and tell how a match crosses lines', async () => {
    const before = `é\n${filler(900)}`;
    const at = Buffer.byteLength(before);
    const options = { offsets: true, from_line: 800 };
    expect(await listing(`${before}a\nb`, regex('a\\nb', { syntax: 'ripgrep', multiline: true }), options)).toEqual({
      lines: [
        { number: 902, text: 'a', matches: [{ start: 0, end: 1, line_feed: true }], byte_offset: at, line_feed: true },
        {
          number: 903,
          text: 'b',
          matches: [{ start: 0, end: 1, continued: true }],
          byte_offset: at + 2,
          line_feed: false,
        },
      ],
      truncated: false,
      bytes: at + 3,
    });
    expect((await listing(`${before}hit`, regex('hit'), options)).lines[0].byte_offset).toBe(at);
  });

  test('clauses are merged, except those under must_not', async () => {
    const query = {
      bool: {
        must: regex('abc'),
        should: [regex('cde'), regex('x')],
        must_not: { bool: { filter: [regex('y'), regex('z')] } },
      },
    };
    expect((await listing('x\nabcde\ny', query)).lines).toEqual([line(1, 'x', [0, 1]), line(2, 'abcde', [0, 5])]);
    expect(await listing('x', { match_all: {} })).toBeUndefined();
  });

  test('a truncated listing says where to go on', async () => {
    const first = await listing('a\na\nb\na', regex('a'), { max_lines: 2 });
    expect(first).toMatchObject({ lines: [{ number: 1 }, { number: 2 }], truncated: true });
    const rest = await listing('a\na\nb\na', regex('a'), { max_lines: 2, ...first.next });
    expect(rest).toEqual({ lines: [line(4, 'a', [0, 1])], truncated: false });
  });

  test('a long line is cut around its first match, between characters', async () => {
    const { lines } = await listing(`${'😀'.repeat(50)}needle${'😀'.repeat(50)}`, regex('needle'), {
      max_line_length: 15,
    });
    expect(lines).toEqual([{ ...line(1, '😀needle😀😀😀', [2, 8]), cut: { offset: 98, length: 206 } }]);
  });
});

test('a match deep in a long value costs a few blocks', async () => {
  const index = await textIndex();
  await index.add([`${filler(40_000)}needle\n${filler(40_000)}`]);
  const { hits, profile } = await index.search({
    query: regex('needle'),
    matching_lines: { context: 2 },
    profile: true,
  });
  expect(hits.hits[0].matching_lines.body.lines.map(({ number }) => number)).toEqual([
    39_999, 40_000, 40_001, 40_002, 40_003,
  ]);
  expect(profile.cost.work_ms).toBeLessThan(2.8);
});

test.each(['^.', 'q.'])(
  'on a small budget, the listing of %s is truncated and the search does not fail',
  async (pattern) => {
    const { store, add } = await textIndex();
    await add([`qq\n${filler(100_000)}`]);
    const body = { query: regex(pattern, { syntax: 'grep' }), _source: false, matching_lines: { max_lines: 1e6 } };
    const { hits } = await inProcessClient({ store, env: { SKERRY_CPU_MS: 10 } }).ok('POST /i/_search', body);
    expect(hits.hits[0].matching_lines.body).toMatchObject({
      truncated: true,
      next: { from_line: expect.any(Number) },
    });
  },
);

test('inner hits have the lines of their own object', async () => {
  const crew = { type: 'nested', properties: { note: { type: 'text', fields: GREP } } };
  const index = await textIndex(GREP, { properties: { crew } });
  await index.addDocuments([{ crew: [{ note: 'day watch' }, { note: 'on leave' }, { note: '\nwatch' }] }]);
  const nested = { path: 'crew', query: regex('watch', { field: 'crew.note' }), inner_hits: { matching_lines: true } };
  const [hit] = (await index.search({ query: { nested }, matching_lines: true })).hits.hits;
  expect(hit.matching_lines).toBeUndefined();
  expect(hit.inner_hits.crew.hits.hits.map((inner) => inner.matching_lines['crew.note'].lines)).toEqual([
    [line(1, 'day watch', [4, 9])],
    [line(2, 'watch', [0, 5])],
  ]);
});

test.each([[{ context: 101 }], [{ max_lines: 0 }], [{ lines: 1 }], ['yes']])(
  '%j is refused',
  async (matching_lines) => {
    const { status, text } = await (await textIndex()).send('POST /i/_search', { matching_lines });
    expect([status, text]).toEqual([400, expect.stringContaining('matching_lines')]);
  },
);
