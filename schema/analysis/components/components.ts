/** The three kinds of step that an analyzer is made of. */
import { illegalArgument } from '../../../base/errors.ts';
import type { Meter } from '../../../base/meter.ts';
import type { Analyzer, Token, TokenStream } from './analyzer.ts';
import type { EditedText } from './edited-text.ts';
import type { Options } from './options.ts';

export interface CharFilter {
  apply(text: string, meter: Meter): EditedText;
  /** Whether it also applies to keywords, prefixes and patterns. */
  normalizes: boolean;
}

/** Each token takes the next position, unless `increment` says otherwise. */
export type TokenSink = (term: string, start: number, end: number, type: string, increment?: number) => void;

/** `leaveGap` takes a position for a token that is left out. */
export type Tokenizer = (text: string, add: TokenSink, meter: Meter, leaveGap?: () => void) => void;

/** Looks at one token at a time, so that a long text need not be held as tokens. */
export interface SimpleFilter {
  /** May change the token. False removes it, and leaves a gap. */
  accept(token: Token, meter: Meter): boolean;
  normalize?(term: string, meter: Meter): string;
}

export interface StreamFilter {
  rewrite(stream: TokenStream, meter: Meter): TokenStream;
  normalize?(term: string, meter: Meter): string;
  /** What stands in for it when the rules of a later synonym filter are analyzed. */
  forSynonymRules?: readonly TokenFilter[];
}

export type TokenFilter = SimpleFilter | StreamFilter;

export interface AnalysisLimits {
  maxNgramDiff: number;
  maxShingleDiff: number;
}

export interface FilterContext extends AnalysisLimits {
  /** The steps before this filter, as an analyzer for the words of synonym rules. */
  ruleAnalyzer(): Analyzer;
  /** Builds these filters, to run within this one. Those have no `chain`, so none can come to hold itself. */
  chain?(names: readonly string[]): TokenFilter[];
}

export type Factories<T, Context = AnalysisLimits> = Readonly<
  Record<string, (options: Options, context: Context) => T>
>;

/** A filter that maps each term to another, and that normalizers may use. */
export const normalizingFilter = (normalize: (term: string, meter: Meter) => string): SimpleFilter => ({
  ...termFilter(normalize),
  normalize,
});

export const termFilter = (change: (term: string, meter: Meter) => string): SimpleFilter => ({
  accept(token, meter) {
    token.term = change(token.term, meter);
    return true;
  },
});

/** At about 100 bytes a token, more would not fit in a Worker. */
const MAX_HELD_TOKENS = 1_000_000;

/** Every filter that multiplies tokens adds them through here, so that no chain of filters can exhaust memory. */
export function addToken(tokens: Token[], token: Token): void {
  if (tokens.push(token) <= MAX_HELD_TOKENS) return;
  throw illegalArgument(`The analyzer makes more than ${MAX_HELD_TOKENS} tokens of one value. Split the value.`);
}

const MAX_JOINED_CHARACTERS = 32_000_000;

/** For filters that join tokens, whose output grows in length exponentially along a chain of them. */
export function checkJoinedLength(characters: number, options: Options): void {
  if (characters <= MAX_JOINED_CHARACTERS) return;
  throw options.error(`it makes more than ${MAX_JOINED_CHARACTERS} characters of one value`);
}

/** A filter that replaces each token by any number of terms with the same position and offsets. */
export const expandingFilter = (expand: (token: Token, meter: Meter) => Iterable<string>): StreamFilter => ({
  rewrite(stream, meter) {
    const expanded: Token[] = [];
    for (const token of stream.tokens) for (const term of expand(token, meter)) addToken(expanded, { ...token, term });
    return { ...stream, tokens: expanded };
  },
  forSynonymRules: [],
});
