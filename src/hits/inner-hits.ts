/** `inner_hits`: a small search of its own under each hit. */
import { parsingError } from '../../base/errors.ts';
import { isJsonObject } from '../../base/json.ts';
import { parseShape, string } from '../../base/shapes.ts';
import { matchScope } from '../match/batches/scope.ts';
import { openChildFinder } from '../match/nested.ts';
import type { NestedPlan } from '../plan/plan.ts';
import { openSorter } from '../rank/sorter.ts';
import { TopHits } from '../rank/top-hits.ts';
import { fetchPage, showTotal } from './fetch.ts';
import { checkInnerWindow, type HitOptions, parseHitOptions, withInnerScores } from './hit-options.ts';
import { addToSection, type FetchLeaf, type FetchStep } from './steps/fetch-step.ts';

export interface InnerHitOptions extends HitOptions {
  readonly name: string;
}

const OWN_KEYS = new Set(['name', 'ignore_unmapped']);

export function parseInnerHits(body: unknown, defaultName: string): InnerHitOptions {
  if (!isJsonObject(body)) throw parsingError('[inner_hits] must be an object');
  const options = parseHitOptions(body, { what: '[inner_hits]', defaultSize: 3, ownKeys: OWN_KEYS });
  return { ...options, name: body.name === undefined ? defaultName : parseShape(string, body.name, 'inner_hits.name') };
}

export const nestedInnerHits = ({ path, query, innerHits }: NestedPlan): FetchStep => ({
  async run(hits, outer) {
    const options = withInnerScores(parseInnerHits(innerHits, path));
    checkInnerWindow(options, outer.index.schema);
    const leaf: FetchLeaf = { ...outer, query, postFilter: undefined, nestedPath: path };
    const scope = matchScope(leaf, { scoring: options.needsScores });
    const [findChildren, sorter] = await Promise.all([
      openChildFinder(scope, { path, parentPath: outer.nestedPath, query }),
      openSorter(options, leaf),
    ]);
    const { matches: children, starts } = await findChildren(hits.map((hit) => hit.row));
    const keys = await sorter.read(children);
    const pages = hits.map(async (_, parent) => {
      const top = new TopHits(options, options.from + options.size);
      const collector = top.open(sorter);
      for (let child = starts[parent]; child < starts[parent + 1]; child++) collector.add(children, keys, child);
      await collector.finish();
      return fetchPage(top, [leaf], options, showTotal(starts[parent + 1] - starts[parent], leaf.totalAsInteger));
    });
    for (const [at, page] of (await Promise.all(pages)).entries()) {
      addToSection(hits[at].json, 'inner_hits', options.name, { hits: page });
    }
  },
});
