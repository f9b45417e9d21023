import { COST } from '../../../base/costs.ts';
import type { Token, TokenStream } from '../components/analyzer.ts';
import { addToken, checkJoinedLength, type StreamFilter } from '../components/components.ts';
import type { Options } from '../components/options.ts';
import { StreamBuilder } from './stream-builder.ts';
import { namedWords, wordTest } from './words.ts';

const GRAM = 'gram';

/** Joins each common word to its neighbours: `the_quick`. */
export function commonGramsFilter(options: Options): StreamFilter {
  // Named without a definition, the filter knows no words.
  const words = options.get('type') ? options.requiredList('common_words') : [];
  const isCommon = wordTest(namedWords(options, 'common_words', words), options.boolean('ignore_case'));
  const forQueries = options.boolean('query_mode');
  return {
    rewrite(stream, meter) {
      const tokens: Token[] = [];
      let characters = 0;
      for (const [i, token] of stream.tokens.entries()) {
        addToken(tokens, token);
        const next = stream.tokens.at(i + 1);
        if (next === undefined || !(isCommon(token.term) || isCommon(next.term))) continue;
        const term = `${token.term}_${next.term}`;
        meter.spend(term.length * COST.arrayItem);
        characters += term.length;
        checkJoinedLength(characters, options);
        const { start, position } = token;
        addToken(tokens, { term, start, end: next.end, position, positionLength: 2, type: GRAM });
      }
      return forQueries ? preferGrams({ ...stream, tokens }) : { ...stream, tokens };
    },
    forSynonymRules: [],
  };
}

/** A gram takes the place of the word that it starts with, and the last gram that of the last word too. */
function preferGrams(stream: TokenStream): TokenStream {
  const { tokens } = stream;
  const output = new StreamBuilder(stream);
  for (const [i, token] of tokens.entries()) {
    const neighbour = tokens[i + 1] ?? tokens[i - 1];
    if (token.type === GRAM) output.add({ ...token, positionLength: 1 }, 1);
    else if (neighbour?.type !== GRAM) output.add(token, output.increment(i));
  }
  return output.finish();
}
