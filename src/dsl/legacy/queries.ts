/** The queries and filters of Elasticsearch 1 to 6, respelled in today's syntax. */
import { parsingError } from '../../../base/errors.ts';
import { getKey, isJsonObject, type Json, type JsonObject } from '../../../base/json.ts';
import { boolean, parseShape } from '../../../base/shapes.ts';

type Warn = (message: string) => void;

/** Gives undefined if there is nothing old about the query. Its result is translated again, as are inner queries. */
type Translation = (body: Json, warn: Warn) => JsonObject | undefined;

const MATCH_ALL = { match_all: {} };

/** Hints to the old filter cache and to the old scoring, which change no result. */
const IGNORED_OPTIONS = ['_cache', '_cache_key', 'disable_coord'];

const REMOVED: Readonly<Record<string, string>> = {
  fuzzy_like_this: 'more_like_this',
  fuzzy_like_this_field: 'more_like_this',
  flt: 'more_like_this',
  flt_field: 'more_like_this',
  more_like_this_field: 'more_like_this',
  mlt_field: 'more_like_this',
};

const MATCH_TYPES: Readonly<Record<string, string>> = {
  boolean: 'match',
  phrase: 'match_phrase',
  phrase_prefix: 'match_phrase_prefix',
};

const TRANSLATIONS: Readonly<Record<string, Translation>> = {
  filtered: replacedBy('filtered', 'bool', (body) => {
    const { query, filter, ...rest } = withOnly('filtered', body, ['query', 'filter', 'strategy']);
    const { strategy: _ignored, ...common } = rest;
    return { must: isEmpty(query) ? MATCH_ALL : query, filter: isEmpty(filter) ? [] : filter, ...common };
  }),
  and: replacedBy('and', 'bool', (body) => clausesOf('and', 'must', body)),
  or: replacedBy('or', 'bool', (body) => clausesOf('or', 'should', body)),
  not: replacedBy('not', 'bool', (body) => {
    const { _name, boost, ...rest } = objectBody('not', body);
    return { must: MATCH_ALL, must_not: rest.filter ?? rest.query ?? rest, ...defined({ _name, boost }) };
  }),
  query: replacedBy('query', 'constant_score', (body) => ({ filter: body })),
  fquery: replacedBy('fquery', 'constant_score', (body) => renamed(objectBody('fquery', body), 'query', 'filter')),
  limit: replacedBy('limit', 'match_all', (body) => without(withOnly('limit', body, ['value']), ['value'])),
  type: replacedBy('type', 'match_all', (body) => without(withOnly('type', body, ['value']), ['value'])),
  missing: replacedBy('missing', 'bool', (body) => {
    const { field = null, ...common } = withOnly('missing', body, ['field']);
    return { must: MATCH_ALL, must_not: { exists: { field } }, ...common };
  }),
  in: replacedBy('in', 'terms', (body) => body),
  mlt: replacedBy('mlt', 'more_like_this', (body) => body),
  numeric_range: replacedBy('numeric_range', 'range', (body) => body),
  bool: options('bool', { minimum_number_should_match: 'minimum_should_match', mustNot: 'must_not' }),
  constant_score: options('constant_score', { query: 'filter' }),
  ids: options('ids', { type: null, types: null }),
  more_like_this: options('more_like_this', { like_text: 'like', docs: 'like' }),
  multi_match: (body, warn) => withoutDisMax('multi_match', body, warn),
  query_string: (body, warn) =>
    withoutDisMax('query_string', body, warn) ??
    options('query_string', { lowercase_expanded_terms: null, locale: null })(body, warn),
  term: fieldOptions('term', { term: 'value' }),
  prefix: fieldOptions('prefix', { prefix: 'value' }),
  wildcard: fieldOptions('wildcard', { wildcard: 'value' }),
  fuzzy: fieldOptions('fuzzy', { term: 'value' }),
  range: (body, warn) => withoutExecution('range', body, warn),
  terms: (body, warn) => withoutExecution('terms', body, warn) ?? fieldOptions('terms', { type: null })(body, warn),
  match: (body, warn) =>
    fieldOptions('match', { transpositions: 'fuzzy_transpositions' })(body, warn) ?? typedMatch(body, warn),
};

const FIELD_QUERIES = new Set(['term', 'prefix', 'wildcard', 'regexp', 'range']);

/** Takes one step from `{name: body}` towards today's syntax. Undefined if it is there already. */
export function translateLegacyQuery(name: string, body: Json, warn: Warn): JsonObject | undefined {
  const successor = getKey(REMOVED, name);
  if (successor) throw parsingError(`The [${name}] query was removed in Elasticsearch 2.0; use [${successor}]`);
  if (isJsonObject(body)) {
    const ignored = IGNORED_OPTIONS.filter((key) => Object.hasOwn(body, key));
    for (const key of ignored) warn(`[${key}] in [${name}] is deprecated and ignored`);
    if (ignored.length > 0) return { [name]: without(body, ignored) };
    if (body._name !== undefined && FIELD_QUERIES.has(name)) return nameBesideField(name, body, warn);
  }
  return getKey(TRANSLATIONS, name)?.(body, warn);
}

function replacedBy(oldName: string, name: string, translateBody: (body: Json) => Json): Translation {
  return (body, warn) => {
    warn(`The [${oldName}] query is deprecated; use [${name}]`);
    return { [name]: translateBody(body) };
  };
}

/** From an old option to its new name, or to null if it is now ignored. */
type Renamings = Readonly<Record<string, string | null>>;

function renameOption(name: string, params: Json, renamings: Renamings, warn: Warn): JsonObject | undefined {
  if (!isJsonObject(params)) return undefined;
  for (const oldKey in renamings) {
    const key = renamings[oldKey];
    if (params[oldKey] === undefined || (key !== null && params[key] !== undefined)) continue;
    warn(`[${oldKey}] in [${name}] is deprecated${key === null ? ' and ignored' : `; use [${key}]`}`);
    return key === null ? without(params, [oldKey]) : renamed(params, oldKey, key);
  }
  return undefined;
}

function options(name: string, renamings: Renamings): Translation {
  return (body, warn) => {
    const params = renameOption(name, body, renamings, warn);
    return params && { [name]: params };
  };
}

function fieldOptions(name: string, renamings: Renamings): Translation {
  return (body, warn) => {
    if (!isJsonObject(body)) return undefined;
    for (const [field, value] of Object.entries(body)) {
      const params = renameOption(name, value, renamings, warn);
      if (params) return { [name]: { ...body, [field]: params } };
    }
    return undefined;
  };
}

/** A field may be called `execution` too, but then its value is no string. */
function withoutExecution(name: string, body: Json, warn: Warn): JsonObject | undefined {
  if (!isJsonObject(body) || typeof body.execution !== 'string') return undefined;
  return options(name, { execution: null })(body, warn);
}

/** Without dis-max, the scores of the fields were added up. */
function withoutDisMax(name: string, body: Json, warn: Warn): JsonObject | undefined {
  if (!isJsonObject(body) || body.use_dis_max === undefined) return undefined;
  warn(`[use_dis_max] in [${name}] is deprecated; use [tie_breaker]`);
  const usesDisMax = parseShape(boolean, body.use_dis_max ?? true, `${name}.use_dis_max`);
  return { [name]: { ...without(body, ['use_dis_max']), ...(!usesDisMax && { tie_breaker: 1 }) } };
}

/** Filters had their `_name` beside the field. */
function nameBesideField(name: string, body: JsonObject, warn: Warn): JsonObject | undefined {
  const { _name, ...query } = body;
  if (Object.keys(query).length === 0) return undefined;
  warn(`[_name] beside the field of [${name}] is deprecated; put it among the field's parameters`);
  return { bool: { must: { [name]: query }, _name } };
}

function typedMatch(body: Json, warn: Warn): JsonObject | undefined {
  if (!isJsonObject(body)) return undefined;
  const [field] = Object.keys(body);
  const params = body[field];
  if (!isJsonObject(params) || typeof params.type !== 'string') return undefined;
  const name = getKey(MATCH_TYPES, params.type);
  if (!name) throw parsingError(`[match] query does not support type [${params.type}]`);
  warn(`[type] in [match] is deprecated; use the [${name}] query`);
  return { [name]: { ...body, [field]: without(params, name === 'match' ? ['type', 'slop'] : ['type', 'operator']) } };
}

function clausesOf(name: string, occurrence: string, body: Json): JsonObject {
  if (Array.isArray(body)) return { [occurrence]: body };
  return renamed(withOnly(name, body, ['filters']), 'filters', occurrence);
}

function objectBody(name: string, body: Json): JsonObject {
  if (!isJsonObject(body)) throw parsingError(`[${name}] query malformed, no object after the query name`);
  return body;
}

function withOnly(name: string, body: Json, keys: string[]): JsonObject {
  const params = objectBody(name, body);
  const [unknown] = Object.keys(without(params, [...keys, 'boost', '_name']));
  if (unknown !== undefined) throw parsingError(`[${name}] does not support [${unknown}]`);
  return params;
}

const isEmpty = (query: Json | undefined): boolean =>
  !query || (isJsonObject(query) && Object.keys(query).length === 0);

const without = (object: JsonObject, keys: string[]): JsonObject =>
  Object.fromEntries(Object.entries(object).filter(([key]) => !keys.includes(key)));

const renamed = (object: JsonObject, from: string, to: string): JsonObject =>
  Object.fromEntries(Object.entries(object).map(([key, value]) => [key === from ? to : key, value]));

const defined = (object: JsonObject): JsonObject =>
  Object.fromEntries(Object.entries(object).filter(([, value]) => value !== undefined));
