/** Clients that build requests from objects write `null` for an option that was not set. It counts as absent. */
import type * as z from 'zod';
import { getKey, isJsonObject, type Json, type JsonObject, setKey } from './json.ts';

type Path = readonly PropertyKey[];

/** For options that are read by hand. `parseShape` does this by itself. */
export function withoutNulls(options: JsonObject): JsonObject {
  if (!Object.values(options).includes(null)) return options;
  return Object.fromEntries(Object.entries(options).filter(([, value]) => value !== null));
}

/**
 * `input` less the null keys that a shape complained of, or `input` itself if there are none. So a null stays where it
 * has a meaning: in a document, in a list, or for a shape that takes it. `input` is left unchanged.
 */
export function withoutRefusedNulls(input: Json, issues: readonly z.core.$ZodIssue[]): Json {
  return prune(input, issues.flatMap(nullPathsOf), 0);
}

function nullPathsOf(issue: z.core.$ZodIssue): Path[] {
  const { path } = issue;
  if (issue.code === 'unrecognized_keys') return issue.keys.map((key) => [...path, key]);
  if (issue.input === null) return [path];
  if (issue.code !== 'invalid_union') return [];
  return issue.errors.flat().flatMap((inner) => nullPathsOf(inner).map((rest) => [...path, ...rest]));
}

/** The first `depth` steps of each path lead to `value`. */
function prune(value: Json, paths: readonly Path[], depth: number): Json {
  const byStep = new Map<PropertyKey, Path[]>();
  for (const path of paths) {
    if (path.length <= depth) continue;
    if (!byStep.has(path[depth])) byStep.set(path[depth], []);
    byStep.get(path[depth])?.push(path);
  }
  if (byStep.size === 0) return value;
  if (Array.isArray(value)) {
    const items = value.map((item, at) => (byStep.has(at) ? prune(item, byStep.get(at) ?? [], depth + 1) : item));
    return items.some((item, at) => item !== value[at]) ? items : value;
  }
  if (!isJsonObject(value)) return value;
  // The shape took one item for a list of it.
  if (byStep.has(0)) return prune(value, paths, depth + 1);
  let copy: JsonObject | undefined;
  for (const [step, below] of byStep) {
    const key = String(step);
    const member = getKey(value, key);
    const pruned = member && prune(member, below, depth + 1);
    if (member !== null && pruned === member) continue;
    copy ??= { ...value };
    if (pruned) setKey(copy, key, pruned);
    else delete copy[key];
  }
  return copy ?? value;
}
