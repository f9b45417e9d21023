import type { Tokenizer } from '../components.ts';

export const keywordTokenizer: Tokenizer = (text, add) => add(text, 0, text.length, 'word');
