import { getKey } from '../../base/json.ts';
import { readBoolean } from '../../base/shapes.ts';
import { objectOr } from '../../schema/fields/parameters.ts';
import type { Schema } from '../../schema/schema.ts';

export interface Shingles {
  /** In words. */
  readonly longest: number;
  readonly hasSingleWords: boolean;
}

/** What the first `shingle` filter that the settings define makes, in the named analyzer or else of the one that searches the field. */
export function shinglesOf(schema: Schema, fieldName: string, analyzer: string | undefined): Shingles | undefined {
  const name = analyzer ?? searchAnalyzerName(schema, fieldName);
  const defined = objectOr(objectOr(schema.definition.settings.analysis).filter);
  const steps = name === undefined ? undefined : schema.analysis.customSteps(name);
  const filters = steps?.filters.map((step) => objectOr(getKey(defined, String(step))));
  const found = filters?.find(({ type }) => type === 'shingle');
  if (found === undefined) return undefined;
  return { longest: Number(found.max_shingle_size ?? 2), hasSingleWords: readBoolean(found.output_unigrams) ?? true };
}

function searchAnalyzerName(schema: Schema, fieldName: string): string | undefined {
  const { analysis } = schema;
  const field = schema.field(fieldName);
  if (field?.family !== 'text') return undefined;
  const names = [String(schema.mappingOf(field.name)?.search_analyzer), 'default_search', field.analyzerName];
  return names.find((name) => analysis.has(name) && analysis.analyzer(name) === field.searchAnalyzer);
}
