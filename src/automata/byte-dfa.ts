/**
 * A table of transitions over UTF-8 bytes, filled in as they are first taken, from an automaton over code points.
 *
 * Bytes that the pattern cannot tell apart share a column. A state is the offset of its row, so that a step is
 * `table[state + columns[byte]]`. Rows in the middle of a character are states too.
 */

import { grow, lowerBound } from '../../base/bytes/arrays.ts';
import { DEAD } from '../../base/bytes/term-selector.ts';
import { COST } from '../../base/costs.ts';
import type { Meter } from '../../base/meter.ts';
import { automatonTooLarge, MAX_AUTOMATON_BYTES } from './syntax/limits.ts';

/** Deterministic. Its states are any integers from 0; `DEAD` and other negative results pass into the table. */
export interface CharAutomaton {
  /** The first code point of each run that it treats alike, ascending from 0. */
  readonly boundaries: readonly number[];
  readonly start: number;
  /** Its memory, and the work that it has done so far. */
  readonly bytes: number;
  readonly nanos: number;
  step(state: number, char: number): number;
  accepts(state: number): boolean;
}

/** A transition that `fill` has yet to work out. */
export const UNKNOWN = -2;

/** Part of a character has been read. */
interface Midway {
  /** Bytes still to come. */
  readonly missing: number;
  /** The bits read so far. Undefined if the rest makes no difference: the row's state is then the one arrived at. */
  readonly bits: number | undefined;
}

const BYTES_PER_ROW = 60;
const FIRST_ROWS = 8;
/** By the number of continuation bytes: the lead byte's marker, and the least code point that needs so many. */
const LEAD_MARKERS = [0, 0xc0, 0xe0, 0xf0];
const LEAST_CHARS = [0, 0x80, 0x800, 0x10000];

const continuationsOf = (char: number): number => (char < 0x80 ? 0 : char < 0x800 ? 1 : char < 0x10000 ? 2 : 3);

/** The byte of the character's encoding that has `following` bytes after it. */
function byteOf(char: number, following: number): number {
  const bits = char >> (6 * following);
  return following === continuationsOf(char) ? LEAD_MARKERS[following] | bits : 0x80 | (bits & 0x3f);
}

function columnsFor(boundaries: readonly number[]): Uint8Array {
  const columns = new Uint8Array(256);
  columns[0x80] = columns[0xc0] = columns[0xe0] = columns[0xf0] = 1;
  for (const char of boundaries) {
    for (let following = continuationsOf(char); following >= 0; following--) {
      const byte = byteOf(char, following);
      columns[byte] = 1;
      if (following > 0) columns[byte + 1] = 1;
    }
  }
  columns[0] = 0;
  for (let byte = 1; byte < 256; byte++) columns[byte] += columns[byte - 1];
  return columns;
}

export class ByteDfa {
  readonly columns: Uint8Array;
  readonly start: number;
  /** Replaced when it grows: read it again after `fill`. */
  table: Int32Array;

  private readonly width: number;
  private readonly charStates: number[] = [];
  private readonly midways: (Midway | undefined)[] = [];
  private readonly rowsByCharState = new Map<number, number>();
  private readonly skippingRows = new Map<number, number>();

  constructor(private readonly chars: CharAutomaton) {
    this.columns = columnsFor(chars.boundaries);
    this.width = this.columns[255] + 1;
    this.table = new Int32Array(this.width * FIRST_ROWS);
    this.start = this.stateFor(chars.start);
  }

  get bytes(): number {
    return this.table.byteLength + this.charStates.length * BYTES_PER_ROW + this.chars.bytes;
  }

  step(state: number, byte: number, meter: Meter): number {
    const next = this.table[state + this.columns[byte]];
    return next === UNKNOWN ? this.fill(state, byte, meter) : next;
  }

  stepChar(state: number, char: number, meter: Meter): number {
    let next = state;
    for (let following = continuationsOf(char); following >= 0 && next >= 0; following--) {
      next = this.step(next, byteOf(char, following), meter);
    }
    return next;
  }

  accepts(state: number): boolean {
    const charState = this.charStateOf(state);
    return charState !== undefined && this.chars.accepts(charState);
  }

  /** Undefined in the middle of a character. */
  charStateOf(state: number): number | undefined {
    const row = state / this.width;
    return this.midways[row] ? undefined : this.charStates[row];
  }

  stateFor(charState: number): number {
    if (charState < 0) return charState;
    let state = this.rowsByCharState.get(charState);
    if (state === undefined) {
      state = this.addRow(charState, undefined);
      this.rowsByCharState.set(charState, state);
    }
    return state;
  }

  fill(state: number, byte: number, meter: Meter): number {
    const nanosBefore = this.chars.nanos;
    const next = this.target(state / this.width, byte);
    this.table[state + this.columns[byte]] = next;
    meter.spend(COST.mapEntry + this.chars.nanos - nanosBefore);
    return next;
  }

  private target(row: number, byte: number): number {
    const charState = this.charStates[row];
    const midway = this.midways[row];
    if ((midway !== undefined) !== ((byte & 0xc0) === 0x80)) return DEAD;
    if (!midway) {
      const missing = byte < 0x80 ? 0 : byte < 0xe0 ? 1 : byte < 0xf0 ? 2 : 3;
      return this.afterBits(charState, byte - LEAD_MARKERS[missing], missing, LEAST_CHARS[missing]);
    }
    if (midway.bits === undefined) return this.skipping(midway.missing - 1, charState);
    return this.afterBits(charState, (midway.bits << 6) | (byte & 0x3f), midway.missing - 1, 0);
  }

  private afterBits(charState: number, bits: number, missing: number, leastChar: number): number {
    if (missing === 0) return this.stateFor(this.chars.step(charState, bits));
    const { boundaries } = this.chars;
    const first = Math.max(leastChar, bits << (6 * missing));
    const isDivided = boundaries[lowerBound(boundaries, first + 1)] < (bits + 1) << (6 * missing);
    if (isDivided) return this.addRow(charState, { missing, bits });
    return this.skipping(missing, this.chars.step(charState, first));
  }

  /** The state that arrives at `charState` after any `missing` bytes. */
  private skipping(missing: number, charState: number): number {
    if (missing === 0 || charState === DEAD) return this.stateFor(charState);
    const key = charState * 4 + missing;
    const state = this.skippingRows.get(key) ?? this.addRow(charState, { missing, bits: undefined });
    this.skippingRows.set(key, state);
    return state;
  }

  private addRow(charState: number, midway: Midway | undefined): number {
    if (this.bytes > MAX_AUTOMATON_BYTES) throw automatonTooLarge();
    const state = this.charStates.length * this.width;
    if (state + this.width > this.table.length) this.table = grow(this.table, state + this.width);
    this.table.fill(UNKNOWN, state, state + this.width);
    this.charStates.push(charState);
    this.midways.push(midway);
    return state;
  }
}
