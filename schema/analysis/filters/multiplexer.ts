import { COST } from '../../../base/costs.ts';
import type { Meter } from '../../../base/meter.ts';
import type { TokenStream } from '../components/analyzer.ts';
import type { FilterContext, StreamFilter, TokenFilter } from '../components/components.ts';
import type { Options } from '../components/options.ts';
import { uniqueFilter } from './small.ts';
import { StreamBuilder } from './stream-builder.ts';

/** Sends each token through several chains of filters, and stacks what they make of it. */
export function multiplexerFilter(options: Options, context: FilterContext): StreamFilter {
  const { chain } = context;
  if (chain === undefined) throw options.error('Skerry does not support a multiplexer within a multiplexer');
  const namesIn = (entry: string): string[] => entry.split(',').flatMap((name) => name.trim() || []);
  const chains = (options.list('filters') ?? []).map((entry) => chain(namesIn(entry)));
  if (options.boolean('preserve_original', true)) chains.unshift([]);
  if (chains.length === 0) throw options.error('without [preserve_original], [filters] may not be empty');
  const withoutRepeats = uniqueFilter(true);
  return {
    rewrite(stream, meter) {
      if (chains.length === 1) return withoutRepeats.rewrite(runChain(chains[0], stream, meter), meter);
      const output = new StreamBuilder(stream);
      let position = -1;
      for (const [i, token] of stream.tokens.entries()) {
        position += output.increment(i);
        for (const filters of chains) {
          const alone = { tokens: [{ ...token, position: 0 }], endPosition: 1, endOffset: token.end };
          const parts = runChain(filters, alone, meter).tokens;
          for (const part of parts) output.add(part, position + part.position - output.position);
          // A chain that splits the token pushes all later tokens on.
          position += parts.at(-1)?.position ?? 0;
        }
      }
      return withoutRepeats.rewrite(output.finish(), meter);
    },
    forSynonymRules: [],
  };
}

function runChain(filters: TokenFilter[], input: TokenStream, meter: Meter): TokenStream {
  let stream = input;
  for (const filter of filters) {
    const characters = stream.tokens.reduce((sum, { term }) => sum + term.length, 0);
    meter.spend(COST.jsonObject + stream.tokens.length * 4 * COST.mapEntry + characters * COST.seek);
    if ('accept' in filter) stream = { ...stream, tokens: stream.tokens.filter((it) => filter.accept(it, meter)) };
    else stream = filter.rewrite(stream, meter);
  }
  meter.spend((1 + stream.tokens.length) * 2 * COST.mapEntry);
  return stream;
}
