import type { Token } from '../components/analyzer.ts';
import type { StreamFilter } from '../components/components.ts';
import type { Options } from '../components/options.ts';
import { StreamBuilder } from './stream-builder.ts';
import { ALPHA, DIGIT, type Subword, subwordSplitter } from './subwords.ts';

/** A piece of a term, or several joined. Offsets and positions count from the term's start. */
interface Part {
  term: string;
  start: number;
  end: number;
  from: number;
  to: number;
}

interface Rules {
  /** The types of subword that become tokens, and those whose runs are joined. */
  generated: number;
  joined: number;
  joinsAll: boolean;
  keepsOriginal: boolean;
  /** Whether a joined run comes before its first subword. */
  joinedFirst: boolean;
}

/** `word_delimiter_graph`, and the older `word_delimiter`, whose tokens have no lengths. */
export function wordDelimiterFilter(options: Options, isGraph: boolean): StreamFilter {
  const when = (name: string, fallback: boolean, type: number): number => (options.boolean(name, fallback) ? type : 0);
  const rules: Rules = {
    generated: when('generate_word_parts', true, ALPHA) | when('generate_number_parts', true, DIGIT),
    joined: when('catenate_words', false, ALPHA) | when('catenate_numbers', false, DIGIT),
    joinsAll: options.boolean('catenate_all'),
    joinedFirst: isGraph,
    keepsOriginal: options.boolean('preserve_original'),
  };
  const split = subwordSplitter(options);
  const protectedWords = new Set(options.list('protected_words'));
  const skipsKeywords = options.boolean('ignore_keywords');
  const adjustsOffsets = options.boolean('adjust_offsets', true);
  const partsOfToken = ({ term, keyword }: Token): Part[] | undefined => {
    if (protectedWords.has(term) || (skipsKeywords && keyword)) return undefined;
    const subwords = split(term);
    return subwords[0]?.start === 0 && subwords[0].end === term.length ? undefined : partsOf(term, subwords, rules);
  };
  return {
    rewrite(stream) {
      const output = new StreamBuilder(stream);
      let increment = 0;
      for (const [i, token] of stream.tokens.entries()) {
        const parts = partsOfToken(token);
        const leavesNoGap = !isGraph && parts?.length === 0 && i > 0 && output.increment(i) === 1;
        if (!leavesNoGap) increment += output.increment(i);
        const base = output.position + increment;
        if (parts?.length !== 0) increment = 0;
        if (parts === undefined) output.add(token, base - output.position);
        const isDivisible = adjustsOffsets && token.end - token.start === token.term.length;
        for (const { term, start, end, from, to } of parts ?? []) {
          const offsets = isDivisible ? { start: token.start + start, end: token.start + end } : {};
          const part = { ...token, ...offsets, term, positionLength: isGraph ? to - from : 1 };
          output.add(part, Math.max(0, base + from - output.position));
        }
      }
      return output.finish();
    },
    forSynonymRules: [],
  };
}

function partsOf(term: string, subwords: Subword[], rules: Rules): Part[] {
  const parts: Part[] = [];
  let position = 0;
  const addJoined = (run: Subword[], from: number): void => {
    position = Math.max(position, from + 1);
    const joined = run.map(({ start, end }) => term.slice(start, end)).join('');
    parts.push({ term: joined, start: run[0].start, end: run[run.length - 1].end, from, to: position });
  };
  let lastJoined = 0;
  for (const run of runsOfOneType(subwords)) {
    const from = position;
    for (const subword of run)
      if (subword.type & rules.generated || subwords.length === 1) addJoined([subword], position);
    if (!(run[0].type & rules.joined)) continue;
    if (run.length > 1 || position === from) addJoined(run, from);
    lastJoined = run.length;
  }
  if (rules.joinsAll && subwords.length > Math.max(1, lastJoined)) addJoined(subwords, 0);
  parts.sort((a, b) => a.start - b.start || (rules.joinedFirst ? b.end - a.end : 0));
  if (rules.keepsOriginal) parts.unshift({ term, start: 0, end: term.length, from: 0, to: Math.max(1, position) });
  return parts;
}

function runsOfOneType(subwords: Subword[]): Subword[][] {
  const runs: Subword[][] = [];
  for (const subword of subwords) {
    const run = runs.at(-1);
    if (run !== undefined && run[0].type & subword.type) run.push(subword);
    else runs.push([subword]);
  }
  return runs;
}
