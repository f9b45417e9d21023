/** Which terms of a completion field answer a prefix. A term is `analyzed form, 0x00, weight, input`. */

import { type ByteAutomaton, DEAD, type TermSelector } from '../../base/bytes/term-selector.ts';
import { byteKey, toUtf8 } from '../../base/bytes/utf8.ts';
import type { Meter } from '../../base/meter.ts';
import { codePointsOf } from '../automata/syntax/char-set.ts';
import { fuzzyPattern, prefixPattern } from '../automata/term-automata.ts';

export interface CompletionQuery {
  readonly selector: TermSelector;
  /** What a selected term's weight is multiplied by. 0 leaves it as it is. */
  boost(term: Uint8Array): number;
  /** False for a selected term that another query is to score. */
  owns?(term: Uint8Array): boolean;
}

export interface FuzzyRules {
  readonly maxEdits: number;
  readonly transpositions: boolean;
  /** Like the edits, the lengths count bytes unless `unicodeAware`. */
  readonly prefixLength: number;
  readonly minLength: number;
  readonly unicodeAware: boolean;
}

const END_OF_FORM = 0;

/** Accepts the terms whose analyzed form starts with something that `automaton` accepts. */
function startingWith(automaton: ByteAutomaton): ByteAutomaton {
  // State 0 is reached with the first acceptance and never left. The others are the automaton's, plus one.
  const lift = (state: number): number => (state === DEAD ? DEAD : automaton.accepts(state) ? 0 : state + 1);
  return {
    start: lift(automaton.start),
    step: (state, byte) => (state === 0 ? 0 : byte === END_OF_FORM ? DEAD : lift(automaton.step(state - 1, byte))),
    accepts: (state) => state === 0,
  };
}

/** Reads each byte as the character of that number, so that an automaton over characters counts bytes. */
const overBytes = (automaton: ByteAutomaton): ByteAutomaton => ({
  start: automaton.start,
  step(state, byte) {
    if (byte < 0x80) return automaton.step(state, byte);
    const half = automaton.step(state, 0xc0 | (byte >> 6));
    return half === DEAD ? DEAD : automaton.step(half, 0x80 | (byte & 0x3f));
  },
  accepts: (state) => automaton.accepts(state),
});

export const prefixQuery = (key: string, meter: Meter): CompletionQuery => ({
  selector: prefixPattern(key, {}, meter).selector,
  boost: () => 0,
});

/** `selector` picks whole strings, as that of a regular expression does. */
export const patternQuery = (selector: TermSelector): CompletionQuery => ({
  selector:
    selector.type === 'automaton' ? { type: 'automaton', automaton: startingWith(selector.automaton) } : selector,
  boost: () => 0,
});

/** As in Lucene, the boost is how much of the key the shortest start of a term that is near enough shares with it. */
export function fuzzyQuery(key: string, rules: FuzzyRules, meter: Meter): CompletionQuery {
  const units = rules.unicodeAware ? key : byteKey(toUtf8(key));
  // With `unicodeAware` Lucene compares these with a term's bytes all the same, so only ASCII counts as shared.
  const compared = codePointsOf(units);
  const { length } = compared;
  const isExact = length <= rules.prefixLength || length < rules.minLength;
  const { selector } = fuzzyPattern(units, isExact ? { ...rules, maxEdits: 0 } : rules, meter);
  if (selector.type !== 'automaton') return patternQuery(selector);
  const automaton = startingWith(rules.unicodeAware ? selector.automaton : overBytes(selector.automaton));
  return {
    selector: { type: 'automaton', automaton },
    boost(term) {
      let shared = 0;
      let state = automaton.start;
      while (!automaton.accepts(state) && term[shared] === compared[shared])
        state = automaton.step(state, term[shared++]);
      return shared;
    },
  };
}
