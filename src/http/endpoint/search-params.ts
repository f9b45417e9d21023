/** URI search. A parameter is only another way to write a key of the body, which it overrides. */
import { illegalArgument } from '../../../base/errors.ts';
import type { Json, JsonObject } from '../../../base/json.ts';
import { SOURCE_PARAMS, sourceOptionOfParams } from '../../../schema/source-filter.ts';
import type { ResponseStyle } from '../../search/phases/fetch.ts';
import type { UrlParams } from './url-params.ts';

type Reader = (params: UrlParams, name: string) => Json | undefined;

const text: Reader = (params, name) => params.get(name);
const flag: Reader = (params, name) => params.boolean(name);
const integer: Reader = (params, name) => params.integer(name);
const list: Reader = (params, name) => params.list(name);

/** By the name that the parameter and the body's key share. */
const BODY_KEYS = new Map<string, Reader>([
  ['from', integer],
  ['size', integer],
  ['terminate_after', integer],
  ['timeout', text],
  ['explain', flag],
  ['version', flag],
  ['seq_no_primary_term', flag],
  ['track_scores', flag],
  ['track_total_hits', (params, name) => params.get(name) || true],
  ['stored_fields', list],
  ['docvalue_fields', list],
  ['sort', (params, name) => params.list(name)?.map(sortClause)],
]);

/** By parameter: the option of `query_string` that it sets. */
const QUERY_OPTIONS = new Map<string, readonly [string, Reader]>([
  ['df', ['default_field', text]],
  ['analyzer', ['analyzer', text]],
  ['default_operator', ['default_operator', text]],
  ['analyze_wildcard', ['analyze_wildcard', flag]],
  ['lenient', ['lenient', flag]],
]);

export const QUERY_PARAMS = ['q', ...QUERY_OPTIONS.keys()];
export const BODY_PARAMS = [...BODY_KEYS.keys(), ...QUERY_PARAMS, ...SOURCE_PARAMS];

export const STYLE_PARAMS = ['rest_total_hits_as_int', 'typed_keys'];

export const responseStyle = (params: UrlParams): ResponseStyle => ({
  totalAsInteger: params.boolean('rest_total_hits_as_int'),
  typedKeys: params.boolean('typed_keys'),
});

export function withSearchParams(body: JsonObject, params: UrlParams): JsonObject {
  let merged = withQueryParams(body, params);
  for (const name of params.names()) {
    const value = SOURCE_PARAMS.includes(name) ? sourceOfParams(params) : BODY_KEYS.get(name)?.(params, name);
    if (value !== undefined) merged = { ...merged, [name.startsWith('_source') ? '_source' : name]: value };
  }
  return merged;
}

export function withQueryParams(body: JsonObject, params: UrlParams): JsonObject {
  const query = params.get('q');
  if (query === undefined) return body;
  const options: JsonObject = { query };
  for (const [name, [option, read]] of QUERY_OPTIONS) {
    const value = read(params, name);
    if (value !== undefined) options[option] = value;
  }
  return { ...body, query: { query_string: options } };
}

function sourceOfParams(params: UrlParams): Json | undefined {
  const option = sourceOptionOfParams(params);
  return option && { includes: [...option.includes], excludes: [...option.excludes] };
}

function sortClause(item: string): Json {
  const colon = item.lastIndexOf(':');
  if (colon === 0) throw illegalArgument(`The parameter [sort] needs a field before the order in [${item}]`);
  return colon < 0 ? item : { [item.slice(0, colon)]: item.slice(colon + 1) };
}
