/** An alias's options, as a request or a template spells them. */
import * as z from 'zod';
import type { Json, JsonObject } from '../../base/json.ts';
import { lazy } from '../../base/lazy.ts';
import { boolean, json, object, parseShape } from '../../base/shapes.ts';
import type { AliasOptions } from '../../segments/catalog.ts';

export type NewAlias = AliasOptions & { readonly alias: string };

export const aliasOptionsShape = lazy(() =>
  z.strictObject({
    filter: object.nullish(),
    is_write_index: boolean.nullish(),
    is_hidden: boolean.nullish(),
    // An index is one shard, so these change nothing.
    routing: json.optional(),
    index_routing: json.optional(),
    search_routing: json.optional(),
  }),
);

export const aliasOptionsOf = (parsed: z.output<ReturnType<typeof aliasOptionsShape>>): AliasOptions => ({
  filter: parsed.filter && Object.keys(parsed.filter).length > 0 ? parsed.filter : undefined,
  isWriteIndex: parsed.is_write_index ?? undefined,
  isHidden: parsed.is_hidden ?? undefined,
});

/** The `aliases` of a create-index body. */
export function parseNewAliases(aliases: Json | undefined): NewAlias[] {
  return Object.entries(parseShape(object, aliases ?? {}, 'aliases')).map(([alias, options]) => ({
    alias,
    ...aliasOptionsOf(parseShape(aliasOptionsShape(), options, `alias ${alias}`)),
  }));
}

export const showAliasOptions = ({ filter, isWriteIndex, isHidden }: AliasOptions): JsonObject => ({
  ...(filter !== undefined && { filter }),
  ...(isWriteIndex !== undefined && { is_write_index: isWriteIndex }),
  ...(isHidden !== undefined && { is_hidden: isHidden }),
});
