import { createHmac } from 'node:crypto';
import { stringifyJson } from '../../base/json.ts';
import { ADMIN, KEYS, withKey } from '../http/support.ts';
import { inProcessClient } from '../support/client.ts';

const part = (value) => Buffer.from(typeof value === 'string' ? value : stringifyJson(value)).toString('base64url');

/** A JWT as an application makes one by itself. */
export function signed(
  claims,
  { secret = KEYS.SKERRY_SEARCH_KEY, header = { alg: 'HS256', typ: 'JWT' }, hash = 'sha256' } = {},
) {
  const text = `${part(header)}.${part(claims)}`;
  return `${text}.${createHmac(hash, secret).update(text).digest('base64url')}`;
}

export const inAnHour = () => Math.floor(Date.now() / 1000) + 3600;

/** The headers of a request with a tenant key. */
export const granted = (indexes) => withKey(signed({ exp: inAnHour(), indexes }));

export const ofCustomer = (customer) => ({ filter: { term: { customer } } });

/** A Worker with keys. `admin` takes the arguments of `ok`. */
export function keyedClient({ env = {}, ...options } = {}) {
  const client = inProcessClient({ ...options, env: { ...KEYS, ...env } });
  return { ...client, admin: (line, body?) => client.ok(line, body, ADMIN) };
}

/** What tells of scores, of a document's place among all, or of the moment. */
const INCIDENTAL = new Set(
  'took _score max_score _explanation explanation _seq_no uuid creation_date creation_time _scroll_id pit_id'.split(
    ' ',
  ),
);

export const comparable = ({ status, text }) => ({
  status,
  body: /^[[{]/.test(text) ? JSON.parse(text, (key, value) => (INCIDENTAL.has(key) ? undefined : value)) : text,
});
