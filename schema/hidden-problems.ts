/**
 * Building an analyzer stops at its first bad step, and building a field at its first bad analyzer, before its
 * multi-fields. This tries those parts one by one, so that a list of a definition's problems is whole.
 */
import { getKey, type JsonObject } from '../base/json.ts';
import { Analysis } from './analysis/registry.ts';
import { namesIn, objectOr } from './fields/parameters.ts';
import { type Attempt, locate } from './fields/problems.ts';
import { readLimits } from './fields/settings.ts';
import { joinPath, MAX_MAPPING_DEPTH } from './mapping-shape.ts';
import { MappingTree } from './mapping-tree.ts';
import { MappingNormalizer } from './normalize-mapping.ts';

const ANALYZER_PARAMETERS = ['analyzer', 'search_analyzer', 'search_quote_analyzer'];

/** `settings` are in canonical form, and `mappings` as they were given, with all that could not be read. */
export function tryHiddenParts(settings: JsonObject, mappings: JsonObject, attempt: Attempt): void {
  const defined = objectOr(settings.analysis);
  const analysis = new Analysis(defined, readLimits(settings), () => undefined);
  trySteps(defined, analysis, attempt);

  const normalizer = new MappingNormalizer(() => {}, attempt);
  const tryField = (field: JsonObject, path: string, depth: number): void => {
    // Anything deeper has been refused for its depth.
    if (depth > MAX_MAPPING_DEPTH) return;
    for (const name of ANALYZER_PARAMETERS.map((parameter) => field[parameter])) {
      if (typeof name === 'string') attempt(() => tryAnalyzer(analysis, name, path));
    }
    for (const [name, child] of Object.entries(objectOr(field.properties))) {
      tryField(objectOr(child), joinPath(path, name), depth + 1);
    }
    for (const [name, child] of Object.entries(objectOr(field.fields))) {
      const alone = { properties: { [joinPath(path, name)]: child } };
      attempt(() => new MappingTree(normalizer.root(alone), { settings, analysis }, attempt));
      tryField(objectOr(child), joinPath(path, name), depth + 1);
    }
  };
  tryField(mappings, '', 0);
}

function tryAnalyzer(analysis: Analysis, name: string, path: string): void {
  // One that the settings define has been tried, step by step.
  if (name === 'default' || analysis.has(name)) return;
  try {
    analysis.analyzer(name);
  } catch (error) {
    throw locate(error, `Invalid mapping of the field [${path}]`);
  }
}

/** Tries each built-in step that an analyzer or normalizer names. Those that the settings define have been tried. */
function trySteps(defined: JsonObject, analysis: Analysis, attempt: Attempt): void {
  const chains = [defined.analyzer, defined.normalizer].flatMap((section) => Object.values(objectOr(section)));
  const builtIn = (section: string): Set<string> =>
    new Set(
      chains
        .flatMap((chain) => namesIn(objectOr(chain)[section]))
        .filter((name) => name !== '' && getKey(objectOr(defined[section]), name) === undefined),
    );
  const none = { tokenizer: 'keyword', filters: [], charFilters: [] };
  for (const name of builtIn('char_filter')) attempt(() => analysis.compose({ ...none, charFilters: [name] }));
  for (const name of builtIn('tokenizer')) attempt(() => analysis.compose({ ...none, tokenizer: name }));
  for (const name of builtIn('filter')) attempt(() => analysis.compose({ ...none, filters: [name] }));
}
