import type { TargetOptions } from '../../request/targets.ts';
import type { UrlParams } from './url-params.ts';

/** For a route's `params`. No index is ever closed, hidden or frozen, so the last two change nothing. */
export const TARGET_PARAMS = ['ignore_unavailable', 'allow_no_indices', 'expand_wildcards', 'ignore_throttled'];

export const targetOptions = (params: UrlParams): TargetOptions => ({
  ignoreUnavailable: params.boolean('ignore_unavailable'),
  allowNoIndices: params.boolean('allow_no_indices'),
});
