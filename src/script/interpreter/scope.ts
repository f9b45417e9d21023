/** What is known while a script is compiled to closures, and what those closures get when they run. */
import type { Meter } from '../../../base/meter.ts';
import type { Block, Parameter } from '../syntax/tree.ts';
import type { Run } from '../values/run.ts';
import { quoted, scriptError, type Value } from '../values/value.ts';

/** One call of the script, a function or a lambda. */
export interface Frame {
  readonly run: Run;
  readonly locals: Value[];
  /** Set by `return`. */
  result: Value | undefined;
}

export type Evaluate = (frame: Frame) => Value;

export interface Compiled {
  readonly evaluate: Evaluate;
  /** Known for some numbers, where it decides the type of a `?:`, and for variables. */
  readonly type?: string;
}

/** Undefined if it ends without a `return`. */
export type Body = (run: Run, locals: Value[]) => Value | undefined;

export interface Variable extends Parameter {
  readonly slot: number;
}

/** What all the functions of a script share. */
export interface Compilation {
  meter: Meter;
  /** By name and number of arguments. */
  readonly functions: Map<string, { call(run: Run, operands: Value[]): Value }>;
  /** The names that follow `doc`, where they are spelled out. */
  readonly fields: Set<string>;
  /** The variables and static methods that are used. */
  readonly uses: Set<string>;
  /** Statements are compiled a layer above the expressions, whose lambdas hold some. */
  compileBody(block: Block, scope: Scope): Body;
}

/** Operators in a row count too, since each is a level of the tree. */
const MAX_HEIGHT = 1024;

/** The variables of one function, or of one lambda, which sees those around it and cannot change them. */
export class Scope {
  /** How many nodes have been compiled. */
  nodes = 0;
  /** The most levels that there have been. */
  height = 0;
  loops = 0;
  private level: number;
  private readonly variables = new Map<string, Variable>();
  /** Their names, in the order of their slots. */
  private readonly declared: string[] = [];
  /** The slots below this one are captured. */
  readonly firstOwnSlot: number;

  constructor(
    readonly compilation: Compilation,
    private readonly outer?: Scope,
  ) {
    this.firstOwnSlot = outer?.slots ?? 0;
    this.level = outer?.level ?? 0;
  }

  /** How many are in use here. */
  get slots(): number {
    return this.firstOwnSlot + this.variables.size;
  }

  find(name: string): Variable | undefined {
    return this.variables.get(name) ?? this.outer?.find(name);
  }

  declare({ type, name }: Parameter): Variable {
    if (this.find(name)) throw scriptError(`The variable ${quoted(name)} of the script is already defined`);
    const variable = { type, name, slot: this.slots };
    this.declared.push(name);
    this.variables.set(name, variable);
    return variable;
  }

  /** Variables that are declared inside are gone afterwards. */
  block<Result>(compile: () => Result): Result {
    const before = this.declared.length;
    const result = this.node(compile);
    for (const name of this.declared.splice(before)) this.variables.delete(name);
    return result;
  }

  node<Result>(compile: () => Result): Result {
    if (++this.level > MAX_HEIGHT) throw scriptError(`The script has more than ${MAX_HEIGHT} operations in a row`);
    this.nodes++;
    this.height = Math.max(this.height, this.level);
    const result = compile();
    this.level--;
    return result;
  }
}
