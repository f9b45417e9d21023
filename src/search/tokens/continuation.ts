/** What a search that ran out of budget hands back, so that the next request can go on from there. */
import { illegalArgument } from '../../../base/errors.ts';
import { type JsonObject, stringifyJson } from '../../../base/json.ts';
import type { SavedTally } from '../../match/patterns/tally.ts';
import { type Leaf, leafAt } from '../../rank/leaf.ts';
import { restoreKey, saveKey } from '../../rank/sort-key.ts';
import { placeOf, type TopHits } from '../../rank/top-hits.ts';
import type { RequestContext } from '../../request/request-context.ts';
import type { SavedTermSearches } from '../../statistics/closest-terms.ts';
import type { Progress } from '../phases/query-phase.ts';
import type { PinnedCommit } from './pinned-commits.ts';
import { readToken, signToken } from './signed-token.ts';

export interface Continuation {
  readonly commits: readonly PinnedCommit[];
  readonly now: number;
  readonly top: SavedTopHits;
  readonly patterns: SavedTally;
  readonly termSearches: SavedTermSearches;
  readonly passes: readonly { readonly progress: Progress; readonly aggregations?: string }[];
}

interface SavedTopHits {
  readonly trackedScore: string;
  readonly hits: readonly (readonly [place: number, score: string, ...keys: string[]])[];
}

/** The search that a token belongs to. */
export interface SearchIdentity {
  readonly indexes: string | undefined;
  readonly body: JsonObject;
}

/** These do not change the answer, so they may differ from one request to the next. */
const FREE_KEYS = new Set(['continuation', 'timeout', 'profile']);

/** Half of the body that a caller without a key may send. */
const MAX_TOKEN_LENGTH = 512 * 1024;

function purposeOf({ indexes, body }: SearchIdentity): string {
  const keys = Object.keys(body).filter((key) => !FREE_KEYS.has(key));
  return `continuation ${stringifyJson([indexes, keys.sort().map((key) => [key, body[key]])])}`;
}

/** Undefined if the state is too large to carry. */
export async function signContinuation(
  state: Continuation,
  search: SearchIdentity,
  context: RequestContext,
): Promise<string | undefined> {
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
    '[continuation] is not a token of this search. Send it unchanged, with the same indexes and body.',
  );
}

export const saveTopHits = (top: TopHits): SavedTopHits => ({
  trackedScore: String(top.trackedScore),
  hits: top.hits.map((hit) => [placeOf(hit), String(hit.score), ...hit.keys.map(saveKey)]),
});

/** `leaves` are all of the search's, in order. */
export function restoreTopHits(top: TopHits, saved: SavedTopHits, leaves: readonly Leaf[]): void {
  top.trackedScore = Number(saved.trackedScore);
  top.hits = saved.hits.map(([place, score, ...keys]) => {
    const leaf = leafAt(leaves, place);
    return { leaf, row: place - leaf.position, score: Number(score), keys: keys.map(restoreKey) };
  });
}
