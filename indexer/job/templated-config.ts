import type { JsonObject } from '../../base/json.ts';
import { objectOr } from '../../schema/fields/parameters.ts';
import type { Warn } from '../../schema/fields/problems.ts';
import { applySettings } from '../../schema/fields/settings.ts';
import { parseNewAliases } from '../commit/alias-options.ts';
import type { Repository } from '../commit/repository.ts';
import type { Source } from '../inputs/records/source.ts';
import { applyTemplates, matchTemplates } from '../templates/match-templates.ts';

/**
 * For a job that makes its index and has no config: the one that templates give, if any matches. A config is never
 * combined with them, since each run compares it with the index, and a changed template would then cause a rebuild.
 */
export async function templatedConfig(
  repository: Repository,
  { index, source }: { readonly index: string; readonly source: Source },
  warn: Warn | undefined,
): Promise<JsonObject | undefined> {
  const templates = matchTemplates(index, await repository.templates.read(true));
  if (templates.length === 0) return undefined;
  warn?.(`The new index is made from the templates [${templates.map(({ name }) => name).join(', ')}].`);
  const config = applyTemplates(index, templates);
  await repository.checkFirstAliases(index, parseNewAliases(config.aliases));
  if (Object.keys(objectOr(config.mappings)).length > 0) return config;
  const suggested = objectOr(await source.suggestDefinition?.());
  const settings = applySettings(objectOr(suggested.settings), objectOr(config.settings));
  return { ...config, ...suggested, settings };
}
