/** The `filter_path` parameter: dotted paths to keep, or with `-` to drop. `*` matches within a key, `**` any depth. */
import { illegalArgument } from '../../base/errors.ts';
import { matchesGlob } from '../../base/glob.ts';
import { isJsonObject, type Json, type JsonObject, setKey } from '../../base/json.ts';
import { LIMITS } from '../budget/limits.ts';

/** What is left of a path: a list of steps that ends in `MATCHED`. */
interface Path {
  readonly step: string;
  readonly rest: Path | undefined;
}

const MATCHED: Path = { step: '', rest: undefined };

export function parseFilterPath(paths: readonly string[]): (body: Json) => Json {
  const split = paths.map((path) => path.split(/(?<!\\)\./).map((step) => step.replaceAll('\\.', '.')));
  if (split.length > LIMITS.filterPaths || split.some((steps) => steps.length > LIMITS.filterPaths)) {
    throw illegalArgument(`[filter_path] may have at most ${LIMITS.filterPaths} paths, of as many steps`);
  }
  const link = (steps: string[]): Path => steps.reduceRight<Path>((rest, step) => ({ step, rest }), MATCHED);
  const includes = split.filter(([first]) => !first.startsWith('-')).map(link);
  const excludes = split
    .filter(([first]) => first.startsWith('-'))
    .map(([first, ...rest]) => link([first.slice(1), ...rest]));
  return (body) => {
    const rest = excludes.length > 0 ? filter(body, new Set(excludes), false) : body;
    return (rest && includes.length > 0 ? filter(rest, new Set(includes), true) : rest) ?? {};
  };
}

/** Undefined if nothing of the value is left. */
function filter(value: Json, paths: ReadonlySet<Path>, keepMatches: boolean): Json | undefined {
  if (paths.has(MATCHED)) return keepMatches ? value : undefined;
  if (paths.size > 0 && Array.isArray(value) && value.length > 0) {
    const items = value.map((item) => filter(item, paths, keepMatches)).filter((item) => item !== undefined);
    return items.length > 0 ? items : undefined;
  }
  if (paths.size === 0 || !isJsonObject(value)) return keepMatches ? undefined : value;
  let kept: JsonObject | undefined;
  for (const [key, child] of Object.entries(value)) {
    const filtered = filter(child, descendKey(paths, key), keepMatches);
    if (filtered === undefined) continue;
    kept ??= {};
    setKey(kept, key, filtered);
  }
  return kept;
}

/** A key with dots in it, such as a field's name, is reached both as one step and as several. */
function descendKey(paths: ReadonlySet<Path>, key: string): ReadonlySet<Path> {
  const whole = descend(paths, key);
  return key.includes('.') ? new Set([...whole, ...key.split('.').reduce(descend, paths)]) : whole;
}

function descend(paths: ReadonlySet<Path>, key: string): ReadonlySet<Path> {
  const next = new Set<Path>();
  for (const start of paths) {
    let path = start;
    for (; path.step === '**' && path.rest; path = path.rest) next.add(path);
    if (!path.rest) next.add(MATCHED);
    else if (matchesGlob(path.step, key)) next.add(path.rest);
  }
  return next;
}
