import type { JsonObject } from '../../../base/json.ts';
import { withInferredMapping } from '../../../indexer/inputs/infer-mapping.ts';
import { type BadRecord, type InputRecord, inBatches, type Source } from '../../../indexer/inputs/records/source.ts';
import type { Schema } from '../../../schema/schema.ts';
import { readOptions } from '../files/data-files.ts';
import type { InputOptions } from '../files/options.ts';
import { isStrict, SITE_PROPERTIES, SITE_SETTINGS } from './definition.ts';

/** A site's sections with a site's mapping, to which the other fields of its pages are added. */
export function sectionsSource(
  records: (schema: Schema | undefined) => AsyncIterable<InputRecord | BadRecord>,
  options: InputOptions,
): Source {
  const bare: Source = { batches: (schema) => inBatches(records(schema)) };
  const source = withInferredMapping(bare, readOptions(options), SITE_PROPERTIES);
  return {
    ...source,
    // Left to a dynamic mapping, a weight of 2 would make it an integer, and one of 0.5 would then count as 0.
    neededFields: async (schema): Promise<JsonObject> =>
      isStrict(schema) && !options.weight ? {} : { boost: SITE_PROPERTIES.boost },
    suggestDefinition: async () => ({ settings: SITE_SETTINGS, ...(await source.suggestDefinition?.()) }),
  };
}
