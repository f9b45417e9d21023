/** Filters of a few lines each. */
import { COST } from '../../../base/costs.ts';
import { SkerryError } from '../../../base/errors.ts';
import type { Token } from '../components/analyzer.ts';
import {
  addToken,
  expandingFilter,
  type StreamFilter,
  type TokenFilter,
  termFilter,
} from '../components/components.ts';
import { type GramSizes, gramsOf } from '../components/grams.ts';
import type { Options } from '../components/options.ts';
import { JavaPattern } from '../java-regex/java-pattern.ts';
import { isWhitespace } from '../unicode/characters.ts';
import { StreamBuilder } from './stream-builder.ts';

export function trim(term: string): string {
  let start = 0;
  let end = term.length;
  while (start < end && isWhitespace(term.charCodeAt(start))) start++;
  while (start < end && isWhitespace(term.charCodeAt(end - 1))) end--;
  return term.slice(start, end);
}

export const reverse = (text: string): string => [...text].reverse().join('');

export function lengthFilter(options: Options): TokenFilter {
  const min = options.integer('min', 0);
  const max = options.integer('max', Infinity, min);
  return { accept: ({ term }) => term.length >= min && term.length <= max };
}

export function truncateFilter(options: Options): TokenFilter {
  const length = options.integer('length', 10, 1);
  return {
    accept(token) {
      if (!token.keyword) token.term = token.term.slice(0, length);
      return true;
    },
  };
}

export const apostropheFilter = (): TokenFilter => termFilter((term) => term.split(/['’]/, 1)[0]);

const PAYLOADS = {
  float: /^\s*[-+]?(?:NaN|Infinity|(?:\d+(?:\.\d*)?|\.\d+)(?:[eE][-+]?\d+)?[fFdD]?)\s*$/,
  int: /^-?\d+$/,
  identity: /^/,
};

/** `word|1.5` becomes `word`. The payload is checked but not kept, since no query reads one. */
export function delimitedPayloadFilter(options: Options): TokenFilter {
  const delimiter = options.string('delimiter')?.charAt(0) || '|';
  const encoding = options.string('encoding') ?? 'float';
  const valid = options.choose('encoding', encoding, PAYLOADS);
  return termFilter((term) => {
    const at = term.indexOf(delimiter);
    if (at < 0) return term;
    if (valid.test(term.slice(at + 1))) return term.slice(0, at);
    throw new SkerryError('number_format_exception', `The payload of the token [${term}] is no ${encoding}`);
  });
}

export function limitFilter(options: Options): TokenFilter {
  const limit = options.integer('max_token_count', 1, 1);
  return { rewrite: (stream) => ({ ...stream, tokens: stream.tokens.slice(0, limit) }) };
}

/** A repeated term is dropped without leaving a gap. */
export const uniqueFilter = (onlyOnSamePosition: boolean): StreamFilter => ({
  rewrite(stream) {
    const output = new StreamBuilder(stream);
    const seen = new Set<string>();
    for (const [i, token] of stream.tokens.entries()) {
      if (onlyOnSamePosition && output.increment(i) > 0) seen.clear();
      if (!seen.has(token.term)) output.add(token, output.increment(i));
      seen.add(token.term);
    }
    return output.finish();
  },
});

/** Gives each token twice, first as a keyword, so that a stemmer keeps the word beside its stem. */
export const keywordRepeatFilter = (): StreamFilter => ({
  rewrite(stream) {
    const tokens: Token[] = [];
    for (const token of stream.tokens) for (const keyword of [true, false]) addToken(tokens, { ...token, keyword });
    return { ...stream, tokens };
  },
  forSynonymRules: [],
});

export function ngramFilter(options: Options, sizes: GramSizes): TokenFilter {
  const preserveOriginal = options.boolean('preserve_original');
  const side = options.string('side') ?? 'front';
  const orient = options.choose('side', side, { front: (text: string) => text, back: reverse });
  return expandingFilter(function* (token, meter) {
    const term = orient(token.term);
    for (const [start, end] of gramsOf(term, sizes)) {
      meter.spend(COST.token + (end - start) * COST.filledItem);
      yield orient(term.slice(start, end));
    }
    const size = preserveOriginal ? [...term].length : sizes.min;
    if (size < sizes.min || size > sizes.max) yield token.term;
  });
}

export function patternCaptureFilter(options: Options): TokenFilter {
  const patterns = options.rules('patterns').map((source) => new JavaPattern(source, 0, options.meter));
  const preserveOriginal = options.boolean('preserve_original', true);
  return expandingFilter(({ term }, meter) => {
    const captures: { start: number; text: string }[] = [];
    for (const pattern of patterns) {
      for (const match = pattern.matcher(term, meter); match.find(); ) {
        for (let group = 1; group <= pattern.groupCount; group++) {
          const text = match.group(group);
          if (text !== '' && !(preserveOriginal && text === term)) captures.push({ start: match.start(group), text });
        }
      }
    }
    const texts = captures.sort((a, b) => a.start - b.start).map(({ text }) => text);
    return preserveOriginal || texts.length === 0 ? [term, ...texts] : texts;
  });
}

/** One token: the distinct terms, sorted and joined. */
export function fingerprintFilter(options: Options): TokenFilter {
  const separator = (options.string('separator') ?? ' ').charAt(0);
  const maxLength = options.integer('max_output_size', 255);
  return {
    rewrite({ tokens, endOffset }) {
      const term = [...new Set(tokens.map((token) => token.term))].sort().join(separator);
      const token = { term, start: 0, end: endOffset, position: 0, positionLength: 1, type: 'fingerprint' };
      return { tokens: tokens.length > 0 && term.length <= maxLength ? [token] : [], endPosition: 1, endOffset };
    },
  };
}
