/** Static methods, the script's own functions, lambdas and references to methods. */
import { COST } from '../../../base/costs.ts';
import { findStatic } from '../library/library.ts';
import type { Static } from '../library/table.ts';
import type { Expression, NodeOf } from '../syntax/tree.ts';
import { BYTES_PER_ITEM, BYTES_PER_OBJECT } from '../values/run.ts';
import { conversionTo, isTypeName } from '../values/types.ts';
import { Lambda, notSupported, quoted, scriptError, type Value } from '../values/value.ts';
import { callFinder } from './members.ts';
import { type Compiled, Scope } from './scope.ts';

/** The name of the class that an expression stands for, if it is not a value. */
export const classNameOf = (node: Expression | undefined, scope: Scope): string | undefined =>
  node?.kind === 'name' && /^[A-Z]/.test(node.name) && !scope.find(node.name) ? node.name : undefined;

function findFunction(name: string, operands: number, { compilation }: Scope): Static | undefined {
  const key = `${name}/${operands}`;
  const own = compilation.functions.get(key);
  if (own) return (run, ...values) => own.call(run, values);
  compilation.uses.add(key);
  return findStatic(key);
}

/** `name` is that of a function, or a class and its static method. */
export function requireFunction(name: string, operands: number, scope: Scope): Static {
  const found = findFunction(name, operands, scope);
  if (!found) throw notSupported(`${quoted(name)} with ${operands} arguments`);
  return found;
}

export function compileLambda({ parameters, body }: NodeOf<'lambda'>, outer: Scope): Compiled {
  const scope = new Scope(outer.compilation, outer);
  const conversions = parameters.map((parameter) => conversionTo(scope.declare(parameter).type, false));
  const execute = outer.compilation.compileBody(body, scope);
  const { firstOwnSlot, height } = scope;
  return {
    evaluate({ run, locals }) {
      run.allocate(BYTES_PER_OBJECT + (firstOwnSlot * BYTES_PER_ITEM) / 4);
      const captured = locals.slice(0, firstOwnSlot);
      return new Lambda((...values) => {
        if (values.length !== conversions.length) {
          throw scriptError(
            `A lambda of the script has ${conversions.length} parameters, but is given ${values.length} arguments`,
          );
        }
        run.spend(COST.mapLookup + firstOwnSlot * COST.arrayItem);
        const own = [...captured, ...values.map((value, at) => conversions[at](value))];
        return run.nested(height + 8, () => execute(run, own)) ?? null;
      });
    },
  };
}

/** More than any interface of the library passes. */
const MOST_ARGUMENTS = 3;

/** `this::f`, `list::add`, `Math::max`, `ArrayList::new` or `String::length`. Which is meant may depend on the call. */
export function compileReference({ owner, name }: NodeOf<'reference'>, scope: Scope): Compiled {
  const slot = scope.find(owner)?.slot;
  const counts = Array.from({ length: MOST_ARGUMENTS + 1 }, (_, count) => count);
  const functions = counts.map((count) => findFunction(owner === 'this' ? name : `${owner}.${name}`, count, scope));
  const methods = counts.map((count) => callFinder(name, count));
  const unknown = (): Error => notSupported(quoted(`${owner}::${name}`));
  if (slot === undefined && !isTypeName(owner) && !functions.some(Boolean)) throw unknown();
  return {
    evaluate({ run, locals }) {
      const bound = slot === undefined ? [] : [locals[slot]];
      const call = (values: Value[]): Value => {
        const found = slot === undefined ? functions[values.length] : undefined;
        if (found) return found(run, ...values);
        const [self, ...operands] = [...bound, ...values];
        if (self === undefined || (slot === undefined && !isTypeName(owner))) throw unknown();
        return methods[operands.length](self)(run, self, ...operands);
      };
      run.allocate(BYTES_PER_OBJECT);
      return new Lambda((...values) => {
        run.spend(COST.mapEntry);
        return run.nested(8, () => call(values));
      });
    },
  };
}
