/** The Worker's questions to all of its searchers. */

import { type CallKind, ObjectUnavailable, searcherAt } from '../request/object-calls.ts';
import type { RequestContext } from '../request/request-context.ts';
import { SearchBasis } from '../request/search-basis.ts';
import type { Target } from '../request/targets.ts';
import { decodeState, encodeState } from '../state/codec.ts';
import type { Progress, Report, WarmMessage } from './reports.ts';

/** They may be busy copying, and nobody waits to search. */
const PATIENCE = 10;

type BySearcher<Answer> = ({ readonly searcher: number } & (Answer | { readonly problem: string }))[];

/** Starts the searchers copying what a search of just these indexes would send them. */
export async function warm(
  targets: readonly Target[],
  isWholeStore: boolean,
  context: RequestContext,
): Promise<{ done: boolean; searchers: BySearcher<Progress> }> {
  const message: WarmMessage = { basis: SearchBasis.of(targets, context).save(), isWholeStore };
  const searchers = await askAll<Progress>('warm', encodeState(message), context);
  return { done: searchers.every((one) => 'bytes' in one && one.copied_bytes === one.bytes), searchers };
}

export const reportsOfSearchers = (context: RequestContext): Promise<BySearcher<Report>> =>
  askAll('report', '', context);

function askAll<Answer>(
  kind: CallKind,
  body: string,
  { objects, settings }: RequestContext,
): Promise<BySearcher<Answer>> {
  if (objects === undefined) return Promise.resolve([]);
  const calls = Array.from({ length: settings.searchers }, async (_, searcher) => {
    try {
      const answer = await objects.call(searcherAt(searcher), kind, body, PATIENCE * settings.objectWaitMs);
      return { searcher, ...decodeState<Answer>(answer) };
    } catch (error) {
      if (!(error instanceof ObjectUnavailable)) throw error;
      return { searcher, problem: `It is unavailable: ${error.message}` };
    }
  });
  return Promise.all(calls);
}
