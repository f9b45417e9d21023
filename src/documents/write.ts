/** Sends writes to their indexes, one commit for each index, and words the outcomes as Elasticsearch does. */
import { Buffer } from 'node:buffer';
import { SkerryError } from '../../base/errors.ts';
import type { JsonObject } from '../../base/json.ts';
import { writeIndexOf } from '../../indexer/commit/catalog-changes.ts';
import { externalVersion, type WriteOperation, type WriteResult } from '../../indexer/write/operations.ts';
import { filterSource, type SourceOption } from '../../schema/source-filter.ts';
import type { RequestContext } from '../request/request-context.ts';
import { invalidRequest } from '../search/options/search-request.ts';

const MAX_ID_BYTES = 512;
const STATUS_OF_RESULT = { created: 201, updated: 200, deleted: 200, noop: 200, not_found: 404 };

export interface Write {
  /** An index or an alias. */
  readonly name: string;
  readonly operation: WriteOperation;
  readonly requireAlias?: boolean;
  /** What to show of an updated document. */
  readonly source?: SourceOption;
}

export interface Outcome {
  readonly status: number;
  readonly body: JsonObject;
  readonly error?: SkerryError;
}

export function checkId(id: string): string {
  const bytes = Buffer.byteLength(id);
  if (bytes === 0) throw invalidRequest('if _id is specified it must not be empty');
  if (bytes > MAX_ID_BYTES) throw invalidRequest(`an id may have ${MAX_ID_BYTES} bytes, but this one has ${bytes}`);
  if (!id.isWellFormed()) throw invalidRequest('an id must not hold half of a surrogate pair');
  return id;
}

/** Only a write that replaces or removes the whole document can bring a version of its own. */
function checkVersioning(operation: WriteOperation): void {
  if (externalVersion(operation) === undefined || operation.type === 'index' || operation.type === 'delete') return;
  throw invalidRequest(`[${operation.type}] takes no external version. Use [index] instead`);
}

/** One outcome for each write, in order. Each write fails alone. */
export async function applyWrites(writes: readonly Write[], context: RequestContext): Promise<Outcome[]> {
  for (const { operation } of writes) checkVersioning(operation);
  const { repository, writer } = context;
  const catalog = await repository.catalog({ fresh: true });
  const outcomes = new Array<Outcome>(writes.length);
  const placesByIndex = new Map<string, number[]>();
  for (const [place, write] of writes.entries()) {
    try {
      if (write.requireAlias && !catalog.aliases.has(write.name)) throw notAnAlias(write.name);
      const index = writeIndexOf(catalog, write.name);
      if (!placesByIndex.get(index)?.push(place)) placesByIndex.set(index, [place]);
    } catch (error) {
      outcomes[place] = failure(write.name, write.operation.id, error);
    }
  }
  for (const [index, places] of placesByIndex) {
    const operations = places.map((place) => writes[place].operation);
    try {
      const results = await writer.write(index, operations);
      for (const [at, place] of places.entries()) outcomes[place] = outcomeOf(index, results[at], writes[place].source);
    } catch (error) {
      for (const [at, place] of places.entries()) outcomes[place] = failure(index, operations[at].id, error);
    }
  }
  return outcomes;
}

/** Waits until no isolate can still be using a manifest from before now. `skerry dev` has only the one. */
export async function untilVisibleEverywhere({ settings }: RequestContext): Promise<void> {
  if (!settings.dev) await new Promise((resolve) => setTimeout(resolve, settings.maxStaleMs));
}

/** Throws `error` again unless it can be explained to the user. */
export function failure(index: string, id: string | undefined, error: unknown): Outcome {
  if (!(error instanceof SkerryError)) throw error;
  return { status: error.status, body: { _index: index, _id: id ?? null }, error };
}

function outcomeOf(index: string, written: WriteResult, shown: SourceOption | undefined): Outcome {
  if ('error' in written) return failure(index, written.id, written.error);
  const { id, result, version, sequence, source } = written;
  const shards = result === 'noop' ? 0 : 1;
  const body: JsonObject = {
    _index: index,
    _id: id,
    _version: version,
    result,
    _shards: { total: shards, successful: shards, failed: 0 },
    _seq_no: sequence,
    _primary_term: 1,
  };
  if (shown && source)
    body.get = { _seq_no: sequence, _primary_term: 1, found: true, _source: filterSource(source, shown) };
  return { status: STATUS_OF_RESULT[result], body };
}

const notAnAlias = (name: string): SkerryError =>
  new SkerryError('index_not_found_exception', `[require_alias] is set, and [${name}] is not an alias`, 404);
