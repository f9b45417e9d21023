import fc from 'fast-check';
import { expect, test } from 'vitest';
import { fromUtf8 } from '../../base/bytes/utf8.ts';
import { ANALYZERS } from '../../schema/analysis/built-in-analyzers.ts';
import { TokenBuffer } from '../../schema/analysis/components/token-buffer.ts';
import { Analysis } from '../../schema/analysis/registry.ts';

const SEEDED = { seed: 29, numRuns: 300 };

const analysis = new Analysis({
  filter: {
    synonyms: { type: 'synonym_graph', synonyms: ['ab, a b', 'the => z'] },
    parts: { type: 'word_delimiter_graph', catenate_all: true, preserve_original: true },
    branches: { type: 'multiplexer', filters: ['lowercase, stop', 'word_delimiter'] },
    pairs: { type: 'common_grams', common_words: ['a', 'the'], query_mode: true },
  },
  analyzer: {
    markup: { char_filter: ['html_strip'], tokenizer: 'standard', filter: ['asciifolding'] },
    synonyms: { tokenizer: 'whitespace', filter: ['lowercase', 'synonyms', 'flatten_graph'] },
    parts: { tokenizer: 'whitespace', filter: ['parts'] },
    shingles: { tokenizer: 'standard', filter: ['stop', 'shingle'] },
    grams: { tokenizer: 'ngram' },
    addresses: { tokenizer: 'uax_url_email', filter: ['branches'] },
    pairs: { tokenizer: 'classic', filter: ['pairs'] },
  },
});
const NAMES = [...Object.keys(ANALYZERS), 'markup', 'synonyms', 'parts', 'shingles', 'grams', 'addresses', 'pairs'];

/** What the rules for words turn on: joiners, marks, keycaps, other scripts, and words over the length limit. */
const PIECES = [
  ...`aabZ19   _.,:;'"-#*\néİΣא中カก😀`,
  'the',
  '\u0301',
  '\u200d',
  '\ufe0f\u20e3',
  '<b>',
  '&amp;',
  'x'.repeat(130),
];
const texts = fc.array(fc.constantFrom(...PIECES), { maxLength: 30, size: 'max' }).map((pieces) => pieces.join(''));

function expectEmitEqualsAnalyze(analyzer, text) {
  const buffer = new TokenBuffer();
  buffer.push('earlier', 0);
  const end = analyzer.emit(text, buffer, 7);
  const emitted = Array.from({ length: buffer.count - 1 }, (_, i) => [
    fromUtf8(buffer.bytes, buffer.ends[i], buffer.ends[i + 1]),
    buffer.positions[i + 1] - 7,
  ]);
  const { tokens, endPosition } = analyzer.stream(text, { spend() {} });
  expect(emitted).toEqual(tokens.map(({ term, position }) => [term.toWellFormed(), position]));
  expect(end - 7).toBe(endPosition);
}

test.for(NAMES)('%s indexes the tokens that it shows, in order and within the text', (name) => {
  const analyzer = analysis.analyzer(name);
  const property = fc.property(texts, (text) => {
    expectEmitEqualsAnalyze(analyzer, text);
    const tokens = analyzer.analyze(text);
    const isSound = ({ start, end, position }, i) =>
      start >= 0 && start <= end && end <= text.length && position >= (tokens[i - 1]?.position ?? 0);
    expect(tokens.filter((token, i) => !isSound(token, i))).toEqual([]);
  });
  fc.assert(property, { ...SEEDED, numRuns: name === 'standard' ? 3000 : 100 });
});

test('the standard analyzer indexes a word that crosses the end of a reserved stretch', () => {
  const property = fc.property(texts, fc.nat(12), (text, overlap) =>
    expectEmitEqualsAnalyze(analysis.analyzer('standard'), ' '.repeat(2 ** 14 - overlap) + text),
  );
  fc.assert(property, SEEDED);
});

test('a normalizer gives the one token of its pipeline', () => {
  const settings = { normalizer: { fold: { filter: ['trim', 'lowercase', 'asciifolding'] } } };
  const normalizer = new Analysis(settings).normalizer('fold');
  const property = fc.property(texts, (text) => {
    expect(normalizer.analyze(text).map(({ term }) => term)).toEqual([normalizer.normalize(text)]);
  });
  fc.assert(property, SEEDED);
});

test.for([
  [{ analyzer: { a: { tokenizer: 'icu_tokenizer' } } }, '[icu_tokenizer]'],
  [{ filter: { s: { type: 'synonym', synonyms_path: 'words.txt' } } }, '[synonyms_path]'],
  [{ normalizer: { n: { filter: ['porter_stem'] } } }, 'porter_stem'],
  [{ tokenizer: { t: { type: 'ngram', min_gram: 3, max_gram: 2 } } }, '[min_gram]'],
  [{ analyzer: { a: { type: 'thai' } } }, '[thai]'],
  [{ filter: { s: { type: 'stemmer', language: 'lovins' } } }, '[lovins]'],
  [{ filter: { m: { type: 'multiplexer', filters: ['m'] } } }, 'within a multiplexer'],
  [{ filter: { m: { type: 'multiplexer', filters: ['lowercase, nope'] } } }, '[nope]'],
  [{ filter: { h: { type: 'min_hash', hash_count: 1000 } } }, '[hash_count]'],
  [{ analyser: {} }, '[analyser]'],
])('%j is refused by name', ([settings, named]) => {
  expect(() => new Analysis(settings)).toThrow(named);
});
