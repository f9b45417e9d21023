/** Tokenizers that take Lucene's regular expressions, whose matches are the longest and need no backtracking. */
import { COST } from '../../../base/costs.ts';
import type { Meter } from '../../../base/meter.ts';
import type { Tokenizer } from '../components/components.ts';
import type { Options } from '../components/options.ts';
import { RegexpAutomaton } from '../lucene-regexp/automaton.ts';
import { codePointAt, widthOf } from '../unicode/characters.ts';

function* matchesOf(automaton: RegexpAutomaton, text: string, meter: Meter): Generator<[start: number, end: number]> {
  for (let start = 0; start < text.length; ) {
    const { end, reached, isUnfinished } = automaton.scan(text, start);
    meter.spend((reached - start) * COST.interpreterStep);
    if (end > start) yield [start, end];
    // Lucene looks no further once an attempt has run into the end of the text.
    else if (isUnfinished) return;
    start = end > start ? end : start + widthOf(codePointAt(text, start));
  }
}

export function simplePatternTokenizer(options: Options): Tokenizer {
  const automaton = new RegexpAutomaton(options);
  return (text, add, meter) => {
    for (const [start, end] of matchesOf(automaton, text, meter)) add(text.slice(start, end), start, end, 'word');
  };
}

export function simplePatternSplitTokenizer(options: Options): Tokenizer {
  const automaton = new RegexpAutomaton(options);
  return (text, add, meter) => {
    let rest = 0;
    for (const [start, end] of matchesOf(automaton, text, meter)) {
      if (start > rest) add(text.slice(rest, start), rest, start, 'word');
      rest = end;
    }
    if (rest < text.length) add(text.slice(rest), rest, text.length, 'word');
  };
}
