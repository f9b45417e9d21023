import * as z from 'zod';
import { parsingError } from '../../../base/errors.ts';
import type { JsonObject } from '../../../base/json.ts';
import { lazy } from '../../../base/lazy.ts';
import {
  float,
  json,
  keyOf,
  listOf,
  nonNegativeFloat,
  object,
  oneOrMany,
  type Params,
  parseShape,
  string,
} from '../../../base/shapes.ts';
import { BOOST_MODES, SCORE_MODES, type ScoreFunction } from '../../plan/function-score.ts';
import { ALL, type DeferredPlan, type DraftPlan } from '../../plan/plan.ts';
import type { Formula } from '../../script/script.ts';
import { rescored } from '../lowering/combine.ts';
import { type Compile, defineQuery, type QueryContext } from '../lowering/query-type.ts';
import { decayFunction } from '../scoring/decay.ts';
import { fieldValueFactor } from '../scoring/field-value-factor.ts';
import { randomScore } from '../scoring/random-score.ts';
import { scoreScript } from '../scoring/script.ts';

const scriptScoreShape = lazy(() => z.strictObject({ script: json }));

const FUNCTIONS = {
  exp: decayFunction('exp'),
  field_value_factor: fieldValueFactor,
  gauss: decayFunction('gauss'),
  linear: decayFunction('linear'),
  random_score: randomScore,
  script_score: (body, context) => scoreScript(parseShape(scriptScoreShape(), body, 'script_score').script, context),
} satisfies Record<string, (body: JsonObject, context: QueryContext) => Formula>;

type FunctionName = keyof typeof FUNCTIONS;
const FUNCTION_NAMES = Object.keys(FUNCTIONS) as FunctionName[];

const functionParameters = () => ({
  ...(Object.fromEntries(FUNCTION_NAMES.map((name) => [name, object.optional()])) as Record<
    FunctionName,
    z.ZodOptional<typeof object>
  >),
  weight: nonNegativeFloat.optional(),
});

type FunctionParams = Params<ReturnType<typeof functionParameters>> & { filter?: JsonObject[] };

export const functionScore = defineQuery(
  () => ({
    ...functionParameters(),
    query: object.optional(),
    functions: listOf(
      z.strictObject({ ...functionParameters(), filter: oneOrMany(object).optional(), _name: string.optional() }),
    ).optional(),
    score_mode: keyOf(SCORE_MODES).default('multiply'),
    boost_mode: keyOf(BOOST_MODES).default('multiply'),
    max_boost: nonNegativeFloat.optional(),
    min_score: float.optional(),
  }),
  (params, context, compile) => {
    const hasOwnFunction = params.weight !== undefined || FUNCTION_NAMES.some((name) => params[name]);
    if (hasOwnFunction && params.functions) {
      throw parsingError('[function_score] takes either [functions] or a single function, not both');
    }
    const entries = hasOwnFunction ? [params] : (params.functions ?? []);
    const functions = entries.map((entry) => scoreFunction(entry, context, compile));
    const isSingle = functions.length === 1 && functions[0].filter === undefined;
    return rescored(params.query ? compile(params.query) : ALL, context, {
      functions,
      // Otherwise an average would divide the weight out again.
      scoreMode: isSingle ? 'first' : params.score_mode,
      boostMode: params.boost_mode,
      maxBoost: params.max_boost,
      minScore: params.min_score,
    });
  },
);

function scoreFunction(entry: FunctionParams, context: QueryContext, compile: Compile): ScoreFunction<DeferredPlan> {
  const [name, another] = FUNCTION_NAMES.filter((name) => entry[name]);
  if (another)
    throw parsingError(`[function_score] found both [${name}] and [${another}]; list them apart in [functions]`);
  if (!name && entry.weight === undefined)
    throw parsingError('[function_score] an entry of [functions] has neither a function nor a [weight]');
  const filters = (entry.filter ?? []).map((query) => compile(query));
  if (filters.length > 1) context.warn('As in Elasticsearch, only the last [filter] of a function counts. Use [bool].');
  const filter = filters.at(-1);
  return {
    filter: filter && isMatchAll(filter) ? undefined : filter,
    formula: name && FUNCTIONS[name](entry[name] ?? {}, context),
    weight: entry.weight ?? 1,
  };
}

function isMatchAll(plan: DraftPlan): boolean {
  if (plan.kind !== 'boost') return plan === ALL;
  return plan.query === ALL || (plan.boost === 0 && plan.query.kind === 'constant' && plan.query.query === ALL);
}
