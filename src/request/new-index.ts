import type { JsonObject } from '../../base/json.ts';
import { type NewAlias, parseNewAliases } from '../../indexer/commit/alias-options.ts';
import { type IndexDefinition, parseIndexDefinition, Schema } from '../../schema/schema.ts';
import { compileQuery } from '../dsl/compile.ts';
import { checkRuntimeFields } from '../script/runtime-field.ts';
import { queryContext } from './query-context.ts';
import type { RequestContext } from './request-context.ts';
import { SearchBasis } from './search-basis.ts';

export interface NewIndex {
  readonly definition: IndexDefinition;
  readonly aliases: readonly NewAlias[];
}

/** Reads a create-index body. An alias's filter that does not compile would fail every search through it. */
export function parseNewIndex(name: string, body: JsonObject, context: RequestContext): NewIndex {
  const schema = checkRuntimeFields(new Schema(parseIndexDefinition(body, context.warn)), context.budget);
  const aliases = parseNewAliases(body.aliases);
  const empty = queryContext({ name, schema }, SearchBasis.of([], context), context);
  for (const { filter } of aliases) if (filter) compileQuery(filter, empty);
  return { definition: schema.definition, aliases };
}
