/** The `highlight` option: for each hit, the parts of its fields that the query matched. */
import { COST } from '../../../base/costs.ts';
import { illegalArgument } from '../../../base/errors.ts';
import { getKey, isJsonObject } from '../../../base/json.ts';
import { BYTES_PER_JSON_CHARACTER } from '../../../base/json-memory.ts';
import { wordsSubfield } from '../../../schema/fields/instant-subfields.ts';
import { valuesAt } from '../../../schema/fields/source-paths.ts';
import { readKeyword } from '../../../schema/types/keyword.ts';
import type { Plan } from '../../plan/plan.ts';
import { type Leaf, planIn } from '../../rank/leaf.ts';
import { type FetchedHit, type FetchLeaf, type FetchOption, setInSection } from '../steps/fetch-step.ts';
import { formatPassage, formattedLength } from './format.ts';
import { fvhOver, suitsFvh } from './fvh.ts';
import type { FindPassages, Highlighter } from './highlighter.ts';
import { countsFor, findMarks, isTextual, memoryOfTokens, type TextualField } from './marks.ts';
import { type HighlightedField, type HighlightOptions, parseHighlight } from './options.ts';
import { plainPassages } from './plain.ts';
import { targetsOfQuery } from './query-targets.ts';
import { unifiedPassages } from './unified.ts';

const TYPES_FOR_PATTERNS = ['text', 'match_only_text', 'keyword'];

const HIGHLIGHTERS = { unified: unifiedPassages, plain: plainPassages };

interface Target {
  /** As the response names it, which may be an alias. */
  readonly name: string;
  readonly field: TextualField;
  readonly options: HighlightOptions;
}

export const highlight: FetchOption = (value) => {
  const requested = parseHighlight(value);
  return {
    sourcePaths: (leaf) => targetsOf(requested, leaf).flatMap(({ field }) => leaf.index.schema.sourcePathsOf(field)),
    async run(hits, leaf) {
      for (const target of targetsOf(requested, leaf)) await highlightField(target, hits, leaf);
    },
  };
};

/** Where patterns overlap, the later one's options hold. */
function targetsOf(requested: readonly HighlightedField[], { index, state }: Leaf): Target[] {
  const targets = new Map<string, Target>();
  for (const { pattern, options } of requested) {
    const isGlob = pattern.includes('*');
    for (const name of index.schema.namesMatching(pattern, state.budget)) {
      state.budget.spend(2 * COST.mapEntry);
      const field = index.schema.field(name);
      if (!isTextual(field) || (isGlob && !TYPES_FOR_PATTERNS.includes(field.type))) continue;
      if (isGlob && options.type === 'fvh' && !suitsFvh(field)) continue;
      // A keyword is never cut.
      targets.set(name, {
        name,
        field,
        options: field.family === 'text' ? options : { ...options, boundaries: 'value' },
      });
    }
  }
  return [...targets.values()];
}

async function highlightField(target: Target, hits: readonly FetchedHit[], leaf: FetchLeaf): Promise<void> {
  const { name, field, options } = target;
  const { schema } = leaf.index;
  const { budget, responseMemory } = leaf.state;
  budget.spend(COST.clause + hits.length * COST.jsonObject + options.matchedFields.length * COST.jsonValue);
  const query = options.query === undefined ? leaf.query : await planIn(leaf, options.query, leaf.nestedPath);
  const memory = leaf.state.memory.scope();
  const findPassages =
    options.type === 'fvh'
      ? fvhOver(query, field, options, schema, budget, memory)
      : byMarks(HIGHLIGHTERS[options.type], query, target, leaf);
  const paths = schema.sourcePathsOf(field);
  const memoryOfHit = memory.scope();
  for (const hit of hits) {
    memoryOfHit.release();
    const values = valuesOf(hit, field, paths);
    budget.spend(values.length * COST.jsonValue);
    const passages = findPassages(values, memoryOfHit);
    const characters = passages.reduce((sum, passage) => sum + formattedLength(passage, options), 0);
    responseMemory.claim(characters * BYTES_PER_JSON_CHARACTER);
    budget.spend(characters * COST.jsonCharacter);
    const fragments = passages.map((passage) => formatPassage(values[passage.value], passage, options));
    const shown = fragments.filter((fragment) => fragment !== '');
    if (shown.length > 0) setInSection(hit.json, 'highlight', name, shown);
  }
  memory.release();
}

/** For the highlighters that first mark all that the query matched, and then cut around the marks. */
function byMarks(highlighter: Highlighter, query: Plan, target: Target, { index, state }: Leaf): FindPassages {
  const { field, options } = target;
  const { schema } = index;
  const { budget } = state;
  const others = [wordsSubfield(field, schema), ...options.matchedFields.map((other) => schema.field(other))];
  const readers = [...new Set([field, ...others.filter(isTextual)])];
  const searches = readers.map((reader) => ({
    reader,
    targets: targetsOfQuery(query, countsFor(reader, options, schema), budget),
  }));
  const phrases = searches.flatMap(({ targets }) => targets.phrases);
  const spans = searches.flatMap(({ targets }) => targets.spans);
  return (values, memory) => {
    const analyzed = analyzedPart(values, target, schema.limits.maxHighlightedOffset);
    const marks = searches.flatMap(({ reader, targets }) => findMarks(analyzed, reader, targets, budget, memory));
    if (marks.length === 0 && options.noMatchSize <= 0) return [];
    budget.spend(lengthOf(analyzed) * COST.interpreterStep + marks.length * COST.jsonObject);
    if (options.type === 'plain')
      memory.claim(analyzed.reduce((most, text) => Math.max(most, memoryOfTokens(text)), 0));
    return highlighter({ field, values, analyzed, phrases, spans, marks }, options, budget);
  };
}

/** Keywords are shown as they were indexed: normalized, and without those over `ignore_above`. */
function valuesOf({ source, stored }: FetchedHit, field: TextualField, paths: readonly string[]): string[] {
  const kept = stored && getKey(stored, field.name);
  const values = Array.isArray(kept) ? kept : paths.flatMap((path) => valuesAt(source, path));
  return values.flatMap((given) => {
    const value = given ?? field.nullValue;
    if (value === undefined || isJsonObject(value)) return [];
    if (field.family === 'text') return [String(value)];
    return readKeyword(value, field) ?? [];
  });
}

const lengthOf = (values: readonly string[]): number => values.reduce((sum, { length }) => sum + length, 0);

/** As much of the values as may be analyzed. */
function analyzedPart(values: string[], { name, options }: Target, limit: number): string[] {
  const length = lengthOf(values);
  let room = options.maxAnalyzedOffset ?? length;
  if (Math.min(room, length) > limit) {
    throw illegalArgument(
      `The field [${name}] of a hit has ${length} characters, but [index.highlight.max_analyzed_offset] lets only ` +
        `${limit} be highlighted. Raise it, or set [max_analyzed_offset] in the request to highlight the start.`,
    );
  }
  return values.map((text) => {
    const part = text.slice(0, room);
    room -= part.length;
    return part;
  });
}
