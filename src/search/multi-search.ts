/** `_msearch`: searches that share one budget and fail alone. They run a few at a time, to share round trips. */
import { meritsRetry, SkerryError } from '../../base/errors.ts';
import type { JsonObject } from '../../base/json.ts';
import type { RequestContext } from '../request/request-context.ts';
import { type SearchOptions, search } from './search.ts';

export interface SearchCall {
  readonly body: JsonObject;
  readonly options: SearchOptions;
}

type Answer = JsonObject | SkerryError;

const AT_A_TIME = 4;

export async function multiSearch(calls: readonly SearchCall[], context: RequestContext): Promise<Answer[]> {
  // The work of searches that run together cannot be told apart, and one's `timeout` must not count another's.
  const atATime = calls.some(({ body }) => body.timeout !== undefined) ? 1 : AT_A_TIME;
  const answers: Answer[] = [];
  for (let at = 0; at < calls.length; at += atATime) {
    answers.push(...(await Promise.all(calls.slice(at, at + atATime).map((call) => searchAlone(call, context)))));
  }
  return answers;
}

async function searchAlone({ body, options }: SearchCall, context: RequestContext): Promise<Answer> {
  try {
    return await search(body, options, context);
  } catch (error) {
    if (error instanceof SkerryError && !meritsRetry(error)) return error;
    throw error;
  }
}
