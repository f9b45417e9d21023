/** Steps whose work can grow faster than their text must report it, so that a budget can stop them. */
import { expect, test } from 'vitest';
import { Analysis } from '../../schema/analysis/registry.ts';

const BUDGET_NANOS = 20e6;

function analyze(tokenizer, filters, text) {
  let left = BUDGET_NANOS;
  const meter = {
    spend(nanos) {
      left -= nanos;
      if (left < 0) throw new Error('over budget');
    },
  };
  return new Analysis({}).compose({ tokenizer, filters, charFilters: [] }, meter).analyze(text, meter);
}

const longAddresses = { type: 'uax_url_email', max_token_length: 1_000_000 };

test.for([
  ['simple_pattern', { type: 'simple_pattern', pattern: 'a+b' }, [], `${'a'.repeat(20_000)} `],
  ['classic', 'classic', [], 'a-'.repeat(10_000)],
  ['uax_url_email', longAddresses, [], '-.'.repeat(10_000)],
  ['a stemmer', 'keyword', [{ type: 'stemmer', language: 'portuguese' }], 'ã'.repeat(20_000)],
  ['min_hash', 'whitespace', [{ type: 'min_hash', hash_count: 100, bucket_count: 1 }], 'a '.repeat(500)],
  ['multiplexer', 'whitespace', [{ type: 'multiplexer', filters: Array(100).fill('stop') }], 'a '.repeat(500)],
])('%s stops at the budget, and a short text stays within it', ([, tokenizer, filters, text]) => {
  expect(() => analyze(tokenizer, filters, text)).toThrow('over budget');
  expect(() => analyze(tokenizer, filters, text.slice(0, 20))).not.toThrow();
});

test.for(['a.', 'a-', '"a".', 'a:', '%41', '[:'])('a long run of %s is no address, however it is read', (piece) => {
  const tokens = analyze('uax_url_email', [], `ftp://${piece.repeat(60)}@-`);
  expect(tokens.filter(({ type }) => type === '<EMAIL>' || type === '<URL>')).toEqual([]);
});

test('a URL of a million characters is one token', () => {
  const url = `http://example.com/${'a'.repeat(999_000)}`;
  const analyzer = new Analysis({}).compose({ tokenizer: longAddresses, filters: [], charFilters: [] });
  expect(analyzer.analyze(url).map(({ end, type }) => [end, type])).toEqual([[url.length, '<URL>']]);
});
