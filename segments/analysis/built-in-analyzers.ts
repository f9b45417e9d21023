import type { Factories } from './components.ts';
import { Pipeline } from './pipeline.ts';
import { StandardAnalyzer } from './standard-analyzer.ts';
import { keywordTokenizer } from './tokenizers/simple.ts';

export const ANALYZERS: Factories<Pipeline> = {
  standard: () => new StandardAnalyzer(),
  keyword: () => new Pipeline(keywordTokenizer),
};
