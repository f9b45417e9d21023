/**
 * Regular expressions in a normal form, with Brzozowski's derivatives: what is left to match after one character.
 * Equal terms are one object, so that an expression has finitely many derivatives. They are its automaton's states.
 */
import { lowerBound } from '../../../base/bytes/arrays.ts';
import { COST } from '../../../base/costs.ts';
import { remembered } from '../../../base/lazy.ts';
import type { Options } from '../components/options.ts';

/** Bounds recursion, for the stack's sake. */
export const MAX_DEPTH = 500;
/** These keep an automaton to some megabytes, and the work of building it to 100 ms of a budget. */
const MAX_TERMS = 50_000;
const MAX_STEPS = 500_000;

export const PAST_LAST_CHAR = 0x110000;

export interface Term {
  readonly id: number;
  readonly matchesEmpty: boolean;
  /** How deep `derive` recurses. */
  readonly depth: number;
  readonly alternatives?: readonly Term[];
  readonly complement?: Term;
  derive(char: number): Term;
}

export class Terms {
  /** The code points at which some set of characters starts or ends. */
  readonly boundaries = new Set([0]);
  private readonly known = new Map<string, Term>();
  private steps = 0;
  readonly nothing: Term;
  readonly empty: Term;
  readonly anything: Term;

  constructor(private readonly options: Options) {
    this.nothing = this.intern('#', { matchesEmpty: false, depth: 0, derive: () => this.nothing });
    this.empty = this.intern('()', { matchesEmpty: true, depth: 0, derive: () => this.nothing });
    this.anything = this.not(this.nothing);
  }

  tooComplex(): Error {
    return this.options.error('its pattern is too complex');
  }

  /** One character of the half-open ranges `[from, past, from, ...]`, which ascend. */
  chars(bounds: readonly number[]): Term {
    for (const bound of bounds) this.boundaries.add(bound);
    const derive = (char: number): Term => (lowerBound(bounds, char + 1) % 2 === 1 ? this.empty : this.nothing);
    return this.intern(`[${bounds}`, { matchesEmpty: false, depth: 0, derive });
  }

  sequence(first: Term, rest: Term): Term {
    if (first === this.nothing || rest === this.empty) return first;
    if (rest === this.nothing || first === this.empty) return rest;
    return this.intern(`${first.id} ${rest.id}`, {
      matchesEmpty: first.matchesEmpty && rest.matchesEmpty,
      depth: 1 + Math.max(first.depth, first.matchesEmpty ? rest.depth : 0),
      derive: (char) => {
        const within = this.sequence(this.after(first, char), rest);
        return first.matchesEmpty ? this.or([within, this.after(rest, char)]) : within;
      },
    });
  }

  or(terms: readonly Term[]): Term {
    const all = terms.flatMap((term) => term.alternatives ?? term);
    this.count(all.length);
    const alternatives = [...new Set(all)].filter((term) => term !== this.nothing).sort((a, b) => a.id - b.id);
    if (alternatives.includes(this.anything)) return this.anything;
    if (alternatives.length < 2) return alternatives[0] ?? this.nothing;
    return this.intern(alternatives.map(({ id }) => id).join('|'), {
      matchesEmpty: alternatives.some((term) => term.matchesEmpty),
      depth: 1 + alternatives.reduce((most, term) => Math.max(most, term.depth), 0),
      alternatives,
      derive: (char) => this.or(alternatives.map((term) => this.after(term, char))),
    });
  }

  and(terms: readonly Term[]): Term {
    return terms.length === 1 ? terms[0] : this.not(this.or(terms.map((term) => this.not(term))));
  }

  not(term: Term): Term {
    if (term.complement) return term.complement;
    return this.intern(`~${term.id}`, {
      matchesEmpty: !term.matchesEmpty,
      depth: 1 + term.depth,
      complement: term,
      derive: (char) => this.not(this.after(term, char)),
    });
  }

  /** `max` may be `Infinity`. */
  repeat(term: Term, min: number, max: number): Term {
    if (max === 0) return this.empty;
    return this.intern(`${term.id}{${min},${max}`, {
      matchesEmpty: min === 0 || term.matchesEmpty,
      depth: 1 + term.depth,
      derive: (char) => this.sequence(this.after(term, char), this.repeat(term, Math.max(0, min - 1), max - 1)),
    });
  }

  after(term: Term, char: number): Term {
    this.count(1);
    return term.derive(char);
  }

  private count(steps: number): void {
    this.options.meter.spend(steps * COST.mapEntry);
    this.steps += steps;
    if (this.steps > MAX_STEPS) throw this.tooComplex();
  }

  private intern(key: string, term: Omit<Term, 'id'>): Term {
    if (term.depth > MAX_DEPTH || this.known.size > MAX_TERMS) throw this.tooComplex();
    return remembered(this.known, key, () => ({ ...term, id: this.known.size }));
  }
}
