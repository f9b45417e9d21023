/** What of a running index's settings and mappings goes into its copy. */
import { matchesGlob } from '../../base/glob.ts';
import { isJsonObject, type Json, type JsonObject } from '../../base/json.ts';
import { objectOr } from '../../schema/fields/parameters.ts';

/** These describe the index's life on its cluster or how it is stored there, and not how it is searched. */
const OF_THE_CLUSTER = `blocks creation_date frozen hidden history lifecycle plugins priority provided_name replication
  resize routing store uuid verified_before_close verified_read_only version mode logsdb mapping.source
  mapping.synthetic_source_keep`.split(/\s+/);

/** These have done their work on the documents that are stored. Each has what a user should know of its loss. */
const DONE_WITH: Readonly<Record<string, string>> = {
  default_pipeline: 'Documents that are written to the copy pass through no pipeline.',
  final_pipeline: 'Documents that are written to the copy pass through no pipeline.',
  sort: 'Sorting by _doc may give another order.',
  'mapping.total_fields.ignore_dynamic_beyond_limit': 'A document with fields beyond the limit is refused.',
};
const TURNED_OFF: readonly Json[] = ['_none', 'false'];

export function copiedDefinition(index: JsonObject, warn: (message: string) => void): JsonObject {
  const keep = (group: JsonObject, prefix: string): JsonObject => {
    const kept = Object.entries(group).flatMap(([key, value]): [string, Json][] => {
      const name = prefix + key;
      const covers = (setting: string): boolean => name === setting || matchesGlob(`${setting}.*`, name);
      if (OF_THE_CLUSTER.some(covers)) return [];
      const done = Object.keys(DONE_WITH).find(covers);
      if (done === undefined) return [[key, isJsonObject(value) ? keep(value, `${name}.`) : value]];
      if (!TURNED_OFF.includes(value)) warn(`The setting [index.${name}] is not copied. ${DONE_WITH[done]}`);
      return [];
    });
    return Object.fromEntries(kept);
  };
  const { _data_stream_timestamp, _source, ...mappings } = objectOr(index.mappings);
  // A synthetic source arrives like any other.
  const { mode, ...source } = objectOr(_source);
  if (Object.keys(source).length > 0) mappings._source = source;
  return { settings: keep(objectOr(objectOr(index.settings).index), ''), mappings };
}
