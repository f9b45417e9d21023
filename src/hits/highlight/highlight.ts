/** The `highlight` option: for each hit, the parts of its fields that the query matched. */
import { COST } from '../../../base/costs.ts';
import { illegalArgument } from '../../../base/errors.ts';
import { getKey, isJsonObject } from '../../../base/json.ts';
import { BYTES_PER_JSON_CHARACTER } from '../../../base/json-memory.ts';
import type { Field } from '../../../schema/fields/field.ts';
import { valuesAt } from '../../../schema/fields/source-paths.ts';
import { readKeyword } from '../../../schema/types/keyword.ts';
import type { Leaf } from '../../rank/leaf.ts';
import { planIn } from '../../rank/leaf.ts';
import { type FetchedHit, type FetchLeaf, type FetchOption, setInSection } from '../steps/fetch-step.ts';
import { formatPassage, formattedLength } from './format.ts';
import type { Highlighter } from './highlighter.ts';
import { findMarks, memoryOfTokens, type TextualField } from './marks.ts';
import { type HighlightedField, type HighlightOptions, parseHighlight } from './options.ts';
import { plainPassages } from './plain.ts';
import { targetsOfQuery } from './query-targets.ts';
import { unifiedPassages } from './unified.ts';

const TYPES_FOR_PATTERNS = ['text', 'match_only_text', 'keyword'];

const HIGHLIGHTERS: Record<HighlightOptions['type'], Highlighter> = { unified: unifiedPassages, plain: plainPassages };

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

const isTextual = (field: Field | undefined): field is TextualField =>
  field !== undefined && ['text', 'keyword', 'wildcard'].includes(field.family) && !field.type.startsWith('_');

/** Where patterns overlap, the later one's options hold. */
function targetsOf(requested: readonly HighlightedField[], { index, state }: Leaf): Target[] {
  const targets = new Map<string, Target>();
  for (const { pattern, options } of requested) {
    const isGlob = pattern.includes('*');
    for (const name of index.schema.namesMatching(pattern, state.budget)) {
      state.budget.spend(2 * COST.mapEntry);
      const field = index.schema.field(name);
      if (!isTextual(field) || (isGlob && !TYPES_FOR_PATTERNS.includes(field.type))) continue;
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
  const readers = [...new Set([field, ...options.matchedFields.map((other) => schema.field(other)).filter(isTextual)])];
  const searches = readers.map((reader) => {
    const counts = (other: string): boolean =>
      options.requiresFieldMatch ? other === reader.name : isTextual(schema.field(other));
    return { reader, targets: targetsOfQuery(query, counts, budget) };
  });
  const paths = schema.sourcePathsOf(field);
  const phrases = searches.flatMap(({ targets }) => targets.phrases);
  const memory = leaf.state.memory.scope();
  for (const hit of hits) {
    memory.release();
    const values = valuesOf(hit, field, paths);
    budget.spend(values.length * COST.jsonValue);
    const analyzed = analyzedPart(values, target, schema.limits.maxHighlightedOffset);
    const marks = searches.flatMap(({ reader, targets }) => findMarks(analyzed, reader, targets, budget, memory));
    if (marks.length === 0 && options.noMatchSize <= 0) continue;
    budget.spend(lengthOf(analyzed) * COST.interpreterStep + marks.length * COST.jsonObject);
    if (options.type === 'plain')
      memory.claim(analyzed.reduce((most, text) => Math.max(most, memoryOfTokens(text)), 0));
    const passages = HIGHLIGHTERS[options.type]({ field, values, analyzed, phrases, marks }, options, budget);
    const characters = passages.reduce((sum, passage) => sum + formattedLength(passage, options), 0);
    responseMemory.claim(characters * BYTES_PER_JSON_CHARACTER);
    budget.spend(characters * COST.jsonCharacter);
    const fragments = passages.map((passage) => formatPassage(values[passage.value], passage, options));
    const shown = fragments.filter((fragment) => fragment !== '');
    if (shown.length > 0) setInSection(hit.json, 'highlight', name, shown);
  }
  memory.release();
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
