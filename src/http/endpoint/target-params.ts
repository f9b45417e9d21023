import { illegalArgument } from '../../../base/errors.ts';
import type { TargetOptions } from '../../request/targets.ts';
import type { UrlParams } from './url-params.ts';

/** For a route's `params`. No index is ever frozen, so the last changes nothing. */
export const TARGET_PARAMS = ['ignore_unavailable', 'allow_no_indices', 'expand_wildcards', 'ignore_throttled'];

export const targetOptions = (params: UrlParams): TargetOptions => ({
  ignoreUnavailable: params.boolean('ignore_unavailable'),
  allowNoIndices: params.boolean('allow_no_indices'),
  expansion: parseExpansion(params.get('expand_wildcards')),
});

const INDEX_STATES = ['open', 'closed', 'hidden', 'all', 'none'];

/** `expand_wildcards`. */
export function parseExpansion(text: string | undefined): TargetOptions['expansion'] {
  if (text === undefined) return undefined;
  const states = text.split(',').filter((state) => state !== '');
  const unknown = states.find((state) => !INDEX_STATES.includes(state));
  if (unknown !== undefined) {
    throw illegalArgument(
      `Unknown value [${unknown}] for [expand_wildcards]. Use any of [${INDEX_STATES.join(', ')}].`,
    );
  }
  const listed = states.slice(states.lastIndexOf('none') + 1);
  const has = (state: string): boolean => listed.includes(state) || listed.includes('all');
  return { open: has('open'), closed: has('closed'), hidden: has('hidden') };
}

/** A client that reads shard by shard would get the whole index from each. */
export function checkPreference(preference: string | undefined): void {
  const shards = /^_shards:([^|]*)/.exec(preference ?? '')?.[1].split(',');
  if (shards === undefined || shards.includes('0')) return;
  throw illegalArgument(`[preference] names the shards [${shards}], but every index is the one shard 0`);
}
