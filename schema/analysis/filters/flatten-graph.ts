import type { Token } from '../components/analyzer.ts';
import type { StreamFilter } from '../components/components.ts';

/** Lays the paths of a graph over each other, since an index stores no position lengths. */
export const flattenGraphFilter = (): StreamFilter => ({
  rewrite(stream) {
    const { flat, last } = longestPaths(stream.tokens);
    const tokens = stream.tokens.map((token) => {
      const position = flat.get(token.position) ?? 0;
      const positionLength = (flat.get(token.position + token.positionLength) ?? 0) - position;
      return { ...token, position, positionLength };
    });
    tokens.sort((a, b) => a.position - b.position);
    alignOffsets(tokens);
    return { ...stream, tokens, endPosition: (flat.get(last) ?? 0) + Math.max(0, stream.endPosition - last) };
  },
});

/** A position's flat position is the length of the longest path to it. */
function longestPaths(tokens: Token[]): { flat: Map<number, number>; last: number } {
  const flat = new Map([[0, 0]]);
  let reached = 0;
  let last = 0;
  for (const { position, positionLength } of tokens) {
    // Where no token leads to a position, a word was removed.
    const from = flat.get(position) ?? (flat.get(reached) ?? 0) + Math.max(1, position - reached);
    const end = position + positionLength;
    flat.set(position, from).set(end, Math.max(flat.get(end) ?? 0, from + 1));
    reached = end;
    last = Math.max(last, end);
  }
  return { flat, last };
}

/** Tokens that share a position share an offset, and offsets never go back. */
function alignOffsets(tokens: Token[]): void {
  const starts = new Map<number, number>();
  const ends = new Map<number, number>();
  for (const { position, positionLength, start, end } of tokens) {
    starts.set(position, Math.max(start, starts.get(position) ?? 0));
    ends.set(position + positionLength, Math.min(end, ends.get(position + positionLength) ?? end));
  }
  let lastStart = 0;
  for (const token of tokens) {
    lastStart = Math.max(lastStart, starts.get(token.position) ?? 0);
    token.start = lastStart;
    token.end = Math.max(lastStart, ends.get(token.position + token.positionLength) ?? 0);
  }
}
