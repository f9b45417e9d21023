import { COST } from '../../base/costs.ts';
import { locateDocuments } from '../../indexer/build/documents.ts';
import type { Snapshot } from '../../indexer/commit/head.ts';
import type { StoredDocument } from '../../segments/documents/stored-documents.ts';
import type { QueryContext } from '../dsl/lowering/query-type.ts';
import { nestedOptions } from '../hits/inner-hits.ts';
import { openSegments } from './open-segments.ts';
import { isFiltered } from './principal.ts';
import type { RequestContext } from './request-context.ts';
import type { SearchBasis } from './search-basis.ts';

/** What a search's queries are compiled against, for one of its indexes. */
export function queryContext(
  { name, schema }: Pick<Snapshot, 'name' | 'schema'>,
  basis: SearchBasis,
  context: RequestContext,
): QueryContext {
  return {
    indexName: name,
    schema,
    meter: context.budget,
    limits: context.settings,
    customQueries: context.settings.customQueries,
    isFiltered: isFiltered(context.principal, name),
    warn: (message) => context.warn(message),
    checkInnerHits: (options, path) => nestedOptions(options, path, context.budget),
    loosening: basis.loosening,
    now: basis.now,
    getAliases: () => basis.aliasesOf(name),
    getDocument: async (index, id) => readDocument(await basis.commitOf(index), id, basis, context),
  };
}

async function readDocument(
  snapshot: Snapshot,
  id: string,
  { now }: SearchBasis,
  context: RequestContext,
): Promise<StoredDocument | undefined> {
  context.budget.spend(2 * COST.search);
  const segments = await openSegments(snapshot, snapshot.manifest.segments, context, now);
  const found = (await locateDocuments(segments, [id])).get(id);
  if (!found) return undefined;
  const claim = (bytes: number): void => context.memory.claim(bytes);
  const [document] = await segments[found.segment].documents([found.row], undefined, claim);
  return document;
}
