/** Who is calling, and whether they may use a route.  */
import { Buffer } from 'node:buffer';
import { SkerryError } from '../../base/errors.ts';
import type { Platform, RateLimiter } from '../platform/platform.ts';
import type { Principal } from '../request/principal.ts';
import type { Settings } from '../request/settings.ts';
import { allowedOrigin } from './cors.ts';
import type { Route } from './endpoint/route.ts';

const refusal = (status: number, reason: string): SkerryError => new SkerryError('security_exception', reason, status);

const isUnconfigured = ({ adminKey, searchKey, publicIndexes }: Settings): boolean =>
  adminKey === undefined && searchKey === undefined && publicIndexes.length === 0;

export const anonymous = ({ publicIndexes }: Settings): Principal => ({ role: 'public', indexes: publicIndexes });

/** Undefined for a caller whose key is wrong. */
export function identify(request: Request, settings: Settings): Principal | undefined {
  if (isUnconfigured(settings)) return settings.dev ? { role: 'admin' } : anonymous(settings);
  const authorization = request.headers.get('authorization');
  if (authorization === null) return anonymous(settings);
  const key = offeredKey(authorization);
  const [isAdmin, isSearch] = [isSameKey(key, settings.adminKey), isSameKey(key, settings.searchKey)];
  if (isAdmin) return { role: 'admin' };
  return isSearch ? { role: 'search' } : undefined;
}

/** Throws unless the caller may use the route. */
export function authorize(request: Request, principal: Principal | undefined, route: Route, settings: Settings): void {
  if (isUnconfigured(settings)) {
    if (!settings.dev) {
      throw refusal(401, 'This Worker is closed. Set SKERRY_ADMIN_KEY, SKERRY_SEARCH_KEY or SKERRY_PUBLIC_INDEXES.');
    }
    refuseForeignPages(request, route, settings);
  }
  if (principal === undefined) throw refusal(401, 'The key in the Authorization header is not valid.');
  const { role } = principal;
  if (role === 'admin' || route.access === 'open') return;
  if (route.access === 'read' && (role === 'search' || settings.publicIndexes.length > 0)) return;
  if (role === 'search') throw refusal(403, 'The search key may only read. This request needs the admin key.');
  throw refusal(401, 'This request needs a key. Send it as "Authorization: ApiKey KEY".');
}

/** One address with the search key may be a server that searches for thousands, so those have a limiter apart. */
export function limiterFor(principal: Principal | undefined, platform: Platform): RateLimiter | undefined {
  if (principal?.role === 'admin') return undefined;
  return principal?.role === 'search' ? platform.searchKeyRateLimiter : platform.rateLimiter;
}

/** A request without an address comes from the owner's own code, as through a service binding, and is not counted. */
export async function limitRate(address: string | undefined, limiter: RateLimiter): Promise<void> {
  if (address === undefined) return;
  const key = networkOf(address);
  const { success } = await limiter.limit({ key }).catch(() => {
    throw new SkerryError('rate_limit_exception', 'The rate limiter did not answer.', 503);
  });
  if (!success) throw new SkerryError('rate_limit_exception', 'Too many requests from this address.', 429);
}

/** One IPv6 subscriber has a whole /64 of addresses to choose from. */
function networkOf(address: string): string {
  if (!address.includes(':')) return address;
  const [before, after = []] = address.split('::').map((half) => (half === '' ? [] : half.split(':')));
  const zeros = Array.from({ length: 8 - before.length - after.length }, () => '0');
  return [...before, ...zeros, ...after].slice(0, 4).join(':');
}

function offeredKey(authorization: string): string {
  const [, scheme = '', value = ''] = /^(\w+) +(.*)$/.exec(authorization) ?? [];
  if (/^(apikey|bearer)$/i.test(scheme)) return value;
  if (!/^basic$/i.test(scheme)) return '';
  const pair = Buffer.from(value, 'base64').toString();
  return pair.slice(pair.indexOf(':') + 1);
}

/** Takes a time that depends only on the length of what was offered. */
function isSameKey(offered: string, expected: string | undefined): boolean {
  if (expected === undefined) return false;
  let difference = offered.length ^ expected.length;
  for (let at = 0; at < offered.length; at++) {
    difference |= offered.charCodeAt(at) ^ expected.charCodeAt(at % expected.length);
  }
  return difference === 0;
}

const LOCAL_URL = /^https?:\/\/(127\.0\.0\.1|\[::1\]|([\w.-]+\.)?localhost)(:\d+)?\//;

/** Any web page can make a browser call 127.0.0.1, and by pointing its own name there it can read the answers too. */
function refuseForeignPages({ url, headers }: Request, route: Route, settings: Settings): void {
  if (!LOCAL_URL.test(url)) {
    throw refusal(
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
  throw refusal(403, `Pages from ${pages} may not call this server. To allow them, set SKERRY_CORS_ORIGINS.`);
}

/** An image or a frame sends no origin. Its page cannot read the answer, but it can time it. */
const isEmbeddedElsewhere = (headers: Headers): boolean =>
  /^(cross|same)-site$/.test(headers.get('sec-fetch-site') ?? '') && headers.get('sec-fetch-dest') !== 'document';
