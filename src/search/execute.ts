/** Takes one search through its phases: statistics, query, merge and fetch. */

import type { JsonObject } from '../../base/json.ts';
import { PAUSED } from '../budget/pause.ts';
import type { RequestContext } from '../request/request-context.ts';
import type { SearchBasis } from '../request/search-basis.ts';
import { withSearchState } from '../state/search-state.ts';
import type { SearchRequest } from './options/search-request.ts';
import type { ResponseStyle } from './phases/fetch.ts';
import { mergePhase } from './phases/merge.ts';
import { type Findings, findingsOf, isPaused, type PartialResult } from './phases/partial-result.ts';
import { type PreparedSearch, prepare } from './phases/prepare.ts';
import { runAlone } from './phases/runner.ts';
import { searchedShards } from './phases/shards.ts';
import { runOnSearchers } from './scatter/scatter.ts';
import type { Continuation } from './tokens/continuation.ts';

export interface SearchToRun {
  readonly request: SearchRequest;
  readonly basis: SearchBasis;
  /** Where an earlier request stopped. */
  readonly resumed?: Continuation;
  /** Whether `instant` queries may loosen if nothing is found. Not so where what is found will be changed. */
  readonly mayLoosen?: boolean;
}

export interface SearchOutcome {
  readonly findings: Findings;
  /** The response's `_shards`. */
  readonly shards: JsonObject;
  /** Where the next request must go on. Undefined if the search is complete. */
  readonly sequel: Continuation | undefined;
  /** Runs the fetch phase. */
  respond(style: ResponseStyle, knownTotal?: number): Promise<JsonObject>;
}

/** In place of an answer: nothing was found, and the search is to run again with looser queries. */
const LOOSENED = Symbol('loosened');

/** The outcome may be used until `answer` has finished. */
export async function executeSearch<Answer>(
  toRun: SearchToRun,
  context: RequestContext,
  answer: (outcome: SearchOutcome) => Promise<Answer>,
): Promise<Answer> {
  let outcome = await runPhases(toRun, context, answer);
  while (outcome === LOOSENED) outcome = await runPhases({ ...toRun, resumed: undefined }, context, answer);
  return outcome;
}

function runPhases<Answer>(
  { request, basis, resumed, mayLoosen }: SearchToRun,
  context: RequestContext,
  answer: (outcome: SearchOutcome) => Promise<Answer>,
): Promise<Answer | typeof LOOSENED> {
  const earlier = resumed?.results;
  const checkpoints = { statistics: resumed?.statistics, query: earlier?.find(isPaused)?.checkpoints };
  return withSearchState(context, checkpoints, async (state) => {
    const search = await prepare(request, basis, state, context);
    const runner = await (context.objects
      ? runOnSearchers(search, context.objects, resumed === undefined)
      : runAlone(search));
    const found = await runner.query(earlier ?? []);
    const results = found === PAUSED ? earlier : found;
    const isComplete = found !== PAUSED && !found.some(isPaused);
    const isEmpty = isComplete && found.every((result) => findingsOf(result).total === 0);
    if (isEmpty && mayLoosen && basis.loosening.advance()) return LOOSENED;
    state.budget.startFinishing();
    const merged = mergePhase(search, results ?? []);
    const findings = { ...merged, total: merged.total + search.unopened.countedHits };
    if (!isComplete) context.forbidCaching();
    return answer({
      findings,
      shards: searchedShards(search),
      sequel: isComplete ? undefined : sequelOf(search, results),
      respond: ({ totalAsInteger, typedKeys }, knownTotal) =>
        runner.fetch(findings, { totalAsInteger, typedKeys, isComplete, knownTotal }),
    });
  });
}

/** The finished groups are merged, so that the token carries their best hits only once. */
function sequelOf(search: PreparedSearch, results: readonly PartialResult[] | undefined): Continuation {
  const saved = { basis: search.basis.save(), statistics: search.state.checkpoints.statistics.save() };
  const finished = results?.filter((result) => !isPaused(result)) ?? [];
  if (finished.length === 0) return { ...saved, results };
  const merged: PartialResult = { status: 'finished', findings: mergePhase(search, finished) };
  return { ...saved, results: [merged, ...(results?.filter(isPaused) ?? [])] };
}
