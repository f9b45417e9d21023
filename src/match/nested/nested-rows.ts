/** Finds one's way among a document's rows, where each nested object stands directly before its parent. */
import { lowerBound } from '../../../base/bytes/arrays.ts';
import { isJsonObject, type JsonObject } from '../../../base/json.ts';
import { valuesAt } from '../../../schema/fields/source-paths.ts';
import type { Schema } from '../../../schema/schema.ts';
import { bool, type Plan } from '../../plan/plan.ts';
import type { Matches, MatchScope } from '../batches/matcher.ts';
import { matchRows } from '../batches/sweep.ts';
import { openMatcher } from '../open.ts';
import { rowsUnder } from './nested.ts';

/** The children of parent `i` are `hits[starts[i] .. starts[i + 1])`. */
export interface Children {
  readonly matches: Matches;
  readonly starts: number[];
}

/** Takes ascending parents. Calls must not overlap. */
export type ChildFinder = (parents: readonly number[]) => Promise<Children>;

/** Which object of its parent's `field` a nested row is. The path of `field` starts at that parent. */
export interface NestedStep {
  readonly field: string;
  readonly offset: number;
}

export const rowsOf = (matches: Matches): number[] => Array.from(matches.rows.subarray(0, matches.length));

/** Finds the rows under `path` that match `query`, for parents under `parentPath` or else whole documents. */
export async function openChildFinder(
  scope: MatchScope,
  { path, parentPath, query }: { path: string; parentPath: string | undefined; query: Plan },
): Promise<ChildFinder> {
  const [matcher, isNested] = await Promise.all([
    openMatcher(bool({ must: [query], filter: [rowsUnder(path)] }), scope),
    nestedTest(scope),
  ]);
  return async (parents) => {
    let rows = rowsBefore(parents, isNested);
    if (parentPath !== undefined) {
      const siblings = new Set(await rowsWithPath(scope, parentPath, rows));
      rows = rowsBefore(parents, (row) => isNested(row) && !siblings.has(row));
    }
    const matches = await matchRows(matcher, rows);
    return { matches, starts: [0, ...parents.map((parent) => lowerBound(matches.rows, parent, 0, matches.length))] };
  };
}

/** The document that holds a row under `path`, and the way from there to the row. */
export async function locateNestedRow(
  scope: MatchScope,
  row: number,
  path: string,
): Promise<{ root: number; steps: NestedStep[] }> {
  const isNested = await nestedTest(scope);
  let root = row;
  while (isNested(root)) root++;
  const steps: NestedStep[] = [];
  let earlier = rowsBefore([row], isNested);
  let enclosing = '';
  for (const level of nestedLevels(scope.index.schema, path)) {
    const siblings = await rowsWithPath(scope, level, earlier);
    steps.push({ field: level.slice(enclosing.length), offset: siblings.length });
    earlier = earlier.filter((other) => other > (siblings.at(-1) ?? -1));
    enclosing = `${level}.`;
  }
  return { root, steps };
}

/** The object of a document's source that the steps lead to. */
export function nestedObject(source: JsonObject | undefined, steps: readonly NestedStep[]): JsonObject | undefined {
  let object = source;
  for (const { field, offset } of steps) object = valuesAt(object, field).filter(isJsonObject)[offset];
  return object;
}

/** For each of the ascending rows, the one under `path` that holds or is it. Without a path, its document. */
export async function enclosingRows(scope: MatchScope, rows: number[], path: string | undefined): Promise<number[]> {
  const isNested = await nestedTest(scope);
  const roots: number[] = [];
  const onTheWay: number[] = [];
  let root = -1;
  for (const row of rows) {
    if (row > root) for (root = row; isNested(root); root++) onTheWay.push(root);
    roots.push(root);
  }
  if (path === undefined) return roots;
  const holders = await rowsWithPath(scope, path, onTheWay);
  return rows.map((row) => holders[lowerBound(holders, row)]);
}

/** The nested paths that lead to `path`, outermost first. */
export function nestedLevels(schema: Schema, path: string): string[] {
  const names = path.split('.');
  return names.map((_, at) => names.slice(0, at + 1).join('.')).filter((level) => schema.isNested(level));
}

async function nestedTest({ segment }: MatchScope): Promise<(row: number) => boolean> {
  const nested = await segment.nestedRows();
  return (row) => nested?.has(row) ?? false;
}

/** The unbroken run of rows that pass `belongs` before each parent, back to the previous parent at most. */
function rowsBefore(parents: readonly number[], belongs: (row: number) => boolean): number[] {
  const rows: number[] = [];
  let earliest = 0;
  for (const parent of parents) {
    let first = parent;
    while (first > earliest && belongs(first - 1)) first--;
    for (let row = first; row < parent; row++) rows.push(row);
    earliest = parent + 1;
  }
  return rows;
}

async function rowsWithPath(scope: MatchScope, path: string, rows: number[]): Promise<number[]> {
  const matches = await matchRows(await openMatcher(rowsUnder(path), { ...scope, scoring: false }), rows);
  return rowsOf(matches);
}
