/** `_msearch`: searches that fail alone. They run a few at a time, so that their reads share round trips. */
import { CorruptObjectError, MissingObjectError, SkerryError } from '../../segments/errors.ts';
import type { JsonObject } from '../../segments/json.ts';
import { derivedContext, type RequestContext } from '../request-context.ts';
import { Budget } from './budget.ts';
import { type SearchOptions, search } from './search.ts';

export interface SearchCall {
  readonly body: JsonObject;
  readonly options: SearchOptions;
}

const AT_A_TIME = 4;
const NANOS_PER_SEARCH = 50_000;

export async function multiSearch(
  calls: readonly SearchCall[],
  context: RequestContext,
): Promise<(JsonObject | SkerryError)[]> {
  const answers: (JsonObject | SkerryError)[] = [];
  for (let at = 0; at < calls.length; at += AT_A_TIME) {
    answers.push(...(await Promise.all(calls.slice(at, at + AT_A_TIME).map((call) => searchAlone(call, context)))));
  }
  return answers;
}

async function searchAlone({ body, options }: SearchCall, context: RequestContext): Promise<JsonObject | SkerryError> {
  // All share the request's budget, but one search's `timeout` must not cut the others short.
  const own = body.timeout === undefined ? undefined : new Budget(context.budget.remaining / 1e6);
  try {
    return await search(body, options, derivedContext(context, own ? { budget: own } : {}));
  } catch (error) {
    const meritsRetry = error instanceof MissingObjectError || error instanceof CorruptObjectError;
    if (error instanceof SkerryError && !meritsRetry) return error;
    throw error;
  } finally {
    context.budget.spend(NANOS_PER_SEARCH + (own?.spent ?? 0));
  }
}
