import type { Token, TokenStream } from '../components/analyzer.ts';
import { addToken } from '../components/components.ts';

/** Builds the output of a filter that moves tokens, from the increments between their positions. */
export class StreamBuilder {
  /** Of the last token added. */
  position = -1;
  private readonly tokens: Token[] = [];

  constructor(private readonly input: TokenStream) {}

  /** How far the input's token `index` is from the one before it; past the last, how far the end is. */
  increment(index: number): number {
    const { tokens, endPosition } = this.input;
    return (tokens[index]?.position ?? endPosition) - (index === 0 ? -1 : tokens[index - 1].position);
  }

  add(token: Token, increment: number): void {
    this.position = Math.max(0, this.position + increment);
    addToken(this.tokens, { ...token, position: this.position });
  }

  /** Keeps the gap that removed words left at the input's end. */
  finish(): TokenStream {
    return {
      ...this.input,
      tokens: this.tokens,
      endPosition: this.position + this.increment(this.input.tokens.length),
    };
  }
}
