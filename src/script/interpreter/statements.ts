/** Statements, compiled to closures. Each pays for its own expressions whenever it runs. */
import { COST } from '../../../base/costs.ts';
import { cursorOf } from '../library/lists.ts';
import type { Block, Expression, NodeOf, Statement } from '../syntax/tree.ts';
import { conversionTo, defaultOf, isInstance } from '../values/types.ts';
import { asBoolean, scriptError, Thrown, wrongType } from '../values/value.ts';
import { compileExpression, compileStored } from './expressions.ts';
import type { Body, Evaluate, Frame, Scope } from './scope.ts';

/** How a statement ended. Undefined if the next one is to run. */
type Exit = 'break' | 'continue' | 'return' | undefined;
type Execute = (frame: Frame) => Exit;

export function compileBody(block: Block, scope: Scope): Body {
  const execute = compileBlock(block, scope);
  return (run, locals) => {
    const frame: Frame = { run, locals, result: undefined };
    execute(frame);
    return frame.result;
  };
}

function compileBlock(block: Block, scope: Scope): Execute {
  const statements = scope.block(() => block.map((statement) => compileStatement(statement, scope)));
  if (statements.length === 1) return statements[0];
  return (frame) => {
    for (const execute of statements) {
      const exit = execute(frame);
      if (exit) return exit;
    }
    return undefined;
  };
}

function metered(node: Expression, scope: Scope, isStored = false): Evaluate {
  const before = scope.nodes;
  const evaluate = isStored ? compileStored(node, scope) : compileExpression(node, scope).evaluate;
  const nanos = (scope.nodes - before) * COST.interpreterStep;
  return (frame) => {
    frame.run.spend(nanos);
    return evaluate(frame);
  };
}

const HAS_EFFECT: readonly Expression['kind'][] = ['assignment', 'call', 'new'];

function compileStatement(node: Statement, scope: Scope): Execute {
  switch (node.kind) {
    case 'expression': {
      // Most likely `==` for `=`, or a missing `return`.
      if (!HAS_EFFECT.includes(node.value.kind))
        throw scriptError('The script has an expression whose value is not used');
      const evaluate = metered(node.value, scope);
      return (frame) => void evaluate(frame);
    }
    case 'declaration':
      return declaration(node, scope);
    case 'if': {
      const branches = node.branches.map(({ test, body }) => ({
        test: metered(test, scope),
        body: compileBlock(body, scope),
      }));
      const otherwise = compileBlock(node.otherwise, scope);
      return (frame) => {
        for (const { test, body } of branches) if (asBoolean(test(frame))) return body(frame);
        return otherwise(frame);
      };
    }
    case 'loop':
      return scope.block(() => loop(node, scope));
    case 'each':
      return scope.block(() => each(node, scope));
    case 'return': {
      const evaluate = node.value && metered(node.value, scope);
      return (frame) => {
        frame.result = evaluate?.(frame);
        return 'return';
      };
    }
    case 'throw': {
      const evaluate = metered(node.value, scope);
      return (frame) => {
        const exception = evaluate(frame);
        throw exception instanceof Thrown ? exception : wrongType(exception, 'an exception to throw');
      };
    }
    case 'try':
      return attempt(node, scope);
    default:
      if (scope.loops === 0) throw scriptError(`The script has a [${node.kind}] outside a loop`);
      return () => node.kind;
  }
}

function declaration({ variables }: NodeOf<'declaration'>, scope: Scope): Execute {
  const steps = variables.map(({ type, name, value }) => ({
    evaluate: metered(value ?? { kind: 'literal', value: defaultOf(type) }, scope, true),
    convert: conversionTo(type, false),
    slot: scope.declare({ type, name }).slot,
  }));
  return (frame) => {
    for (const { evaluate, convert, slot } of steps) frame.locals[slot] = convert(evaluate(frame));
    return undefined;
  };
}

function loopBody(block: Block, scope: Scope): Execute {
  scope.loops++;
  const body = compileBlock(block, scope);
  scope.loops--;
  return body;
}

function loop(node: NodeOf<'loop'>, scope: Scope): Execute {
  const start = node.start && compileStatement(node.start, scope);
  const [test, step] = [node.test, node.step].map((part) => part && metered(part, scope));
  const body = loopBody(node.body, scope);
  return (frame) => {
    start?.(frame);
    for (let skipsTest = node.testsLast; skipsTest || !test || asBoolean(test(frame)); skipsTest = false) {
      frame.run.iterate();
      const exit = body(frame);
      if (exit === 'return') return exit;
      if (exit === 'break') break;
      step?.(frame);
    }
    return undefined;
  };
}

function each(node: NodeOf<'each'>, scope: Scope): Execute {
  const items = metered(node.items, scope);
  const { slot, type } = scope.declare(node.variable);
  const [convert, body] = [conversionTo(type, true), loopBody(node.body, scope)];
  return (frame) => {
    for (const cursor = cursorOf(items(frame), frame.run); cursor.hasNext(); ) {
      frame.run.iterate();
      frame.locals[slot] = convert(cursor.next());
      const exit = body(frame);
      if (exit === 'return') return exit;
      if (exit === 'break') break;
    }
    return undefined;
  };
}

function attempt(node: NodeOf<'try'>, scope: Scope): Execute {
  const body = compileBlock(node.body, scope);
  const handlers = node.handlers.map((handler) =>
    scope.block(() => ({ ...scope.declare(handler.variable), body: compileBlock(handler.body, scope) })),
  );
  return (frame) => {
    try {
      return body(frame);
    } catch (thrown) {
      if (!(thrown instanceof Thrown)) throw thrown;
      frame.run.spend(COST.error + handlers.length * COST.mapLookup);
      const handler = handlers.find(({ type }) => isInstance(thrown, type));
      if (!handler) throw thrown;
      frame.locals[handler.slot] = thrown;
      return handler.body(frame);
    }
  };
}
