/** The two ways in which Elasticsearch's documents are kept in files: as `_bulk` requests, and as search hits. */
import { isJsonObject, type JsonObject } from '../../../base/json.ts';
import type { ReadOptions } from '../records/read-options.ts';
import { type BadRecord, type InputRecord, refused } from '../records/source.ts';

type Records = AsyncIterable<InputRecord | BadRecord>;

const ACTIONS = new Set(['index', 'create', 'update', 'delete']);
const ACTION_PARAMETER = /^(_\w+|routing|pipeline|version\w*|if_\w+|retry_on_conflict|require_\w+|dynamic_templates)$/;

function actionOf(record: JsonObject): { name: string; metadata: JsonObject } | undefined {
  const [entry, other] = Object.entries(record);
  if (!entry || other) return undefined;
  const [name, metadata] = entry;
  if (!ACTIONS.has(name) || !isJsonObject(metadata)) return undefined;
  return Object.keys(metadata).every((key) => ACTION_PARAMETER.test(key)) ? { name, metadata } : undefined;
}

export const isBulkAction = (record: JsonObject): boolean => actionOf(record) !== undefined;

/** As elasticdump writes them. */
export const isHit = (record: JsonObject): boolean =>
  isJsonObject(record._source) && (record._id !== undefined || record._index !== undefined);

const idOf = ({ _id }: JsonObject): string | undefined => (_id === undefined || _id === null ? undefined : String(_id));

/** A record brings its routing as it may its id: under a key that is not part of its source. */
function withRoutingKey(source: JsonObject, { routing, _routing = routing }: JsonObject): JsonObject {
  return _routing === undefined || _routing === null ? source : { _routing, ...source };
}

/** Returns a function that takes each document's metadata, and warns once if they name several indexes. */
function indexWatcher(file: string, { onWarning }: ReadOptions): (metadata: JsonObject) => void {
  const names = new Set<string>();
  return ({ _index }) => {
    if (typeof _index !== 'string' || names.size > 1 || names.add(_index).size === 1) return;
    onWarning?.(`${file} has documents of several indexes (${[...names].join(', ')}). They all go into one, by id.`);
  };
}

export async function* hitDocuments(file: string, records: Records, options: ReadOptions): Records {
  const watch = indexWatcher(file, options);
  for await (const record of records) {
    if (!('source' in record)) yield record;
    else if (!isJsonObject(record.source._source)) yield refused(record, 'unlike the first record, it has no _source');
    else {
      watch(record.source);
      yield { ...record, id: idOf(record.source), source: withRoutingKey(record.source._source, record.source) };
    }
  }
}

/** A job takes whole documents, so an action that depends on what an index already holds is a bad record. */
export async function* bulkDocuments(file: string, records: Records, options: ReadOptions): Records {
  const watch = indexWatcher(file, options);
  const useApi = 'Send such a file to the _bulk API instead';
  const lacksDocument = 'no document follows this bulk action';
  let pending: { record: InputRecord; name: string; metadata: JsonObject } | undefined;
  for await (const record of records) {
    const before = pending;
    const action = 'source' in record ? actionOf(record.source) : undefined;
    pending = undefined;
    if (!('source' in record)) yield record;
    else if (action) {
      if (before) yield refused(before.record, lacksDocument);
      if (action.name === 'delete') yield refused(record, `a [delete] action is not a document. ${useApi}`);
      else pending = { record, ...action };
    } else if (!before) yield refused(record, 'a bulk action, such as {"index": {}}, must come before each document');
    else if (before.name === 'update') yield refused(record, `an [update] is not a whole document. ${useApi}`);
    else {
      watch(before.metadata);
      yield { ...record, id: idOf(before.metadata), source: withRoutingKey(record.source, before.metadata) };
    }
  }
  if (pending) yield refused(pending.record, lacksDocument);
}
