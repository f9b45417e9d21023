/** A condition on paths, which the server can run as a query and the client as a function. */
import type { JsonObject } from '../../../base/json.ts';

/** Regular expressions are as `glob.ts` writes them, and match a whole path. */
export type PathCondition =
  | { readonly regex: string }
  /** A folder above the file matches each of `inFolder` and none of `except`. */
  | { readonly inFolder: readonly string[]; readonly except: readonly string[] }
  | { readonly all: readonly PathCondition[] }
  | { readonly any: readonly PathCondition[] }
  | { readonly not: PathCondition };

export const ANY_PATH: PathCondition = { all: [] };
export const NO_PATH: PathCondition = { any: [] };

/** Paths outside source trees may begin with `./` or `/`, which globs do not see. */
const LEAD = '(\\.?/)*';

/**
 * Unless it `isExact`, the query lets through more than the condition: a field of unknown make may have several values
 * or a normalizer, and then a negation could drop a file that is wanted.
 */
export function conditionQuery(condition: PathCondition, field: string, isExact: boolean): JsonObject {
  const inner = (part: PathCondition): JsonObject => conditionQuery(part, field, isExact);
  const regexp = (value: string): JsonObject => ({ regexp: { [field]: isExact ? value : `${LEAD}(${value})` } });
  if ('regex' in condition) return regexp(condition.regex);
  if ('all' in condition) return { bool: { filter: condition.all.map(inner) } };
  if ('any' in condition) {
    return condition.any.length > 0 ? { bool: { should: condition.any.map(inner) } } : { match_none: {} };
  }
  if (!isExact) return { match_all: {} };
  if ('not' in condition) return { bool: { must_not: inner(condition.not) } };
  const operands = [...condition.inFolder.map((one) => `(${one})`), ...condition.except.map((one) => `~(${one})`)];
  return regexp(`(${operands.join('&')})/.*`);
}

export function conditionTest(condition: PathCondition): (path: string) => boolean {
  const test = compile(condition);
  const lead = new RegExp(`^${LEAD}`);
  return (path) => test(path.replace(lead, ''));
}

function compile(condition: PathCondition): (path: string) => boolean {
  if ('regex' in condition) {
    const regex = new RegExp(`^(${condition.regex})$`, 'su');
    return (path) => regex.test(path);
  }
  if ('not' in condition) {
    const test = compile(condition.not);
    return (path) => !test(path);
  }
  if ('inFolder' in condition) {
    const [wanted, unwanted] = [condition.inFolder, condition.except].map((list) => list.map((regex) => ({ regex })));
    const test = compile({ all: [...wanted, { not: { any: unwanted } }] });
    return (path) => [...path.matchAll(/\//g)].some(({ index }) => test(path.slice(0, index)));
  }
  const tests = ('all' in condition ? condition.all : condition.any).map(compile);
  return (path) => tests['all' in condition ? 'every' : 'some']((test) => test(path));
}
