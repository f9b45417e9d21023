/** What it takes to add something to each hit: a parser for its key of the request, which gives a step to run. */
import { getKey, isJsonObject, type Json, type JsonObject, setKey } from '../../../base/json.ts';
import { memoryOfJson } from '../../../base/json-memory.ts';
import type { Plan } from '../../plan/plan.ts';
import type { Leaf } from '../../rank/leaf.ts';

/** A segment whose hits are to be shown, with the queries that say what matched in them. */
export interface FetchLeaf extends Leaf {
  /** For inner hits, the `nested` query's own. */
  readonly query: Plan;
  readonly postFilter: Plan | undefined;
  /** `rest_total_hits_as_int`, which holds for inner hits too. */
  readonly totalAsInteger?: boolean;
}

export interface FetchedHit {
  readonly id: string;
  /** The hit's own row. */
  readonly row: number;
  /** The row of its document, which differs only for a nested hit. */
  readonly root: number;
  /**
   * Holds at least what the steps' `sourcePaths` asked for, whatever `_source` says. Read it with `valuesAt`.
   * For a nested hit it holds only that one object, under its full path.
   */
  readonly source: JsonObject | undefined;
  /** Values of the fields with `store: true`. */
  readonly stored: JsonObject | undefined;
  /** The hit as the response will show it. Steps add their keys. */
  readonly json: JsonObject;
}

export interface FetchStep {
  /** The paths of `_source` that `run` reads. Long strings elsewhere are not fetched for it. */
  sourcePaths?(leaf: FetchLeaf): readonly string[];
  /** Whether `run` reads `stored`, which those that have `sourcePaths` may too. */
  readonly readsStored?: boolean;
  /** Gets some of one segment's hits, in ascending order of rows. Steps run concurrently, so that their reads are joined. */
  run(hits: readonly FetchedHit[], leaf: FetchLeaf): void | Promise<void>;
}

/** Parses the value of one key of `body`. Undefined if it asks for nothing, as `"version": false` does. */
export type FetchOption = (value: Json, body: JsonObject) => FetchStep | undefined;

/** A key, and the list or object under it. */
const BYTES_PER_ENTRY = 64;

/** Sets `hit[section][name]`, as in `fields`, and claims the value's memory. */
export function addToSection({ state }: Leaf, hit: JsonObject, section: string, name: string, value: Json): void {
  state.responseMemory.claim(BYTES_PER_ENTRY + memoryOfJson(value));
  setInSection(hit, section, name, value);
}

/** The same for a value that was claimed as it was made. */
export function setInSection(hit: JsonObject, section: string, name: string, value: Json): void {
  const present = getKey(hit, section);
  const target = isJsonObject(present) ? present : {};
  setKey(target, name, value);
  hit[section] = target;
}
