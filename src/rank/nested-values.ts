/** The values that a `nested` sort picks from: those of a document's children that pass the filters. */

import { ascending } from '../../base/ascending.ts';
import { lowerBound } from '../../base/bytes/arrays.ts';
import { COST } from '../../base/costs.ts';
import { queryError } from '../../base/errors.ts';
import type { Numeric } from '../../schema/fields/parsed-document.ts';
import type { Column } from '../../segments/columns/column.ts';
import type { Planner } from '../dsl/planner.ts';
import { rowsOf } from '../match/batches/match-lists.ts';
import type { Matches } from '../match/batches/matcher.ts';
import { filteringIn } from '../match/batches/scope.ts';
import { matchRows } from '../match/batches/sweep.ts';
import { type ChildFinder, openChildFinder } from '../match/nested.ts';
import { openMatcher } from '../match/open.ts';
import { ALL, type Plan } from '../plan/plan.ts';
import { type Leaf, planIn } from './leaf.ts';
import type { NestedSort, Sort } from './sort.ts';

/** The values of row `i` are `values[starts[i] .. starts[i + 1])`, ascending. */
export interface RowValues {
  readonly starts: ArrayLike<number>;
  readonly values: Float64Array;
  exact(at: number): Numeric;
}

/** Tells a planner of the filters that sorting will ask it for. */
export function addSortFilters(sort: Sort, planner: Planner): void {
  for (const clause of sort) {
    // A sort on a field that this index lacks never gets to its filters.
    if (!planner.schema.field(clause.distance?.field ?? clause.field)) continue;
    for (let level = clause.nested; level !== undefined; level = level.nested) {
      if (level.filter !== undefined) planner.add(level.filter, level.path);
    }
  }
}

export async function openNestedValues(
  leaf: Leaf,
  nested: NestedSort,
  column: Pick<Column, 'gather'>,
): Promise<(hits: Matches) => Promise<RowValues>> {
  const findChildren = await openLevel(leaf, nested, leaf.nestedPath);
  const maxChildren = nested.max_children ?? Number.POSITIVE_INFINITY;
  return async (hits) => {
    // Under an aggregation, a row comes once for each of its buckets.
    const children = await findChildren([...new Set(rowsOf(hits))]);
    const gathered = await column.gather(children.matches.rows, children.matches.length);
    const picked: Numeric[] = [];
    const starts = [0];
    for (let hit = 0, parent = 0; hit < hits.length; hit++) {
      if (hit > 0 && hits.rows[hit] !== hits.rows[hit - 1]) parent++;
      const first = children.starts[parent];
      const end = Math.min(children.starts[parent + 1], first + maxChildren);
      const own: Numeric[] = [];
      for (let at = gathered.starts[first]; at < gathered.starts[end]; at++) own.push(gathered.exact(at));
      for (const value of own.sort(ascending)) picked.push(value);
      starts.push(picked.length);
    }
    leaf.state.budget.spend((hits.length + picked.length) * COST.comparison);
    return { starts, values: Float64Array.from(picked, Number), exact: (at) => picked[at] };
  };
}

async function openLevel(leaf: Leaf, level: NestedSort, parentPath: string | undefined): Promise<ChildFinder> {
  const { path, filter, nested } = level;
  if (!leaf.index.schema.isNested(path)) throw queryError(`[nested] failed to find nested object under path [${path}]`);
  const query = filter === undefined ? ALL : await planIn(leaf, filter, path);
  // The inner hits of a `nested` query are rows under the path themselves.
  const findOwn =
    path === parentPath
      ? await openSelfFinder(leaf, query)
      : await openChildFinder(filteringIn(leaf), { path, parentPath, query });
  if (nested === undefined) return findOwn;
  const findInner = await openLevel(leaf, nested, path);
  return async (parents) => {
    const own = await findOwn(parents);
    const inner = await findInner(rowsOf(own.matches));
    return { matches: inner.matches, starts: own.starts.map((start) => inner.starts[start]) };
  };
}

/** Each row is its own only child, if it passes the filter. */
async function openSelfFinder(leaf: Leaf, filter: Plan): Promise<ChildFinder> {
  const matcher = await openMatcher(filter, filteringIn(leaf));
  return async (rows) => {
    const matches = await matchRows(matcher, rows);
    return { matches, starts: [0, ...rows.map((row) => lowerBound(matches.rows, row + 1, 0, matches.length))] };
  };
}
