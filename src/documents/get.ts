/** Documents by id, from the latest commit. */

import { COST } from '../../base/costs.ts';
import { getKey, type JsonObject, setKey } from '../../base/json.ts';
import { memoryOfJson } from '../../base/json-memory.ts';
import { findDocuments } from '../../indexer/build/documents.ts';
import { versionToJson } from '../../indexer/build/versions.ts';
import type { Snapshot } from '../../indexer/commit/head.ts';
import { STORED_METADATA, showStoredMetadata } from '../../schema/metadata-fields.ts';
import type { Schema } from '../../schema/schema.ts';
import { filterSource, type SourceOption, WHOLE_SOURCE } from '../../schema/source-filter.ts';
import type { Segment } from '../../segments/segment.ts';
import { BYTES_PER_HIT } from '../hits/fetch.ts';
import { mappedValues } from '../hits/steps/fields.ts';
import { hasStoredMetadata } from '../hits/steps/identity.ts';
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
  snapshot: Snapshot,
  gets: readonly Get[],
  context: RequestContext,
): Promise<JsonObject[]> {
  const { name, manifest, schema } = snapshot;
  context.budget.spend(gets.length * 2.5 * COST.hit);
  context.memory.claim(gets.length * BYTES_PER_HIT);
  const segments = await openSegments(snapshot, manifest.segments, context);
  const located = await findDocuments(segments, [...new Set(gets.map(({ id }) => id))]);

  const answers = gets.map(({ id }): JsonObject => ({ _index: name, _id: id, found: false }));
  const answerFrom = async (segment: Segment, position: number): Promise<void> => {
    const own = gets.flatMap((get, at) => {
      const found = located.get(get.id);
      return found?.segment === position ? [{ get, found, at }] : [];
    });
    if (own.length === 0) return;
    const claim = (bytes: number): void => context.memory.claim(bytes);
    const outlines = await segment.outlines(
      own.map(({ found }) => found.row),
      {
        pick(whole, place) {
          const shown = shownSource(own[place].get);
          return shown ? filterSource(whole, shown, context.budget) : undefined;
        },
        withoutStored: !hasStoredMetadata(segment) && own.every(({ get }) => get.storedFields === undefined),
        claim,
      },
    );
    for (const [place, { source, stored = {} }] of (await outlines.complete(claim)).entries()) {
      const { get, found, at } = own[place];
      const identity = { _version: versionToJson(found.version), _seq_no: found.sequence, _primary_term: 1 };
      answers[at] = { _index: name, _id: get.id, ...identity, found: true };
      showStoredMetadata(stored, answers[at]);
      if (source) answers[at]._source = source;
      const fields = storedFieldsOf(get, stored, schema, context);
      if (fields) answers[at].fields = fields;
    }
  };
  await Promise.all(segments.map(answerFrom));
  return answers;
}

const shownSource = ({ source, storedFields }: Get): SourceOption =>
  source ?? (storedFields === undefined || storedFields.includes('_source') ? WHOLE_SOURCE : false);

function storedFieldsOf(
  { storedFields = [] }: Get,
  stored: JsonObject,
  schema: Schema,
  { budget, memory }: RequestContext,
): JsonObject | undefined {
  const fields: JsonObject = {};
  for (const pattern of storedFields) {
    if (STORED_METADATA.includes(pattern)) continue;
    for (const field of schema.fieldsMatching(pattern, budget)) {
      const raw = [getKey(stored, field.name) ?? []].flat();
      budget.spend((raw.length + 1) * COST.formattedValue);
      const values = mappedValues(raw, field);
      if (values.length > 0) setKey(fields, field.name, values);
    }
  }
  if (Object.keys(fields).length === 0) return undefined;
  memory.claim(memoryOfJson(fields));
  return fields;
}
