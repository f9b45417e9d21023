/** Compiles a pattern to the instructions of a backtracking machine. */
import { illegalArgument } from '../../../base/errors.ts';
import { remembered } from '../../../base/lazy.ts';
import type { CodePointTest } from '../unicode/characters.ts';
import type { ParsedPattern } from './parse.ts';
import type { Node, PositionTest } from './syntax.ts';

export type Instruction =
  /** Takes as many characters as it may, and gives them back one by one. */
  | { op: 'chars'; test: CodePointTest; min: number; max: number }
  /** Goes to `first`, and on failure to `second`. */
  | { op: 'fork'; first: number; second: number }
  | { op: 'jump'; to: number }
  /** Stores the position. */
  | { op: 'mark'; register: number }
  /** Sets a group to the text from the position in `register` to here. */
  | { op: 'capture'; index: number; register: number }
  /** Leaves a loop whose round, begun at the position in `register`, consumed nothing. */
  | { op: 'leave_if_empty'; register: number; to: number }
  | { op: 'anchor'; test: PositionTest }
  | { op: 'previous_end' }
  | { op: 'reference'; index: number; fold: (code: number) => number }
  /** These three run the instructions after them as a match of its own, then go to `to`. */
  | { op: 'atomic'; to: number }
  | { op: 'ahead'; to: number; negated: boolean }
  | { op: 'behind'; to: number; negated: boolean; maxLength: number }
  | { op: 'accept' };

/** Counted repetitions of groups are written out, so a short pattern can ask for a long program. */
const MAX_SIZE = 50_000;

export class Program {
  readonly instructions: Instruction[] = [];
  /** The first registers hold the start and end of each group. */
  readonly groupRegisters: number;
  registerCount: number;
  private size = 0;
  private readonly cachedTests = new Map<CodePointTest, CodePointTest>();

  constructor(pattern: ParsedPattern) {
    this.groupRegisters = 2 * (pattern.groupCount + 1);
    this.registerCount = this.groupRegisters;
    this.compile({ kind: 'group', body: pattern.root, index: 0 });
    this.add({ op: 'accept' });
  }

  private get next(): number {
    return this.instructions.length;
  }

  private add<T extends Instruction>(instruction: T): T {
    this.instructions.push(instruction);
    return instruction;
  }

  private compile(node: Node): void {
    if (++this.size > MAX_SIZE) throw illegalArgument(`The pattern has over ${MAX_SIZE} parts, with its repetitions`);
    if (node.kind === 'char') this.chars(node.test, 1, 1);
    else if (node.kind === 'sequence') for (const item of node.items) this.compile(item);
    else if (node.kind === 'choice') this.choice(node.items);
    else if (node.kind === 'repeat') this.repeat(node);
    else if (node.kind === 'group') this.group(node.body, node.index);
    else if (node.kind === 'atomic') this.inner({ op: 'atomic', to: 0 }, node.body);
    else if (node.kind === 'look') this.look(node);
    else if (node.kind === 'anchor') this.add({ op: 'anchor', test: node.test });
    else if (node.kind === 'reference') this.add({ op: 'reference', index: node.index, fold: node.fold });
    else this.add({ op: 'previous_end' });
  }

  private chars(slowTest: CodePointTest, min: number, max: number): void {
    const test = remembered(this.cachedTests, slowTest, () => rememberingAscii(slowTest));
    this.add({ op: 'chars', test, min, max });
  }

  private choice(items: Node[]): void {
    const exits = items.slice(0, -1).map((item) => {
      const fork = this.add({ op: 'fork', first: this.next + 1, second: this.next });
      this.compile(item);
      const exit = this.add({ op: 'jump', to: this.next });
      fork.second = this.next;
      return exit;
    });
    this.compile(items[items.length - 1]);
    for (const exit of exits) exit.to = this.next;
  }

  private repeat({ body, min, max, lazy }: Node & { kind: 'repeat' }): void {
    if (body.kind === 'char' && !lazy) {
      this.chars(body.test, min, max);
      return;
    }
    for (let i = 0; i < min; i++) this.compile(body);
    const top = this.next;
    const register = this.registerCount++;
    const rounds = [];
    for (let left = max === Infinity ? 1 : max - min; left > 0; left--) {
      const fork = this.add({ op: 'fork', first: this.next + 1, second: this.next + 1 });
      this.add({ op: 'mark', register });
      this.compile(body);
      rounds.push({ fork, check: this.add({ op: 'leave_if_empty', register, to: this.next }) });
    }
    if (max === Infinity) this.add({ op: 'jump', to: top });
    for (const { fork, check } of rounds) {
      fork[lazy ? 'first' : 'second'] = this.next;
      check.to = this.next;
    }
  }

  private group(body: Node, index: number): void {
    const register = this.registerCount++;
    this.add({ op: 'mark', register });
    this.compile(body);
    this.add({ op: 'capture', index, register });
  }

  private look({ body, behind, negated }: Node & { kind: 'look' }): void {
    if (behind) this.inner({ op: 'behind', to: 0, negated, maxLength: maxLength(body) }, body);
    else this.inner({ op: 'ahead', to: 0, negated }, body);
  }

  private inner(opening: Instruction & { to: number }, body: Node): void {
    this.add(opening);
    this.compile(body);
    this.add({ op: 'accept' });
    opening.to = this.next;
  }
}

/** In code points. */
function maxLength(node: Node): number {
  if (node.kind === 'char') return 1;
  if (node.kind === 'sequence') return node.items.reduce((sum, item) => sum + maxLength(item), 0);
  if (node.kind === 'choice') return node.items.reduce((most, item) => Math.max(most, maxLength(item)), 0);
  if (node.kind === 'repeat') return maxLength(node.body) * node.max || 0;
  if (node.kind === 'group' || node.kind === 'atomic') return maxLength(node.body);
  return node.kind === 'reference' ? Infinity : 0;
}

function rememberingAscii(test: CodePointTest): CodePointTest {
  const answers = new Int8Array(128);
  return (code) => {
    if (code >= 128) return test(code);
    answers[code] ||= test(code) ? 1 : -1;
    return answers[code] > 0;
  };
}
