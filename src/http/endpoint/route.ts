import type { RequestContext } from '../../request/request-context.ts';
import type { ApiRequest } from './api-request.ts';

/** A route that takes GET answers HEAD too, unless another route of the same path takes it. */
export type Method = 'GET' | 'HEAD' | 'POST' | 'PUT' | 'DELETE';

/** One endpoint. Each file in `routes/` exports a list of these, which `all-routes.ts` gathers. */
export interface Route {
  readonly methods: readonly Method[];
  /**
   * Such as `/:index/_doc/:id`. Order does not matter: a fixed step wins over a parameter. `:type` never matches a
   * step that starts with an underscore, so that an unknown endpoint is not taken for a mapping type.
   */
  readonly paths: readonly string[];
  /**
   * `open` needs no key. `read` needs a key or some public index, and the handler must reach indexes through
   * `resolveTargets`, or ask `mayRead`. It may be run twice, if a segment is collected under it. `write` needs the admin key.
   */
  readonly access: 'open' | 'read' | 'write';
  /**
   * Opens a read to tenant keys. The handler must then learn of documents only through `openSegments`, and never
   * from a manifest's counts. It must not list aliases either, whose names and filters may be those of other tenants.
   */
  readonly servesTenants?: boolean;
  /** The URL parameters it takes, beside those that every route does (`pretty`, `filter_path`...). Others get a 400. */
  readonly params?: readonly string[];
  /** For a write: whether it gets a body with lines that are not UTF-8, and asks `hasBadBytes` of each. */
  readonly takesBadLines?: boolean;
  /** Whether the request reads the current commits of the indexes in its path, so that the edge may keep its answer. */
  isCacheable?(request: ApiRequest): boolean;
  /** Returns a JSON body for a 200, a `Reply` for another status, or a `Response` for what is not JSON. */
  handle(request: ApiRequest, context: RequestContext): Promise<object> | object;
}

/** A JSON body with a status or headers of its own. */
export class Reply {
  constructor(
    readonly status: number,
    readonly body?: unknown,
    readonly headers: Readonly<Record<string, string>> = {},
  ) {}
}
