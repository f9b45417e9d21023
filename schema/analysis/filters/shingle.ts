import { COST } from '../../../base/costs.ts';
import type { Token, TokenStream } from '../components/analyzer.ts';
import { type AnalysisLimits, checkJoinedLength, type StreamFilter } from '../components/components.ts';
import type { Options } from '../components/options.ts';
import { StreamBuilder } from './stream-builder.ts';

const FILLER = 'filler';

/** Runs of neighbouring words, as single tokens. */
export function shingleFilter(options: Options, { maxShingleDiff }: AnalysisLimits): StreamFilter {
  const min = options.integer('min_shingle_size', 2, 2);
  const max = options.integer('max_shingle_size', 2, 2);
  const unigrams = options.boolean('output_unigrams', true);
  const unigramsIfAlone = options.boolean('output_unigrams_if_no_shingles');
  const separator = options.string('token_separator') ?? ' ';
  const filler = options.string('filler_token') ?? '_';
  const difference = max - min + (unigrams ? 1 : 0);
  if (min > max) throw options.error('[min_shingle_size] is more than [max_shingle_size]');
  if (difference > maxShingleDiff) {
    throw options.error(`the sizes differ by ${difference}, but [index.max_shingle_diff] allows ${maxShingleDiff}`);
  }
  return {
    rewrite(stream, meter) {
      const output = new StreamBuilder(stream);
      const words = fillGaps(stream, filler, max - 1);
      const singles = unigrams || (unigramsIfAlone && words.length < min);
      let characters = 0;
      for (const [i, first] of words.entries()) {
        const position = output.position + 1;
        if (singles && first.type !== FILLER) output.add(first, 1);
        for (let size = min; size <= max && i + size <= words.length; size++) {
          meter.spend(size * COST.token);
          const run = words.slice(i, i + size);
          if (run.every((word) => word.type === FILLER)) continue;
          const length = run.reduce((sum, word) => sum + word.term.length + separator.length, 0);
          meter.spend(length * COST.arrayItem);
          characters += length;
          checkJoinedLength(characters, options);
          const term = run.map((word) => word.term).join(separator);
          const covers = unigrams ? size : size - min + 1;
          const shingle = { ...first, term, end: run[size - 1].end, type: 'shingle', positionLength: 1, covers };
          output.add(shingle, position - output.position);
        }
      }
      return output.finish();
    },
    forSynonymRules: [],
  };
}

/** Puts up to `limit` fillers where words were removed. */
function fillGaps({ tokens, endPosition, endOffset }: TokenStream, term: string, limit: number): Token[] {
  const words: Token[] = [];
  let previous = -1;
  const fillUpTo = (position: number, offset: number): void => {
    for (let gap = Math.min(position - previous - 1, limit); gap > 0; gap--) {
      words.push({ term, start: offset, end: offset, position, positionLength: 1, type: FILLER });
    }
    previous = position;
  };
  for (const token of tokens) {
    fillUpTo(token.position, token.start);
    words.push(token);
  }
  fillUpTo(endPosition, endOffset);
  return words;
}
