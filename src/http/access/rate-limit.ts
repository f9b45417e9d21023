import { crc32 } from 'node:zlib';
import { SkerryError } from '../../../base/errors.ts';
import { stringifyJson } from '../../../base/json.ts';
import type { Platform, RateLimiter } from '../../platform/platform.ts';
import type { Principal } from '../../request/principal.ts';

/** One address with the search key may be a server that searches for thousands, so those have a limiter apart. */
export function limiterFor({ role }: Principal, platform: Platform): RateLimiter | undefined {
  if (role === 'admin') return undefined;
  return role === 'search' ? platform.searchKeyRateLimiter : platform.rateLimiter;
}

/**
 * A request without an address comes from the owner's own code, as through a service binding, and is not counted.
 * Tenants at one address are counted apart.
 */
export async function limitRate(
  address: string | undefined,
  principal: Principal,
  limiter: RateLimiter,
): Promise<void> {
  if (address === undefined) return;
  const key = networkOf(address) + (principal.role === 'tenant' ? ` ${crc32(stringifyJson(principal))}` : '');
  const { success } = await limiter.limit({ key }).catch(() => {
    throw new SkerryError('rate_limit_exception', 'The rate limiter did not answer.', 503);
  });
  if (!success) throw new SkerryError('rate_limit_exception', 'Too many requests from this address.', 429);
}

/** One IPv6 subscriber has a whole /64 of addresses to choose from. */
function networkOf(address: string): string {
  // A socket that takes both kinds gives an IPv4 address as ::ffff:192.0.2.1.
  if (address.includes('.')) return address.slice(address.lastIndexOf(':') + 1);
  if (!address.includes(':')) return address;
  const [before, after = []] = address.split('::').map((half) => (half === '' ? [] : half.split(':')));
  const zeros = Array.from({ length: 8 - before.length - after.length }, () => '0');
  return [...before, ...zeros, ...after].slice(0, 4).join(':');
}
