import { ALL, type DraftPlan, NONE } from '../../plan/plan.ts';
import { deferred } from '../lowering/combine.ts';
import type { QueryContext } from '../lowering/query-type.ts';

/**
 * A query on `_index` matches the whole of an index whose name, or one of whose aliases, passes the test. It is always
 * deferred, so that one draft holds for all indexes with the same mapping.
 */
export function indexNamePlan(matches: (name: string) => boolean, { indexName, getAliases }: QueryContext): DraftPlan {
  return deferred(async () => (matches(indexName) || (await getAliases()).some(matches) ? ALL : NONE));
}
