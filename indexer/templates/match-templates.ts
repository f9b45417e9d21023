/** Which templates an index gets, and the create-index body that they come to. */
import { matchesGlob } from '../../base/glob.ts';
import { isJsonObject, type JsonObject, parseJson } from '../../base/json.ts';
import { objectOr } from '../../schema/fields/parameters.ts';
import type { Warn } from '../../schema/fields/problems.ts';
import { applySettings } from '../../schema/fields/settings.ts';
import { modernBody, modernRoot } from '../../schema/legacy.ts';
import { overlayLegacyMappings, overlayMappings } from '../../schema/overlay-mappings.ts';
import type { StoredTemplate, TemplateKind } from '../../segments/named-items.ts';

export const bodyOf = ({ text }: StoredTemplate): JsonObject => parseJson(text) as JsonObject;

export const findTemplate = (
  all: readonly StoredTemplate[],
  kind: TemplateKind,
  name: string,
): StoredTemplate | undefined => all.find((template) => template.kind === kind && template.name === name);

/** A template after the components that it is made of. */
export const withComponents = (template: StoredTemplate, all: readonly StoredTemplate[]): StoredTemplate[] => [
  ...template.components.flatMap((name) => findTemplate(all, 'component', name) ?? []),
  template,
];

/**
 * In the order in which they apply: the index template of the highest priority with its components or, if none matches,
 * all the legacy templates that do.
 */
export function matchTemplates(index: string, all: readonly StoredTemplate[]): StoredTemplate[] {
  const matching = all
    .filter(({ patterns }) => patterns.some((pattern) => matchesGlob(pattern, index)))
    .sort((a, b) => a.rank - b.rank);
  const chosen = matching.findLast(({ kind }) => kind === 'index');
  return chosen ? withComponents(chosen, all) : matching;
}

/** `given` is a create-index body, which has the last word. */
export function applyTemplates(
  index: string,
  templates: readonly StoredTemplate[],
  given: JsonObject = {},
  warn: Warn = () => {},
): JsonObject {
  if (templates.length === 0) return given;
  const own = modernBody(given, warn);
  // The parser words the refusal.
  if (![own.settings, own.mappings, own.aliases].every((part) => isJsonObject(part ?? {}))) return own;
  const isLegacy = templates[0].kind === 'legacy';
  const parts = templates.map(bodyOf).map((body) => (isLegacy ? body : objectOr(body.template)));
  const layers = [...parts, own];
  const aliases = parts
    .flatMap((part) => Object.entries(objectOr(part.aliases)))
    .map(([alias, options]) => [alias.split('{index}').join(index), options]);
  return {
    ...own,
    settings: layers.map(({ settings }) => objectOr(settings)).reduce((sum, next) => applySettings(sum, next), {}),
    mappings: layers
      .map(({ mappings }) => modernRoot(objectOr(mappings), warn))
      .reduce((sum, next) => (isLegacy ? overlayLegacyMappings : overlayMappings)(sum, next)),
    aliases: { ...Object.fromEntries(aliases), ...objectOr(own.aliases) },
  };
}
