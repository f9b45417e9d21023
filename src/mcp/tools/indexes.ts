/** What an index holds, and which indexes a call means. */
import { COST } from '../../../base/costs.ts';
import { illegalArgument, SkerryError } from '../../../base/errors.ts';
import { isSourceTree } from '../../../base/index-kinds.ts';
import type { Schema } from '../../../schema/schema.ts';
import type { RequestContext } from '../../request/request-context.ts';
import { resolveTargets, type Target } from '../../request/targets.ts';
import type { ChosenIndexes } from '../answers/paged-search.ts';
import { listOfNames } from '../answers/text.ts';

/** `data` has no text to search. */
export type IndexKind = 'code' | 'documents' | 'data';

/** Without their subfields, which repeat their text. */
export const textFieldsOf = ({ fields }: Schema): string[] =>
  [...fields.values()]
    .filter(({ family, name, sourcePath }) => family === 'text' && name === sourcePath)
    .map(({ name }) => name);

export function kindOf({ snapshot }: Target, { commits, budget }: RequestContext): IndexKind {
  const schema = commits.borrowSchema(snapshot);
  budget.spend(schema.fields.size * COST.interpreterStep);
  if (isSourceTree((name) => schema.field(name)?.type)) return 'code';
  return textFieldsOf(schema).length > 0 ? 'documents' : 'data';
}

export const namesOf = (targets: readonly Target[]): string[] => targets.map(({ snapshot }) => snapshot.name);

/** The indexes that `expression` names, or all that the caller may read. Throws if there are none. */
export async function namedIndexes(expression: string | undefined, context: RequestContext): Promise<Target[]> {
  const targets = await resolveTargets(expression, context).catch((error: unknown) => {
    if (error instanceof SkerryError && error.type === 'index_not_found_exception') {
      throw illegalArgument(`${error.message}. list_indexes shows those that there are.`);
    }
    throw error;
  });
  if (targets.length > 0) return targets;
  throw illegalArgument(
    expression ? `No index matches [${expression}]. list_indexes shows those that there are.` : NO_INDEXES,
  );
}

export const NO_INDEXES = 'There is no index that this caller may read. "skerry index" makes one.';

/** Without an expression, all the indexes of that kind. */
export async function indexesToSearch(
  expression: string | undefined,
  kind: IndexKind,
  context: RequestContext,
): Promise<ChosenIndexes> {
  const named = await namedIndexes(expression, context);
  if (expression !== undefined) return { expression, targets: named };
  const targets = named.filter((target) => kindOf(target, context) === kind);
  if (targets.length > 0) return { expression: namesOf(targets).join(), targets };
  throw illegalArgument(
    `None of the indexes (${listOfNames(namesOf(named))}) holds ${kind}. list_indexes shows what each holds.`,
  );
}
