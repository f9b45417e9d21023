/** Random patterns through the whole engine. The automata themselves are checked in `test/automata`. */
import fc from 'fast-check';
import { expect, test } from 'vitest';
import { toUtf8 } from '../../base/bytes/utf8.ts';
import { UNMETERED } from '../../base/meter.ts';
import { TEXT_BLOCK_BYTES } from '../../segments/texts/text-block.ts';
import { parseGrep } from '../../src/automata/syntax/grep.ts';
import { parseLucene } from '../../src/automata/syntax/lucene.ts';
import { textPattern } from '../../src/automata/text-pattern.ts';
import { ValueScan } from '../../src/automata/value-scan.ts';
import { endsOf, example, patterns, randomness, SEEDED, spansOf, text } from '../automata/reference.ts';
import { filler, GREP, idsOf, NGRAMS, regex, responsesOf, textIndex } from './support.ts';

const DIALECTS = [
  [{ syntax: 'lucene', anchors: 'none' }, { sets: true }],
  [{ syntax: 'lucene', anchors: 'line' }, { extras: ['^', '$'] }],
  [{ syntax: 'lucene', anchors: 'value' }, { extras: ['^', '$'] }],
  [{ syntax: 'grep', anchors: 'none' }, { extras: ['^', '$', '\\b', '\\B'] }],
];

const [random] = fc.sample(randomness, { ...SEEDED, numRuns: 1 });
const below = (limit) => random.next().value % limit;
const treeOf = (pattern, dialect) => (dialect.syntax === 'grep' ? parseGrep(pattern) : parseLucene(pattern, dialect));
const idsWhere = (documents, passes) => [...documents.keys()].filter((id) => [documents[id]].flat().some(passes));

/** Patterns that mostly demand grams, some of them in two stages. */
function samplePatterns(features, count) {
  const word = fc.stringMatching(/^[abcAéж]{3,6}$/);
  const parts = fc.tuple(
    fc.option(word, { nil: '', freq: 3 }),
    patterns(features),
    fc.constantFrom('', '', '.*'),
    word,
  );
  const either = fc.oneof(patterns(features), { weight: 3, arbitrary: parts.map((part) => part.join('')) });
  return fc.sample(either, { ...SEEDED, numRuns: count });
}

test.each(DIALECTS)(
  'grams, ngrams and scans all find what an independent matcher finds: %j',
  async (dialect, features) => {
    const sampled = samplePatterns(features, 40);
    const examples = sampled
      .map((pattern) => example(treeOf(pattern, dialect), random))
      .filter(({ length }) => length < 25);
    const values = [...examples, ...fc.sample(text(12), { ...SEEDED, numRuns: 20 })];
    const documents = values.map((value, at) => (at % 5 === 0 ? [values[below(values.length)], value] : value));
    const index = await textIndex({});
    await index.add(documents.slice(0, 15));
    await index.ok('PUT /i/_mapping', {
      properties: { body: { type: 'text', analyzer: 'whitespace', fields: { ...GREP, ...NGRAMS } } },
    });
    await index.add(documents.slice(15, 40));
    await index.add(documents.slice(40));

    let matches = 0;
    for (const [at, pattern] of sampled.entries()) {
      if (at === sampled.length / 2) await index.merge();
      const options = { ignoreCase: at % 2 === 0, grep: dialect.syntax === 'grep' };
      const tree = treeOf(pattern, dialect);
      const expected = idsWhere(documents, (value) => spansOf(tree, value, options).length > 0);
      matches += expected.length;
      for (const way of [{}, { ngram_field: 'body.ngrams' }, { max_expand: 0 }, { max_inspect: 1000 }]) {
        const query = regex(pattern, { ...dialect, ...way, case_sensitive: !options.ignoreCase });
        expect(await index.ids(query), JSON.stringify(query)).toEqual(expected);
      }
    }
    expect(matches).toBeGreaterThan(2 * sampled.length);
  },
);

/** A long value with pieces of `examples` where blocks meet, between lines or inside a huge one. */
function longValue(examples) {
  const pick = () => examples[below(examples.length)];
  if (below(4) === 0) {
    const piece = pick();
    const cut = TEXT_BLOCK_BYTES - below(toUtf8(piece).length + 1);
    return `${'='.repeat(cut)}${piece}${'='.repeat(6 * TEXT_BLOCK_BYTES)}${pick()}`;
  }
  const dense = () => Array.from({ length: 8 }, pick).join('\n');
  const stretch = () => [filler(400), filler(400), filler(1200), `${pick()}\n`, dense()][below(5)];
  return Array.from({ length: 2 + below(5) }, stretch).join('');
}

test.each(DIALECTS)(
  'skipping blocks and stopping inside values lose and invent nothing: %j',
  async (dialect, features) => {
    const sampled = samplePatterns(features, 20);
    const examples = sampled.flatMap((pattern) => {
      const whole = [...example(treeOf(pattern, dialect), random)];
      const half = whole.length >> 1;
      return [whole, whole.slice(0, half), whole.slice(half)].map((chars) => chars.join(''));
    });
    const value = () => (below(3) === 0 ? examples[below(examples.length)] : longValue(examples));
    const documents = Array.from({ length: 36 }, (_, at) => (at % 4 === 0 ? [value(), value(), value()] : value()));
    const index = await textIndex();
    await index.add(documents.slice(0, 24));
    await index.add(documents.slice(24));
    for (const id of [3, 8, 30]) {
      await index.ok(`DELETE /i/_doc/${id}`);
      documents[id] = [];
    }
    const encoded = documents.map((values) => [values].flat().map(toUtf8));

    let [matches, requests] = [0, 0];
    for (const pattern of sampled) {
      if (pattern === sampled[sampled.length / 2]) await index.merge();
      const options = { ...dialect, ignoreCase: true, maxDeterminizedStates: 20_000 };
      const scan = new ValueScan(textPattern(pattern, options, UNMETERED), UNMETERED);
      const expected = idsWhere(encoded, (bytes) => scan.matches(bytes));
      const query = regex(pattern, dialect);
      expect(await index.ids(query), pattern).toEqual(expected);

      const odd = [...documents.keys()].filter((id) => id % 2 === 1);
      const probed = { bool: { filter: [{ ids: { values: odd } }, query] } };
      expect(await index.ids(probed), pattern).toEqual(expected.filter((id) => id % 2 === 1));

      const responses = await responsesOf(index, { query, timeout: '1micros' });
      expect(idsOf(responses.at(-1)), pattern).toEqual(expected);
      matches += expected.length;
      requests += responses.length;
    }
    expect(matches).toBeGreaterThan(40);
    expect(requests).toBeGreaterThan(sampled.length);
  },
);

test.each([DIALECTS[1], DIALECTS[3]])(
  'matching lines are those that the spans touch: %j',
  async (dialect, features) => {
    const sampled = samplePatterns(features, 8);
    const examples = sampled.map((pattern) => example(treeOf(pattern, dialect), random));
    const documents = Array.from({ length: 4 }, () => [longValue(examples), longValue(examples)]);
    const index = await textIndex();
    await index.add(documents.slice(0, 2));
    await index.add(documents.slice(2));
    await index.merge();

    let compared = 0;
    for (const pattern of sampled) {
      const compiled = textPattern(pattern, { ...dialect, ignoreCase: true, maxDeterminizedStates: 20_000 }, UNMETERED);
      const context = below(3);
      for (const [id, values] of documents.entries()) {
        const expected = values.flatMap((value, at) =>
          linesTouched(value, compiled.spans(value, UNMETERED), context, at),
        );
        const query = { bool: { filter: { ids: { values: [id] } }, should: regex(pattern, dialect) } };
        const listed = [];
        for (let next = {}; next; ) {
          const matching_lines = {
            context,
            max_lines: expected.length > 100 ? 1500 : 3,
            max_line_length: 1e6,
            ...next,
          };
          const listing = (await index.search({ query, size: 1, matching_lines })).hits.hits[0].matching_lines?.body;
          for (const { value = 0, number, text, matches } of listing?.lines ?? []) {
            listed.push(`${value} ${number} ${matches.length > 0} ${text}`);
          }
          next = listing?.next;
        }
        expect(listed.join('\n'), pattern).toBe(expected.join('\n'));
        compared += listed.length;
      }
    }
    expect(compared).toBeGreaterThan(100);
  },
);

function linesTouched(value, spans, context, valueIndex) {
  const lines = value.replace(/\n$/, '').split('\n');
  const lineAt = new Int32Array(value.length + 1);
  for (let at = 0; at < value.length; at++) lineAt[at + 1] = lineAt[at] + Number(value[at] === '\n');
  const touched = new Set();
  for (const { start, end } of spans) {
    for (let line = lineAt[start]; line <= lineAt[Math.max(start, end - 1)]; line++) touched.add(line);
  }
  touched.delete(lines.length);
  const isNear = (line) => [0, 1, 2].some((by) => by <= context && (touched.has(line - by) || touched.has(line + by)));
  return lines.flatMap((text, line) => (isNear(line) ? `${valueIndex} ${line + 1} ${touched.has(line)} ${text}` : []));
}

test('regexp, the automaton of its tree and a wildcard field find what an independent matcher finds', async () => {
  const sampled = fc.sample(patterns({ sets: true }), { ...SEEDED, numRuns: 120 });
  const terms = sampled.map((pattern) => example(parseLucene(pattern), random)).filter(({ length }) => length < 20);
  const index = await textIndex({ ...GREP, term: { type: 'keyword' } });
  await index.add(terms);
  let matches = 0;
  for (const pattern of sampled) {
    const { parse_tree } = await index.ok('POST /_regex_test', { regex: pattern });
    const expected = idsWhere(terms, (term) => endsOf(parse_tree, [...term], 0, {}).has([...term].length));
    matches += expected.length;
    for (const field of ['body.term', 'body.grep']) {
      expect(await index.ids({ regexp: { [field]: pattern } }), pattern).toEqual(expected);
      expect(await index.ids({ automaton: { [field]: { parse_tree } } }), pattern).toEqual(expected);
    }
  }
  expect(matches).toBeGreaterThan(200);
});

test('a wildcard field answers term, prefix and range queries as a keyword does', async () => {
  const values = fc.sample(text(9), { ...SEEDED, numRuns: 60 });
  const index = await textIndex({ ...GREP, term: { type: 'keyword' } });
  await index.add(values.map((value, at) => (at % 3 === 0 ? [value, values[below(at + 1)]] : value)));
  for (const value of values) {
    const [other, prefix] = [values[below(values.length)], [...value].slice(0, below(7)).join('')];
    const queries = (field) => [
      { term: { [field]: value } },
      { terms: { [field]: [value, other] } },
      { prefix: { [field]: prefix } },
      { range: { [field]: { gt: prefix, lte: value } } },
      { range: { [field]: { gte: value, lt: other } } },
    ];
    const answers = (field) => Promise.all(queries(field).map(index.ids));
    expect(await answers('body.grep'), value).toEqual(await answers('body.term'));
  }
});
