import { COST } from '../../base/costs.ts';
import { illegalArgument } from '../../base/errors.ts';
import { type Meter, UNMETERED } from '../../base/meter.ts';
import type { Analyzer, Token, TokenStream } from './components/analyzer.ts';
import {
  addToken,
  type CharFilter,
  type SimpleFilter,
  type TokenFilter,
  type Tokenizer,
} from './components/components.ts';
import type { EditedText } from './components/edited-text.ts';
import type { TokenBuffer } from './components/token-buffer.ts';

const TOKENS_PER_REPORT = 4096;
/** Tokens may overlap: the prefixes of a path take room that grows with the square of its length. */
const MAX_SURPLUS_CHARACTERS = 32_000_000;

const isSimple = (filter: TokenFilter): filter is SimpleFilter => 'accept' in filter;

/** Character filters, a tokenizer and token filters, in that order. */
export class Pipeline implements Analyzer {
  positionGap?: number;
  /** The filters that run as the tokenizer goes, and those that need all of its output. */
  private readonly leading: SimpleFilter[] = [];
  private readonly trailing: TokenFilter[] = [];

  constructor(
    private readonly tokenizer: Tokenizer,
    private readonly filters: readonly TokenFilter[] = [],
    private readonly charFilters: readonly CharFilter[] = [],
  ) {
    for (const filter of filters) {
      if (this.trailing.length === 0 && isSimple(filter)) this.leading.push(filter);
      else this.trailing.push(filter);
    }
  }

  /** The same steps, and then more filters. */
  followedBy(...filters: TokenFilter[]): Pipeline {
    return new Pipeline(this.tokenizer, [...this.filters, ...filters], this.charFilters);
  }

  analyze(text: string, meter: Meter = UNMETERED): Token[] {
    return this.stream(text, meter).tokens;
  }

  stream(text: string, meter: Meter): TokenStream {
    const tokens: Token[] = [];
    const endPosition = this.tokenize(text, meter, (token) => {
      addToken(tokens, token);
      // Tokens that are held in their thousands are copied by each collection of garbage.
      if (tokens.length % TOKENS_PER_REPORT === 0) meter.spend(TOKENS_PER_REPORT * 2 * COST.mapEntry);
    });
    let stream = { tokens, endPosition, endOffset: text.length };
    for (const filter of this.trailing) {
      // A rewrite makes new tokens, often several of each.
      if (!isSimple(filter)) meter.spend(stream.tokens.length * 4 * COST.mapEntry + text.length * COST.seek);
      if (isSimple(filter)) stream.tokens = stream.tokens.filter((token) => filter.accept(token, meter));
      else stream = filter.rewrite(stream, meter);
      meter.spend(stream.tokens.length * COST.token);
    }
    return stream;
  }

  emit(text: string, buffer: TokenBuffer, firstPosition: number, meter: Meter = UNMETERED): number {
    const push = (token: Token): void => buffer.push(token.term, firstPosition + token.position);
    return firstPosition + this.forEachToken(text, meter, push);
  }

  get holdsAllTokens(): boolean {
    return this.trailing.length > 0;
  }

  forEachToken(text: string, meter: Meter, take: (token: Token) => void): number {
    if (!this.holdsAllTokens) return this.tokenize(text, meter, take);
    const { tokens, endPosition } = this.stream(text, meter);
    for (const token of tokens) take(token);
    return endPosition;
  }

  normalize(text: string): string {
    let term = text;
    for (const filter of this.charFilters) if (filter.normalizes) term = filter.apply(term, UNMETERED).text;
    for (const filter of this.filters) term = filter.normalize?.(term, UNMETERED) ?? term;
    return term;
  }

  /** Runs every step up to the trailing filters, and returns the number of positions. */
  private tokenize(original: string, meter: Meter, take: (token: Token) => void): number {
    const edits: EditedText[] = [];
    let text = original;
    for (const filter of this.charFilters) {
      meter.spend(text.length * COST.character);
      edits.unshift(filter.apply(text, meter));
      text = edits[0].text;
    }
    const tokenCost = COST.token * (1 + this.leading.length);
    let position = -1;
    let count = 0;
    let room = 3 * text.length + MAX_SURPLUS_CHARACTERS;
    const add = (term: string, start: number, end: number, type: string, increment = 1): void => {
      if (++count % TOKENS_PER_REPORT === 0) meter.spend(TOKENS_PER_REPORT * tokenCost);
      room -= term.length;
      if (room < 0) throw illegalArgument('The tokenizer makes too much text of one value. Split the value.');
      position += increment;
      const token: Token = { term, start, end, position, positionLength: 1, type };
      for (const edit of edits) {
        token.start = edit.originalOffset(token.start);
        token.end = edit.originalOffset(token.end);
      }
      for (const filter of this.leading) if (!filter.accept(token, meter)) return;
      take(token);
    };
    this.tokenizer(text, add, meter, () => position++);
    meter.spend(text.length * COST.character + (count % TOKENS_PER_REPORT) * tokenCost);
    return position + 1;
  }
}
