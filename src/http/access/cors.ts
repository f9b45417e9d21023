import { matchesGlob } from '../../../base/glob.ts';
import type { Settings } from '../../request/settings.ts';

/** The value for `Access-Control-Allow-Origin`, or undefined if pages from there may not read answers. */
export function allowedOrigin(origin: string, { corsOrigins }: Settings): string | undefined {
  if (corsOrigins.includes('*')) return '*';
  return corsOrigins.some((glob) => matchesGlob(glob, origin)) ? origin : undefined;
}

/** Credentials are never allowed: a key is sent by the page's own script, not added by the browser. */
export function addCorsHeaders(request: Request, headers: Headers, settings: Settings): void {
  if (settings.corsOrigins.length === 0) return;
  headers.append('vary', 'Origin');
  const origin = request.headers.get('origin');
  const allowed = origin === null ? undefined : allowedOrigin(origin, settings);
  if (allowed === undefined) return;
  headers.set('access-control-allow-origin', allowed);
  headers.set('access-control-expose-headers', 'Retry-After, Server-Timing, Warning, X-Elastic-Product');
  if (request.method !== 'OPTIONS') return;
  headers.set('access-control-allow-methods', 'GET, HEAD, POST, PUT, DELETE');
  headers.set('access-control-allow-headers', request.headers.get('access-control-request-headers') ?? '');
  headers.set('access-control-max-age', '86400');
}
