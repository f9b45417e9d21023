import type { JsonObject } from '../base/json.ts';
import type { Field } from './fields/field.ts';
import { STOP_AT_FIRST } from './fields/problems.ts';
import { runtimeDefinitionsOf } from './fields/runtime-definitions.ts';
import { MappingTree } from './mapping-tree.ts';
import type { IndexContext } from './types/field-type.ts';

const NONE: ReadonlyMap<string, Field> = new Map();

/** Each is a field of its type that has doc values and no index, so its queries have constant scores. */
export function runtimeFieldsOf(mappings: JsonObject, index: IndexContext): ReadonlyMap<string, Field> {
  const definitions = runtimeDefinitionsOf(mappings);
  if (definitions.length === 0) return NONE;
  const properties = definitions.map(([name, { type, format }]) => [
    name,
    { type, index: false, ...(format !== undefined && { format }) },
  ]);
  const { fields } = new MappingTree({ properties: Object.fromEntries(properties) }, index, STOP_AT_FIRST);
  return new Map(
    definitions.map(([name, { script, on_script_error }]) => {
      const runtime = { script, ignoresErrors: on_script_error === 'continue' };
      return [name, { ...(fields.get(name) as Field), runtime }];
    }),
  );
}
