/** Whether a caller may use a route. */
import { SkerryError } from '../../../base/errors.ts';
import { accessRefusal } from '../../request/principal.ts';
import type { Settings } from '../../request/settings.ts';
import type { Route } from '../endpoint/route.ts';
import { allowedOrigin } from './cors.ts';
import { type Caller, isUnconfigured } from './identify.ts';

/** Throws unless it may. */
export function authorize(request: Request, caller: Caller, route: Route, settings: Settings): void {
  if (isUnconfigured(settings)) {
    if (!settings.dev) {
      throw accessRefusal(
        401,
        'This Worker is closed. Set SKERRY_ADMIN_KEY, SKERRY_SEARCH_KEY or SKERRY_PUBLIC_INDEXES.',
      );
    }
    refuseForeignPages(request, route, settings);
  }
  if (caller instanceof SkerryError) throw caller;
  const { role } = caller;
  if (role === 'admin' || route.access === 'open') return;
  if (role === 'tenant') {
    if (route.access === 'read' && route.servesTenants) return;
    const needed = route.access === 'read' ? 'search key' : 'admin key';
    throw accessRefusal(403, `A tenant key may only search and get documents. This request needs the ${needed}.`);
  }
  if (route.access === 'read' && (role === 'search' || settings.publicIndexes.length > 0)) return;
  if (role === 'search') throw accessRefusal(403, 'The search key may only read. This request needs the admin key.');
  throw accessRefusal(401, 'This request needs a key. Send it as "Authorization: ApiKey KEY".');
}

const LOCAL_URL = /^https?:\/\/(127\.0\.0\.1|\[::1\]|([\w.-]+\.)?localhost)(:\d+)?\//;

/** Any web page can make a browser call 127.0.0.1, and by pointing its own name there it can read the answers too. */
function refuseForeignPages({ url, headers }: Request, route: Route, settings: Settings): void {
  if (!LOCAL_URL.test(url)) {
    throw accessRefusal(
      403,
      'With no keys set, "skerry dev" answers only to localhost. Set SKERRY_ADMIN_KEY to use another host name.',
    );
  }
  const origin = headers.get('origin');
  const isForeign =
    origin === null
      ? route.access !== 'open' && isEmbeddedElsewhere(headers)
      : !url.startsWith(`${origin}/`) && !allowedOrigin(origin, settings);
  if (!isForeign) return;
  const pages = origin === null ? 'other sites' : `[${origin}]`;
  throw accessRefusal(403, `Pages from ${pages} may not call this server. To allow them, set SKERRY_CORS_ORIGINS.`);
}

/** An image or a frame sends no origin. Its page cannot read the answer, but it can time it. */
const isEmbeddedElsewhere = (headers: Headers): boolean =>
  /^(cross|same)-site$/.test(headers.get('sec-fetch-site') ?? '') && headers.get('sec-fetch-dest') !== 'document';
