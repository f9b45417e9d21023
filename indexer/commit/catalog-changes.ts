/** Changes to the catalog, as pure functions. Each returns the same catalog if there is nothing to do. */

import { illegalArgument, SkerryError } from '../../base/errors.ts';
import { matchesGlob } from '../../base/glob.ts';
import {
  type AliasOptions,
  type AliasTarget,
  type Catalog,
  checkAliasName,
  indexNotFound,
  invalidAliasName,
  invalidIndexName,
} from '../../segments/catalog.ts';
import type { NewAlias } from './alias-options.ts';

/** `index` may hold wildcards, and so may the `alias` of a removal. */
export type AliasAction =
  | ({ readonly type: 'add'; readonly index: string; readonly alias: string } & AliasOptions)
  | { readonly type: 'remove'; readonly index: string; readonly alias: string; readonly mustExist?: boolean }
  | { readonly type: 'remove_index'; readonly index: string };

type AliasEntry = AliasTarget & { readonly alias: string };

const entriesOf = (catalog: Catalog): AliasEntry[] =>
  [...catalog.aliases].flatMap(([alias, targets]) => targets.map((target) => ({ ...target, alias })));

function withEntries(catalog: Catalog, entries: readonly AliasEntry[]): Catalog {
  const aliases = new Map<string, AliasTarget[]>();
  for (const { alias, ...target } of entries) aliases.set(alias, [...(aliases.get(alias) ?? []), target]);
  return { ...catalog, aliases };
}

/** Lists the index that will begin at `generation`. What an earlier index of that name left behind goes. */
export function listIndex(catalog: Catalog, name: string, generation: number): Catalog {
  if (catalog.aliases.has(name)) throw invalidIndexName(name, 'already exists as alias');
  if ((catalog.indexes.get(name) ?? 0) >= generation) return catalog;
  const cleared = unlistIndex(catalog, name, generation);
  return { ...cleared, indexes: new Map(cleared.indexes).set(name, generation) };
}

/** Removes an index and its aliases, unless a new one has taken the name since `generation`. */
export function unlistIndex(catalog: Catalog, name: string, generation: number): Catalog {
  const began = catalog.indexes.get(name);
  if (began === undefined || began > generation) return catalog;
  const indexes = new Map(catalog.indexes);
  indexes.delete(name);
  const remaining = entriesOf(catalog).filter(({ index }) => index !== name);
  return withEntries({ ...catalog, indexes }, remaining);
}

export function matchingIndexes(catalog: Catalog, pattern: string): string[] {
  const names = [...catalog.indexes.keys()].filter((name) => pattern === '_all' || matchesGlob(pattern, name));
  if (names.length > 0) return names;
  if (!catalog.aliases.has(pattern)) throw indexNotFound(pattern);
  throw illegalArgument(`The provided expression [${pattern}] matches an alias, specify the concrete indices instead.`);
}

/** All of the actions or, by throwing, none. */
export function applyAliasActions(catalog: Catalog, actions: readonly AliasAction[]): Catalog {
  let entries = entriesOf(catalog);
  const indexes = new Map(catalog.indexes);
  const missing: string[] = [];
  for (const action of actions) {
    const names = matchingIndexes(catalog, action.index);
    if (action.type === 'remove_index') {
      for (const name of names) indexes.delete(name);
      continue;
    }
    if (action.type === 'add') checkAliasName(action.alias);
    const pattern = action.alias === '_all' ? '*' : action.alias;
    const others = entries.filter(({ index, alias }) => !(names.includes(index) && matchesGlob(pattern, alias)));
    if (action.type === 'add') {
      const { alias, filter, isWriteIndex, isHidden } = action;
      others.push(...names.map((index) => ({ alias, index, filter, isWriteIndex, isHidden })));
    } else if (others.length === entries.length && action.mustExist !== false) {
      if (action.mustExist) throw aliasesNotFound([action.alias]);
      missing.push(action.alias);
    }
    entries = others;
  }
  if (missing.length > 0 && missing.length === actions.length) throw aliasesNotFound(missing);
  const remaining = entries.filter(({ index }) => indexes.has(index));
  return checkAliases(withEntries({ ...catalog, indexes }, remaining));
}

/** A new index takes over the writes that `alias` sends to `from`. */
export interface Rollover {
  readonly alias: string;
  readonly from: string;
}

/** Gives a new index, which is listed, its aliases. */
export function withFirstAliases(
  catalog: Catalog,
  index: string,
  aliases: readonly NewAlias[],
  rollover?: Rollover,
): Catalog {
  const actions = aliases.map((alias): AliasAction => ({ ...alias, type: 'add', index }));
  return applyAliasActions(catalog, rollover ? [...actions, ...rolloverActions(catalog, index, rollover)] : actions);
}

/** An alias that names its write index goes on covering the old one. Any other leaves it. */
function rolloverActions(catalog: Catalog, index: string, { alias, from }: Rollover): AliasAction[] {
  const old = catalog.aliases.get(alias)?.find((target) => target.index === from);
  if (!old || writeIndexOf(catalog, alias) !== from) {
    const reason = `The alias [${alias}] stopped leading to [${from}] while it was being rolled over`;
    throw new SkerryError('version_conflict_engine_exception', reason, 409);
  }
  return [
    old.isWriteIndex ? { ...old, type: 'add', alias, isWriteIndex: false } : { type: 'remove', index: from, alias },
    { ...old, type: 'add', index, alias },
  ];
}

const aliasesNotFound = (names: string[]): SkerryError =>
  new SkerryError('aliases_not_found_exception', `aliases [${names.join(', ')}] missing`, 404);

function checkAliases(catalog: Catalog): Catalog {
  for (const [alias, targets] of catalog.aliases) {
    if (catalog.indexes.has(alias)) throw invalidAliasName(alias, 'an index exists with the same name as the alias');
    const writable = targets.filter((target) => target.isWriteIndex).map((target) => target.index);
    if (writable.length > 1) throw illegalArgument(`alias [${alias}] has more than one write index [${writable}]`);
  }
  return catalog;
}

/** The index that takes the writes sent to `name`, which may be an alias. */
export function writeIndexOf(catalog: Catalog, name: string): string {
  const targets = catalog.aliases.get(name);
  if (!targets) return name;
  const chosen = targets.find(({ isWriteIndex }) => isWriteIndex ?? targets.length === 1);
  if (chosen) return chosen.index;
  throw illegalArgument(`no write index is defined for alias [${name}]. Set is_write_index on one of its indices.`);
}
