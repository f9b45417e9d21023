/**
 * Answers kept in the edge cache. A key covers the request, the caller's role, the settings and the commit of every
 * index searched, so an entry is never stale: after a commit, it is no longer asked for.
 */
import { toUtf8 } from '../../base/bytes/utf8.ts';
import { stringifyJson } from '../../base/json.ts';
import { contentTag } from '../../segments/store/keys.ts';
import type { RequestScope } from '../request/request-scope.ts';
import { resolveTargets } from '../request/targets.ts';
import { VERSION } from '../request/version.ts';
import type { ApiRequest } from './endpoint/api-request.ts';
import { targetOptions } from './endpoint/target-params.ts';

interface EdgeCache {
  match(url: string): Promise<Response | undefined>;
  put(url: string, response: Response): Promise<void>;
}

declare const caches: { open(name: string): Promise<EdgeCache> } | undefined;

/**
 * Words that may make an answer depend on the clock, on chance, on the run or on a document of another index, and
 * the escapes that could hide them. Erring costs only a cache miss.
 */
const VOLATILE =
  /(\b|\\\w)n\\*o\\*w\b|"(random_score|gauss|exp|linear|profile|pit|continuation|index|_index|indices_boost|wrapper)"|_index:|\\u00[2-7]/;
const LONGEST_ANSWER = 2 ** 20;

/** The place in the cache for one request's answer. */
export class CacheSlot {
  private constructor(
    private readonly cache: EdgeCache,
    private readonly key: string,
    private readonly scope: RequestScope,
  ) {}

  /** Undefined if the answer must not come from the cache. Nobody knows what a custom query depends on. */
  static async of(url: string, request: ApiRequest, scope: RequestScope): Promise<CacheSlot | undefined> {
    const { params, text, path } = request;
    if (typeof caches === 'undefined' || params.boolean('request_cache') === false || params.has('scroll'))
      return undefined;
    if (VOLATILE.test(text) || VOLATILE.test(params.get('q') ?? '')) return undefined;
    const targets = await resolveTargets(path.index, scope, targetOptions(params));
    const commits = targets.map(({ snapshot: { manifest }, filter }) => [manifest.uuid, manifest.generation, filter]);
    const state = stringifyJson(commits);
    const isCustom = (name: string): boolean => text.includes(`"${name}"`) || state.includes(`"${name}"`);
    if (VOLATILE.test(state) || Object.keys(scope.settings.customQueries).some(isCustom)) return undefined;

    const { adminKey, searchKey, ...settings } = scope.settings;
    const digest = await contentTag(toUtf8(JSON.stringify([VERSION, settings, scope.role, url, text, state])));
    const key = new URL(`/${digest}`, url).href;
    return new CacheSlot(await caches.open('skerry'), key, scope);
  }

  /** A cache that fails is a cache that misses. */
  async read(): Promise<string | undefined> {
    return (await this.cache.match(this.key).catch(() => undefined))?.text();
  }

  async write(body: object, text: string): Promise<void> {
    const { settings, warnings } = this.scope;
    const isPartial = 'timed_out' in body && body.timed_out === true;
    if (isPartial || warnings.size > 0 || text.length > LONGEST_ANSWER) return;
    const headers = { 'cache-control': `max-age=${settings.responseCacheSeconds}` };
    await this.cache.put(this.key, new Response(text, { headers })).catch(() => {});
  }
}
