/**
 * Where a backtracking matcher would end a match, found without backtracking: all ways through the NFA advance
 * together, in the order in which the pattern prefers them (Pike's method).
 */
import { COST } from '../../base/costs.ts';
import type { Meter } from '../../base/meter.ts';
import { codePointAt, codePointBefore, widthOf } from '../../schema/analysis/unicode/characters.ts';
import { BYTES_PER_NFA_STATE, MATCH, type Nfa } from './nfa.ts';
import { holdsBetween } from './subset-automaton.ts';
import { hasChar } from './syntax/char-set.ts';

export interface MatchEnd {
  readonly end: number;
  /** How far the text had to be read to know. */
  readonly readTo: number;
}

export class PreferredEnd {
  /** The states reached at the present character are those marked with its number. */
  private readonly marks: Float64Array;
  private pass = 0;

  constructor(private readonly nfa: Nfa) {
    this.marks = new Float64Array(nfa.states.length);
  }

  get bytes(): number {
    return this.nfa.states.length * BYTES_PER_NFA_STATE;
  }

  /** A match must begin at `start`. */
  find(text: string, start: number, meter: Meter): MatchEnd {
    const { states } = this.nfa;
    let end = start;
    let at = start;
    for (let ways = [this.nfa.start]; ways.length > 0; ) {
      const char = codePointAt(text, at);
      const pending = ways.reverse();
      const pass = ++this.pass;
      let steps = 0;
      ways = [];
      for (let id = pending.pop(); id !== undefined; id = pending.pop()) {
        steps++;
        if (this.marks[id] === pass) continue;
        this.marks[id] = pass;
        if (id === MATCH) {
          // The ways that are still pending are less preferred than this one.
          end = at;
          break;
        }
        const { kind, set, anchor, next } = states[id];
        if (kind === 'fork') for (let i = next.length - 1; i >= 0; i--) pending.push(next[i]);
        else if (anchor && holdsBetween(anchor, codePointBefore(text, at), char)) pending.push(next[0]);
        else if (hasChar(set, char)) ways.push(next[0]);
      }
      meter.spend(COST.mapLookup + steps * COST.interpreterStep);
      at += widthOf(char);
    }
    return { end, readTo: at };
  }
}
