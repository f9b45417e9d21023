import { DEAD } from '../../base/bytes/term-selector.ts';
import { COST } from '../../base/costs.ts';
import type { Meter } from '../../base/meter.ts';
import { UNKNOWN } from './byte-dfa.ts';
import { FOUND, type SearchDfa } from './search-dfa.ts';
import type { Subset } from './subset-automaton.ts';
import { NEWLINE } from './syntax/char-set.ts';
import type { Stage, TextPattern } from './text-pattern.ts';

const NO_BYTE = -1;

const isCharStart = (byte: number): boolean => (byte & 0xc0) !== 0x80;

/** Decides whether a value passes, from its UTF-8 bytes, which may come in pieces. */
export interface Scan {
  /** Undefined until it is decided. */
  readonly verdict: boolean | undefined;
  /** The index of the stage being looked for. */
  readonly stage: number;
  /** No match is under way, so lines that lack the stage's head may be skipped. */
  readonly isIdle: boolean;
  /** Begins another value. */
  restart(): void;
  /** Lines have been skipped, and the next piece begins one. */
  resumeAtLine(): void;
  /**
   * Reads the value's next piece, and returns `to`. After the last there is always a verdict. But a scan that can
   * `save` asks `pauses` whenever it has built a state, and on a yes returns where it is to go on.
   */
  feed(bytes: Uint8Array, from: number, to: number, isLast: boolean, pauses?: () => boolean): number;
  /** Between two characters of an undecided value. */
  save?(): ScanState;
  restore?(state: ScanState): void;
}

/** Plain JSON, which means the same to any compilation of the pattern. */
export interface ScanState {
  readonly stage: number;
  readonly subset: Subset;
}

/** Looks for a pattern. Linear in the length of the value. */
export class ValueScan implements Scan {
  verdict: boolean | undefined;
  stage = 0;

  private readonly stages: readonly Stage[];
  private dfa: SearchDfa;
  private state = DEAD;
  private nanos = 0;
  private hasBuiltState = false;

  constructor(
    pattern: TextPattern,
    private readonly meter: Meter,
  ) {
    this.stages = pattern.stages;
    this.dfa = this.stages[0].states.current(meter);
    this.restart();
  }

  restart(): void {
    this.verdict = undefined;
    this.enter(0);
  }

  get isIdle(): boolean {
    return this.state === this.dfa.lineStart || this.state === this.dfa.start;
  }

  resumeAtLine(): void {
    this.state = this.dfa.lineStart;
    if (this.state === DEAD) this.verdict ??= false;
  }

  save(): ScanState {
    return { stage: this.stage, subset: this.dfa.subsetOf(this.state) };
  }

  restore({ stage, subset }: ScanState): void {
    this.verdict = undefined;
    this.enter(stage);
    this.state = this.dfa.adopt(subset);
  }

  matches(bytes: Uint8Array, from = 0, to: number = bytes.length): boolean {
    this.restart();
    this.feed(bytes, from, to, true);
    return this.verdict === true;
  }

  feed(bytes: Uint8Array, from: number, to: number, isLast: boolean, pauses?: () => boolean): number {
    let at = from;
    while (at < to && this.verdict === undefined) {
      const isMidRun = this.hasBuiltState && at > from;
      if (isMidRun && isCharStart(bytes[at]) && pauses?.()) return this.settle(at);
      this.hasBuiltState = false;
      const { findNeedle } = this.stages[this.stage];
      if (findNeedle && !isMidRun && this.isIdle) {
        const found = findNeedle(bytes, at, to);
        this.nanos += ((found < 0 ? to : found) - at) * COST.nativeByte;
        if (found < 0 && isLast) this.verdict = false;
        // A piece may end inside a line, whose needle is then yet to come.
        else at = this.run(bytes, this.skipToLine(bytes, at, found < 0 ? to : found), to, NEWLINE);
      } else at = this.run(bytes, at, to, findNeedle ? NEWLINE : NO_BYTE);
    }
    if (isLast) this.finish();
    return this.settle(to);
  }

  private settle(reached: number): number {
    const nanos = this.nanos + COST.mapLookup;
    this.nanos = 0;
    this.meter.spend(nanos);
    return reached;
  }

  private finish(): void {
    this.verdict ??= this.stage === this.stages.length - 1 && this.dfa.accepts(this.state);
  }

  private enter(stage: number): void {
    if (stage === this.stages.length) this.verdict = true;
    else {
      this.stage = stage;
      this.dfa = this.stages[stage].states.current(this.meter);
      this.state = this.dfa.start;
      if (this.state === DEAD) this.verdict = false;
      else if (this.dfa.matchesAtOnce) this.enter(stage + 1);
    }
  }

  /** Returns the start of the line that `target` is on, or `from` if that is later. */
  private skipToLine(bytes: Uint8Array, from: number, target: number): number {
    let start = target;
    while (start > from && bytes[start - 1] !== NEWLINE) start--;
    if (start > from) this.resumeAtLine();
    return start;
  }

  /** Runs the automaton to `to`, past `lastByte`, to a new state or to the end of the stage, and returns how far it got. */
  private run(bytes: Uint8Array, from: number, to: number, lastByte: number): number {
    let { state } = this;
    const { table, columns } = this.dfa;
    let at = from;
    while (at < to) {
      const byte = bytes[at++];
      const next = table[state + columns[byte]];
      if (next < 0) {
        state = next === UNKNOWN ? this.fill(state, byte) : next;
        break;
      }
      state = next;
      if (byte === lastByte) break;
    }
    this.nanos += (at - from) * COST.dfaByte;
    this.state = state;
    if (state === FOUND) this.enter(this.stage + 1);
    else if (state === DEAD) this.verdict = false;
    return at;
  }

  private fill(state: number, byte: number): number {
    const old = this.dfa;
    this.hasBuiltState = true;
    if (!old.isFull || old.charStateOf(state) === undefined) return old.fill(state, byte, this.meter);
    this.dfa = this.stages[this.stage].states.current(this.meter);
    return this.dfa.step(this.dfa.adopt(old.subsetOf(state)), byte, this.meter);
  }
}
