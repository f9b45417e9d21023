/** What a search that ran out of budget hands back, so that the next request can go on from there. */
import { illegalArgument } from '../../../base/errors.ts';
import { type JsonObject, stringifyJson } from '../../../base/json.ts';
import type { RequestContext } from '../../request/request-context.ts';
import type { SavedBasis } from '../../request/search-basis.ts';
import type { SavedCheckpoints } from '../../state/checkpoints.ts';
import { encodeState } from '../../state/codec.ts';
import { findingsOf, type PartialResult } from '../phases/partial-result.ts';
import { readToken, signToken } from './signed-token.ts';

export interface Continuation {
  readonly basis: SavedBasis;
  /** The statistics phase runs in every request, and finds here what it has done before. */
  readonly statistics: SavedCheckpoints;
  /** One for each group of segments, and at least one is paused. Undefined until the query phase has begun. */
  readonly results?: readonly PartialResult[];
}

/** The search that a token belongs to. */
export interface SearchIdentity {
  readonly indexes: string | undefined;
  readonly body: JsonObject;
  /** What the URL's parameters change of the work. */
  readonly poolsStatistics: boolean;
  readonly countUpTo: number | undefined;
}

/** These do not change the answer, so they may differ from one request to the next. */
const FREE_KEYS = new Set(['continuation', 'timeout', 'profile']);

/** Half of the body that a caller without a key may send. */
const MAX_TOKEN_LENGTH = 512 * 1024;
/** In characters, for each group. Aggregations only grow, and the token goes there and back with every request. */
const MAX_SUMMARIES_LENGTH = 256 * 1024;

function purposeOf({ indexes, body, poolsStatistics, countUpTo }: SearchIdentity): string {
  const keys = Object.keys(body).filter((key) => !FREE_KEYS.has(key));
  const options = keys.sort().map((key) => [key, body[key]]);
  return `continuation 2 ${stringifyJson([indexes, options, poolsStatistics, String(countUpTo)])}`;
}

/** Undefined if the state is too large to carry. */
export async function signContinuation(
  state: Continuation,
  search: SearchIdentity,
  context: RequestContext,
): Promise<string | undefined> {
  for (const result of state.results ?? []) {
    const { summaries } = findingsOf(result);
    if (encodeState(summaries).length > MAX_SUMMARIES_LENGTH) return undefined;
  }
  const token = await signToken(purposeOf(search), state, context);
  return token.length > MAX_TOKEN_LENGTH ? undefined : token;
}

export async function readContinuation(
  token: string,
  search: SearchIdentity,
  context: RequestContext,
): Promise<Continuation> {
  const state = await readToken<Continuation>(purposeOf(search), token, context);
  if (state) return state;
  throw illegalArgument(
    '[continuation] is not a token of this search. Send it unchanged, with the same key, indexes, parameters and body. If a stored script of the search has changed, start again.',
  );
}
