/** Works out all of a job's writes, and whether one request can commit them. Changes nothing. */

import { COST } from '../../../base/costs.ts';
import { SkerryError } from '../../../base/errors.ts';
import { stringifyJson } from '../../../base/json.ts';
import { BYTES_PER_JSON_CHARACTER } from '../../../base/json-memory.ts';
import { remembered } from '../../../base/lazy.ts';
import { slices } from '../../../base/slices.ts';
import { documentBatches, sourceDisabled } from '../../../indexer/build/documents.ts';
import { versionToJson } from '../../../indexer/build/versions.ts';
import { routingOf } from '../../../schema/metadata-fields.ts';
import { filterSource, type SourceFilter } from '../../../schema/source-filter.ts';
import { LIMITS } from '../../budget/limits.ts';
import type { MemoryAccount } from '../../budget/memory-account.ts';
import type { RequestContext } from '../../request/request-context.ts';
import type { Target } from '../../request/targets.ts';
import { indexOf } from '../index-writes.ts';
import type { Write } from '../write.ts';
import { type Job, type Match, Outgrown } from './job.ts';
import { bySegment, findPlaces, type SegmentMatches } from './matches.ts';
import { rehearse } from './rehearse.ts';

export interface PreparedWrites {
  /** Of matches, those without a write too. */
  readonly total: number;
  /** By the index that they go to, in the order of the search. */
  readonly commits: ReadonlyMap<string, readonly Write[]>;
}

/** Enough for scattered ids to be read in few batches, and few enough that keeping track of them takes a few MB. */
const IDS_AT_A_TIME = 16_384;
/** A match, the write that it becomes, and the result of that. */
const BYTES_PER_MATCH = 250;

/** By the type of the error. Their own messages advise on searches. */
const REQUEST_LIMITS = new Map([
  ['cpu_budget_exception', 'CPU time than SKERRY_CPU_MS'],
  ['read_budget_exception', 'reads from the store than SKERRY_MAX_READS'],
  ['circuit_breaking_exception', 'memory than SKERRY_REQUEST_MEMORY_MB'],
]);

export async function prepareWrites(
  job: Job,
  targets: readonly Target[],
  context: RequestContext,
): Promise<PreparedWrites> {
  try {
    const limit = Math.min(job.maxDocs ?? Number.POSITIVE_INFINITY, LIMITS.matchesOfWrite + 1);
    const places = await findPlaces(job.search, targets, limit, context);
    if (places.length > LIMITS.matchesOfWrite) {
      throw new Outgrown(
        `The query matches more than ${LIMITS.matchesOfWrite} documents, the most that one request takes.`,
      );
    }
    context.memory.claim(places.length * BYTES_PER_MATCH);
    const writes = await writesByPlace(job, bySegment(places, targets, context), context);
    const catalog = await context.commits.catalog(true);
    const commits = new Map<string, Write[]>();
    for (const place of places) {
      const write = writes.get(place);
      if (write) remembered(commits, indexOf(write, catalog), () => []).push(write);
    }
    await rehearse(commits, context);
    return { total: places.length, commits };
  } catch (error) {
    if (!(error instanceof SkerryError) || error.status !== 400 || targets.length === 0) throw error;
    const limit = REQUEST_LIMITS.get(error.type);
    if (!limit && !(error instanceof Outgrown)) throw error;
    const problem = limit ? `The request needs more ${limit} allows.` : error.message;
    const others = targets.length > 1 ? '\nDo likewise for the other indexes.' : '';
    throw new SkerryError(
      error.type,
      `${problem} Nothing was changed. ${job.remedy(targets[0].snapshot.name)}${others}`,
    );
  }
}

async function writesByPlace(
  job: Job,
  found: AsyncIterable<SegmentMatches>,
  context: RequestContext,
): Promise<Map<number, Write>> {
  const { budget, memory, settings } = context;
  const writes = new Map<number, Write>();
  const batchMemory = memory.scope();
  let characters = 0;
  for await (const matches of found) {
    const { segment, position } = matches;
    for (const rows of job.source ? documentBatches(segment, matches.rows) : slices(matches.rows, IDS_AT_A_TIME)) {
      const before = characters;
      for (const [at, match] of (await read({ ...matches, rows }, job.source, batchMemory, context)).entries()) {
        const write = job.writeOf(match);
        if (write) writes.set(position + rows[at], write);
        if (!write || !('source' in write.operation)) continue;
        const { length } = stringifyJson(write.operation.source);
        // To measure it here, and to store it later.
        budget.spend(length * (2 * COST.jsonCharacter + COST.deflatedByte));
        characters += length;
        if (characters <= settings.maxBodyBytes) continue;
        const megabytes = settings.maxBodyBytes / 2 ** 20;
        throw new Outgrown(`The documents to write pass the ${megabytes} MB that SKERRY_MAX_BODY_MB allows a request.`);
      }
      batchMemory.release();
      memory.claim((characters - before) * BYTES_PER_JSON_CHARACTER);
    }
  }
  return writes;
}

async function read(
  { index, segment, rows }: SegmentMatches,
  filter: SourceFilter | undefined,
  memory: MemoryAccount,
  { budget }: RequestContext,
): Promise<Match[]> {
  const readSources = async (wanted: SourceFilter) => {
    const documents = await segment.documents(
      rows,
      (source) => filterSource(source, wanted, budget),
      (bytes) => memory.claim(bytes),
    );
    return documents.map(({ id, source, stored }) => {
      if (!source) throw sourceDisabled(id, 'written again');
      return { id, source, routing: routingOf(stored) };
    });
  };
  const readIds = async () => (await segment.records().ids(rows)).map((id) => ({ id, source: {} }));
  const [documents, identities] = await Promise.all([
    filter ? readSources(filter) : readIds(),
    segment.identities(rows),
  ]);
  return documents.map((document, at) => {
    const { version, sequence } = identities[at];
    return { ...document, index, version: versionToJson(version), sequence };
  });
}
