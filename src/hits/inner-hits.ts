/** `inner_hits`: a small search of its own under each hit. */
import { COST } from '../../base/costs.ts';
import { parsingError } from '../../base/errors.ts';
import { isJsonObject, type JsonObject, stringifyJson } from '../../base/json.ts';
import { remembered } from '../../base/lazy.ts';
import type { Meter } from '../../base/meter.ts';
import { parseShape, string } from '../../base/shapes.ts';
import { matchScope } from '../match/batches/scope.ts';
import { openChildFinder } from '../match/nested.ts';
import type { NestedPlan } from '../plan/plan.ts';
import { openSorter } from '../rank/sorter.ts';
import { TopHits } from '../rank/top-hits.ts';
import { BYTES_PER_HIT, fetchPages, showTotal } from './fetch.ts';
import { checkInnerWindow, type HitOptions, parseHitOptions, withInnerScores } from './hit-options.ts';
import { type FetchLeaf, type FetchStep, setInSection } from './steps/fetch-step.ts';

export interface InnerHitOptions extends HitOptions {
  readonly name: string;
}

/** A hit's place, score and sort keys, while it waits to be fetched. */
export const BYTES_PER_RANKED_HIT = 150;

const OWN_KEYS = new Set(['name', 'ignore_unmapped']);

export function parseInnerHits(body: unknown, defaultName: string): InnerHitOptions {
  if (!isJsonObject(body)) throw parsingError('[inner_hits] must be an object');
  const options = parseHitOptions(body, { what: '[inner_hits]', defaultSize: 3, ownKeys: OWN_KEYS });
  return { ...options, name: body.name == null ? defaultName : parseShape(string, body.name, 'inner_hits.name') };
}

/** By the object in the request, and its path. Each index checks it, and each segment and bucket fetches by it. */
const parsedOptions = new WeakMap<JsonObject, Map<string, InnerHitOptions>>();

/** The options of a `nested` query's inner hits. Throws if they are wrong. */
export function nestedOptions(body: JsonObject, path: string, meter: Meter): InnerHitOptions {
  const byPath = parsedOptions.get(body) ?? new Map<string, InnerHitOptions>();
  parsedOptions.set(body, byPath);
  return remembered(byPath, path, () => {
    meter.spend(COST.clause + stringifyJson(body).length * COST.jsonCharacter);
    return withInnerScores(parseInnerHits(body, path));
  });
}

export const nestedInnerHits = ({ path, query }: NestedPlan, body: JsonObject): FetchStep => ({
  async run(hits, outer) {
    const options = nestedOptions(body, path, outer.state.budget);
    checkInnerWindow(options, outer.index.schema);
    const leaf: FetchLeaf = { ...outer, query, postFilter: undefined, nestedPath: path };
    const scope = matchScope(leaf, { scoring: options.needsScores });
    const [findChildren, sorter] = await Promise.all([
      openChildFinder(scope, { path, parentPath: outer.nestedPath, query }),
      openSorter(options, leaf),
    ]);
    const { matches: children, starts } = await findChildren(hits.map((hit) => hit.row));
    const keys = await sorter.read(children);
    const { budget, responseMemory } = leaf.state;
    budget.spend(4 * COST.clause + hits.length * 2 * COST.hit + children.length * COST.comparison);
    responseMemory.claim(hits.length * BYTES_PER_HIT);
    const ranking = leaf.state.memory.scope();
    const pages = hits.map(async (_, parent) => {
      const count = starts[parent + 1] - starts[parent];
      ranking.claim(Math.min(count, options.from + options.size) * BYTES_PER_RANKED_HIT);
      const top = new TopHits(options, options.from + options.size);
      const collector = top.open(sorter);
      for (let child = starts[parent]; child < starts[parent + 1]; child++) collector.add(children, keys, child);
      await collector.finish();
      return { top, total: showTotal(count, leaf.totalAsInteger) };
    });
    for (const [at, page] of (await fetchPages(await Promise.all(pages), [leaf], options)).entries()) {
      setInSection(hits[at].json, 'inner_hits', options.name, { hits: page });
    }
    ranking.release();
  },
});
