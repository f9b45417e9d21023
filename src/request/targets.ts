/** The one way from a request's list of indexes to their commits, and so the place where read access is enforced. */

import { COST } from '../../base/costs.ts';
import { illegalArgument } from '../../base/errors.ts';
import { anyGlob } from '../../base/glob.ts';
import type { Json } from '../../base/json.ts';
import type { Snapshot } from '../../indexer/commit/head.ts';
import {
  type AliasTarget,
  type Catalog,
  indexClosed,
  indexNotFound,
  invalidIndexName,
} from '../../segments/catalog.ts';
import { LIMITS } from '../budget/limits.ts';
import { resolveDateMathName } from './date-math-names.ts';
import { closedIndex, mayRead } from './principal.ts';
import type { RequestContext } from './request-context.ts';

export interface Target {
  readonly snapshot: Snapshot;
  /** Present if the index was reached only through aliases that have filters. */
  readonly filter?: Json;
}

/** What globs match. Only an alias can be hidden. */
export interface Expansion {
  readonly open: boolean;
  readonly closed: boolean;
  readonly hidden: boolean;
}

const ONLY_OPEN: Expansion = { open: true, closed: false, hidden: false };
export const OPEN_AND_CLOSED: Expansion = { ...ONLY_OPEN, closed: true };

export interface TargetOptions {
  /** Whether a name that is neither an index nor an alias is skipped, and a closed index. By default they are errors. */
  readonly ignoreUnavailable?: boolean;
  /** Whether a glob, or the whole list, may find nothing. By default it may. */
  readonly allowNoIndices?: boolean;
  /** By default, open indexes, and aliases that are not hidden. */
  readonly expansion?: Expansion;
  /** For work that touches no documents, and so may have closed indexes among its targets. */
  readonly allowsClosed?: boolean;
  readonly fresh?: boolean;
}

/** How an index was reached: by each alias or, with no filter, by its own name. */
interface Selection {
  readonly filters: (Json | undefined)[];
  /** Outright, and not only by a glob. */
  isNamed: boolean;
}

/** To select an index, and to find and hold its commit. */
const INDEX_NANOS = 10 * COST.mapEntry;

const isPlainName = (part: string): boolean => /^[^_*-][^*]{0,254}$/.test(part);

/** `expression` lists names, aliases, globs and `-exclusions`; undefined means all. Targets come in name order. */
export async function resolveTargets(
  expression: string | undefined,
  context: RequestContext,
  options: TargetOptions = {},
): Promise<Target[]> {
  const { commits, budget } = context;
  const written = !expression || expression === '_all' ? ['*'] : expression.split(',').filter((part) => part !== '');
  if (written.length > LIMITS.indexExpressions) {
    throw illegalArgument(`A request may name at most ${LIMITS.indexExpressions} indexes. Use a glob or an alias.`);
  }
  const parts = written.map((part) => resolveDateMathName(part, context.startedAt, budget));
  // The first name is most likely an index, so its manifest is fetched in the same round trip as the catalog.
  const guess = parts.find((part) => isPlainName(part) && mayRead(context.principal, part));
  const [catalog] = await Promise.all([
    commits.catalog(options.fresh),
    guess && commits.snapshot(guess, options.fresh),
  ]);

  const selected = [...select(parts, catalog, context, options)].sort(([a], [b]) => (a < b ? -1 : 1));
  budget.spend(selected.length * INDEX_NANOS);
  const listed = selected.map(([name]) => name).filter((name) => name === guess || catalog.indexes.has(name));
  const snapshots = await commits.snapshots(listed, options.fresh);

  const targets: Target[] = [];
  let next = 0;
  for (const [name, { filters, isNamed }] of selected) {
    const snapshot = listed[next] === name ? snapshots[next++] : undefined;
    const required = isNamed && !options.ignoreUnavailable;
    if (snapshot) {
      if (isWanted(snapshot, isNamed, options)) targets.push({ snapshot, filter: anyOf(filters) });
    }
    // It may have been made a moment ago, by another process.
    else if (required && !options.fresh) return resolveTargets(expression, context, { ...options, fresh: true });
    else if (required) throw indexNotFound(name);
  }
  if (targets.length === 0 && options.allowNoIndices === false) throw indexNotFound(expression ?? '_all');
  return targets;
}

/** Throws for a closed index that the request asks for and cannot use. */
function isWanted({ name, manifest }: Snapshot, isNamed: boolean, options: TargetOptions): boolean {
  const { expansion = ONLY_OPEN, allowsClosed, ignoreUnavailable } = options;
  if (!manifest.isClosed) return isNamed || expansion.open;
  if (!isNamed && !expansion.closed) return false;
  if (allowsClosed) return true;
  if (ignoreUnavailable) return false;
  throw indexClosed(name);
}

/** For what names one document: the index of that name, or the only one behind the alias. */
export async function singleTarget(name: string, context: RequestContext, options?: TargetOptions): Promise<Target> {
  const targets = await resolveTargets(name, context, { ...options, allowNoIndices: false });
  if (targets.length === 1) return targets[0];
  throw illegalArgument(`[${name}] stands for ${targets.length} indexes, but a document can only be looked up in one`);
}

function select(
  parts: readonly string[],
  catalog: Catalog,
  context: RequestContext,
  { allowNoIndices, expansion = ONLY_OPEN }: TargetOptions,
): Map<string, Selection> {
  const names = new Map<string, boolean>();
  let sawGlob = false;
  for (const part of parts) {
    if (part.startsWith('_') && part !== '_all') throw invalidIndexName(part, "must not start with '_'");
    if (sawGlob && part.startsWith('-')) {
      const isExcluded = anyGlob([part.slice(1)], context.budget);
      for (const name of names.keys()) if (isExcluded(name)) names.delete(name);
    } else if (part.includes('*') || part === '_all') {
      sawGlob = true;
      const matches = visibleMatches(part === '_all' ? '*' : part, expansion, catalog, context);
      if (matches.length === 0 && allowNoIndices === false) throw indexNotFound(part);
      for (const name of matches) names.set(name, names.get(name) ?? false);
    } else names.set(part, true);
  }

  const selected = new Map<string, Selection>();
  for (const [name, isNamed] of names) {
    for (const { index, filter } of targetsOf(name, catalog)) {
      if (!mayRead(context.principal, index)) throw closedIndex(context.principal, name);
      const selection = selected.get(index) ?? { filters: [], isNamed: false };
      selection.filters.push(filter);
      selection.isNamed ||= isNamed;
      selected.set(index, selection);
    }
  }
  return selected;
}

const targetsOf = (name: string, catalog: Catalog): readonly AliasTarget[] =>
  catalog.aliases.get(name) ?? [{ index: name }];

/** A glob passes over what the caller may not read, as if it were not there. One over everything needs no aliases. */
function visibleMatches(
  glob: string,
  expansion: Expansion,
  catalog: Catalog,
  { principal, budget }: RequestContext,
): string[] {
  if (!expansion.open && !expansion.closed) return [];
  const isVisible = ({ index, isHidden }: AliasTarget): boolean =>
    mayRead(principal, index) && (!isHidden || expansion.hidden);
  const names = [...catalog.indexes.keys(), ...(glob === '*' ? [] : catalog.aliases.keys())];
  const isNamed = anyGlob([glob], budget);
  return names.filter((name) => isNamed(name) && targetsOf(name, catalog).every(isVisible));
}

function anyOf(filters: readonly (Json | undefined)[]): Json | undefined {
  const should = filters.filter((filter) => filter !== undefined);
  if (should.length < filters.length) return undefined;
  return should.length === 1 ? should[0] : { bool: { should } };
}
