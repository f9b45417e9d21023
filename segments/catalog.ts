/**
 * The catalog lists a store's indexes and aliases, so that a swap of aliases is atomic and no search needs a LIST.
 *
 * A name is listed before its manifest is written and unlisted after its tombstone is. So every index is listed, but
 * after a crash a listed name may have no index: the manifest decides.
 */

import { SkerryError } from '../base/errors.ts';
import { type Json, parseJson, stringifyJson } from '../base/json.ts';
import { Envelope } from './envelope.ts';
import { FIRST_FORMAT, LATEST_FORMAT } from './io/format.ts';
import { CATALOG_KEY, randomId } from './keys.ts';
import type { SharedFormat } from './shared-format.ts';

export interface AliasOptions {
  readonly filter?: Json;
  readonly isWriteIndex?: boolean;
  /** Globs pass over it. */
  readonly isHidden?: boolean;
}

export interface AliasTarget extends AliasOptions {
  readonly index: string;
}

export interface Catalog {
  /** By name, in order. The value is the generation at which the index began, which tells it from earlier ones. */
  readonly indexes: ReadonlyMap<string, number>;
  /** By name. Each has at least one target. */
  readonly aliases: ReadonlyMap<string, readonly AliasTarget[]>;
  /** Signs tokens. Empty until the store has had an index. */
  readonly secret: string;
  /** Of new indexes. It is that of the release that began the store, whose Worker may still be serving it. */
  readonly format: number;
}

export const EMPTY_CATALOG: Catalog = { indexes: new Map(), aliases: new Map(), secret: '', format: LATEST_FORMAT };

interface StoredCatalog {
  readonly indexes: [string, number][];
  /** As text, since the numbers in filters must keep their spelling. */
  readonly aliases: string;
  readonly secret: string;
  readonly recentCommits: readonly string[];
  readonly format?: number;
}

const envelope = new Envelope<StoredCatalog>('catalog', 1);

export function encodeCatalog(
  { indexes, aliases, secret, format }: Catalog,
  recentCommits: readonly string[],
): Uint8Array {
  const sorted = [...indexes].sort(([a], [b]) => (a < b ? -1 : 1));
  return envelope.seal({ indexes: sorted, aliases: stringifyJson([...aliases]), secret, recentCommits, format });
}

function decodeCatalog(bytes: Uint8Array): { value: Catalog; recentCommits: readonly string[] } {
  const { indexes, aliases, secret, recentCommits, format = FIRST_FORMAT } = envelope.open(CATALOG_KEY, bytes);
  const targets = parseJson(aliases) as unknown as [string, AliasTarget[]][];
  return { value: { indexes: new Map(indexes), aliases: new Map(targets), secret, format }, recentCommits };
}

export const CATALOG_FORMAT: SharedFormat<Catalog> = {
  key: CATALOG_KEY,
  empty: EMPTY_CATALOG,
  encode: (catalog, recentCommits) =>
    encodeCatalog({ ...catalog, secret: catalog.secret || randomId(32) }, recentCommits),
  decode: decodeCatalog,
};

export function nameProblem(name: string): string | undefined {
  if (name === '') return 'must not be empty';
  if (/[\\/*?"<>| ,#:]/.test(name)) return 'must not contain a space or any of \\ / * ? " < > | , # :';
  if (/[\p{Cc}\p{Cs}]/u.test(name)) return 'must not contain control characters';
  if (/^[_+-]/.test(name)) return "must not start with '_', '-', or '+'";
  if (name === '.' || name === '..') return "must not be '.' or '..'";
  if (new TextEncoder().encode(name).length > 255) return 'must not be longer than 255 bytes';
  return undefined;
}

export const invalidIndexName = (name: string, problem: string): SkerryError =>
  new SkerryError('invalid_index_name_exception', `Invalid index name [${name}], ${problem}`, 400, { index: name });

export const invalidAliasName = (name: string, problem: string): SkerryError =>
  new SkerryError('invalid_alias_name_exception', `Invalid alias name [${name}], ${problem}`);

export const indexNotFound = (name: string): SkerryError =>
  new SkerryError('index_not_found_exception', `no such index [${name}]`, 404, { index: name });

export const indexClosed = (name: string): SkerryError =>
  new SkerryError('index_closed_exception', `index [${name}] is closed. Open it with POST /${name}/_open`, 400, {
    index: name,
  });

export function checkIndexName(name: string): void {
  const problem = nameProblem(name) ?? (name === name.toLowerCase() ? undefined : 'must be lowercase');
  if (problem) throw invalidIndexName(name, problem);
}

export function checkAliasName(name: string): void {
  const problem = nameProblem(name);
  if (problem) throw invalidAliasName(name, problem);
}
