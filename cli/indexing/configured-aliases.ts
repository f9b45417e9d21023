/** The `aliases` of a create-index body. They go through the API, which checks a filter against the index's mapping. */

import { SkerryError } from '../../base/errors.ts';
import type { Json } from '../../base/json.ts';
import { objectOr } from '../../schema/fields/parameters.ts';
import { checkAliasName } from '../../segments/catalog.ts';
import { connect } from '../client/client.ts';

/** Finds most mistakes before the job has run. */
export async function checkAliases(aliases: Json | undefined): Promise<void> {
  if (aliases === undefined) return;
  const { parseNewAliases } = await import('../../indexer/commit/alias-options.ts');
  for (const { alias } of parseNewAliases(aliases)) checkAliasName(alias);
}

export async function addAliases(store: string, index: string, aliases: Json | undefined): Promise<void> {
  const actions = Object.entries(objectOr(aliases)).map(([alias, options]) => ({
    add: { ...objectOr(options), index, alias },
  }));
  if (actions.length === 0) return;
  try {
    await (await connect({ store }))('POST', '/_aliases', { actions });
  } catch (error) {
    if (!(error instanceof SkerryError)) throw error;
    const reason = `Index [${index}] is up to date, but its aliases were not made: ${error.message}`;
    throw new SkerryError(error.type, reason, error.status);
  }
}
