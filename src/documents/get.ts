/** Documents by id, from the latest commit. */

import { COST } from '../../base/costs.ts';
import { getKey, type Json, type JsonObject, setKey } from '../../base/json.ts';
import { findDocuments } from '../../indexer/build/documents.ts';
import type { Snapshot } from '../../indexer/commit/repository.ts';
import { filterSource, type SourceOption, WHOLE_SOURCE } from '../../schema/source-filter.ts';
import { chargeForShowing } from '../hits/fetch.ts';
import { mappedValues } from '../hits/steps/fields.ts';
import { openSegments } from '../request/open-segments.ts';
import type { RequestContext } from '../request/request-context.ts';

export interface Get {
  readonly id: string;
  readonly source?: SourceOption;
  /** Names and patterns. Asking for any leaves `_source` out, unless that is asked for too. */
  readonly storedFields?: readonly string[];
}

/** One answer for each get, in order. */
export async function getDocuments(
  { name, manifest, schema }: Snapshot,
  gets: readonly Get[],
  context: RequestContext,
): Promise<JsonObject[]> {
  context.budget.spend(gets.length * 4 * COST.hit);
  const segments = await openSegments(name, manifest.segments, context);
  const located = await findDocuments(segments, [...new Set(gets.map(({ id }) => id))]);

  const answers = gets.map(async ({ id, source: asked, storedFields }): Promise<JsonObject> => {
    const found = located.get(id);
    if (!found) return { _index: name, _id: id, found: false };
    const shown = asked ?? (storedFields === undefined || storedFields.includes('_source') ? WHOLE_SOURCE : false);
    const pick = (whole: JsonObject) => (shown ? filterSource(whole, shown, context.budget) : undefined);
    const segment = segments[found.segment];
    const [{ source, stored = {} }] = await segment.documents(
      [found.row],
      pick,
      chargeForShowing(context.budget, context.memory),
    );
    const { version, sequence } = found;
    const answer: JsonObject = {
      _index: name,
      _id: id,
      _version: version,
      _seq_no: sequence,
      _primary_term: 1,
      found: true,
    };
    if (source) answer._source = source;
    const fields: Record<string, Json[]> = {};
    for (const field of storedFields?.flatMap((pattern) => schema.fieldsMatching(pattern, context.budget)) ?? []) {
      const values = mappedValues([getKey(stored, field.name) ?? []].flat(), field);
      if (values.length > 0) setKey(fields, field.name, values);
    }
    if (Object.keys(fields).length > 0) answer.fields = fields;
    return answer;
  });
  return Promise.all(answers);
}
