import { COST } from '../../base/costs.ts';
import { illegalArgument } from '../../base/errors.ts';
import type { JsonObject } from '../../base/json.ts';
import type { Snapshot } from '../../indexer/commit/repository.ts';
import { Segment } from '../../segments/segment.ts';
import type { QueryContext } from '../dsl/compile.ts';
import { tallyOf } from '../match/patterns/tally.ts';
import type { RequestContext } from './request-context.ts';
import { resolveTargets, type Target, type TargetOptions } from './targets.ts';

/** As much of a commit as compiling needs, so that a query can be checked before its index exists. */
type Commit = Pick<Snapshot, 'name' | 'schema'> & { readonly manifest: Pick<Snapshot['manifest'], 'segments'> };

export function queryContext(snapshot: Commit, context: RequestContext): QueryContext {
  return {
    indexName: snapshot.name,
    schema: snapshot.schema,
    now: context.now,
    meter: context.budget,
    tally: tallyOf(context),
    limits: context.settings,
    customQueries: context.settings.customQueries,
    warn: (message) => context.warn(message),
    async getAliases() {
      const { aliases } = await context.commits.catalog();
      context.budget.spend(aliases.size * COST.mapEntry);
      return [...aliases].flatMap(([name, targets]) =>
        targets.some(({ index }) => index === snapshot.name) ? name : [],
      );
    },
    // The searched index is read at the searched commit, so that a scroll's or continuation's query keeps its meaning.
    getSource: async (index, id) =>
      sourceOf(index === snapshot.name ? snapshot : (await singleTarget(index, context)).snapshot, id, context),
  };
}

/** For what names one document: the index of that name, or the only one behind the alias. */
export async function singleTarget(name: string, context: RequestContext, options?: TargetOptions): Promise<Target> {
  const targets = await resolveTargets(name, context, { ...options, allowNoIndices: false });
  if (targets.length === 1) return targets[0];
  throw illegalArgument(`[${name}] stands for ${targets.length} indexes, but a document can only be looked up in one`);
}

/** The live document with this id. */
export async function findDocument(
  segments: readonly Segment[],
  id: string,
): Promise<{ segment: Segment; row: number } | undefined> {
  const rows = await Promise.all(segments.map((segment) => segment.findIds([id])));
  for (const [at, [row]] of rows.entries()) if (row !== undefined) return { segment: segments[at], row };
  return undefined;
}

async function sourceOf(
  { manifest }: Commit,
  id: string,
  { fetcher, budget }: RequestContext,
): Promise<JsonObject | undefined> {
  budget.spend(2 * COST.search);
  const found = await findDocument(
    await Promise.all(manifest.segments.map((entry) => Segment.open(entry, fetcher))),
    id,
  );
  return found && (await found.segment.documents([found.row], undefined, budget.claim))[0].source;
}
