/** The shapes of the rules of an `intervals` query. */
import * as z from 'zod';
import { illegalArgument, malformed, parsingError, queryError, unsupported } from '../../../base/errors.ts';
import { getKey, type JsonObject } from '../../../base/json.ts';
import { lazy } from '../../../base/lazy.ts';
import { boolean, integer, nonNegative, object, oneOf, oneOrMany, parseShape, string } from '../../../base/shapes.ts';
import { INTERVAL_FILTERS, type IntervalFilter } from '../../plan/positions-plan.ts';
import { fuzziness } from '../fields/patterns.ts';
import { ANY_GAPS } from './interval-algebra.ts';

const shapes = lazy(() => {
  const inField = { analyzer: string.optional(), use_field: string.optional() };
  const filter = object.optional();
  const intervals = oneOrMany(object);
  const together = {
    max_gaps: integer.default(ANY_GAPS),
    ordered: boolean.optional(),
    mode: oneOf('ordered', 'unordered', 'unordered_no_overlap').default('unordered'),
    filter,
  };
  const pattern = { pattern: string, max_expansions: integer.optional(), ...inField };
  const bound = string.optional();
  return {
    match: z.strictObject({ query: string, ...together, ...inField }),
    all_of: z.strictObject({ intervals, ...together }),
    any_of: z.strictObject({ intervals, filter }),
    prefix: z.strictObject({ prefix: string, ...inField }),
    wildcard: z.strictObject(pattern),
    regexp: z.strictObject({
      ...pattern,
      flags: string.optional(),
      flags_value: nonNegative.optional(),
      case_insensitive: boolean.default(false),
    }),
    fuzzy: z.strictObject({
      term: string,
      fuzziness: fuzziness.optional(),
      prefix_length: nonNegative.default(0),
      transpositions: boolean.default(true),
      ...inField,
    }),
    range: z.strictObject({ gt: bound, gte: bound, lt: bound, lte: bound, ...inField }),
  };
});

type Shapes = ReturnType<typeof shapes>;

export type Rule = { [Type in keyof Shapes]: { readonly type: Type } & z.output<Shapes[Type]> }[keyof Shapes];

/** Elasticsearch reports the lack of one of these as another type of error than other mistakes. */
const REQUIRED = ['query', 'intervals', 'prefix', 'pattern', 'term'];

/** The rules inside it stay as they were written. */
export function parseRule(json: JsonObject): Rule {
  const [type, another] = Object.keys(json);
  const shape = getKey<z.ZodObject>(shapes(), type ?? '');
  if (!shape || another !== undefined) {
    const expected = Object.keys(shapes()).join(', ');
    throw parsingError(`[intervals] needs one rule of [${expected}], but found [${Object.keys(json).join(', ')}]`);
  }
  const what = `intervals.${type}`;
  const params = parseShape(object, json[type], what, malformed);
  const missing = REQUIRED.find((key) => key in shape.shape && params[key] === undefined);
  if (missing) throw illegalArgument(`[${what}] [${missing}] is required`);
  return { type, ...parseShape(shape, params, what, malformed) } as Rule;
}

export function parseFilter(json: JsonObject): [IntervalFilter, rule: JsonObject] {
  const [name, another] = Object.keys(json);
  if (name === undefined || another !== undefined) {
    throw parsingError('[intervals] a [filter] takes one relation; put [all_of] around a rule to give it another');
  }
  if (name === 'script') throw unsupported('The [script] filter of [intervals]');
  const type = INTERVAL_FILTERS.find((known) => known === name.toLowerCase());
  if (!type) throw queryError(`[intervals] unknown filter [${name}], expected one of [${INTERVAL_FILTERS.join(', ')}]`);
  return [type, parseShape(object, json[name], `intervals.filter.${name}`)];
}
