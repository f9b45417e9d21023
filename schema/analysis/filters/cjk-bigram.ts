import type { Token } from '../components/analyzer.ts';
import type { StreamFilter } from '../components/components.ts';
import type { Options } from '../components/options.ts';
import { StreamBuilder } from './stream-builder.ts';

const SCRIPT_TYPES = { han: '<IDEOGRAPHIC>', hiragana: '<HIRAGANA>', katakana: '<KATAKANA>', hangul: '<HANGUL>' };

/** Turns each unbroken run of Chinese, Japanese or Korean characters into overlapping pairs. */
export function cjkBigramFilter(options: Options): StreamFilter {
  const unigrams = options.boolean('output_unigrams');
  const types = new Set(Object.values(SCRIPT_TYPES));
  for (const script of options.list('ignored_scripts') ?? []) {
    types.delete(options.choose('ignored_scripts', script, SCRIPT_TYPES));
  }
  return {
    rewrite(stream) {
      const output = new StreamBuilder(stream);
      let run: Token[] = [];
      for (const [i, token] of stream.tokens.entries()) {
        if (!types.has(token.type)) {
          output.add(token, output.increment(i));
          continue;
        }
        appendCharacters(run, token);
        const next = stream.tokens.at(i + 1);
        if (next?.start === token.end && types.has(next.type)) continue;
        addPairs(run, unigrams, output);
        run = [];
      }
      return output.finish();
    },
  };
}

function appendCharacters(run: Token[], token: Token): void {
  // An earlier filter may have changed the term's length, and then its offsets cannot be divided.
  const isDivisible = token.end - token.start === token.term.length;
  let start = token.start;
  for (const term of token.term) {
    const offsets = isDivisible ? { start, end: start + term.length } : {};
    run.push({ ...token, ...offsets, term, type: '<SINGLE>' });
    start += term.length;
  }
}

function addPairs(run: Token[], unigrams: boolean, output: StreamBuilder): void {
  for (const [i, single] of run.entries()) {
    if (unigrams || run.length === 1) output.add(single, 1);
    const next = run.at(i + 1);
    if (next === undefined) return;
    const pair = { ...single, term: single.term + next.term, end: next.end, type: '<DOUBLE>' };
    output.add(unigrams ? { ...pair, covers: 2 } : pair, unigrams ? 0 : 1);
  }
}
