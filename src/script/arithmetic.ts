/**
 * The fast path: a script that only chooses and computes numbers becomes closures over doubles, which allocate nothing.
 * It reports no errors. Whatever it cannot compile, or is unsure of for some row, is left to the interpreter.
 */
import { getKey, isJsonObject, type Json, JsonNumber, type JsonObject } from '../../base/json.ts';
import type { Schema } from '../../schema/schema.ts';
import {
  binary,
  call,
  cast,
  conditional,
  constant,
  isNumber,
  NOT_ARITHMETIC,
  type Term,
  unary,
} from './arithmetic-terms.ts';
import type { Arithmetic } from './script.ts';
import type { Block, Expression, Tree } from './syntax/tree.ts';
import { numberOfJson } from './values/spelling.ts';

export interface ArithmeticSetting {
  readonly params: JsonObject;
  readonly schema: Schema;
  readonly gives: 'number' | 'boolean';
}

/** The tree must have been compiled to a program, which checks its names and its depth. */
export function arithmeticOf(tree: Tree, setting: ArithmeticSetting): Arithmetic | undefined {
  if (tree.functions.length > 0) return undefined;
  const lowering = new Lowering(setting);
  try {
    const { type, evaluate } = lowering.block(tree.body);
    const fits = setting.gives === 'boolean' ? type === 'boolean' : isNumber(type);
    return fits ? { fields: lowering.fields, evaluate } : undefined;
  } catch (thrown) {
    if (thrown === NOT_ARITHMETIC) return undefined;
    throw thrown;
  }
}

const MATH_CONSTANTS: Readonly<Record<string, number>> = { 'Math.E': Math.E, 'Math.PI': Math.PI };
const FIRST_VALUE = /^\.(value|getValue\(\)|0)$/;
const EPOCH_MILLIS = /^\.(value|getValue\(\)|0)\.((toInstant\(\)\.)?toEpochMilli\(\)|getMillis\(\)|millis)$/;
/** Each is a level of closures. */
const MAX_BRANCHES = 100;

class Lowering {
  readonly fields: string[] = [];
  private branches = 0;

  constructor(private readonly setting: ArithmeticSetting) {}

  /** Every way through it must end in a `return`, so an `if` is only a longer way to write `?:`. */
  block([first, ...rest]: Block): Term {
    if (first?.kind === 'return' && first.value) return this.term(first.value);
    if (first?.kind !== 'if') throw NOT_ARITHMETIC;
    this.branches += first.branches.length;
    if (this.branches > MAX_BRANCHES) throw NOT_ARITHMETIC;
    return first.branches.reduceRight(
      (otherwise, { test, body }) => conditional(this.term(test), this.block(body), otherwise, true),
      this.block(first.otherwise.length > 0 ? first.otherwise : rest),
    );
  }

  private term(node: Expression): Term {
    switch (node.kind) {
      case 'literal':
        return constant(node.value);
      case 'unary':
        return unary(node.operator, this.term(node.operand));
      case 'cast':
        return cast(node.type, this.passed(node.operand));
      case 'binary':
        return binary(node.operator, this.term(node.left), this.term(node.right));
      case 'conditional':
        return conditional(this.term(node.test), this.term(node.yes), this.term(node.no), false);
      case 'call': {
        const [owner, ...steps] = node.target ? this.pathOf(node.target) : [''];
        if (owner === 'doc' && steps.length === 0) return this.containsKey(node.name, node.operands);
        if (owner === 'doc' || steps.length > 0) return this.atPath(node);
        return call(
          owner === '' ? node.name : `${owner}.${node.name}`,
          node.operands.map((operand) => this.passed(operand)),
        );
      }
      default:
        return this.atPath(node);
    }
  }

  /** As an argument, the two sides of a `?:` keep their own types. */
  private passed(node: Expression): Term {
    if (node.kind !== 'conditional') return this.term(node);
    return conditional(this.term(node.test), this.passed(node.yes), this.passed(node.no), true);
  }

  /** `doc['a'].size()` is `doc`, `a` and `size()`. */
  private pathOf(node: Expression): string[] {
    if (node.kind === 'name') return [node.name];
    if (node.kind === 'member') return [...this.pathOf(node.target), node.name];
    if (node.kind === 'index') return [...this.pathOf(node.target), this.keyOf(node.index)];
    if (node.kind !== 'call' || !node.target || node.operands.length > 0) throw NOT_ARITHMETIC;
    return [...this.pathOf(node.target), `${node.name}()`];
  }

  private keyOf(node: Expression): string {
    const key = node.kind === 'literal' ? node.value : this.parameter(this.pathOf(node));
    if (typeof key !== 'string' && key !== 0) throw NOT_ARITHMETIC;
    return String(key);
  }

  private parameter([root, ...keys]: readonly string[]): Json | undefined {
    if (root !== 'params' || keys.some((key) => /^(empty|_source|0)$|\(/.test(key))) throw NOT_ARITHMETIC;
    return keys.reduce<Json | undefined>(
      (json, key) => (isJsonObject(json) ? getKey(json, key) : undefined),
      this.setting.params,
    );
  }

  private containsKey(method: string, operands: readonly Expression[]): Term {
    if (method !== 'containsKey' || operands.length !== 1) throw NOT_ARITHMETIC;
    const name = this.keyOf(operands[0]);
    if (name.startsWith('_')) throw NOT_ARITHMETIC;
    return constant(this.setting.schema.field(name) !== undefined);
  }

  private atPath(node: Expression): Term {
    const path = this.pathOf(node);
    const [root, name, ...steps] = path;
    if (root === '_score' && path.length === 1) return { type: 'double', evaluate: (row) => row.score };
    if (root === 'doc' && steps.length > 0) return { ...this.ofField(name, `.${steps.join('.')}`), isDef: true };
    const known = getKey(MATH_CONSTANTS, path.join('.'));
    if (known !== undefined) return { type: 'double', evaluate: () => known };
    const json = this.parameter(path);
    if (typeof json === 'number' || json instanceof JsonNumber) return { ...constant(numberOfJson(json)), isDef: true };
    return constant(typeof json === 'boolean' ? json : null);
  }

  private ofField(name: string, member: string): Term {
    const field = this.setting.schema.field(name);
    if (!field?.docValues || field.runtime || (field.family !== 'number' && field.family !== 'keyword'))
      throw NOT_ARITHMETIC;
    if (!this.fields.includes(field.name)) this.fields.push(field.name);
    const column = this.fields.indexOf(field.name);
    if (member === '.size()' || member === '.length') return { type: 'int', evaluate: (row) => row.count(column) };
    if (member === '.isEmpty()' || member === '.empty')
      return { type: 'boolean', evaluate: (row) => Number(row.count(column) === 0) };
    if (field.family !== 'number' || field.type === 'date_nanos') throw NOT_ARITHMETIC;
    if (!(field.kind === 'date' ? EPOCH_MILLIS : FIRST_VALUE).test(member)) throw NOT_ARITHMETIC;
    const type = field.kind === 'boolean' ? 'boolean' : field.isInteger ? 'long' : 'double';
    const most = type === 'long' ? Number.MAX_SAFE_INTEGER : Number.POSITIVE_INFINITY;
    return {
      type,
      evaluate(row) {
        const value = row.count(column) > 0 ? row.value(column, 0) : Number.NaN;
        if (!(Math.abs(value) <= most)) row.isUnsure = true;
        return value;
      },
    };
  }
}
