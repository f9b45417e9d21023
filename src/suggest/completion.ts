/** The `completion` suggester: the heaviest inputs that start with a prefix, each with its document. */
import * as z from 'zod';
import { ascending } from '../../base/ascending.ts';
import { illegalArgument } from '../../base/errors.ts';
import { type JsonObject, shortestFloat } from '../../base/json.ts';
import { lazy } from '../../base/lazy.ts';
import { boolean, integerIn, json, nonNegative, object, parseShape, positive, string } from '../../base/shapes.ts';
import type { CompletionField } from '../../schema/fields/field.ts';
import type { Schema } from '../../schema/schema.ts';
import { parseFuzziness, regexpPattern } from '../automata/term-automata.ts';
import { fetchHits } from '../hits/fetch.ts';
import { parseHitOptions } from '../hits/hit-options.ts';
import { ALL } from '../plan/plan.ts';
import { withinContexts } from './completion-contexts.ts';
import { type CompletionQuery, type FuzzyRules, fuzzyQuery, patternQuery, prefixQuery } from './completion-query.ts';
import { indexesWithField, type SuggestContext, type Suggester, type SuggestRequest } from './suggester.ts';
import { type Completion, topCompletions, type Wanted } from './top-completions.ts';

const MAX_SIZE = 10_000;
/** The keys of a search that also shape the documents of its completions. */
const HIT_KEYS = ['_source', 'docvalue_fields', 'fields', 'seq_no_primary_term', 'stored_fields', 'version'];

const shapes = lazy(() => ({
  completion: z.strictObject({
    field: string,
    size: integerIn(1, MAX_SIZE).default(5),
    shard_size: positive.optional(),
    skip_duplicates: boolean.default(false),
    fuzzy: json.default(false),
    regex: z.strictObject({ flags: string.optional(), max_determinized_states: positive.optional() }).optional(),
    contexts: object.optional(),
  }),
  fuzzy: z.strictObject({
    fuzziness: json.default(1),
    transpositions: boolean.default(true),
    min_length: nonNegative.default(3),
    prefix_length: nonNegative.default(1),
    unicode_aware: boolean.default(false),
    max_determinized_states: positive.optional(),
  }),
}));
type Options = z.infer<ReturnType<typeof shapes>['completion']>;

export const suggestCompletions: Suggester = async (request) => {
  const { text, indexes } = request;
  const options = parseShape(shapes().completion, request.options, 'completion');
  const mapped = indexesWithField(options.field, indexes);
  const wanted = {
    size: Math.min(options.size, options.shard_size ?? Infinity),
    skipsDuplicates: options.skip_duplicates,
  };
  const searches = mapped.map(async ({ schema, leaves }) => {
    const field = schema.field(options.field);
    if (field?.family !== 'completion')
      throw illegalArgument(`The field [${options.field}] is not of type [completion]`);
    const queries = withinContexts(queriesOf(request, options, field, schema), options.contexts, field, request.meter);
    return bestOf(await Promise.all(leaves.map((leaf) => topCompletions(leaf, field, queries, wanted))), wanted);
  });
  const best = bestOf(await Promise.all(searches), { ...wanted, size: options.size });
  return [{ text, offset: 0, length: text.length, options: await withDocuments(best, request) }];
};

function bestOf(lists: readonly Completion[][], { size, skipsDuplicates }: Wanted): Completion[] {
  const ranked = lists.flat().sort((a, b) => b.score - a.score || ascending(a.text, b.text));
  const seen = new Set<string>();
  return (skipsDuplicates ? ranked.filter(({ text }) => !seen.has(text) && seen.add(text)) : ranked).slice(0, size);
}

function queriesOf(
  { text, isRegex, meter }: SuggestRequest,
  options: Options,
  field: CompletionField,
  schema: Schema,
): CompletionQuery[] {
  const fuzzy = fuzzyRules(options);
  if (isRegex) {
    if (fuzzy) throw illegalArgument('A completion cannot have both [regex] and [fuzzy]');
    const { flags, max_determinized_states: maxDeterminizedStates } = options.regex ?? {};
    const { maxRegexLength } = schema.limits;
    if (text.length > maxRegexLength) {
      throw illegalArgument(`The [regex] is longer than the ${maxRegexLength} characters of [index.max_regex_length]`);
    }
    return text === '' ? [] : [patternQuery(regexpPattern(text, { flags, maxDeterminizedStates }, meter).selector)];
  }
  const keys = field.searchKeys(text, meter);
  return keys.map((key) => (fuzzy ? fuzzyQuery(key, fuzzy, meter) : prefixQuery(key, meter)));
}

function fuzzyRules({ fuzzy }: Options): FuzzyRules | undefined {
  if (fuzzy === false) return undefined;
  const given = parseShape(shapes().fuzzy, fuzzy === true ? {} : fuzzy, 'completion.fuzzy');
  return {
    // Elasticsearch settles AUTO without a look at the prefix, as for a word of five letters.
    maxEdits: parseFuzziness(given.fuzziness)('fuzzy'),
    transpositions: given.transpositions,
    minLength: given.min_length,
    prefixLength: given.prefix_length,
    unicodeAware: given.unicode_aware,
  };
}

async function withDocuments(
  completions: readonly Completion[],
  { body, indexes }: SuggestContext,
): Promise<JsonObject[]> {
  const shaping = Object.fromEntries(Object.entries(body).filter(([key]) => HIT_KEYS.includes(key)));
  const options = parseHitOptions(shaping, { what: 'a search', defaultSize: 1 });
  // The search's own query has no say in these hits, so its named clauses and inner hits are left out.
  const leaves = indexes.flatMap((index) =>
    index.leaves.map((leaf) => ({ ...leaf, query: ALL, postFilter: undefined })),
  );
  const ranked = completions.map(({ place, score }) => ({ place, score, keys: [] }));
  const hits = await fetchHits(ranked, leaves, options);
  return completions.map(({ text, score, contexts }, at) => ({
    text,
    ...hits[at],
    _score: shortestFloat(score),
    ...(contexts && { contexts }),
  }));
}
