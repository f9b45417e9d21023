// Keeps of a response only what a compatible server must reproduce.
import { ABSENT, isHitList, isObject, toJson } from './json.js';

const INCIDENTAL_KEYS = [
  'took',
  'timed_out',
  '_shards',
  'shards_acknowledged',
  '_seq_no',
  '_primary_term',
  '_version',
  '_type',
  'forced_refresh',
  'uuid',
  'creation_date',
  'provided_name',
  'version',
  'replication',
  'number_of_replicas',
  'explanation',
];
const VERBATIM_KEYS = new Set(['_source', 'mappings', 'fields', 'highlight', 'key', 'after_key']);

export function record(step, response) {
  const asked = step.request + toJson(step.body ?? '');
  const dropped = new Set([...INCIDENTAL_KEYS, ...(step.ignore ?? [])]);
  if (dropped.has('_score')) dropped.add('max_score');
  const searchesOneIndex = /^\S+ \/\{index\}\//.test(step.request) && !asked.includes('_msearch');

  const pick = (object) =>
    Object.fromEntries(
      Object.entries(object)
        .filter(([key, value]) => value !== undefined && !dropped.has(key))
        .map(([key, value]) => [key, keep(value, key)])
        .filter(([, value]) => value !== undefined),
    );

  // A part of a hit that the request speaks of is pinned even when it is missing.
  const ifAsked = (pattern, value) => (pattern.test(asked) ? (value ?? ABSENT) : undefined);
  const keepHit = (hit) =>
    pick({
      _index: searchesOneIndex ? undefined : hit._index,
      _id: hit._id,
      _nested: hit._nested,
      _score: hit._score ?? undefined,
      sort: hit.sort,
      _source: ifAsked(/["?&]_source/, hit._source),
      fields: hit.fields,
      highlight: ifAsked(/"highlight"/, hit.highlight),
      matched_queries: hit.matched_queries,
      inner_hits: hit.inner_hits,
    });

  function keepError(error) {
    if (!isObject(error)) return undefined;
    return error.root_cause ? { root_cause: [{ type: error.root_cause[0]?.type }] } : { type: error.type };
  }

  function keep(value, key) {
    if (VERBATIM_KEYS.has(key)) return value;
    if (key === 'error') return keepError(value);
    if (Array.isArray(value)) return value.map((item) => keep(item));
    if (!isHitList(value)) return isObject(value) ? pick(value) : value;
    const summary = pick({ total: value.total ?? ABSENT, max_score: value.max_score ?? undefined });
    return { ...summary, hits: value.hits.map(keepHit) };
  }

  const status = dropped.has('status') ? undefined : response.status;
  if (!isObject(response.body) && !Array.isArray(response.body)) return { status };
  const body = keep(response.body.error && response.status >= 400 ? { error: response.body.error } : response.body);
  if (response.body.found && /[?&]_source/.test(asked)) body._source ??= ABSENT;
  return Object.keys(body).length > 0 ? { status, body } : { status };
}
