/** `_explain` and `_validate/query`: what a query means, without searching. */
import { closedToFilteredKeys, SkerryError } from '../../base/errors.ts';
import type { Json, JsonObject } from '../../base/json.ts';
import { locateDocuments } from '../../indexer/build/documents.ts';
import { filterSource, type SourceOption } from '../../schema/source-filter.ts';
import { explainRows, NO_MATCH } from '../hits/steps/explain.ts';
import { describePlan } from '../plan/describe-plan.ts';
import { withFilters } from '../plan/plan.ts';
import { isFiltered } from '../request/principal.ts';
import type { RequestContext } from '../request/request-context.ts';
import type { Target } from '../request/targets.ts';
import { queryOfBody } from './count.ts';
import { withIndex } from './phases/searched-index.ts';
import { shardsOf } from './phases/shards.ts';

/** Undefined if there is no such document. */
export function explainDocument(
  target: Target,
  { id, query, source }: { id: string; query: Json; source: SourceOption | undefined },
  context: RequestContext,
): Promise<JsonObject | undefined> {
  return withIndex(target, query, context, async ({ leaves }): Promise<JsonObject | undefined> => {
    const segments = leaves.map(({ segment }) => segment);
    const found = (await locateDocuments(segments, [id])).get(id);
    if (!found) return undefined;
    const leaf = leaves[found.segment];
    const explanation = (await explainRows(withFilters(leaf.query, leaf.filter), leaf, [found.row])).get(found.row);
    const answer = { matched: explanation !== undefined, explanation: explanation ?? NO_MATCH };
    if (!source) return answer;
    const pick = (whole: JsonObject) => filterSource(whole, source, context.budget);
    const [document] = await leaf.segment.documents([found.row], pick, (bytes) => context.memory.claim(bytes));
    return { ...answer, get: document.source ? { found: true, _source: document.source } : { found: true } };
  });
}

/** `readBody` may throw, since a body that cannot be parsed is one more invalid query. */
export async function validateQuery(
  readBody: () => Promise<JsonObject>,
  targets: readonly Target[],
  explains: boolean,
  context: RequestContext,
): Promise<JsonObject> {
  if (explains && targets.some(({ snapshot }) => isFiltered(context.principal, snapshot.name))) {
    throw closedToFilteredKeys('The explanation of a rewritten query');
  }
  const verdicts = await Promise.all(
    targets.map(async (target): Promise<JsonObject> => {
      const index = target.snapshot.name;
      try {
        const plan = await withIndex(target, queryOfBody(await readBody()), context, async ({ query }) => query);
        return { index, valid: true, explanation: explains ? describePlan(plan) : '' };
      } catch (error) {
        if (!(error instanceof SkerryError) || error.status !== 400) throw error;
        return { index, valid: false, error: `${error.type}: ${error.message}` };
      }
    }),
  );
  const response = { _shards: shardsOf(targets), valid: verdicts.every((verdict) => verdict.valid) };
  return explains ? { ...response, explanations: verdicts } : response;
}
