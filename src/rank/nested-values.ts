/** The values that a `nested` sort picks from: those of a document's children that pass the filters. */

import { COST } from '../../base/costs.ts';
import { queryError } from '../../base/errors.ts';
import type { Numeric } from '../../schema/fields/parsed-document.ts';
import type { Column } from '../../segments/columns/column.ts';
import { compileQuery } from '../dsl/compile.ts';
import { resolvePlan } from '../dsl/lowering/resolve.ts';
import { Matches } from '../match/batches/matcher.ts';
import { type ChildFinder, type Children, openChildFinder, rowsOf } from '../match/nested/nested-rows.ts';
import { ALL } from '../plan/plan.ts';
import type { Leaf } from './leaf.ts';
import type { NestedSort } from './sort.ts';

/** The values of row `i` are `values[starts[i] .. starts[i + 1])`, ascending. */
export interface RowValues {
  readonly starts: ArrayLike<number>;
  readonly values: Float64Array;
  exact(at: number): Numeric;
}

export async function openNestedValues(
  leaf: Leaf,
  nested: NestedSort,
  column: Column,
): Promise<(hits: Matches) => Promise<RowValues>> {
  const findChildren = await openLevel(leaf, nested, leaf.context.nestedPath);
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
      for (const value of own.sort((a, b) => Number(a > b) - Number(a < b))) picked.push(value);
      starts.push(picked.length);
    }
    leaf.index.budget.spend((hits.length + picked.length) * COST.comparison);
    return { starts, values: Float64Array.from(picked, Number), exact: (at) => picked[at] };
  };
}

async function openLevel(leaf: Leaf, level: NestedSort, parentPath: string | undefined): Promise<ChildFinder> {
  const { path, filter, nested } = level;
  if (!leaf.index.schema.isNested(path)) throw queryError(`[nested] failed to find nested object under path [${path}]`);
  const context = { ...leaf.context, nestedPath: path };
  const query = filter === undefined ? ALL : await resolvePlan(compileQuery(filter, context), leaf.index);
  // The inner hits of a `nested` query are rows under the path themselves.
  const findOwn =
    path === parentPath ? findSelves : await openChildFinder({ ...leaf, scoring: false }, { path, parentPath, query });
  if (nested === undefined) return findOwn;
  const findInner = await openLevel(leaf, nested, path);
  return async (parents) => {
    const own = await findOwn(parents);
    const inner = await findInner(rowsOf(own.matches));
    return { matches: inner.matches, starts: own.starts.map((start) => inner.starts[start]) };
  };
}

const findSelves = async (rows: readonly number[]): Promise<Children> => ({
  matches: Matches.of(rows),
  starts: [0, ...rows.map((_, at) => at + 1)],
});
