/** `multi_terms`: a bucket for each combination of the values of several fields. All are counted, so counts are exact. */

import * as z from 'zod';
import { COST } from '../../../../base/costs.ts';
import { javaDouble } from '../../../../base/java-double.ts';
import type { Json, JsonObject } from '../../../../base/json.ts';
import { listOf } from '../../../../base/shapes.ts';
import { compareKeys, type SortKey } from '../../../rank/sort-key.ts';
import { type Aggregation, defineAggregation } from '../../tree/aggregation.ts';
import { sourceParameters, ValueSource } from '../../values/value-source.ts';
import { partOfSource } from '../keyed/key-chain.ts';
import { type Bucket, choose, identityOfParts, type KeyedSummary, mergeKeyed } from '../keyed/keyed-buckets.ts';
import { collectingByKey } from '../keyed/keyed-in-parts.ts';
import { parseOrder } from '../keyed/order.ts';
import { shortlisting } from '../keyed/shortlist.ts';
import { canShortlist, choiceOf, choiceParameters, showChosen } from './terms.ts';

const MAX_FIELDS = 32;

export const multiTerms = defineAggregation(
  () => ({ ...choiceParameters(), terms: listOf(z.strictObject(sourceParameters()), { min: 2, max: MAX_FIELDS }) }),
  (params, definition): Aggregation<KeyedSummary<SortKey[]>> => {
    if (params.min_doc_count === 0) throw definition.invalid('a [min_doc_count] of 0 is not supported by Skerry');
    const sources = params.terms.map((term) => new ValueSource(term, definition, 'term'));
    const children = definition.children();
    const ascending = sources.map(() => ({ field: '', sign: 1 as const }));
    const order = parseOrder<SortKey[]>(params.order ?? { _count: 'desc' }, children, definition, (a, b) =>
      compareKeys(ascending, a.key, b.key),
    );
    const { size, min_doc_count: minCount } = params;

    function describe({ key, count }: Bucket<SortKey[]>): JsonObject {
      definition.meter.spend(sources.length * COST.formattedValue);
      const parts = sources.map((source, at) => showPart(key[at], source));
      const key_as_string = parts.map(({ text }) => text).join('|');
      return { key: parts.map(({ json }) => json), key_as_string, doc_count: count };
    }

    return {
      ...collectingByKey({
        parts: sources.map((source) => partOfSource(source)),
        hasOneParent: definition.hasOneParent,
        children,
        order,
        size,
        choice: (keeping) => choiceOf(params, order, keeping),
        toKey: (parts) => parts,
      }),
      merge: (summaries) => mergeKeyed(summaries, children, identityOfParts),
      shortlisting: canShortlist(params, order) ? shortlisting(size, identityOfParts) : undefined,
      render: (summary, output) =>
        showChosen(choose(summary, { size, minCount }, order, output.meter), describe, children, output),
    };
  },
);

function showPart(key: SortKey, source: ValueSource): { json: Json; text: string } {
  if (typeof key === 'string') return { json: source.show(key), text: String(source.show(key)) };
  const text = source.format?.(key) ?? (source.isInteger ? String(key) : javaDouble(Number(key)));
  if (source.kind === 'boolean') return { json: key !== 0, text };
  return { json: source.format ? text : source.show(key), text };
}
