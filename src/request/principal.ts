import { SkerryError } from '../../base/errors.ts';
import { matchesGlob } from '../../base/glob.ts';
import type { Json } from '../../base/json.ts';

/** Who a request acts for. Plain data: whatever is kept for one caller, such as a cached answer, is keyed by all of it. */
export interface Principal {
  /** Decides which routes it may use, and its budget. */
  readonly role: 'admin' | 'search' | 'tenant' | 'public';
  /** Names and globs of the indexes that it may read. Absent if it may read all. */
  readonly indexes?: readonly string[];
  /** Of an index, it sees only the documents that pass the filter of every glob that matches. */
  readonly filters?: readonly (readonly [glob: string, filter: Json])[];
}

export const mayRead = ({ indexes }: Principal, name: string): boolean =>
  indexes?.some((glob) => matchesGlob(glob, name)) ?? true;

/** What the documents that it sees of an index must pass. Undefined if it sees all. */
export function filterOf({ filters }: Principal, name: string): Json | undefined {
  if (filters === undefined) return undefined;
  const filter = filters.flatMap(([glob, query]) => (matchesGlob(glob, name) ? [query] : []));
  return filter.length > 1 ? { bool: { filter } } : filter[0];
}

export const isFiltered = (principal: Principal, name: string): boolean => filterOf(principal, name) !== undefined;

/** A 401 says that the caller should send another key, and a 403 that this one is good but may not. */
export const accessRefusal = (status: 401 | 403, reason: string): SkerryError =>
  new SkerryError('security_exception', reason, status);

/** Says the same whether or not `name` exists. */
export const closedIndex = ({ role }: Principal, name: string): SkerryError =>
  role === 'tenant'
    ? accessRefusal(
        403,
        `This key may not read [${name}]. Its patterns must match the names of indexes, not of aliases.`,
      )
    : accessRefusal(401, `[${name}] is not a public index. Send a key in the Authorization header.`);
