/** Changes to a store's templates, as pure functions. Each leaves only templates that make sound indexes. */
import { COST } from '../../base/costs.ts';
import { illegalArgument, SkerryError } from '../../base/errors.ts';
import { matchesGlob, type NameTest } from '../../base/glob.ts';
import type { JsonObject } from '../../base/json.ts';
import type { Meter } from '../../base/meter.ts';
import { listOf } from '../../schema/fields/parameters.ts';
import { checkAliasName } from '../../segments/catalog.ts';
import type { StoredTemplate, TemplateKind } from '../../segments/named-items.ts';
import { parseNewAliases } from '../commit/alias-options.ts';
import { applyTemplates, bodyOf, findTemplate, withComponents } from './match-templates.ts';
import { invalidTemplate } from './read-template.ts';

type Templates = readonly StoredTemplate[];

export interface TemplateChecks {
  readonly meter: Meter;
  /** Throws unless an index of that name could be made from the create-index body. */
  checkBody(index: string, body: JsonObject): void;
}

/** Stands for `{index}` where there is no index yet. */
export const SAMPLE_INDEX = 'simulated-index';

/** Adds the template, in place of any of its kind and name. */
export function withTemplate(all: Templates, added: StoredTemplate, checks: TemplateChecks): Templates {
  const replaced = findTemplate(all, added.kind, added.name);
  const changed = [...all.filter((template) => template !== replaced), added];
  if (added.kind === 'index') checkIndexTemplate(added, changed, checks);
  else checkLayers([added], checks);
  if (added.kind !== 'component') return changed;
  for (const user of all.filter(({ components }) => components.includes(added.name))) {
    for (const { text } of withComponents(user, changed)) checks.meter.spend(text.length * COST.parsedCharacter);
    checkComposition(user, changed, checks);
  }
  return changed;
}

export function withoutTemplates(all: Templates, kind: TemplateKind, isNamed: NameTest): Templates {
  const kept = all.filter((template) => template.kind !== kind || !isNamed(template.name));
  for (const user of kind === 'component' ? kept : []) {
    const [needed] = missingComponents(user, kept);
    if (needed)
      throw illegalArgument(`The component template [${needed}] is still used by the template [${user.name}]`);
  }
  return kept.length < all.length ? kept : all;
}

/** The other templates that match some name that this one does. */
export const overlapping = (template: StoredTemplate, all: Templates, meter: Meter): Templates =>
  all.filter((other) => {
    meter.spend(other.patterns.length * template.patterns.length * COST.globMatch);
    return other !== template && other.patterns.some((a) => template.patterns.some((b) => shareNames(a, b)));
  });

/** If both have a star, one name can hold all their middles, so only their ends can disagree. */
function shareNames(a: string, b: string): boolean {
  if (!a.includes('*') || !b.includes('*')) return matchesGlob(a, b) || matchesGlob(b, a);
  const [startA, startB] = [a, b].map((pattern) => pattern.slice(0, pattern.indexOf('*')));
  const [endA, endB] = [a, b].map((pattern) => pattern.slice(pattern.lastIndexOf('*') + 1));
  return (startA.startsWith(startB) || startB.startsWith(startA)) && (endA.endsWith(endB) || endB.endsWith(endA));
}

function missingComponents(template: StoredTemplate, all: Templates): string[] {
  const missing = template.components.filter((name) => !findTemplate(all, 'component', name));
  const optional = missing.length > 0 ? listOf(bodyOf(template).ignore_missing_component_templates) : [];
  return missing.filter((name) => !optional.includes(name));
}

function checkIndexTemplate(template: StoredTemplate, all: Templates, checks: TemplateChecks): void {
  const { name, rank } = template;
  const missing = missingComponents(template, all);
  if (missing.length > 0) throw invalidTemplate(name, `the component templates [${missing.join(', ')}] do not exist`);
  const peers = all.filter((other) => other.kind === 'index' && other.rank === rank);
  const [rival] = overlapping(template, peers, checks.meter);
  if (rival) {
    throw illegalArgument(
      `The templates [${name}] and [${rival.name}] match some of the same names, and both have the priority [${rank}]. Give one another priority.`,
    );
  }
  checkComposition(template, all, checks);
}

function checkComposition(template: StoredTemplate, all: Templates, checks: TemplateChecks): void {
  try {
    checkLayers(withComponents(template, all), checks);
  } catch (error) {
    if (!(error instanceof SkerryError) || error.status !== 400 || error.type.includes('alias')) throw error;
    throw illegalArgument(`The template [${template.name}] would not make a valid index: ${error.message}`);
  }
}

function checkLayers(layers: Templates, { checkBody }: TemplateChecks): void {
  const body = applyTemplates(SAMPLE_INDEX, layers);
  for (const { alias } of parseNewAliases(body.aliases)) checkAliasName(alias);
  checkBody(SAMPLE_INDEX, body);
}
