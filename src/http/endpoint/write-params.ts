/** URL parameters that the routes which write have in common. */
import type { JsonObject } from '../../../base/json.ts';
import { untilVisibleEverywhere } from '../../documents/write.ts';
import { parseWriteOptions, WRITE_OPTIONS, type WriteOptions } from '../../documents/write-options.ts';
import type { RequestContext } from '../../request/request-context.ts';
import type { ApiRequest } from './api-request.ts';
import type { UrlParams } from './url-params.ts';

/** How long to wait for nodes and shards, of which Skerry has none. */
export const WAIT_PARAMS = ['timeout', 'master_timeout', 'cluster_manager_timeout', 'wait_for_active_shards'];

export function writeOptionsOf(params: UrlParams): WriteOptions {
  const given: JsonObject = {};
  for (const name of WRITE_OPTIONS) {
    const value = params.get(name);
    if (value !== undefined) given[name] = value;
  }
  return parseWriteOptions(given, 'request');
}

/** Runs a write. With `refresh`, it then waits until every isolate's searches see it. */
export async function refreshing<T>(params: UrlParams, context: RequestContext, write: () => Promise<T>): Promise<T> {
  const refresh = params.oneOf('refresh', ['', 'true', 'wait_for', 'false']) ?? 'false';
  const result = await write();
  if (refresh !== 'false') await untilVisibleEverywhere(context);
  return result;
}

export function warnOfType({ path }: ApiRequest, context: RequestContext): void {
  if (path.type === undefined || path.type === '_doc') return;
  context.warn('Mapping types in URLs are deprecated, and ignored: an index has one mapping and one set of ids.');
}
