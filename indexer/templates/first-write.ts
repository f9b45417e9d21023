import { SkerryError } from '../../base/errors.ts';
import { parseIndexDefinition, Schema } from '../../schema/schema.ts';
import { type NewAlias, parseNewAliases } from '../commit/alias-options.ts';
import { digestOf } from '../commit/digest.ts';
import type { Repository } from '../commit/repository.ts';
import { applyTemplates, bodyOf, matchTemplates } from './match-templates.ts';

export interface TemplatedIndex {
  readonly schema: Schema;
  readonly declared: string;
  readonly aliases: readonly NewAlias[];
}

/** What templates make of an index that a write is about to create. Undefined if none matches. */
export async function templatedIndex(name: string, repository: Repository): Promise<TemplatedIndex | undefined> {
  const templates = matchTemplates(name, await repository.templates.read(true));
  const last = templates.at(-1);
  if (last === undefined) return undefined;
  if (bodyOf(last).allow_auto_create === false) {
    const reason = `no such index [${name}], and its template [${last.name}] has [allow_auto_create: false]`;
    throw new SkerryError('index_not_found_exception', reason, 404, { index: name });
  }
  const body = applyTemplates(name, templates);
  const [definition, aliases] = [parseIndexDefinition(body), parseNewAliases(body.aliases)];
  await repository.checkFirstAliases(name, aliases);
  return { schema: new Schema(definition), declared: digestOf(definition), aliases };
}
