/** What the n-gram tokenizers and filters share. */

import { codePointAt, widthOf } from '../unicode/characters.ts';
import type { AnalysisLimits } from './components.ts';
import type { Options } from './options.ts';

export interface GramSizes {
  min: number;
  max: number;
  /** Only the grams at the start. */
  edge: boolean;
}

export function edgeGramSizes(options: Options): GramSizes {
  const min = options.integer('min_gram', 1, 1);
  const max = options.integer('max_gram', 2, 1);
  if (min > max) throw options.error(`[min_gram] is ${min}, which is more than [max_gram], ${max}`);
  return { min, max, edge: true };
}

export function gramSizes(options: Options, { maxNgramDiff }: AnalysisLimits): GramSizes {
  const { min, max } = edgeGramSizes(options);
  if (max - min <= maxNgramDiff) return { min, max, edge: false };
  throw options.error(
    `[max_gram] and [min_gram] differ by ${max - min}, but the setting [index.max_ngram_diff] allows ${maxNgramDiff}`,
  );
}

/** The grams of a text in order of start, then of length. Sizes count code points. */
export function* gramsOf(text: string, sizes: GramSizes): Generator<[start: number, end: number]> {
  for (let start = 0; start < text.length; start += widthOf(codePointAt(text, start))) {
    for (let size = 1, end = start; size <= sizes.max && end < text.length; size++) {
      end += widthOf(codePointAt(text, end));
      if (size >= sizes.min) yield [start, end];
    }
    if (sizes.edge) return;
  }
}
