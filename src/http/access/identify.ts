/** Who is calling. */
import { Buffer } from 'node:buffer';
import { SkerryError } from '../../../base/errors.ts';
import { accessRefusal, type Principal } from '../../request/principal.ts';
import type { Settings } from '../../request/settings.ts';
import { looksLikeTenantKey, readTenantKey } from './tenant-key.ts';

/** A principal, or why the caller's key was refused. */
export type Caller = Principal | SkerryError;

export const isUnconfigured = ({ adminKeys, searchKeys, publicIndexes }: Settings): boolean =>
  adminKeys.length + searchKeys.length + publicIndexes.length === 0;

export const anonymous = ({ publicIndexes }: Settings): Principal => ({ role: 'public', indexes: publicIndexes });

/** Only a tenant key takes a promise. */
export function identify(request: Request, settings: Settings): Caller | Promise<Caller> {
  if (isUnconfigured(settings) && !settings.dev) return anonymous(settings);
  const authorization = request.headers.get('authorization');
  const key = authorization === null ? '' : offeredKey(authorization);
  // An open server takes any key as the admin's, but a tenant's would then seem to filter nothing.
  if (isUnconfigured(settings)) return hasGrants(key) ? tenant(key, settings) : { role: 'admin' };
  if (authorization === null) return anonymous(settings);
  const [isAdmin, isSearch] = [isOneOf(key, settings.adminKeys), isOneOf(key, settings.searchKeys)];
  if (isAdmin) return { role: 'admin' };
  if (isSearch) return { role: 'search' };
  if (looksLikeTenantKey(key)) return tenant(key, settings);
  return accessRefusal(401, 'The key in the Authorization header is not valid.');
}

const hasGrants = (key: string): boolean =>
  looksLikeTenantKey(key) && Buffer.from(key.split('.')[1], 'base64url').includes('"indexes"');

const tenant = (key: string, { searchKeys }: Settings): Promise<Caller> =>
  readTenantKey(key, searchKeys, Date.now()).catch((error) => {
    if (error instanceof SkerryError) return error;
    throw error;
  });

function offeredKey(authorization: string): string {
  const [, scheme = '', value = ''] = /^(\w+) +(.*)$/.exec(authorization) ?? [];
  if (/^(apikey|bearer)$/i.test(scheme)) return value;
  if (!/^basic$/i.test(scheme)) return '';
  const pair = Buffer.from(value, 'base64').toString();
  return pair.slice(pair.indexOf(':') + 1);
}

const isOneOf = (offered: string, keys: readonly string[]): boolean =>
  keys.map((key) => isSameKey(offered, key)).includes(true);

/** Takes a time that depends only on the length of what was offered. */
function isSameKey(offered: string, expected: string): boolean {
  let difference = offered.length ^ expected.length;
  for (let at = 0; at < offered.length; at++) {
    difference |= offered.charCodeAt(at) ^ expected.charCodeAt(at % expected.length);
  }
  return difference === 0;
}
