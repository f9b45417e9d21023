/** Thompson's construction over code points. Each part is built knowing the state that follows it. */
import { COST } from '../../base/costs.ts';
import type { Meter } from '../../base/meter.ts';
import { type Dfa, determinize, type StateLimit } from './determinize.ts';
import { ANY_CHAR, type CharSet, NO_CHAR } from './syntax/char-set.ts';
import type { Anchor, Expression, Fuzzy, Repeat } from './syntax/expression.ts';
import { MAX_NFA_STATES, tooManyStates } from './syntax/limits.ts';

/** Every state has every key, so that the hot loops see one shape. */
interface NfaState {
  /** `chars` takes a character of `set`, `anchor` passes where it holds, and `fork` passes freely. */
  readonly kind: 'chars' | 'anchor' | 'fork' | 'match';
  readonly set: CharSet;
  readonly anchor: Anchor | undefined;
  /** Only a fork has other than one, and the pattern prefers the earlier. */
  readonly next: number[];
}

export interface Nfa {
  readonly states: readonly NfaState[];
  readonly start: number;
  /** Reads text from its end to its start. */
  readonly backwards: boolean;
}

/** The one accepting state. */
export const MATCH = 0;

export const BYTES_PER_NFA_STATE = 200;

/** `limit` bounds the deterministic automata that complements and intersections are built from. */
export function buildNfa(expression: Expression, limit: StateLimit, meter: Meter, backwards = false): Nfa {
  return new NfaBuilder(limit, meter, backwards, { parts: 0 }).build([expression]);
}

class NfaBuilder {
  private readonly states: NfaState[] = [{ kind: 'match', set: NO_CHAR, anchor: undefined, next: [] }];

  constructor(
    private readonly limit: StateLimit,
    private readonly meter: Meter,
    private readonly backwards: boolean,
    /** Shared with the builders of operands, so that nesting buys no more room. */
    private readonly used: { parts: number },
  ) {}

  build(alternatives: readonly Expression[]): Nfa {
    const start = this.fork(alternatives.map((expression) => this.before(expression, MATCH)));
    this.meter.spend(this.states.length * COST.mapLookup);
    return { states: this.states, start, backwards: this.backwards };
  }

  /** A state from which a match of `expression` leads to `next`. */
  private before(expression: Expression, next: number): number {
    switch (expression.type) {
      case 'chars':
        return this.chars(expression.set, next);
      case 'anchor':
        return this.add({ kind: 'anchor', set: NO_CHAR, anchor: expression.anchor, next: [next] });
      case 'sequence':
        this.count();
        return this.lastFirst(expression.items).reduce((after, item) => this.before(item, after), next);
      case 'choice':
        return this.fork(expression.items.map((item) => this.before(item, next)));
      case 'repeat':
        return this.repeat(expression, next);
      case 'fuzzy':
        return this.fuzzy(expression, next);
      case 'complement':
        return this.embed(this.complementOf([expression.item]), next);
      case 'intersection': {
        // What matches all of them is what matches none of their complements.
        const complements = expression.items.map((item): Expression => ({ type: 'complement', item }));
        return this.embed(this.complementOf(complements), next);
      }
    }
  }

  private lastFirst<T>(items: readonly T[]): readonly T[] {
    return this.backwards ? items : items.toReversed();
  }

  private repeat({ item, min, max, isLazy }: Repeat, next: number): number {
    this.count();
    const turnOrLeave = (turn: number): number[] => (isLazy ? [next, turn] : [turn, next]);
    let entry = next;
    let required = min;
    if (Number.isFinite(max)) {
      for (let i = min; i < max; i++) entry = this.fork(turnOrLeave(this.before(item, entry)));
    } else {
      const loop = this.fork([]);
      const body = this.before(item, loop);
      this.states[loop].next.push(...turnOrLeave(body));
      // Entering at the loop would rank a first turn that reads nothing behind all the others.
      entry = min === 0 ? this.fork(turnOrLeave(body)) : body;
      required--;
    }
    for (let i = 0; i < required; i++) entry = this.before(item, entry);
    return entry;
  }

  /** A grid: `rows[spare][left]` has `left` characters to go, and `spare` edits to spend on them. */
  private fuzzy({ sets, edits, transpositions }: Fuzzy, next: number): number {
    const pending = this.lastFirst(sets);
    let edited: number[] | undefined;
    for (let spare = 0; ; spare++) {
      const row: number[] = [];
      for (let left = 0; left <= pending.length; left++) {
        const ways = [left === 0 ? next : this.chars(pending[left - 1], row[left - 1])];
        if (edited) ways.push(this.chars(ANY_CHAR, edited[left]));
        if (edited && left > 0) ways.push(edited[left - 1], this.chars(ANY_CHAR, edited[left - 1]));
        if (edited && left > 1 && transpositions) {
          ways.push(this.chars(pending[left - 2], this.chars(pending[left - 1], edited[left - 2])));
        }
        row.push(this.fork(ways));
      }
      if (spare === edits) return row[pending.length];
      edited = row;
    }
  }

  /** Accepts what none of the alternatives matches. */
  private complementOf(alternatives: readonly Expression[]): Dfa {
    const nfa = new NfaBuilder(this.limit, this.meter, false, this.used).build(alternatives);
    return determinize(nfa, this.limit, this.meter).map(({ accepts, edges }) => ({ accepts: !accepts, edges }));
  }

  private embed(dfa: Dfa, next: number): number {
    const forks = dfa.map(() => this.fork([]));
    const useful = statesThatCanAccept(dfa);
    dfa.forEach(({ edges }, source) => {
      for (const [target, set] of edges) {
        const [from, to] = this.backwards ? [target, source] : [source, target];
        if (useful.has(target)) this.states[forks[from]].next.push(this.chars(set, forks[to]));
      }
    });
    const accepting = forks.filter((_, state) => dfa[state].accepts);
    for (const exit of this.backwards ? [forks[0]] : accepting) this.states[exit].next.push(next);
    return this.backwards ? this.fork(accepting) : forks[0];
  }

  private chars(set: CharSet, next: number): number {
    return this.add({ kind: 'chars', set, anchor: undefined, next: [next] });
  }

  private fork(next: number[]): number {
    return this.add({ kind: 'fork', set: NO_CHAR, anchor: undefined, next });
  }

  private add(state: NfaState): number {
    this.count();
    return this.states.push(state) - 1;
  }

  /** Parts that add no state count too, or `((){1000}){1000}` would be free. */
  private count(): void {
    if (++this.used.parts > MAX_NFA_STATES) throw tooManyStates();
  }
}

function statesThatCanAccept(dfa: Dfa): Set<number> {
  const sources = dfa.map((): number[] => []);
  dfa.forEach(({ edges }, source) => {
    for (const target of edges.keys()) sources[target].push(source);
  });
  const useful = new Set([...dfa.keys()].filter((state) => dfa[state].accepts));
  for (const state of useful) for (const source of sources[state]) useful.add(source);
  return useful;
}
