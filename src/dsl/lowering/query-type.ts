/** What it takes to add a query type: a shape, and a function that lowers its parameters to a plan. */
import * as z from 'zod';
import { illegalArgument, parsingError } from '../../../base/errors.ts';
import { isJsonObject, type Json, type JsonObject } from '../../../base/json.ts';
import { lazy } from '../../../base/lazy.ts';
import type { Meter } from '../../../base/meter.ts';
import { float, type Params, parameterParser, parseShape, string } from '../../../base/shapes.ts';
import type { Schema } from '../../../schema/schema.ts';
import type { StoredDocument } from '../../../segments/documents/stored-documents.ts';
import { boosted, type DraftPlan } from '../../plan/plan.ts';
import type { Loosening } from './loosening.ts';

/** What a query is compiled against: one index, for one request. */
export interface QueryContext {
  readonly indexName: string;
  readonly schema: Schema;
  /** What `now` means in date math, in milliseconds. Ask only if it is needed: the answer can then not be cached. */
  readonly now: () => number;
  readonly meter: Meter;
  /** The path of the nested objects that the query is about; undefined for whole documents. */
  readonly nestedPath?: string;
  readonly limits: { readonly maxClauseCount: number; readonly allowExpensiveQueries: boolean };
  readonly customQueries: CustomQueries;
  /** Whether the caller's key hides documents. Statistics count them still, so they may shape scores but never hits. */
  readonly isFiltered: boolean;
  readonly loosening: Loosening;
  /** Set by `compileQuery`. Called for each word or pattern that is lowered for a field. */
  readonly countClause?: () => void;
  /** Throws if the options are wrong. They are otherwise read only once there are hits. */
  readonly checkInnerHits?: (options: JsonObject, path: string) => void;
  /** Adds a warning to the response, as for deprecated syntax. */
  readonly warn: (message: string) => void;
  /** The names of the aliases that lead to this index. */
  readonly getAliases: () => Promise<string[]>;
  /** Undefined if there is no such document. Throws if the index is missing, or closed to the caller. */
  readonly getDocument: (index: string, id: string) => Promise<Pick<StoredDocument, 'source' | 'stored'> | undefined>;
}

/** Rewrites a query's body, less `boost` and `_name`, to a query of other types. */
export type CustomQuery = (
  body: JsonObject,
  context: Pick<QueryContext, 'indexName' | 'schema'> & { readonly now: number },
) => Json;
export type CustomQueries = Readonly<Record<string, CustomQuery>>;

/** Compiles a query inside another, in the same context unless one is given. */
export type Compile = (query: Json, context?: QueryContext) => DraftPlan;

/** Lowers `{name: body}`. */
export type QueryType = (name: string, body: JsonObject, context: QueryContext, compile: Compile) => DraftPlan;

/** A query of the form `{name: {parameters}}`. It gets `boost` and `_name` for free. */
export function defineQuery<Shape extends z.ZodRawShape>(
  parameters: () => Shape,
  lower: (params: Params<Shape>, context: QueryContext, compile: Compile) => DraftPlan,
): QueryType {
  const parse = lazy(() => parameterParser(parameters()));
  return (name, body, context, compile) =>
    withBoostAndName(name, body, (rest) => lower(parse()(rest, name), context, compile));
}

/** A query of the form `{name: {field: {parameters}}}`, where `{field: x}` is short for `{field: {[shorthand]: x}}`. */
export function defineFieldQuery<Shape extends z.ZodRawShape>(
  shorthand: (keyof Shape & string) | undefined,
  parameters: () => Shape,
  lower: (fieldName: string, params: Params<Shape>, context: QueryContext) => DraftPlan,
): QueryType {
  const parse = lazy(() => parameterParser(parameters()));
  return (name, body, context) => {
    const [fieldName, value] = onlyField(name, body);
    if (!isJsonObject(value) && shorthand === undefined) {
      throw parsingError(`[${name}] query needs an object of parameters for [${fieldName}]`);
    }
    const params = isJsonObject(value) ? value : { [String(shorthand)]: value };
    return withBoostAndName(name, params, (rest) => lower(fieldName, parse()(rest, name), context));
  };
}

export function onlyField(queryName: string, body: JsonObject): [fieldName: string, value: Json] {
  const [fieldName, another] = Object.keys(body);
  if (!fieldName) throw parsingError(`[${queryName}] query needs a field name`);
  if (another !== undefined) {
    throw parsingError(`[${queryName}] query doesn't support multiple fields, found [${fieldName}] and [${another}]`);
  }
  return [fieldName, body[fieldName]];
}

const commonShape = lazy(() => z.object({ boost: float.default(1), _name: string.optional() }));

/** Applies the two parameters that every query has to the plan that `lower` makes of the others. */
export function withBoostAndName(
  queryName: string,
  params: JsonObject,
  lower: (rest: JsonObject) => DraftPlan,
): DraftPlan {
  if (params.boost === undefined && params._name === undefined) return lower(params);
  const { boost: _boost, _name, ...rest } = params;
  const { boost, _name: name } = parseShape(commonShape(), params, queryName);
  if (boost < 0) throw illegalArgument(`negative [boost] is not allowed in [${queryName}]; use a value from 0 to 1`);
  // A boost of 0 stops a query from scoring, so it does not reach a `min_score` inside.
  const query = boosted(boost === 0 ? { kind: 'constant', query: lower(rest) } : lower(rest), boost);
  return name === undefined ? query : { kind: 'named', query, name };
}

/** Guards the queries that `search.allow_expensive_queries` turns off. */
export function requireExpensiveQueries(what: string, context: QueryContext): void {
  if (context.limits.allowExpensiveQueries) return;
  throw illegalArgument(`${what} queries cannot be executed when 'search.allow_expensive_queries' is set to false`);
}
