/** A script's source, compiled. It depends on neither `params` nor a mapping, and so is kept for later requests. */
import { BoundedCache } from '../../../base/bounded-cache.ts';
import { COST } from '../../../base/costs.ts';
import { type Meter, UNMETERED } from '../../../base/meter.ts';
import { parseScript } from '../syntax/parse.ts';
import type { FunctionDefinition, Parameter, Tree } from '../syntax/tree.ts';
import type { Run } from '../values/run.ts';
import { conversionTo } from '../values/types.ts';
import { quoted, scriptError, type Value } from '../values/value.ts';
import { type Body, type Compilation, Scope } from './scope.ts';
import { compileBody } from './statements.ts';

export interface Program extends Pick<Compilation, 'fields' | 'uses'> {
  readonly tree: Tree;
  /** Takes a value for each of its variables. It may throw a `Thrown`, for `asRequestError`. */
  readonly execute: Body;
}

const programs = new BoundedCache<Program>(4 * 2 ** 20);
/** For the tree and the closures, or for the program of a regular expression. */
const BYTES_PER_CHARACTER = 200;

export function programOf(source: string, variables: readonly Parameter[], meter: Meter): Program {
  const key = `${variables.map(({ name }) => name)} ${source}`;
  meter.spend(key.length * COST.arrayItem);
  return programs.remembered(key, (key.length + 10) * BYTES_PER_CHARACTER, () => {
    meter.spend(COST.clause + source.length * COST.parsedCharacter);
    return compile(parseScript(source), variables, meter);
  });
}

function compile(tree: Tree, variables: readonly Parameter[], meter: Meter): Program {
  const compilation: Compilation = { meter, functions: new Map(), fields: new Set(), uses: new Set(), compileBody };
  // All are declared first, so that they can call each other.
  const declared = tree.functions.map((definition) => {
    const key = `${definition.name}/${definition.parameters.length}`;
    if (compilation.functions.has(key)) throw scriptError(`The function ${quoted(definition.name)} is defined twice`);
    const entry = { call: (_run: Run, _operands: Value[]): Value => null };
    compilation.functions.set(key, entry);
    return { definition, entry };
  });
  for (const { definition, entry } of declared) entry.call = compileFunction(definition, compilation);
  const scope = new Scope(compilation);
  for (const variable of variables) scope.declare(variable);
  const execute = compileBody(tree.body, scope);
  // The closures keep the compilation, which must not keep a request's meter.
  compilation.meter = UNMETERED;
  return { tree, execute, fields: compilation.fields, uses: compilation.uses };
}

function compileFunction({ type, name, parameters, body }: FunctionDefinition, compilation: Compilation) {
  const scope = new Scope(compilation);
  const conversions = parameters.map((parameter) => conversionTo(scope.declare(parameter).type, false));
  const execute = compileBody(body, scope);
  const convert = type === 'void' ? undefined : conversionTo(type, false);
  return (run: Run, operands: Value[]): Value => {
    run.spend(COST.mapLookup);
    const locals = operands.map((value, at) => conversions[at](value));
    const result = run.nested(scope.height + 4, () => execute(run, locals));
    if (!convert) return null;
    if (result === undefined) throw scriptError(`The function ${quoted(name)} ends without returning a value`);
    return convert(result);
  };
}
