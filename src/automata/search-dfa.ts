import { DEAD } from '../../base/bytes/term-selector.ts';
import { COST } from '../../base/costs.ts';
import type { Meter } from '../../base/meter.ts';
import { ByteDfa, type CharAutomaton } from './byte-dfa.ts';
import { BYTES_PER_NFA_STATE, type Nfa } from './nfa.ts';
import { type Subset, SubsetAutomaton } from './subset-automaton.ts';
import { NEWLINE } from './syntax/char-set.ts';

/** The transition that completes a match. If the match ends in an anchor, it comes one character later. */
export const FOUND = -3;

/** A search has no limit on its states, so it drops them all whenever they have grown to this. */
const RENEW_AT_BYTES = 3 << 20;

/** One generation of the states of a search. Whoever holds a state holds its generation too. */
export class SearchDfa extends ByteDfa {
  /** The start state for a line other than the first. */
  readonly lineStart: number;
  /** The empty text is a match, whatever surrounds it. */
  readonly matchesAtOnce: boolean;

  constructor(
    nfa: Nfa,
    stopsAtMatch: boolean,
    readonly subsets = new SubsetAutomaton(nfa),
  ) {
    super(stopsAtMatch ? untilFirstMatch(subsets) : subsets);
    this.lineStart = this.startAfter(NEWLINE);
    this.matchesAtOnce = subsets.start !== DEAD && subsets.subsets[subsets.start].hasMatch;
  }

  get isFull(): boolean {
    return this.bytes > RENEW_AT_BYTES;
  }

  startAfter(char: number): number {
    return this.stateFor(this.subsets.startAfter(char));
  }

  acceptsBefore(state: number, char: number): boolean {
    return this.subsets.acceptsBefore(this.charStateOf(state) ?? DEAD, char);
  }

  /** `state` must be at the end of a character. */
  subsetOf(state: number): Subset {
    return this.subsets.subsets[this.charStateOf(state) ?? DEAD];
  }

  /** The state that stands here for one of another generation. */
  adopt(subset: Subset): number {
    return this.stateFor(this.subsets.adopt(subset));
  }
}

function untilFirstMatch(subsets: SubsetAutomaton): CharAutomaton {
  return {
    boundaries: subsets.boundaries,
    start: subsets.start,
    get bytes() {
      return subsets.bytes;
    },
    get nanos() {
      return subsets.nanos;
    },
    accepts: (state) => subsets.accepts(state),
    step(state, char) {
      if (subsets.acceptsBefore(state, char)) return FOUND;
      const next = subsets.step(state, char);
      return next !== DEAD && subsets.subsets[next].hasMatch ? FOUND : next;
    },
  };
}

/** The latest generation of an NFA's states. */
export class DfaSource {
  private latest: SearchDfa;

  constructor(
    private readonly nfa: Nfa,
    private readonly stopsAtMatch: boolean,
  ) {
    this.latest = new SearchDfa(nfa, stopsAtMatch);
  }

  get bytes(): number {
    return this.latest.bytes + this.nfa.states.length * BYTES_PER_NFA_STATE;
  }

  current(meter: Meter): SearchDfa {
    if (this.latest.isFull) {
      this.latest = new SearchDfa(this.nfa, this.stopsAtMatch);
      meter.spend(this.nfa.states.length * COST.mapLookup);
    }
    return this.latest;
  }
}
