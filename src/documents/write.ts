/** Sends writes to their indexes, one commit for each index, and words the outcomes as Elasticsearch does. */

import { Buffer } from 'node:buffer';
import { invalidRequest, SkerryError, withoutStack } from '../../base/errors.ts';
import type { JsonObject } from '../../base/json.ts';
import { remembered } from '../../base/lazy.ts';
import { sleep } from '../../base/sleep.ts';
import { externalVersion, type WriteSuccess } from '../../indexer/write/operations.ts';
import type { Catalog } from '../../segments/catalog.ts';
import type { RequestContext } from '../request/request-context.ts';
import { CommitCalls } from './commit-calls.ts';
import { type Destination, indexOf, type Operation } from './index-writes.ts';
import { commitWrites } from './writer-object.ts';

const MAX_ID_BYTES = 512;
const STATUS_OF_RESULT = { created: 201, updated: 200, deleted: 200, noop: 200, not_found: 404 };

export interface Write extends Destination {
  readonly operation: Operation;
}

/** How a write ended. It is small, since a bulk holds one for each of its items. */
export interface Outcome {
  readonly index: string;
  readonly written: WriteSuccess | { readonly id: string | undefined; readonly error: SkerryError };
}

export function checkId(id: string): string {
  const bytes = Buffer.byteLength(id);
  if (bytes === 0) throw invalidRequest('if _id is specified it must not be empty');
  if (bytes > MAX_ID_BYTES) throw invalidRequest(`an id may have ${MAX_ID_BYTES} bytes, but this one has ${bytes}`);
  if (!id.isWellFormed()) throw invalidRequest('an id must not hold half of a surrogate pair');
  return id;
}

/** Only a write that replaces or removes the whole document can bring a version of its own. */
export function checkVersioning(operation: Operation): void {
  if (externalVersion(operation) === undefined || operation.type === 'index' || operation.type === 'delete') return;
  throw invalidRequest(`[${operation.type}] takes no external version. Use [index] instead`);
}

/** One outcome for each write, in order. Each write fails alone. */
export async function applyWrites(writes: readonly Write[], context: RequestContext): Promise<Outcome[]> {
  for (const { operation } of writes) checkVersioning(operation);
  const { repository } = context;
  const outcomes = new Array<Outcome>(writes.length);
  const calls = new CommitCalls(context);
  for (let left = [...writes.keys()], isFirst = true; left.length > 0; isFirst = false) {
    // The catalog that the isolate knows will do, since each commit checks it. Only a refusal needs a fresh one.
    const known = isFirst ? repository.catalogs.latest() : undefined;
    const { byIndex, refusals } = routesOf(writes, left, known ?? (await repository.catalog({ fresh: true })));
    if (known && refusals.size > 0) continue;
    for (const [place, error] of refusals)
      outcomes[place] = failure(writes[place].name, writes[place].operation.id, error);
    for (const [index, places] of byIndex) {
      const own = places.map((place) => writes[place]);
      const refusal = calls.admit(index);
      const written = refusal
        ? own.map(({ operation }) => failure(index, operation.id, refusal))
        : await writeTo(index, own, context);
      // Those that follow may be for the same documents, and so must not go ahead.
      if (written === undefined) break;
      for (const [at, place] of places.entries()) outcomes[place] = written[at];
    }
    left = left.filter((place) => outcomes[place] === undefined);
  }
  return outcomes;
}

function routesOf(writes: readonly Write[], places: number[], catalog: Catalog) {
  const byIndex = new Map<string, number[]>();
  const refusals = new Map<number, unknown>();
  for (const place of places) {
    try {
      remembered(byIndex, indexOf(writes[place], catalog), () => []).push(place);
    } catch (error) {
      refusals.set(place, error);
    }
  }
  return { byIndex, refusals };
}

/** Undefined if the catalog no longer leads all of them to this index. */
async function writeTo(
  index: string,
  writes: readonly Write[],
  context: RequestContext,
): Promise<Outcome[] | undefined> {
  const operations = writes.map(({ operation }) => operation);
  const byName = new Map<string, Destination>();
  for (const { name, requireAlias } of writes)
    if (!byName.get(name)?.requireAlias) byName.set(name, { name, requireAlias });
  try {
    const results = await commitWrites({ index, operations, destinations: [...byName.values()] }, context);
    return results?.map((written) => ({ index, written }));
  } catch (error) {
    return operations.map(({ id }) => failure(index, id, error));
  }
}

/** Waits until no isolate can still be using a manifest from before now. `skerry dev` has only the one. */
export async function untilVisibleEverywhere({ settings }: RequestContext): Promise<void> {
  if (!settings.dev) await sleep(settings.maxStaleMs);
}

/** Throws `error` again unless it can be explained to the user. */
export function failure(index: string, id: string | undefined, error: unknown): Outcome {
  if (!(error instanceof SkerryError)) throw error;
  return { index, written: { id, error: withoutStack(error) } };
}

export const statusOf = ({ result }: WriteSuccess): number => STATUS_OF_RESULT[result];

const NO_SHARDS = { total: 0, successful: 0, failed: 0 };
const ONE_SHARD = { total: 1, successful: 1, failed: 0 };

/** `status` is for an item of a bulk, which has no status line. */
export function reportOf(index: string, written: WriteSuccess, status?: number): JsonObject {
  const { id, result, version, sequence, source } = written;
  const report: JsonObject = {
    _index: index,
    _id: id,
    _version: version,
    result,
    _shards: result === 'noop' ? NO_SHARDS : ONE_SHARD,
    _seq_no: sequence,
    _primary_term: 1,
  };
  if (source) report.get = { _seq_no: sequence, _primary_term: 1, found: true, _source: source };
  if (status !== undefined) report.status = status;
  return report;
}
