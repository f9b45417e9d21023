/** One request's way through the Worker: caller, parameters, admission, body, route, response, log. */

import { COST } from '../../base/costs.ts';
import { illegalArgument, meritsRetry, SkerryError } from '../../base/errors.ts';
import { LIMITS } from '../budget/limits.ts';
import type { Execution } from '../platform/platform.ts';
import type { Deployment } from '../request/deployment.ts';
import { RequestScope } from '../request/request-scope.ts';
import { authorize } from './access/authorize.ts';
import { addCorsHeaders } from './access/cors.ts';
import { anonymous, type Caller } from './access/identify.ts';
import { limiterFor, limitRate } from './access/rate-limit.ts';
import { type BodyLimits, drainBody, readBody } from './body.ts';
import { ApiRequest } from './endpoint/api-request.ts';
import { asSkerryError } from './endpoint/errors.ts';
import { Reply, type Route } from './endpoint/route.ts';
import { checkPreference } from './endpoint/target-params.ts';
import { UrlParams } from './endpoint/url-params.ts';
import { logRequest, logSearches } from './request-log.ts';
import { addReportHeaders, errorResponse, type Format, formatJson, jsonResponse, requestedFormat } from './respond.ts';
import { allowanceOfRead, allowanceOfWrite } from './response-allowance.ts';
import { CacheSlot } from './response-cache.ts';

/** Finds the route for a request, and its path parameters. Throws if there is none. */
export type RouteFinder = () => { route: Route; path: Record<string, string> };

const COMMON_PARAMS = ['pretty', 'filter_path', 'human', 'error_trace', 'format', 'source', 'source_content_type'];

export class Exchange {
  private readonly scope: RequestScope;
  private format: Format = {};
  private failure: SkerryError | undefined;

  constructor(
    private readonly request: Request,
    private readonly caller: Caller,
    private readonly deployment: Deployment,
    private readonly execution: Execution | undefined,
  ) {
    const principal = caller instanceof SkerryError ? anonymous(deployment.settings) : caller;
    this.scope = new RequestScope(deployment, principal, { url: request.url, execution });
  }

  /** Never rejects. */
  async run(findRoute: RouteFinder): Promise<Response> {
    const { request, scope } = this;
    let response: Response;
    try {
      response = request.method === 'OPTIONS' ? await this.preflight() : await this.serve(findRoute);
    } catch (error) {
      this.failure = asSkerryError(error);
      response = errorResponse(this.failure, this.format);
    }
    scope.close();
    if (this.failure) await drainBody(request);
    addReportHeaders(response.headers, scope);
    addCorsHeaders(request, response.headers, scope.settings);
    if (scope.settings.log) {
      const role = this.caller instanceof SkerryError ? 'wrong key' : this.caller.role;
      logRequest(request, { status: response.status, role, failure: this.failure }, scope);
    }
    if (scope.searches && !this.failure) logSearches(scope, this.deployment.platform);
    return response;
  }

  private async preflight(): Promise<Response> {
    await drainBody(this.request);
    return new Response(null, { status: 204 });
  }

  private async serve(findRoute: RouteFinder): Promise<Response> {
    const { request, caller, scope } = this;
    const { platform, settings } = this.deployment;
    const limiter = limiterFor(scope.principal, platform);
    if (limiter) await limitRate(platform.addressOf(request), scope.principal, limiter);
    const { url } = request;
    const params = new UrlParams(url.includes('?') ? url.slice(url.indexOf('?') + 1) : '');
    this.format = requestedFormat(params);
    const { route, path } = findRoute();
    authorize(request, caller, route, settings);
    checkParams(params, route, url);
    scope.reusesResults = params.boolean('request_cache') !== false;

    const isWrite = route.access === 'write';
    if (isWrite) scope.beginWrite();
    const body = await readBody(request, this.bodyLimits(route), (bytes) => scope.hold(bytes));
    const text = body || (params.get('source') ?? '');
    // A write cannot stop halfway and go on in another request, so it has bounds of its own: see `WriteAllowance`.
    const meter = isWrite ? undefined : scope.budget;
    meter?.spend(text.length * 2 * COST.jsonCharacter + url.length * COST.character);
    await scope.holdForBody(text.length);
    const call = new ApiRequest(request, path, params, text, meter);
    if (isWrite) return this.handle(route, call);
    try {
      return await this.handlePresuming(route, call);
    } catch (error) {
      if (!meritsRetry(error)) throw error;
      await scope.reload();
      return this.handle(route, call);
    }
  }

  /** Works on the commits that the isolate knows while they are checked, and answers only if they held. */
  private async handlePresuming(route: Route, call: ApiRequest): Promise<Response> {
    const { scope } = this;
    scope.commits.startPresuming();
    const handling = this.handle(route, call);
    await handling.catch(() => {});
    if (await scope.commits.held()) return handling;
    scope.startOver();
    return this.handle(route, call);
  }

  private bodyLimits(route: Route): BodyLimits {
    if (route.access === 'write')
      return { bytes: this.scope.settings.maxBodyBytes, marksBadLines: route.takesBadLines };
    if (this.scope.principal.role === 'public') return { bytes: LIMITS.publicBodyBytes, ms: LIMITS.publicBodyMs };
    return { bytes: LIMITS.bodyBytes };
  }

  private async handle(route: Route, call: ApiRequest): Promise<Response> {
    const { request, scope } = this;
    const { edgeCache } = this.deployment.platform;
    const mayCache =
      edgeCache && scope.reusesResults && scope.settings.responseCacheSeconds > 0 && route.isCacheable?.(call);
    const slot = mayCache ? await CacheSlot.of(edgeCache, request.url, call, scope) : undefined;
    const cached = slot && (await slot.read());
    if (cached === undefined) return this.answer(route, await route.handle(call, scope), slot);
    const response = jsonResponse(200, cached);
    response.headers.set('server-timing', 'cache;desc=hit');
    return response;
  }

  private answer(route: Route, result: object, slot: CacheSlot | undefined): Response {
    if (result instanceof Response) return result;
    const allowance = route.access === 'write' ? allowanceOfWrite(this.scope) : allowanceOfRead(this.scope);
    if (result instanceof Reply) {
      const { status, body, headers } = result;
      return jsonResponse(status, body === undefined ? undefined : formatJson(body, this.format, allowance), headers);
    }
    const body = formatJson(result, this.format, allowance);
    if (slot && typeof body === 'string') this.execution?.waitUntil(slot.write(body));
    return jsonResponse(200, body);
  }
}

function checkParams(params: UrlParams, route: Route, url: string): void {
  for (const name of params.names()) {
    if (route.params?.includes(name) || COMMON_PARAMS.includes(name)) continue;
    throw illegalArgument(`request [${new URL(url).pathname}] contains unrecognized parameter: [${name}]`);
  }
  checkPreference(params.get('preference'));
  if (!route.params?.includes('format')) params.oneOf('format', ['json']);
}
