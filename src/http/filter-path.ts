/** The `filter_path` parameter: dotted paths to keep, or with `-` to drop. `*` matches within a key, `**` any depth. */

import { COST } from '../../base/costs.ts';
import { illegalArgument } from '../../base/errors.ts';
import { anyGlob, type NameTest } from '../../base/glob.ts';
import { isJsonObject, type Json, type JsonObject, setKey } from '../../base/json.ts';
import { LIMITS } from '../budget/limits.ts';
import type { ResponseAllowance } from './response-body.ts';

/** What is left of a path: a list of steps that ends in `MATCHED`. */
interface Path {
  readonly matches: NameTest;
  readonly isAnyDepth: boolean;
  readonly rest: Path | undefined;
}

/** What is left of all paths at one place in a response. Hits have the same keys, so each key is followed once. */
interface Place {
  readonly paths: ReadonlySet<Path>;
  readonly below: Map<string, Place>;
}

const MATCHED: Path = { matches: () => false, isAnyDepth: false, rest: undefined };
/** Paths in all the places that are remembered. Only a response whose keys are data comes near it. */
const MOST_PATHS_KEPT = 50_000;
const BYTES_PER_COPY = 24;

export type ResponseFilter = (body: Json, allowance: ResponseAllowance) => Json;

export function parseFilterPath(paths: readonly string[]): ResponseFilter {
  const split = paths.map((path) => path.split(/(?<!\\)\./).map((step) => step.replaceAll('\\.', '.')));
  if (split.length > LIMITS.filterPaths || split.some((steps) => steps.length > LIMITS.filterPaths)) {
    throw illegalArgument(`[filter_path] may have at most ${LIMITS.filterPaths} paths, of as many steps`);
  }
  const includes = split.filter(([first]) => !first.startsWith('-'));
  const excludes = split
    .filter(([first]) => first.startsWith('-'))
    .map(([first, ...rest]) => [first.slice(1), ...rest]);
  return (body, allowance) => {
    const rest = excludes.length > 0 ? new PathFilter(false, allowance).apply(excludes, body) : body;
    return (rest && includes.length > 0 ? new PathFilter(true, allowance).apply(includes, rest) : rest) ?? {};
  };
}

class PathFilter {
  private pathsKept = 0;
  private copiedBytes = 0;

  constructor(
    private readonly keepsMatches: boolean,
    private readonly allowance: ResponseAllowance,
  ) {}

  apply(paths: readonly string[][], body: Json): Json | undefined {
    const link = (rest: Path, step: string): Path => ({
      matches: anyGlob([step], this.allowance),
      isAnyDepth: step === '**',
      rest,
    });
    return this.filter(body, {
      paths: new Set(paths.map((steps) => steps.reduceRight(link, MATCHED))),
      below: new Map(),
    });
  }

  /** Undefined if nothing of the value is left. */
  private filter(value: Json, place: Place): Json | undefined {
    const { paths } = place;
    this.allowance.spend(COST.mapLookup);
    if (paths.has(MATCHED)) return this.keepsMatches ? value : undefined;
    if (paths.size > 0 && Array.isArray(value) && value.length > 0) {
      const items = value.map((item) => this.filter(item, place)).filter((item) => item !== undefined);
      this.claimCopies(items.length);
      return items.length > 0 ? items : undefined;
    }
    if (paths.size === 0 || !isJsonObject(value)) return this.keepsMatches ? undefined : value;
    let kept: JsonObject | undefined;
    for (const key of Object.keys(value)) {
      const filtered = this.filter(value[key], this.placeBelow(place, key));
      if (filtered === undefined) continue;
      this.claimCopies(1);
      kept ??= {};
      setKey(kept, key, filtered);
    }
    return kept;
  }

  /** What many hits share is copied for each. */
  private claimCopies(count: number): void {
    this.copiedBytes += count * BYTES_PER_COPY;
    this.allowance.hold(this.copiedBytes);
  }

  /** A key with dots in it, such as a field's name, is reached both as one step and as several. */
  private placeBelow({ paths, below }: Place, key: string): Place {
    const known = below.get(key);
    if (known) return known;
    const whole = this.descend(paths, key);
    this.allowance.spend(key.length * COST.character);
    const steps = key.includes('.') ? key.split('.').reduce((left, step) => this.descend(left, step), paths) : [];
    const place = { paths: new Set([...whole, ...steps]), below: new Map() };
    this.pathsKept += 1 + place.paths.size;
    if (this.pathsKept <= MOST_PATHS_KEPT) below.set(key, place);
    return place;
  }

  private descend(paths: ReadonlySet<Path>, key: string): ReadonlySet<Path> {
    const next = new Set<Path>();
    for (const start of paths) {
      let path = start;
      for (; path.isAnyDepth && path.rest; path = path.rest) {
        this.allowance.spend(COST.mapLookup);
        next.add(path);
      }
      if (!path.rest) next.add(MATCHED);
      else if (path.matches(key)) next.add(path.rest);
    }
    this.allowance.spend((1 + next.size) * COST.mapEntry);
    return next;
  }
}
