import { lowerBound } from '../../../base/bytes/arrays.ts';
import { remembered } from '../../../base/lazy.ts';
import type { Options } from '../components/options.ts';
import { codePointAt, widthOf } from '../unicode/characters.ts';
import { RegexpParser } from './parse.ts';
import { PAST_LAST_CHAR, type Term, Terms } from './terms.ts';

const MAX_LENGTH = 10_000;
/** The state from which nothing can match any more. */
const DEAD = -1;

export interface Scan {
  /** Of the longest match; the start if there is none. */
  end: number;
  /** How far it looked. */
  reached: number;
  /** Whether more text might have made a match. */
  isUnfinished: boolean;
}

/** The whole deterministic automaton of the option `pattern`, which starts in state 0. */
export class RegexpAutomaton {
  /** The first code point of each run that the pattern does not divide. */
  private readonly runs: number[];
  private readonly accepts: boolean[];
  /** A row for each state, with a column for each run. */
  private readonly targets: Int32Array;

  constructor(options: Options) {
    const pattern = options.string('pattern') ?? '';
    if (pattern.length > MAX_LENGTH) throw options.error(`its pattern may have at most ${MAX_LENGTH} characters`);
    const terms = new Terms(options);
    const states = new Map<Term, number>([[new RegexpParser(pattern, terms, options).parse(), 0]]);
    this.runs = [...terms.boundaries].filter((code) => code < PAST_LAST_CHAR).sort((a, b) => a - b);
    const rows: number[][] = [];
    for (const term of states.keys()) {
      rows.push(this.runs.map((code) => remembered(states, terms.after(term, code), () => states.size)));
    }
    this.accepts = Array.from(states.keys(), (term) => term.matchesEmpty);
    const live = statesThatCanAccept(rows, this.accepts);
    this.targets = Int32Array.from(rows.flat(), (state) => (live.has(state) ? state : DEAD));
  }

  scan(text: string, start: number): Scan {
    const { runs, accepts, targets } = this;
    let end = start;
    let at = start;
    let state = 0;
    while (at < text.length && state !== DEAD) {
      const code = codePointAt(text, at);
      at += widthOf(code);
      state = targets[state * runs.length + lowerBound(runs, code + 1) - 1];
      if (state !== DEAD && accepts[state]) end = at;
    }
    return { end, reached: at, isUnfinished: state !== DEAD };
  }
}

function statesThatCanAccept(rows: readonly number[][], accepts: readonly boolean[]): Set<number> {
  const sources = rows.map((): number[] => []);
  for (const [state, row] of rows.entries()) for (const target of new Set(row)) sources[target].push(state);
  const live = new Set([...rows.keys()].filter((state) => accepts[state]));
  for (const state of live) for (const source of sources[state]) live.add(source);
  return live;
}
