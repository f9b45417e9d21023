import { COST } from '../../../base/costs.ts';
import type { Meter } from '../../../base/meter.ts';
import type { Token, TokenStream } from '../components/analyzer.ts';
import { addToken, type FilterContext, type StreamFilter } from '../components/components.ts';
import type { Options } from '../components/options.ts';
import { lowercase } from '../unicode/case-folding.ts';
import { StreamBuilder } from './stream-builder.ts';
import { parseSynonyms, type Synonyms } from './synonym-rules.ts';

/** Tokens `[start, end)` of a stream: the longest phrase with synonyms there, or else one token. */
interface Stretch {
  start: number;
  end: number;
  synonyms: Synonyms | undefined;
}

type Layout = (stream: TokenStream, stretches: Iterable<Stretch>) => TokenStream;

export function synonymFilter(options: Options, context: FilterContext, layOut: Layout): StreamFilter {
  const rules = parseSynonyms(options, context.ruleAnalyzer());
  const ignoreCase = options.boolean('ignore_case');
  function* stretches({ tokens }: TokenStream, meter: Meter): Generator<Stretch> {
    const terms = tokens.map(({ term }) => (ignoreCase ? lowercase(term) : term));
    for (let start = 0; start < terms.length; ) {
      const match = rules.longestMatch(terms, start);
      const end = Math.max(match.end, start + 1);
      if (match.steps > 1) meter.spend(match.steps * COST.token);
      yield { start, end, synonyms: match.value };
      start = end;
    }
  }
  return { rewrite: (stream, meter) => layOut(stream, stretches(stream, meter)), forSynonymRules: [] };
}

function synonymToken(term: string, start: number, end: number, positionLength = 1): Token {
  return { term, start, end, position: 0, positionLength, type: 'SYNONYM' };
}

/** `synonym_graph`: each phrase is a path of its own between the same two positions. */
export const asGraph: Layout = (stream, stretches) => {
  const output = new StreamBuilder(stream);
  let nextPosition = 0;
  for (const { start, end, synonyms } of stretches) {
    const first = stream.tokens[start];
    if (synonyms === undefined) {
      output.add(first, output.increment(start));
      nextPosition = output.position + first.positionLength;
      continue;
    }
    const paths = [...synonyms.phrases.values()].map((phrase) =>
      phrase.map((term) => synonymToken(term, first.start, stream.tokens[end - 1].end)),
    );
    if (synonyms.keepsOriginal) paths.push(stream.tokens.slice(start, end));
    nextPosition = addPaths(paths, nextPosition, output);
  }
  return output.finish();
};

/** Returns the position at which the paths meet again. */
function addPaths(paths: Token[][], from: number, output: StreamBuilder): number {
  const to = from + 1 + paths.reduce((inner, path) => inner + path.length - 1, 0);
  const edges: Token[] = [];
  let lastInner = from;
  for (const path of paths) {
    for (const [i, token] of path.entries()) {
      const position = i === 0 ? from : lastInner;
      const target = i === path.length - 1 ? to : ++lastInner;
      edges.push({ ...token, position, positionLength: target - position });
    }
  }
  for (const edge of edges.sort((a, b) => a.position - b.position)) output.add(edge, edge.position - output.position);
  return to;
}

/** `synonym`: the words of a phrase are stacked on the positions that follow, whatever stands there. */
export const asStacks: Layout = (stream, stretches) => {
  const { tokens } = stream;
  /** A synonym's `position` is the index of the token that it is stacked on. */
  const stacked: Token[] = [];
  const replaced = new Set<number>();
  for (const { start, end, synonyms } of stretches) {
    if (synonyms === undefined) continue;
    for (let i = start; i < end && !synonyms.keepsOriginal; i++) replaced.add(i);
    for (const phrase of synonyms.phrases.values()) {
      for (const [i, term] of phrase.entries()) {
        const host = tokens[Math.min(start + i, tokens.length - 1)];
        const length = phrase.length === 1 && synonyms.keepsOriginal ? end - start : 1;
        const endOffset = phrase.length === 1 ? tokens[end - 1].end : host.end;
        addToken(stacked, { ...synonymToken(term, host.start, endOffset, length), position: start + i });
      }
    }
  }
  stacked.sort((a, b) => a.position - b.position);
  const output = new StreamBuilder(stream);
  for (let i = 0, next = 0; i < tokens.length || next < stacked.length; i++) {
    const isKept = i < tokens.length && !replaced.has(i);
    if (isKept) output.add(tokens[i], output.increment(i));
    for (let increment = isKept ? 0 : 1; stacked[next]?.position === i; increment = 0) {
      output.add(stacked[next++], increment);
    }
  }
  return output.finish();
};
