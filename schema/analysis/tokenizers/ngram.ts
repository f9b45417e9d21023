import type { Tokenizer } from '../components/components.ts';
import { type GramSizes, gramsOf } from '../components/grams.ts';
import type { Options } from '../components/options.ts';
import type { CodePointTest } from '../unicode/characters.ts';
import { CHARACTER_KINDS, keywordTokenizer, runTokenizer } from './simple.ts';

export function ngramTokenizer(options: Options, sizes: GramSizes): Tokenizer {
  const kinds = (options.list('token_chars') ?? []).map((name) => tokenCharacters(options, name.trim().toLowerCase()));
  const runs =
    kinds.length === 0 ? keywordTokenizer : runTokenizer((code) => kinds.some((test) => test(code)), Infinity);
  return (text, add, meter) => {
    const addGrams = (run: string, offset: number): void => {
      for (const [start, end] of gramsOf(run, sizes)) add(run.slice(start, end), offset + start, offset + end, 'word');
    };
    runs(text, addGrams, meter);
  };
}

function tokenCharacters(options: Options, name: string): CodePointTest {
  if (name !== 'custom') return options.choose('token_chars', name, CHARACTER_KINDS);
  const custom = new Set(options.requiredString('custom_token_chars'));
  return (code) => custom.has(String.fromCodePoint(code));
}
