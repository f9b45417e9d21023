/** Expressions, compiled to closures. Types are checked as they run, so one closure serves `int` and `def` alike. */
import { getKey } from '../../../base/json.ts';
import { findStatic } from '../library/library.ts';
import { DOUBLE_FUNCTIONS } from '../library/numbers.ts';
import { patternOf } from '../library/patterns.ts';
import type { Expression, NodeOf } from '../syntax/tree.ts';
import { ScriptMap } from '../values/collections.ts';
import { asInt, NUMBER_CASTS } from '../values/numbers.ts';
import type { Run } from '../values/run.ts';
import { conversionTo, defaultOf, isInstance } from '../values/types.ts';
import {
  arrayOf,
  asBoolean,
  fail,
  notSupported,
  quoted,
  scriptError,
  typeOf,
  type Value,
  wrongType,
} from '../values/value.ts';
import { classNameOf, compileLambda, compileReference, requireFunction } from './calls.ts';
import { callFinder, memberReader, readItem, writeItem } from './members.ts';
import { BINARY_OPERATORS, UNARY_OPERATORS, widerType } from './operators.ts';
import type { Compiled, Evaluate, Frame, Scope, Variable } from './scope.ts';

type Compilers = {
  readonly [Kind in Expression['kind']]: (node: Expression & { kind: Kind }, scope: Scope) => Compiled;
};

export const compileExpression = (node: Expression, scope: Scope): Compiled =>
  scope.node(() => (COMPILERS[node.kind] as (node: Expression, scope: Scope) => Compiled)(node, scope));

/** For a value that is stored or passed on. There the two sides of a `?:` keep their own types. */
export const compileStored = (node: Expression, scope: Scope): Evaluate =>
  node.kind === 'conditional'
    ? scope.node(() => conditional(node, scope, true)).evaluate
    : compileExpression(node, scope).evaluate;

function compileAll(nodes: readonly Expression[], scope: Scope): (frame: Frame) => Value[] {
  const all = nodes.map((node) => compileStored(node, scope));
  return (frame) => all.map((evaluate) => evaluate(frame));
}

const COMPILERS: Compilers = {
  literal: ({ value }) => ({ type: typeOf(value), evaluate: () => value }),
  regex({ pattern, flags }, { compilation }) {
    const value = patternOf(pattern, flags, compilation.meter);
    return { evaluate: () => value };
  },
  name(node, scope) {
    const { slot, type } = variableOf(node, scope);
    return { type, evaluate: ({ locals }) => locals[slot] };
  },
  list({ items }, scope) {
    const evaluateAll = compileAll(items, scope);
    return {
      evaluate(frame) {
        frame.run.allocateItems(items.length);
        return evaluateAll(frame);
      },
    };
  },
  map({ entries }, scope) {
    const pairs = entries.map((pair) => pair.map((node) => compileStored(node, scope)));
    return {
      evaluate(frame) {
        const map = new ScriptMap(frame.run);
        for (const [key, value] of pairs) map.put(key(frame), value(frame), frame.run);
        return map;
      },
    };
  },
  member,
  index({ target, index }, scope) {
    if (index.kind === 'literal') noteField(target, index.value, scope);
    const [self, key] = [target, index].map((node) => compileExpression(node, scope).evaluate);
    return { evaluate: (frame) => readItem(frame.run, self(frame), key(frame)) };
  },
  call,
  new: ({ type, operands }, scope) => staticCall(`${type}.new`, operands, scope),
  array({ type, lengths, items }, scope) {
    const [evaluateLengths, evaluateItems] = [compileAll(lengths, scope), compileAll(items, scope)];
    const convert = conversionTo(type, false);
    return {
      evaluate(frame) {
        if (lengths.length > 0) return newArray(type, evaluateLengths(frame).map(asInt), frame.run);
        frame.run.allocateItems(items.length);
        return arrayOf(type, evaluateItems(frame).map(convert));
      },
    };
  },
  unary({ operator, operand }, scope) {
    const { type, evaluate } = compileExpression(operand, scope);
    const apply = UNARY_OPERATORS[operator];
    return { type: widerType(type, 'int'), evaluate: (frame) => apply(evaluate(frame)) };
  },
  cast({ type, operand }, scope) {
    const [evaluate, convert] = [compileStored(operand, scope), conversionTo(type, true)];
    return { type, evaluate: (frame) => convert(evaluate(frame)) };
  },
  instanceof({ type, operand }, scope) {
    const { evaluate } = compileExpression(operand, scope);
    return { evaluate: (frame) => isInstance(evaluate(frame), type) };
  },
  binary,
  conditional: (node, scope) => conditional(node, scope, false),
  assignment,
  lambda: compileLambda,
  reference: compileReference,
};

function variableOf({ name }: NodeOf<'name'>, scope: Scope): Variable {
  const variable = scope.find(name);
  if (!variable) throw scriptError(`${quoted(name)} is not defined in this script`);
  scope.compilation.uses.add(name);
  return variable;
}

function noteField(target: Expression, name: Value, { compilation }: Scope): void {
  if (target.kind === 'name' && target.name === 'doc' && typeof name === 'string') compilation.fields.add(name);
}

function member({ target, name, isNullSafe }: NodeOf<'member'>, scope: Scope): Compiled {
  const className = classNameOf(target, scope);
  if (className !== undefined) {
    const constant = findStatic(`${className}.${name}`);
    if (!constant) throw notSupported(quoted(`${className}.${name}`));
    return { type: className === 'Math' ? 'double' : undefined, evaluate: ({ run }) => constant(run) };
  }
  noteField(target, name, scope);
  const [{ evaluate }, read] = [compileExpression(target, scope), memberReader(name)];
  return {
    evaluate(frame) {
      const self = evaluate(frame);
      return self === null && isNullSafe ? null : read(frame.run, self);
    },
  };
}

function staticCall(name: string, operands: readonly Expression[], scope: Scope): Compiled {
  const [apply, evaluateAll] = [requireFunction(name, operands.length, scope), compileAll(operands, scope)];
  const type = name === 'Math.round' ? 'long' : getKey(DOUBLE_FUNCTIONS, name) && 'double';
  return { type, evaluate: (frame) => apply(frame.run, ...evaluateAll(frame)) };
}

function call({ target, name, operands, isNullSafe }: NodeOf<'call'>, scope: Scope): Compiled {
  const className = classNameOf(target, scope);
  if (!target || className) return staticCall(className ? `${className}.${name}` : name, operands, scope);
  const [{ evaluate }, evaluateAll] = [compileExpression(target, scope), compileAll(operands, scope)];
  const find = callFinder(name, operands.length);
  return {
    evaluate(frame) {
      const self = evaluate(frame);
      return self === null && isNullSafe ? null : find(self)(frame.run, self, ...evaluateAll(frame));
    },
  };
}

function newArray(type: string, [length, ...inner]: readonly number[], run: Run): Value {
  if (length < 0) fail('NegativeArraySizeException', `an array cannot have ${length} items`);
  run.allocateItems(length);
  const items = Array.from({ length }, () => (inner.length > 0 ? newArray(type, inner, run) : defaultOf(type)));
  return arrayOf(type + '[]'.repeat(inner.length), items);
}

function binary(node: NodeOf<'binary'>, scope: Scope): Compiled {
  const { operator } = node;
  const { evaluate: left, type: leftType } = compileExpression(node.left, scope);
  const { evaluate: right, type: rightType } = compileExpression(node.right, scope);
  if (operator === '&&') return { evaluate: (frame) => asBoolean(left(frame)) && asBoolean(right(frame)) };
  if (operator === '||') return { evaluate: (frame) => asBoolean(left(frame)) || asBoolean(right(frame)) };
  if (operator === '?:') return { evaluate: (frame) => left(frame) ?? right(frame) };
  const apply = BINARY_OPERATORS[operator];
  const type = /^[-+*/%&|^]$/.test(operator) ? widerType(leftType, rightType) : undefined;
  return { type, evaluate: (frame) => apply(left(frame), right(frame), frame.run) };
}

function conditional(node: NodeOf<'conditional'>, scope: Scope, keepsTypes: boolean): Compiled {
  const test = compileExpression(node.test, scope).evaluate;
  const [yes, no] = [node.yes, node.no].map(
    (side): Compiled => (keepsTypes ? { evaluate: compileStored(side, scope) } : compileExpression(side, scope)),
  );
  const choose: Evaluate = (frame) => (asBoolean(test(frame)) ? yes : no).evaluate(frame);
  const type = widerType(yes.type, no.type);
  return { type, evaluate: type ? (frame) => NUMBER_CASTS[type](choose(frame)) : choose };
}

function assignment({ target, operator, value, givesOldValue }: NodeOf<'assignment'>, scope: Scope): Compiled {
  const evaluate = compileStored(value, scope);
  const apply = operator === undefined ? undefined : BINARY_OPERATORS[operator];
  /** As in Java, `+=` keeps the type of what it changes, and so may cut a fraction off. */
  const changed = (old: Value, frame: Frame, type: string): Value => {
    if (old === null && type !== 'String') wrongType(old, `a value for [${operator}=] to change`);
    const result = apply?.(old, evaluate(frame), frame.run) ?? null;
    return getKey(NUMBER_CASTS, type === 'def' ? typeOf(old) : type)?.(result) ?? result;
  };
  if (target.kind === 'name') {
    const { slot, type, name } = variableOf(target, scope);
    if (slot < scope.firstOwnSlot) throw scriptError(`A lambda cannot change the variable ${quoted(name)} around it`);
    const convert = conversionTo(type, false);
    return {
      type,
      evaluate(frame) {
        const old = frame.locals[slot];
        frame.locals[slot] = convert(apply ? changed(old, frame, type) : evaluate(frame));
        return givesOldValue ? old : frame.locals[slot];
      },
    };
  }
  if (target.kind !== 'index' && (target.kind !== 'member' || target.isNullSafe)) {
    throw scriptError('A script can assign only to a variable, a key of a map or an item of a list');
  }
  const owner = compileExpression(target.target, scope).evaluate;
  const index: Evaluate = target.kind === 'index' ? compileExpression(target.index, scope).evaluate : () => target.name;
  return {
    evaluate(frame) {
      const [self, key] = [owner(frame), index(frame)];
      const old = apply ? readItem(frame.run, self, key) : null;
      const stored = writeItem(frame.run, self, key, apply ? changed(old, frame, 'def') : evaluate(frame));
      return givesOldValue ? old : stored;
    },
  };
}
