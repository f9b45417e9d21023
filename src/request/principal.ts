import { SkerryError } from '../../base/errors.ts';
import { matchesGlob } from '../../base/glob.ts';

/** Who a request acts for. Plain data: whatever is kept for one caller, such as a cached answer, is keyed by all of it. */
export interface Principal {
  /** Decides which routes it may use, and its budget. */
  readonly role: 'admin' | 'search' | 'public';
  /** Names and globs of the indexes that it may read. Absent if it may read all. */
  readonly indexes?: readonly string[];
}

export const mayRead = ({ indexes }: Principal, name: string): boolean =>
  indexes?.some((glob) => matchesGlob(glob, name)) ?? true;

/** Says the same whether or not `name` exists. */
export const closedIndex = (name: string): SkerryError =>
  new SkerryError(
    'security_exception',
    `[${name}] is not a public index. Send a key in the Authorization header.`,
    401,
  );
