/** Whole deterministic automata: for complements, and to enforce `max_determinized_states`. */

import { lowerBound } from '../../base/bytes/arrays.ts';
import { DEAD } from '../../base/bytes/term-selector.ts';
import { COST } from '../../base/costs.ts';
import type { Meter } from '../../base/meter.ts';
import type { Nfa } from './nfa.ts';
import { SubsetAutomaton } from './subset-automaton.ts';
import { ANY_CHAR, type CharSet, PAST_LAST_CHAR } from './syntax/char-set.ts';
import { automatonTooLarge, MAX_AUTOMATON_BYTES, MAX_DETERMINIZE_NANOS, tooComplex } from './syntax/limits.ts';

export interface StateLimit {
  readonly states: number;
  /** Lucene limits effort, not states: it allows more of them until their subsets have ten members for each. */
  readonly asLucene: boolean;
}

/** Starts in state 0. Each state's edges, by target, cover every character. */
export type Dfa = readonly { readonly accepts: boolean; readonly edges: ReadonlyMap<number, CharSet> }[];

const LUCENE_EFFORT_PER_STATE = 10;

export function determinize(nfa: Nfa, limit: StateLimit, meter: Meter): Dfa {
  const automaton = new SubsetAutomaton(nfa);
  const { boundaries } = automaton;
  const rows: Map<number, number[]>[] = [];
  explore(automaton, boundaries, limit, meter, (state, run, target) => {
    rows[state] ??= new Map();
    const set = rows[state].get(target) ?? [];
    if (set.at(-1) === boundaries[run]) set.pop();
    else set.push(boundaries[run]);
    set.push(boundaries[run + 1] ?? PAST_LAST_CHAR);
    rows[state].set(target, set);
  });
  const sink = rows.length;
  const states = rows.map((row, state) => ({
    accepts: automaton.accepts(state),
    edges: new Map<number, CharSet>([...row].map(([target, set]) => [target === DEAD ? sink : target, set])),
  }));
  return [...states, { accepts: false, edges: new Map([[sink, ANY_CHAR]]) }];
}

/** Throws if `automaton`, which must be that of `nfa`, has more states than the limit allows. */
export function checkStateLimit(nfa: Nfa, automaton: SubsetAutomaton, limit: StateLimit, meter: Meter): void {
  const takers = takersByRun(nfa, automaton.boundaries, meter);
  // A state is settled by which NFA states took the last character, and only those whose set holds it can have.
  const mostStates = [...takers.values()].reduce((sum, { count }) => sum + 2 ** count, 1);
  if (mostStates <= limit.states) return;
  const samples = [...takers.values()].map(({ sample }) => sample);
  explore(automaton, samples, limit, meter);
}

/** For each kind of character that the NFA tells apart: one such character, and how many states take it. */
function takersByRun(
  nfa: Nfa,
  boundaries: readonly number[],
  meter: Meter,
): Map<string, { sample: number; count: number }> {
  const uses = new Map<CharSet, number>();
  for (const { set } of nfa.states) uses.set(set, (uses.get(set) ?? 0) + 1);
  const runs = boundaries.map((sample) => ({ sample, count: 0, sets: '' }));
  let setId = 0;
  for (const [set, count] of uses) {
    const name = `${setId++},`;
    let covered = 0;
    for (let i = 0; i < set.length; i += 2) {
      for (let run = lowerBound(boundaries, set[i]); boundaries[run] < set[i + 1]; run++, covered++) {
        runs[run].count += count;
        runs[run].sets += name;
      }
    }
    meter.spend(covered * COST.comparison);
  }
  return new Map(runs.map((run) => [run.sets, run]));
}

/** Builds every state that the sample characters lead to. */
function explore(
  automaton: SubsetAutomaton,
  samples: readonly number[],
  limit: StateLimit,
  meter: Meter,
  visit?: (state: number, sample: number, target: number) => void,
): void {
  let effort = 0;
  for (let state = 0; state < automaton.subsets.length; state++) {
    const nanosBefore = automaton.nanos;
    for (let i = 0; i < samples.length; i++) {
      const target = automaton.step(state, samples[i]);
      visit?.(state, i, target);
    }
    // Each state stays alive with its transitions, and is copied as garbage is collected.
    meter.spend(automaton.nanos - nanosBefore + samples.length * COST.mapEntry + 3 * COST.jsonObject);
    effort += automaton.subsets[state].members.length;
    const isExcused = limit.asLucene && effort <= limit.states * LUCENE_EFFORT_PER_STATE;
    if (automaton.subsets.length > limit.states && !isExcused) {
      throw tooComplex(`it needs more than ${limit.states} states, the limit set by [max_determinized_states]`);
    }
    if (automaton.bytes > MAX_AUTOMATON_BYTES) throw automatonTooLarge();
    if (automaton.nanos > MAX_DETERMINIZE_NANOS) {
      throw tooComplex(`building its automaton takes more than ${MAX_DETERMINIZE_NANOS / 1e6} ms`);
    }
  }
}
