/** One request's way through the Worker: caller, parameters, admission, body, route, response, log. */
import { CorruptObjectError, illegalArgument, MissingObjectError, type SkerryError } from '../../segments/errors.ts';
import type { Deployment } from '../deployment.ts';
import { LIMITS } from '../limits.ts';
import { RequestScope, type Role } from '../request-scope.ts';
import { authorize, identify, limitRate } from './access.ts';
import { ApiRequest } from './api-request.ts';
import { drainBody, readBody } from './body.ts';
import { addCorsHeaders } from './cors.ts';
import { asSkerryError } from './errors.ts';
import { addReportHeaders, errorResponse, type Format, formatJson, jsonResponse, requestedFormat } from './respond.ts';
import { CacheSlot } from './response-cache.ts';
import { Reply, type Route } from './route.ts';
import { UrlParams } from './url-params.ts';

/** Cloudflare's `ExecutionContext`. */
export interface Execution {
  waitUntil(work: Promise<unknown>): void;
}

/** Finds the route for a request, and its path parameters. Throws if there is none. */
export type RouteFinder = () => { route: Route; path: Record<string, string> };

const COMMON_PARAMS = ['pretty', 'filter_path', 'human', 'error_trace', 'format', 'source', 'source_content_type'];

/** What a search holds before it has read anything: windows of hits, bitsets, an automaton. */
const MEMORY_PER_REQUEST = 2 ** 20;
/** A body is held as bytes, as text and as parsed JSON. */
const MEMORY_PER_BODY_BYTE = 5;
const NANOS_PER_BODY_BYTE = 8;

export class Exchange {
  private readonly role: Role | undefined;
  private readonly scope: RequestScope;
  private format: Format = {};
  private failure: SkerryError | undefined;

  constructor(
    private readonly request: Request,
    private readonly deployment: Deployment,
    private readonly execution: Execution | undefined,
  ) {
    this.role = identify(request, deployment.settings);
    this.scope = new RequestScope(deployment, this.role ?? 'public');
  }

  /** Never rejects. */
  async run(findRoute: RouteFinder): Promise<Response> {
    const { request, scope } = this;
    let response: Response;
    try {
      response = request.method === 'OPTIONS' ? await this.preflight() : await this.serve(findRoute);
    } catch (error) {
      this.failure = asSkerryError(error);
      await drainBody(request);
      response = errorResponse(this.failure, this.format);
    } finally {
      scope.close();
    }
    addReportHeaders(response.headers, scope);
    addCorsHeaders(request, response.headers, scope.settings);
    if (scope.settings.log) this.log(response.status);
    return response;
  }

  private async preflight(): Promise<Response> {
    await drainBody(this.request);
    return new Response(null, { status: 204 });
  }

  private async serve(findRoute: RouteFinder): Promise<Response> {
    const { request, role, scope } = this;
    const { rateLimiter, settings } = this.deployment;
    if (rateLimiter && role !== 'admin') await limitRate(request, rateLimiter);
    const { url } = request;
    const params = new UrlParams(url.includes('?') ? url.slice(url.indexOf('?') + 1) : '');
    this.format = requestedFormat(params);
    const { route, path } = findRoute();
    authorize(request, role, route, settings);
    checkParams(params, route, url);
    scope.reusesResults = params.boolean('request_cache') !== false;

    await scope.hold(MEMORY_PER_REQUEST);
    const body = await readBody(request, this.bodyLimit(route), (bytes) => scope.hold(bytes * MEMORY_PER_BODY_BYTE));
    const text = body || (params.get('source') ?? '');
    scope.budget.spend(text.length * NANOS_PER_BODY_BYTE);
    const call = new ApiRequest(request, path, params, text);

    const slot =
      route.cacheable && settings.responseCacheSeconds > 0 ? await CacheSlot.of(url, call, scope) : undefined;
    const cached = slot && (await slot.read());
    if (cached === undefined) return this.answer(await this.handle(route, call), slot);
    const response = jsonResponse(200, cached);
    response.headers.set('server-timing', 'cache;desc=hit');
    return response;
  }

  private bodyLimit(route: Route): number {
    if (route.access === 'write') return this.scope.settings.maxBodyBytes;
    return this.role === 'public' ? LIMITS.publicBodyBytes : LIMITS.bodyBytes;
  }

  /** A segment may have been collected since its manifest was read, or a read garbled. Either merits a second try. */
  private async handle(route: Route, call: ApiRequest): Promise<object> {
    try {
      return await route.handle(call, this.scope);
    } catch (error) {
      const mayPass = error instanceof MissingObjectError || error instanceof CorruptObjectError;
      if (!mayPass || route.access === 'write') throw error;
      await this.scope.reload();
      return route.handle(call, this.scope);
    }
  }

  private answer(result: object, slot: CacheSlot | undefined): Response {
    if (result instanceof Response) return result;
    if (result instanceof Reply) {
      const { status, body, headers } = result;
      return jsonResponse(status, body === undefined ? undefined : formatJson(body, this.format), headers);
    }
    const text = formatJson(result, this.format);
    if (slot) this.execution?.waitUntil(slot.write(result, text));
    return jsonResponse(200, text);
  }

  /** Leaves out headers, the query string and the body, so that no key and nobody's query is written down. */
  private log(status: number): void {
    const { request, scope, failure } = this;
    const line = {
      method: request.method,
      path: new URL(request.url).pathname,
      status,
      role: this.role ?? 'wrong key',
      ms: Date.now() - scope.now,
      cpuMs: Math.round(scope.budget.spent / 1e6),
      ...scope.fetcher.stats,
      error: failure?.type,
      reason: status >= 500 ? failure?.message : undefined,
    };
    console.log(JSON.stringify(line));
  }
}

function checkParams(params: UrlParams, route: Route, url: string): void {
  for (const name of params.names()) {
    if (route.params?.includes(name) || COMMON_PARAMS.includes(name)) continue;
    throw illegalArgument(`request [${new URL(url).pathname}] contains unrecognized parameter: [${name}]`);
  }
  if (!route.params?.includes('format')) params.oneOf('format', ['json']);
}
