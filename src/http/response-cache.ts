/**
 * Answers kept in the edge cache. A key covers the build, the request, its principal, the settings and the commit of every
 * index searched, so an entry is never stale: after a commit, it is no longer asked for. An answer that depends on anything
 * else is never stored, since whatever reads such a thing calls `forbidCaching`.
 */
import { toUtf8 } from '../../base/bytes/utf8.ts';
import { stringifyJson } from '../../base/json.ts';
import { contentTag } from '../../segments/store/keys.ts';
import type { EdgeCache, LoggedSearch } from '../platform/platform.ts';
import type { RequestScope } from '../request/request-scope.ts';
import { resolveTargets } from '../request/targets.ts';
import { BUILD } from '../request/version.ts';
import type { ApiRequest } from './endpoint/api-request.ts';
import { targetOptions } from './endpoint/target-params.ts';

const LONGEST_ANSWER = 2 ** 20;
/** The search log would otherwise miss the most common searches. */
const SEARCHES_HEADER = 'x-searches';

/** The place in the cache for one request's answer. */
export class CacheSlot {
  private constructor(
    private readonly cache: EdgeCache,
    private readonly key: string,
    private readonly scope: RequestScope,
  ) {}

  static async of(cache: EdgeCache, url: string, request: ApiRequest, scope: RequestScope): Promise<CacheSlot> {
    const { params, text, path } = request;
    const targets = await resolveTargets(path.index, scope, targetOptions(params));
    const commits = targets.map(({ snapshot: { manifest }, filter }) => [manifest.uuid, manifest.generation, filter]);
    const { adminKeys, searchKeys, customQueries, ...settings } = scope.settings;
    const isLogged = scope.searches !== undefined;
    const facts = [BUILD, settings, isLogged, Object.keys(customQueries), scope.principal, url, text, commits];
    return new CacheSlot(cache, new URL(`/${await contentTag(toUtf8(stringifyJson(facts)))}`, url).href, scope);
  }

  /** A cache that fails is a cache that misses. */
  async read(): Promise<string | undefined> {
    const kept = await this.cache.match(this.key).catch(() => undefined);
    const { searches, startedAt } = this.scope;
    if (kept && searches) {
      const logged: LoggedSearch[] = JSON.parse(decodeURIComponent(kept.headers.get(SEARCHES_HEADER) ?? '[]'));
      searches.push(...logged.map((search) => ({ ...search, ms: Date.now() - startedAt })));
    }
    return kept?.text();
  }

  async write(text: string): Promise<void> {
    const { settings, warnings, mayBeCached, searches } = this.scope;
    if (!mayBeCached || warnings.size > 0 || text.length > LONGEST_ANSWER) return;
    const headers = new Headers({ 'cache-control': `max-age=${settings.responseCacheSeconds}` });
    if (searches) headers.set(SEARCHES_HEADER, encodeURIComponent(JSON.stringify(searches)));
    await this.cache.put(this.key, new Response(text, { headers })).catch(() => {});
  }
}
