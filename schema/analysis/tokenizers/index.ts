import type { Factories, Tokenizer } from '../components/components.ts';
import { edgeGramSizes, gramSizes } from '../components/grams.ts';
import { ngramTokenizer } from './ngram.ts';
import { pathHierarchyTokenizer } from './path-hierarchy.ts';
import { patternTokenizer } from './pattern.ts';
import {
  charGroupTokenizer,
  keywordTokenizer,
  letterTokenizer,
  lowercaseTokenizer,
  whitespaceTokenizer,
} from './simple.ts';
import { maxTokenLength, standardTokenizer } from './standard.ts';

export const TOKENIZERS: Factories<Tokenizer> = {
  char_group: charGroupTokenizer,
  edge_ngram: (options) => ngramTokenizer(options, edgeGramSizes(options)),
  keyword: () => keywordTokenizer,
  letter: () => letterTokenizer,
  lowercase: () => lowercaseTokenizer,
  ngram: (options, limits) => ngramTokenizer(options, gramSizes(options, limits)),
  path_hierarchy: pathHierarchyTokenizer,
  pattern: patternTokenizer,
  standard: (options) => standardTokenizer(maxTokenLength(options)),
  whitespace: whitespaceTokenizer,
};
