/** Tokenizers that look at one character at a time. */

import type { Tokenizer } from '../components/components.ts';
import { unescapeSetting } from '../components/escapes.ts';
import type { Options } from '../components/options.ts';
import { lowercase } from '../unicode/case-folding.ts';
import {
  type CodePointTest,
  categoryOf,
  codePointAt,
  isDigit,
  isLetter,
  isWhitespace,
  widthOf,
} from '../unicode/characters.ts';
import { DEFAULT_MAX_TOKEN_LENGTH, maxTokenLength } from './standard.ts';

export const CHARACTER_KINDS: Readonly<Record<string, CodePointTest>> = {
  letter: isLetter,
  digit: isDigit,
  whitespace: isWhitespace,
  punctuation: (code) => categoryOf(code)[0] === 'P',
  symbol: (code) => categoryOf(code)[0] === 'S',
};

export const keywordTokenizer: Tokenizer = (text, add) => add(text, 0, text.length, 'word');

/** Each run of characters that pass the test is a token, cut where it reaches `maxLength`. */
export function runTokenizer(isTokenChar: CodePointTest, maxLength: number = DEFAULT_MAX_TOKEN_LENGTH): Tokenizer {
  return (text, add) => {
    let start = 0;
    for (let at = 0; at < text.length; ) {
      const code = codePointAt(text, at);
      const next = at + widthOf(code);
      const end = isTokenChar(code) ? next : at;
      at = next;
      if (end === next && end - start < maxLength && end < text.length) continue;
      if (end > start) add(text.slice(start, end), start, end, 'word');
      start = next;
    }
  };
}

export const whitespaceTokenizer = (options: Options): Tokenizer =>
  runTokenizer((code) => !isWhitespace(code), maxTokenLength(options));

export const letterTokenizer = runTokenizer(isLetter);

export const lowercaseTokenizer: Tokenizer = (text, add, meter) =>
  letterTokenizer(text, (term, start, end, type) => add(lowercase(term), start, end, type), meter);

export function charGroupTokenizer(options: Options): Tokenizer {
  const separators = (options.list('tokenize_on_chars') ?? []).map((entry): CodePointTest => {
    const char = entry.length > 1 ? unescapeSetting(entry) : entry;
    if (char.length === 1) return (code) => code === char.charCodeAt(0);
    return options.choose('tokenize_on_chars', entry, CHARACTER_KINDS);
  });
  return runTokenizer((code) => !separators.some((test) => test(code)), maxTokenLength(options));
}
