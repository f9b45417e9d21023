/** Index settings. They are kept as `GET _settings` shows them under `index`: nested, with strings for values. */
import { illegalArgument, SkerryError, unsupported } from '../../base/errors.ts';
import { matchesGlob } from '../../base/glob.ts';
import { getKey, isJsonObject, type Json, type JsonObject, setKey } from '../../base/json.ts';
import { preview, readInteger, readText, requireBoolean } from './parameters.ts';
import { type Attempt, STOP_AT_FIRST } from './problems.ts';
import { valuesAt } from './source-paths.ts';

/** Each limit's setting and default. */
const LIMITS = {
  maxResultWindow: ['max_result_window', 10_000],
  maxInnerResultWindow: ['max_inner_result_window', 100],
  maxTermsCount: ['max_terms_count', 65_536],
  maxRegexLength: ['max_regex_length', 1000],
  maxDocvalueFields: ['max_docvalue_fields_search', 100],
  maxNgramDiff: ['max_ngram_diff', 1],
  maxShingleDiff: ['max_shingle_diff', 3],
  maxAnalyzedTokens: ['analyze.max_token_count', 10_000],
  maxHighlightedOffset: ['highlight.max_analyzed_offset', 1_000_000],
  maxFields: ['mapping.total_fields.limit', 1000],
  maxDepth: ['mapping.depth.limit', 20],
  maxNestedFields: ['mapping.nested_fields.limit', 50],
  maxNestedObjects: ['mapping.nested_objects.limit', 10_000],
  maxFieldNameLength: ['mapping.field_name_length.limit', Number.POSITIVE_INFINITY],
} as const;

export type IndexLimits = Readonly<Record<keyof typeof LIMITS, number>>;

const words = (text: string): string[] => text.trim().split(/\s+/);

const INTEGERS = [...Object.values(LIMITS).map(([name]) => name), 'number_of_shards', 'number_of_replicas'];
const BOOLEANS = words(`blocks.write blocks.read_only blocks.read_only_allow_delete mapping.coerce
  mapping.ignore_malformed query_string.lenient`);
const FREE_FORM = ['analysis.*', 'similarity.*', 'query.default_field'];
/** They tune a cluster, and cannot change an answer. */
const HARMLESS = words(`allocation.* auto_expand_replicas codec codec.* compound_format fielddata.cache gc_deletes
  indexing.slowlog.* lifecycle.* load_fixed_bitset_filters_eagerly max_adjacency_matrix_filters max_refresh_listeners
  max_rescore_window max_slices_per_pit max_slices_per_scroll merge.* merge_on_flush.* number_of_routing_shards
  opendistro.* plugins.* priority queries.cache.* refresh_interval replication.type requests.cache.enable routing.*
  routing_partition_size search.* shard.check_on_startup soft_deletes.* store.* translog.* unassigned.* warmer.enabled
  write.wait_for_active_shards`);
/** Supported only at the value that turns the feature off. */
const ONLY_OFF: Readonly<Record<string, string>> = {
  'blocks.metadata': 'false',
  'blocks.read': 'false',
  default_pipeline: '_none',
  final_pipeline: '_none',
  hidden: 'false',
  knn: 'false',
  mode: 'standard',
  'search.default_pipeline': '_none',
};
/** A server writes these itself, so they come along when settings are copied from one. */
const DROPPED = words(
  'creation_date creation_date_string history.uuid provided_name resize.* uuid verified_before_close version.*',
);
/** Segments depend on them. */
const FIXED = words('number_of_shards mapping.coerce mapping.ignore_malformed');
/** No write may be under way while these change. */
const FIXED_WHILE_OPEN = words('analysis.* similarity.*');
const MAX_NAME_PARTS = 20;

const isAmong = (patterns: readonly string[], name: string): boolean =>
  patterns.some((pattern) => matchesGlob(pattern, name));

/** By dotted name, without `index.` in front. */
function flatten(settings: JsonObject, prefix = '', flat = new Map<string, Json>()): Map<string, Json> {
  for (const [key, value] of Object.entries(settings)) {
    const name = prefix + key;
    if (name.split('.').length > MAX_NAME_PARTS) throw illegalArgument(`The setting [${name}] is nested too deeply`);
    if (isJsonObject(value)) flatten(value, `${name}.`, flat);
    else flat.set(name.replace(/^index\./, ''), value);
  }
  return flat;
}

function nest(flat: Map<string, Json>): JsonObject {
  const settings: JsonObject = {};
  for (const name of [...flat.keys()].sort()) {
    const steps = name.split('.');
    let group = settings;
    // As in Elasticsearch, `codec` beside `codec.level` leaves the second name dotted.
    while (steps.length > 1 && isJsonObject(getKey(group, steps[0]) ?? {})) {
      const step = steps.shift() as string;
      if (!Object.hasOwn(group, step)) setKey(group, step, {});
      group = group[step] as JsonObject;
    }
    setKey(group, steps.join('.'), flat.get(name) ?? null);
  }
  return settings;
}

function readSetting(name: string, value: Json): Json {
  const off = getKey(ONLY_OFF, name);
  if (name.startsWith('sort.') || (off !== undefined && preview(value) !== off)) {
    throw unsupported(`The setting [index.${name}]`);
  }
  try {
    if (INTEGERS.includes(name)) return String(readInteger(value, name === 'number_of_shards' ? 1 : 0));
    if (BOOLEANS.includes(name)) return String(requireBoolean(value));
    if (off !== undefined || isAmong(FREE_FORM, name) || isAmong(HARMLESS, name)) {
      return Array.isArray(value) ? value.map(readText) : readText(value);
    }
  } catch (error) {
    throw error instanceof SkerryError ? illegalArgument(`Invalid setting [index.${name}]: ${error.message}`) : error;
  }
  throw illegalArgument(`The setting [index.${name}] is unknown or not supported by Skerry`);
}

/** Applies `changes`, in which null resets the settings that its name matches. */
export function applySettings(current: JsonObject, changes: JsonObject, attempt: Attempt = STOP_AT_FIRST): JsonObject {
  const flat = flatten(current);
  for (const [name, value] of flatten(changes)) {
    if (value === null) {
      for (const known of flat.keys()) if (matchesGlob(name, known)) flat.delete(known);
    } else if (!isAmong(DROPPED, name)) attempt(() => flat.set(name, readSetting(name, value)));
  }
  return nest(flat);
}

/** Like `applySettings`, for an index that exists. */
export function updateSettings(current: JsonObject, changes: JsonObject, isClosed = false): JsonObject {
  const updated = applySettings(current, changes);
  const [before, after] = [flatten(current), flatten(updated)];
  for (const name of [...before.keys(), ...after.keys()]) {
    if (JSON.stringify(before.get(name)) === JSON.stringify(after.get(name))) continue;
    if (isAmong(FIXED, name)) {
      throw illegalArgument(
        `The setting [index.${name}] cannot change once the index exists. Index the documents again.`,
      );
    }
    if (!isClosed && isAmong(FIXED_WHILE_OPEN, name)) {
      throw illegalArgument(`The setting [index.${name}] cannot change while the index is open. Close it first.`);
    }
  }
  return updated;
}

/** As `flat_settings` shows them. */
export const flatSettings = (settings: JsonObject, prefix = ''): [string, Json][] =>
  Object.entries(settings).flatMap(([key, value]): [string, Json][] =>
    isJsonObject(value) ? flatSettings(value, `${prefix}${key}.`) : [[prefix + key, value]],
  );

export const isSettingOn = (settings: JsonObject, name: string, fallback = false): boolean =>
  (valuesAt(settings, name)[0] ?? String(fallback)) === 'true';

export function readLimits(settings: JsonObject): IndexLimits {
  const entries = Object.entries(LIMITS).map(([key, [name, fallback]]) => [
    key,
    Number(valuesAt(settings, name)[0] ?? fallback),
  ]);
  return Object.fromEntries(entries);
}

/** The limits that the settings leave at their defaults, spelled as settings. */
export function defaultSettings(settings: JsonObject): JsonObject {
  const unset = Object.values(LIMITS).filter(
    ([name, limit]) => limit < Infinity && valuesAt(settings, name).length === 0,
  );
  return nest(new Map(unset.map(([name, limit]) => [name, String(limit)])));
}

export function readDefaultFields(settings: JsonObject): string[] {
  const names = valuesAt(settings, 'query.default_field').flatMap((value) => String(value).split(','));
  return names.length > 0 ? names.map((name) => name.trim()) : ['*'];
}
