import { COST } from '../../../base/costs.ts';
import { expandingFilter, type TokenFilter } from '../components/components.ts';
import type { Options } from '../components/options.ts';
import { wordTest } from './words.ts';

/** Adds to a compound such as `Kaffeetasse` the listed words that are found in it. */
export function dictionaryDecompounder(options: Options): TokenFilter {
  const isListed = wordTest(options.requiredList('word_list'), options.boolean('word_list_case'));
  const minWord = options.integer('min_word_size', 5);
  const minPart = options.integer('min_subword_size', 2, 1);
  const maxPart = options.integer('max_subword_size', 15);
  const onlyLongest = options.boolean('only_longest_match');
  return expandingFilter(function* ({ term }, meter) {
    yield term;
    if (term.length < minWord) return;
    for (let start = 0; start + minPart <= term.length; start++) {
      const parts: string[] = [];
      for (let end = start + minPart; end <= Math.min(start + maxPart, term.length); end++) {
        meter.spend(COST.token + (end - start) * COST.filledItem);
        if (isListed(term.slice(start, end))) parts.push(term.slice(start, end));
      }
      yield* onlyLongest ? parts.slice(-1) : parts;
    }
  });
}
