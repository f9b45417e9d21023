/** Where a pattern matches. One pass backwards marks the starts of matches; a run forwards from each finds its end. */

import { DEAD } from '../../base/bytes/term-selector.ts';
import { COST } from '../../base/costs.ts';
import type { Meter } from '../../base/meter.ts';
import { codePointAt, codePointBefore, widthOf } from '../../schema/analysis/unicode/characters.ts';
import type { StateLimit } from './determinize.ts';
import { buildNfa } from './nfa.ts';
import { type MatchEnd, PreferredEnd } from './preferred-end.ts';
import { DfaSource, type SearchDfa } from './search-dfa.ts';
import { NO_TEXT } from './subset-automaton.ts';
import { ANY_TEXT, type Expression, sequence } from './syntax/expression.ts';

/** In UTF-16 units; the end is exclusive. */
export interface Span {
  readonly start: number;
  readonly end: number;
}

/** Among the matches that start at one place: the longest, as in POSIX, or the first that Perl would try. */
export type MatchChoice = 'longest' | 'first';

/**
 * A run forwards may read far past the end that it finds, as `a|a.*z` does. Once the runs have read the text this
 * many times over, each settles for the shortest match, which keeps the whole linear. A search for `first` matches
 * never settles, and only the meter bounds it.
 */
const MOST_PASSES = 32;

export class SpanFinder {
  private readonly forwards: DfaSource | PreferredEnd;
  private readonly backwards: DfaSource;

  constructor(expression: Expression, choice: MatchChoice, limit: StateLimit, meter: Meter) {
    const nfa = buildNfa(expression, limit, meter);
    this.forwards = choice === 'first' ? new PreferredEnd(nfa) : new DfaSource(nfa, false);
    this.backwards = new DfaSource(buildNfa(sequence([expression, ANY_TEXT]), limit, meter, true), false);
  }

  get bytes(): number {
    return this.forwards.bytes + this.backwards.bytes;
  }

  *find(text: string, meter: Meter): Generator<Span> {
    const isStart = this.markStarts(text, meter);
    let lastEnd = -1;
    let allowance = MOST_PASSES * text.length;
    let start = isStart.indexOf(1);
    while (start >= 0) {
      const { end, readTo } =
        this.forwards instanceof PreferredEnd
          ? this.forwards.find(text, start, meter)
          : endOf(this.forwards, text, start, allowance > 0, meter);
      allowance -= readTo - start;
      if (end > start || lastEnd !== start) yield { start, end };
      lastEnd = end;
      start = isStart.indexOf(1, Math.max(end, start + 1));
    }
  }

  private markStarts(text: string, meter: Meter): Uint8Array {
    meter.spend(text.length * COST.interpreterStep);
    const isStart = new Uint8Array(text.length + 1);
    const walk = new Walk(this.backwards, NO_TEXT, meter);
    for (let at = text.length; walk.isAlive; ) {
      const char = codePointBefore(text, at);
      if (walk.acceptsBefore(char)) isStart[at] = 1;
      walk.read(char);
      at -= widthOf(char);
    }
    return isStart;
  }
}

/** Of the longest match from `start`, or else the shortest. */
function endOf(forwards: DfaSource, text: string, start: number, isLongest: boolean, meter: Meter): MatchEnd {
  const walk = new Walk(forwards, codePointBefore(text, start), meter);
  let end = DEAD;
  let at = start;
  while (walk.isAlive && (isLongest || end === DEAD)) {
    const char = codePointAt(text, at);
    if (walk.acceptsBefore(char)) end = at;
    walk.read(char);
    at += widthOf(char);
  }
  meter.spend((at - start) * COST.interpreterStep);
  return { end, readTo: at };
}

/** A run of an automaton, a character at a time. */
class Walk {
  private dfa: SearchDfa;
  private state: number;

  constructor(
    private readonly source: DfaSource,
    previous: number,
    private readonly meter: Meter,
  ) {
    this.dfa = source.current(meter);
    this.state = this.dfa.startAfter(previous);
  }

  get isAlive(): boolean {
    return this.state !== DEAD;
  }

  acceptsBefore(char: number): boolean {
    return this.dfa.acceptsBefore(this.state, char);
  }

  read(char: number): void {
    if (this.dfa.isFull) {
      const old = this.dfa;
      this.dfa = this.source.current(this.meter);
      this.state = this.dfa.adopt(old.subsetOf(this.state));
    }
    this.state = char === NO_TEXT ? DEAD : this.dfa.stepChar(this.state, char, this.meter);
  }
}
