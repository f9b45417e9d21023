/** `composite`: one page of all the combinations of some values, in the order of their keys. It holds only that page. */

import { getKey, type JsonObject } from '../../../../base/json.ts';
import { listOf, object, positive } from '../../../../base/shapes.ts';
import { compareKeys, type SortKey } from '../../../rank/sort-key.ts';
import { type Definition, defineAggregation } from '../../tree/aggregation.ts';
import { identityOfParts, mergeBuckets } from '../keyed/keyed-buckets.ts';
import { CompositeCollector, type Page } from './composite-collector.ts';
import { type CompositeSource, parseSource } from './composite-sources.ts';

const MAX_SOURCES = 32;

export const composite = defineAggregation(
  () => ({
    sources: listOf(object, { min: 1, max: MAX_SOURCES }),
    size: positive.default(10),
    after: object.nullish(),
  }),
  (params, definition) => {
    if (!definition.hasOneParent)
      throw definition.invalid('it cannot be used inside an aggregation of several buckets');
    const sources = params.sources.map((source) => parseSource(source, definition));
    if (new Set(sources.map(({ field }) => field)).size < sources.length) {
      throw definition.invalid('the names of its [sources] must be unique');
    }
    const { size } = params;
    const children = definition.children();
    const request = {
      sources,
      size,
      children,
      after: params.after ? parseAfter(params.after, sources, definition) : undefined,
    };
    const showKey = (key: SortKey[]): JsonObject =>
      Object.fromEntries(sources.map((source, at) => [source.field, source.show(key[at])]));
    return {
      needsScores: children.needsScores,
      collector: (scope) => new CompositeCollector(request, scope),
      merge: (pages: Page[]) =>
        mergeBuckets(pages, children, identityOfParts)
          .sort((a, b) => compareKeys(sources, a.key, b.key))
          .slice(0, size),
      innerOf: (page) => page.map(({ inner }) => inner),
      render(page, output): JsonObject {
        output.buckets.take(page.length);
        output.buckets.takeValues(page.length * sources.length);
        const buckets = page.map(({ key, count, inner }) =>
          children.render(inner, output, { key: showKey(key), doc_count: count }),
        );
        return page.length === 0 ? { buckets } : { after_key: showKey(page[page.length - 1].key), buckets };
      },
    };
  },
);

function parseAfter(after: JsonObject, sources: readonly CompositeSource[], { invalid }: Definition): SortKey[] {
  const count = Object.keys(after).length;
  if (count !== sources.length) throw invalid(`[after] has ${count} value(s) but [sources] has ${sources.length}`);
  return sources.map((source) => {
    const value = getKey(after, source.field);
    if (value === undefined) throw invalid(`[after] has no value for the source [${source.field}]`);
    return source.parse(value);
  });
}
