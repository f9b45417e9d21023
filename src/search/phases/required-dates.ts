/**
 * Rules indexes out by the date ranges that a query requires, without building their schemas. Where documents add
 * fields, each day's mapping may differ, and building them all would take longer than the search.
 */

import { COST } from '../../../base/costs.ts';
import { getKey, isJsonObject, type Json, type JsonObject, stringifyJson } from '../../../base/json.ts';
import { remembered } from '../../../base/lazy.ts';
import type { Snapshot } from '../../../indexer/commit/head.ts';
import { runtimeDefinitionsOf } from '../../../schema/fields/runtime-definitions.ts';
import { Schema } from '../../../schema/schema.ts';
import { compileQuery } from '../../dsl/compile.ts';
import type { DraftPlan } from '../../plan/plan.ts';
import { queryContext } from '../../request/query-context.ts';
import type { RequestContext } from '../../request/request-context.ts';
import type { SearchBasis } from '../../request/search-basis.ts';
import { coverageOf, NO_ROW } from './coverage.ts';

/** Returns a test of whether an index surely has no hit. */
export function lacksRequiredDates(
  query: Json | undefined,
  basis: SearchBasis,
  context: RequestContext,
): (snapshot: Snapshot) => boolean {
  const { budget } = context;
  const ranges = requiredRanges(query).map((range) => ({ range, drafts: new Map<string, DraftPlan>() }));
  const onStep = (): void => budget.spend(COST.mapLookup);
  const draftsByMapping = new Map<string, DraftPlan[]>();

  function draftsFor({ name, definition }: Snapshot): DraftPlan[] {
    if (ranges.length > 0) budget.spend(definition.text.length * COST.jsonCharacter + ranges.length * COST.jsonObject);
    return ranges.flatMap(({ range, drafts }) => {
      const [field = ''] = Object.keys(range);
      const mapping = dateMapping(definition.parsed().mappings, field);
      if (mapping === undefined) return [];
      return remembered(drafts, stringifyJson(mapping), () => {
        const schema = new Schema({ settings: {}, mappings: { properties: { [field]: mapping } } });
        return compileQuery({ range }, queryContext({ name, schema }, basis, context));
      });
    });
  }

  return (snapshot) => {
    const drafts = remembered(draftsByMapping, snapshot.definition.digest, () => draftsFor(snapshot));
    return snapshot.manifest.segments.every((segment) =>
      drafts.some((draft) => coverageOf(draft, segment, onStep) === NO_ROW),
    );
  };
}

/** The bodies of the `range` queries that every hit must match. */
function requiredRanges(query: Json | undefined): JsonObject[] {
  if (Array.isArray(query)) return query.flatMap(requiredRanges);
  if (!isJsonObject(query)) return [];
  const { range, bool } = query;
  if (isJsonObject(range)) return [range];
  return isJsonObject(bool) ? [bool.must, bool.filter].flatMap(requiredRanges) : [];
}

/** What decides how a date field reads a range. Undefined for any other field. */
function dateMapping(mappings: JsonObject, field: string): JsonObject | undefined {
  if (runtimeDefinitionsOf(mappings).some(([name]) => name === field)) return undefined;
  let mapping: Json | undefined = mappings;
  for (const step of field.split('.')) {
    const properties: Json | undefined = isJsonObject(mapping) ? mapping.properties : undefined;
    mapping = isJsonObject(properties) ? getKey(properties, step) : undefined;
  }
  if (!isJsonObject(mapping) || (mapping.type !== 'date' && mapping.type !== 'date_nanos')) return undefined;
  const { fields: _fields, copy_to: _targets, ...own } = mapping;
  return own;
}
