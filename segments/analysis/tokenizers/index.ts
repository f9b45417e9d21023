import type { Factories, Tokenizer } from '../components.ts';
import { keywordTokenizer } from './simple.ts';
import { standardTokenizer } from './standard.ts';

export const TOKENIZERS: Factories<Tokenizer> = {
  standard: () => standardTokenizer(),
  keyword: () => keywordTokenizer,
};
