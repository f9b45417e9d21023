import type { Factories, Tokenizer } from '../components/components.ts';
import { edgeGramSizes, gramSizes } from '../components/grams.ts';
import { classicTokenizer } from './classic.ts';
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
import { simplePatternSplitTokenizer, simplePatternTokenizer } from './simple-pattern.ts';
import { maxTokenLength, standardTokenizer } from './standard.ts';
import { urlEmailTokenizer } from './url-email.ts';

export const TOKENIZERS: Factories<Tokenizer> = {
  char_group: charGroupTokenizer,
  classic: (options) => classicTokenizer(maxTokenLength(options)),
  edge_ngram: (options) => ngramTokenizer(options, edgeGramSizes(options)),
  keyword: () => keywordTokenizer,
  letter: () => letterTokenizer,
  lowercase: () => lowercaseTokenizer,
  ngram: (options, limits) => ngramTokenizer(options, gramSizes(options, limits)),
  path_hierarchy: pathHierarchyTokenizer,
  pattern: patternTokenizer,
  simple_pattern: simplePatternTokenizer,
  simple_pattern_split: simplePatternSplitTokenizer,
  standard: (options) => standardTokenizer(maxTokenLength(options)),
  uax_url_email: urlEmailTokenizer,
  whitespace: whitespaceTokenizer,
};
