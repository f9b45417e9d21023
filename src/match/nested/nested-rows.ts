/** Finds one's way among a document's rows, where each nested object stands directly before its parent. */
import { lowerBound } from '../../../base/bytes/arrays.ts';
import { Bitset } from '../../../base/bytes/bitset.ts';
import { COST } from '../../../base/costs.ts';
import { isJsonObject, type JsonObject } from '../../../base/json.ts';
import { valuesAt } from '../../../schema/fields/source-paths.ts';
import type { Schema } from '../../../schema/schema.ts';
import { rowsUnder } from '../../plan/plan.ts';
import { rowsOf } from '../batches/match-lists.ts';
import type { Matcher } from '../batches/matcher.ts';
import { filteringIn, type SegmentScope } from '../batches/scope.ts';
import { matchRows, scanAll } from '../batches/sweep.ts';
import { openTerm } from '../terms/term.ts';

/** Which object of its parent's `field` a nested row is. The path of `field` starts at that parent. */
export interface NestedStep {
  readonly field: string;
  readonly offset: number;
}

/** The nested rows at any depth inside the ascending parents, which are under `parentPath` or else whole documents. */
export async function innerRows(
  scope: SegmentScope,
  parents: readonly number[],
  parentPath: string | undefined,
): Promise<number[]> {
  const isNested = nestedTest(scope);
  const rows = rowsBefore(parents, isNested);
  if (parentPath === undefined) return rows;
  const siblings = new Set(await rowsWithPath(scope, parentPath, rows));
  return rowsBefore(parents, (row) => isNested(row) && !siblings.has(row));
}

/** Kept between requests, like the bitmap of nested rows that it refines. */
export async function allRowsUnder(path: string, scope: SegmentScope): Promise<Bitset> {
  const { segment, state } = scope;
  const slot = `rows under ${path}`;
  const known = state.cache.get<Bitset>(segment.entry.key, slot);
  if (known) return known;
  const members = new Bitset(segment.rows);
  for await (const { rows, length } of scanAll(await openRowsUnder(path, scope), segment)) {
    for (let at = 0; at < length; at++) members.add(rows[at]);
  }
  state.cache.set(segment.entry.key, slot, members);
  return members;
}

/** The document that holds a nested row, and the way from there to the row. */
export interface NestedPlace {
  readonly root: number;
  readonly steps: NestedStep[];
}

/** For each of the ascending rows under `path`. */
export async function locateNestedRows(scope: SegmentScope, rows: number[], path: string): Promise<NestedPlace[]> {
  const roots = await enclosingRows(scope, rows, undefined);
  const inner = rowsBefore([...new Set(roots)], nestedTest(scope));
  const levels = nestedLevels(scope.index.schema, path);
  const members = await Promise.all(levels.map((level) => rowsWithPath(scope, level, inner)));
  let documentStart = 0;
  return rows.map((row, at) => {
    if (at > 0 && roots[at] !== roots[at - 1]) documentStart = roots[at - 1];
    let parentStart = documentStart;
    const steps = levels.map((level, depth) => {
      const [first, own] = [lowerBound(members[depth], parentStart), lowerBound(members[depth], row)];
      if (own > first) parentStart = members[depth][own - 1] + 1;
      return { field: depth === 0 ? level : level.slice(levels[depth - 1].length + 1), offset: own - first };
    });
    return { root: roots[at], steps };
  });
}

/** The object of a document's source that the steps lead to. */
export function nestedObject(source: JsonObject | undefined, steps: readonly NestedStep[]): JsonObject | undefined {
  let object = source;
  for (const { field, offset } of steps) object = valuesAt(object, field).filter(isJsonObject)[offset];
  return object;
}

/** For each of the ascending rows, the one under `path` that holds or is it. Without a path, its document. */
export async function enclosingRows(scope: SegmentScope, rows: number[], path: string | undefined): Promise<number[]> {
  const isNested = nestedTest(scope);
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
function nestedLevels(schema: Schema, path: string): string[] {
  const names = path.split('.');
  return names.map((_, at) => names.slice(0, at + 1).join('.')).filter((level) => schema.isNested(level));
}

function nestedTest({ segment }: SegmentScope): (row: number) => boolean {
  const nested = segment.nestedRows();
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

async function rowsWithPath(scope: SegmentScope, path: string, rows: number[]): Promise<number[]> {
  return rowsOf(await matchRows(await openRowsUnder(path, scope), rows));
}

function openRowsUnder(path: string, scope: SegmentScope): Promise<Matcher> {
  scope.state.budget.spend(COST.clause);
  return openTerm(rowsUnder(path), filteringIn(scope));
}
