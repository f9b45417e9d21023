/** Runs a program over one text. It backtracks on a stack of its own, and gives up after a number of steps. */

import { grow } from '../../../base/bytes/arrays.ts';
import { COST } from '../../../base/costs.ts';
import { illegalArgument } from '../../../base/errors.ts';
import type { Meter } from '../../../base/meter.ts';
import { codePointAt, codePointBefore, widthOf } from '../unicode/characters.ts';
import type { Instruction, Program } from './program.ts';

/** Ordinary patterns take under 20 steps a character. A million steps are about 20 ms. */
const BASE_STEPS = 1_000_000;
const STEPS_PER_CHARACTER = 200;
const STEPS_PER_REPORT = 1 << 16;
const MAX_STACK = 3 << 20;

const FAILED = -1;
/** Marks a stack entry that restores a register. */
const UNDO = -1;

export class Machine {
  private readonly registers: Int32Array;
  /** Triples: `instruction, lowest position, highest position` to try next, or `UNDO, register, value`. */
  private stack: Int32Array = new Int32Array(12);
  private top = 0;
  private unreported = 0;
  private stepsLeft: number;
  private previousEnd = 0;
  private searchFrom = 0;

  constructor(
    private readonly program: Program,
    private readonly pattern: string,
    private readonly text: string,
    private readonly meter: Meter,
  ) {
    this.registers = new Int32Array(program.registerCount).fill(-1);
    this.stepsLeft = BASE_STEPS + STEPS_PER_CHARACTER * text.length;
  }

  /** Moves to the next match; false if there is none. */
  find(): boolean {
    while (this.undoToChoice(0)) this.top -= 3;
    for (let start = this.searchFrom; start <= this.text.length; start = this.after(start)) {
      const end = this.run(0, start);
      if (end === FAILED) continue;
      this.previousEnd = end;
      this.searchFrom = end > start ? end : this.after(end);
      return true;
    }
    this.report();
    return false;
  }

  matchesWhole(): boolean {
    const matched = this.run(0, 0, this.text.length) !== FAILED;
    this.report();
    return matched;
  }

  /** -1 for a group that took no part in the match. */
  start(group = 0): number {
    return this.registers[2 * group];
  }

  end(group = 0): number {
    return this.registers[2 * group + 1];
  }

  group(group = 0): string {
    return this.start(group) < 0 ? '' : this.text.slice(this.start(group), this.end(group));
  }

  /** Returns where the match ends. Recurses only as deep as look-arounds and atomic groups are nested. */
  private run(entry: number, from: number, requiredEnd?: number): number {
    const { instructions } = this.program;
    const bottom = this.top;
    let next = entry;
    let at = from;
    for (;;) {
      if (++this.unreported > STEPS_PER_REPORT) this.report();
      const instruction = instructions[next++];
      if (instruction.op === 'chars') at = this.chars(instruction, at, next);
      else if (instruction.op === 'accept') {
        if (requiredEnd === undefined || at === requiredEnd) return at;
        at = FAILED;
      } else if (instruction.op === 'fork') {
        this.push(instruction.second, at, at);
        next = instruction.first;
      } else if (instruction.op === 'leave_if_empty') {
        if (this.registers[instruction.register] === at) next = instruction.to;
      } else {
        at = this.execute(instruction, at, next);
        if ('to' in instruction) next = instruction.to;
      }
      if (at !== FAILED) continue;
      if (!this.undoToChoice(bottom)) return FAILED;
      next = this.stack[this.top - 3];
      at = this.takeChoice();
    }
  }

  /** The instructions that make no choice. Returns the position after one, or `FAILED`. */
  private execute(instruction: Instruction, at: number, next: number): number {
    switch (instruction.op) {
      case 'mark':
        this.set(instruction.register, at);
        return at;
      case 'capture':
        this.set(2 * instruction.index, this.registers[instruction.register]);
        this.set(2 * instruction.index + 1, at);
        return at;
      case 'anchor':
        return instruction.test(this.text, at) ? at : FAILED;
      case 'previous_end':
        return at === this.previousEnd ? at : FAILED;
      case 'reference':
        return this.reference(instruction.index, instruction.fold, at);
      case 'atomic':
        return this.runOnce(next, at);
      case 'ahead':
        return (this.runOnce(next, at) === FAILED) === instruction.negated ? at : FAILED;
      case 'behind':
        return this.matchesBehind(next, at, instruction.maxLength) === instruction.negated ? FAILED : at;
      default:
        return at;
    }
  }

  private chars({ test, min, max }: Instruction & { op: 'chars' }, from: number, next: number): number {
    let at = from;
    let shortest = from;
    let count = 0;
    while (count < max && at < this.text.length) {
      const code = codePointAt(this.text, at);
      if (!test(code)) break;
      at += widthOf(code);
      if (++count === min) shortest = at;
    }
    this.unreported += count;
    if (count < min) return FAILED;
    if (count > min) this.push(next, shortest, this.before(at));
    return at;
  }

  private reference(group: number, fold: (code: number) => number, from: number): number {
    if (2 * group >= this.program.groupRegisters || this.start(group) < 0) return FAILED;
    let at = from;
    for (let source = this.start(group); source < this.end(group); source = this.after(source)) {
      this.unreported++;
      if (at >= this.text.length) return FAILED;
      if (fold(codePointAt(this.text, at)) !== fold(codePointAt(this.text, source))) return FAILED;
      at = this.after(at);
    }
    return at;
  }

  private matchesBehind(entry: number, end: number, maxLength: number): boolean {
    for (let length = 0, start = end; length <= maxLength && start >= 0; length++, start = this.before(start)) {
      if (this.runOnce(entry, start, end) !== FAILED) return true;
    }
    return false;
  }

  /** Runs an inner match and forgets the choices that it left open, but not how to undo its captures. */
  private runOnce(entry: number, from: number, requiredEnd?: number): number {
    let kept = this.top;
    const end = this.run(entry, from, requiredEnd);
    for (let i = kept; i < this.top; i += 3) {
      if (this.stack[i] !== UNDO) continue;
      this.stack.copyWithin(kept, i, i + 3);
      kept += 3;
    }
    this.top = kept;
    return end;
  }

  private set(register: number, value: number): void {
    this.push(UNDO, register, this.registers[register]);
    this.registers[register] = value;
  }

  private push(instruction: number, first: number, second: number): void {
    if (this.top === MAX_STACK) throw this.tooComplex('memory');
    this.stack = grow(this.stack, this.top + 3);
    this.stack[this.top++] = instruction;
    this.stack[this.top++] = first;
    this.stack[this.top++] = second;
  }

  /** False if no choice is left above `bottom`. */
  private undoToChoice(bottom: number): boolean {
    for (; this.top > bottom && this.stack[this.top - 3] === UNDO; this.top -= 3) {
      this.registers[this.stack[this.top - 2]] = this.stack[this.top - 1];
    }
    return this.top > bottom;
  }

  private takeChoice(): number {
    const at = this.stack[this.top - 1];
    if (at > this.stack[this.top - 2]) this.stack[this.top - 1] = this.before(at);
    else this.top -= 3;
    return at;
  }

  private after(at: number): number {
    return at + widthOf(codePointAt(this.text, at));
  }

  private before(at: number): number {
    return at - widthOf(codePointBefore(this.text, at));
  }

  report(): void {
    this.stepsLeft -= this.unreported;
    this.meter.spend(this.unreported * COST.interpreterStep);
    this.unreported = 0;
    if (this.stepsLeft < 0) throw this.tooComplex('steps');
  }

  private tooComplex(resource: string): Error {
    return illegalArgument(
      `The pattern [${this.pattern}] exceeds the limit on ${resource} for a text of ${this.text.length} characters, ` +
        'because it backtracks too much. Avoid nested repetitions, or make them possessive.',
    );
  }
}
