/** A template as a request spells it. Whether it makes a sound index is for `template-changes.ts` to say. */
import * as z from 'zod';
import { illegalArgument, invalidRequest, malformed, SkerryError, unsupported } from '../../base/errors.ts';
import { type Json, type JsonObject, stringifyJson } from '../../base/json.ts';
import { lazy } from '../../base/lazy.ts';
import { boolean, integer, json, object, oneOrMany, parseShape, readNumber, string } from '../../base/shapes.ts';
import type { Warn } from '../../schema/fields/problems.ts';
import { applySettings } from '../../schema/fields/settings.ts';
import { modernRoot } from '../../schema/legacy.ts';
import { nameProblem } from '../../segments/catalog.ts';
import type { StoredTemplate, TemplateKind } from '../../segments/named-items.ts';
import { parseNewAliases, showAliasOptions } from '../commit/alias-options.ts';

const MOST_NAMES = 100;

const shapes = lazy(() => {
  const names = oneOrMany(string, { max: MOST_NAMES }).nullish();
  const parts = z.strictObject({ settings: object.nullish(), mappings: object.nullish(), aliases: object.nullish() });
  const component = z.strictObject({
    template: parts.nullish(),
    version: json.refine((value) => Number.isInteger(readNumber(value)), 'must be an integer').nullish(),
    _meta: object.nullish(),
    deprecated: boolean.nullish(),
  });
  return {
    parts,
    component,
    index: component.extend({
      index_patterns: names,
      composed_of: names,
      ignore_missing_component_templates: names,
      priority: integer.nullish(),
      allow_auto_create: boolean.nullish(),
      data_stream: json.optional(),
    }),
    legacy: parts.extend({
      index_patterns: names,
      template: names,
      order: integer.nullish(),
      version: integer.nullish(),
    }),
  };
});

export const invalidTemplate = (name: string, problem: string): SkerryError =>
  new SkerryError('invalid_index_template_exception', `The template [${name}] is invalid: ${problem}`);

type Contents = Pick<StoredTemplate, 'patterns' | 'rank' | 'components'> & { readonly shown: object };

export function readTemplate(kind: TemplateKind, name: string, body: JsonObject, warn: Warn): StoredTemplate {
  // Unlike an index's, its name may hold a colon or start with a dash.
  const problem = nameProblem(name.replace(/[:+-]/g, 'x')) ?? (name === name.toLowerCase() ? '' : 'must be lowercase');
  if (problem) throw invalidTemplate(name, `its name ${problem}`);
  const { shown, ...contents } = READERS[kind](name, body, warn);
  for (const pattern of contents.patterns) {
    const fault = nameProblem(pattern.replace(/[*+-]/g, 'x'));
    if (fault) throw invalidTemplate(name, `the pattern [${pattern}] ${fault}`);
  }
  const given = Object.entries(shown).filter(([, value]) => value !== null);
  return { kind, name, ...contents, text: stringifyJson(Object.fromEntries(given)) };
}

const READERS: Readonly<Record<TemplateKind, (name: string, body: JsonObject, warn: Warn) => Contents>> = {
  component(_name, body, warn) {
    const { template, ...rest } = parseShape(shapes().component, body, 'component_template', malformed);
    if (!template) throw illegalArgument('A component template needs a [template]');
    return { patterns: [], rank: 0, components: [], shown: { template: showParts(template, warn), ...rest } };
  },

  index(name, body, warn) {
    const { data_stream, template, ...rest } = parseShape(shapes().index, body, 'index_template', malformed);
    if (data_stream != null) throw unsupported('A template with [data_stream]');
    const [patterns, rank, components] = [rest.index_patterns ?? [], rest.priority ?? 0, rest.composed_of ?? []];
    if (patterns.length === 0) throw illegalArgument('An index template needs at least one of [index_patterns]');
    if (rank < 0) throw invalidRequest('the [priority] of an index template must not be negative');
    const fail = (error: SkerryError): SkerryError => invalidTemplate(name, error.message);
    const shown = { ...rest, composed_of: components, template: template && showParts(template, warn, fail) };
    return { patterns, rank, components, shown };
  },

  legacy(_name, body, warn) {
    const parsed = parseShape(shapes().legacy, body, 'template', (why) => new SkerryError('parse_exception', why));
    const [patterns, rank] = [parsed.index_patterns ?? parsed.template ?? [], parsed.order ?? 0];
    if (patterns.length === 0) throw invalidRequest('a template needs at least one of [index_patterns]');
    const parts = { settings: {}, mappings: {}, aliases: {}, ...showParts(parsed, warn) };
    const shown = { order: rank, version: parsed.version, index_patterns: patterns, ...parts };
    return { patterns, rank, components: [], shown };
  },
};

/** `fail` words a mistake in the settings. */
function showParts(
  { settings, mappings, aliases }: z.output<ReturnType<typeof shapes>['parts']>,
  warn: Warn,
  fail = (error: SkerryError): SkerryError => error,
): JsonObject {
  const shown: JsonObject = {};
  try {
    if (settings) shown.settings = showSettings(applySettings({}, settings));
  } catch (error) {
    throw error instanceof SkerryError ? fail(error) : error;
  }
  if (mappings) shown.mappings = modernRoot(mappings, warn);
  if (aliases) shown.aliases = showAliases(aliases);
  return shown;
}

export const showSettings = (index: JsonObject): JsonObject => (Object.keys(index).length > 0 ? { index } : {});

export const showAliases = (aliases: Json | undefined): JsonObject =>
  Object.fromEntries(parseNewAliases(aliases).map((options) => [options.alias, showAliasOptions(options)]));
