/** The runtime fields that one search adds to the mappings of its indexes. */
import { COST } from '../../../base/costs.ts';
import type { JsonObject } from '../../../base/json.ts';
import type { Meter } from '../../../base/meter.ts';
import { object, parseShape } from '../../../base/shapes.ts';
import type { Target } from '../../request/targets.ts';
import { checkRuntimeFields } from '../../script/runtime-field.ts';

const SECTIONS = { runtime_mappings: 'runtime', derived: 'derived' };

/** As a mapping would spell them. Undefined if there are none. */
export function parseRuntimeMappings(body: JsonObject): JsonObject | undefined {
  let mappings: JsonObject | undefined;
  for (const [key, section] of Object.entries(SECTIONS)) {
    const given = body[key] ?? [];
    // PHP clients send an empty array for an empty object.
    const fields = Array.isArray(given) && given.length === 0 ? {} : parseShape(object, given, key);
    if (Object.keys(fields).length > 0) mappings = { ...mappings, [section]: fields };
  }
  return mappings;
}

export function withRuntimeMappings(target: Target, mappings: JsonObject | undefined, meter: Meter): Target {
  if (mappings === undefined) return target;
  const { name, manifest, definition, schema } = target.snapshot;
  const added = Object.values(mappings).reduce<number>((sum, section) => sum + Object.keys(section ?? {}).length, 0);
  meter.spend(definition.text.length * COST.comparison + (schema.fields.size + added) * COST.clause);
  return {
    ...target,
    snapshot: { name, manifest, definition, schema: checkRuntimeFields(schema.merge(mappings), meter) },
  };
}
