/** Prefixes, wildcards, regular expressions and near spellings, on the fields that hold strings. */

import { fromUtf8 } from '../../../base/bytes/utf8.ts';
import { illegalArgument } from '../../../base/errors.ts';
import type { Json } from '../../../base/json.ts';
import { readShape } from '../../../base/shapes.ts';
import { codePointsOf } from '../../automata/syntax/char-set.ts';
import {
  fuzzyPattern,
  literalPattern,
  parseFuzziness,
  prefixPattern,
  regexpPattern,
  type TermPattern,
  wildcardPattern,
} from '../../automata/term-automata.ts';
import { boosted, type DraftPlan } from '../../plan/plan.ts';
import type { Expansion } from '../../plan/statistics.ts';
import { constantScore } from '../lowering/combine.ts';
import { type QueryContext, requireExpensiveQueries } from '../lowering/query-type.ts';
import { expansionUnderKey } from './flattened-field.ts';
import { indexNamePlan } from './index-name.ts';
import { CONSTANT_SCORE, type Rewrite, scoresTerms, topTermsBlended } from './rewrite.ts';
import { normalized, requireSearchable, type SearchField, wrongType } from './search-field.ts';
import { scoredTerm, termSet } from './values.ts';
import { wildcardFieldPlan } from './wildcard-field.ts';

interface PatternOptions {
  readonly caseInsensitive?: boolean;
  readonly rewrite?: Rewrite;
}

interface RegexpOptions extends PatternOptions {
  readonly flags?: string;
  readonly maxDeterminizedStates?: number;
}

/** How many edits a term may be away. */
export type Fuzziness = (term: string) => number;

export interface FuzzyOptions {
  readonly fuzziness: Fuzziness;
  readonly prefixLength: number;
  readonly maxExpansions: number;
  readonly transpositions: boolean;
  readonly rewrite?: Rewrite;
}

export const fuzziness = readShape('0, 1, 2 or AUTO', (input) =>
  input === undefined ? undefined : parseFuzziness(input as Json),
);
export const AUTO_FUZZINESS: Fuzziness = parseFuzziness('AUTO');
export const DEFAULT_MAX_EXPANSIONS = 50;

const MAX_FUZZY_LENGTH = 1000;

/** The longest prefix that a `search_as_you_type` field keeps as a term of its own. */
const MAX_INDEXED_PREFIX = 20;

/** The field that has this prefix of the terms of `field` as a term, if there is one. */
export function prefixFieldFor(field: SearchField, prefix: string): string | undefined {
  const isIndexed = field.family === 'text' && prefix.length > 0 && prefix.length <= MAX_INDEXED_PREFIX;
  return isIndexed ? field.prefixField : undefined;
}

export function prefixPlan(
  field: SearchField,
  prefix: string,
  options: PatternOptions,
  context: QueryContext,
): DraftPlan {
  const prefixField = prefixFieldFor(field, prefix);
  if (prefixField !== undefined) {
    const { selector } = literalPattern(prefix, options, context.meter);
    if (options.caseInsensitive) return termSet(prefixField, selector);
    const term = scoredTerm(prefixField, prefix);
    return prefixField === field.name || scoresTerms(options.rewrite) ? term : constantScore(term);
  }
  requireStrings('prefix', field, context);
  return patternPlan(field, prefixPattern(normalized(field, prefix), options, context.meter), options, context);
}

export function wildcardPlan(
  field: SearchField,
  glob: string,
  options: PatternOptions,
  context: QueryContext,
): DraftPlan {
  requireStrings('wildcard', field, context);
  const pattern = normalizeWildcard(glob, (literal) => normalized(field, literal));
  return patternPlan(field, wildcardPattern(pattern, options, context.meter), options, context);
}

/** Normalizes the text between the wildcards and escapes. */
export const normalizeWildcard = (glob: string, normalize: (literal: string) => string): string =>
  glob.replace(/\\.|([^\\*?]+)/gs, (whole, literal?: string) => (literal === undefined ? whole : normalize(literal)));

export function regexpPlan(
  field: SearchField,
  regexp: string,
  options: RegexpOptions,
  context: QueryContext,
): DraftPlan {
  requireStrings('regexp', field, context);
  return patternPlan(field, regexpPattern(normalized(field, regexp), options, context.meter), options, context);
}

export function checkRegexpLength({ length }: string, { schema }: QueryContext): void {
  const limit = schema.limits.maxRegexLength;
  if (length <= limit) return;
  throw illegalArgument(
    `The regular expression has ${length} characters, more than the ${limit} that [index.max_regex_length] allows`,
  );
}

export function checkFuzzyLength({ length }: string): void {
  if (length > MAX_FUZZY_LENGTH) throw illegalArgument(`A fuzzy term may have at most ${MAX_FUZZY_LENGTH} characters`);
}

export function anyCasePlan(field: SearchField, text: string, context: QueryContext): DraftPlan {
  if (!holdsStrings(field)) throw wrongType('case-insensitive', field, 'keyword and text');
  requireSearchable(field);
  const pattern = literalPattern(normalized(field, text), { caseInsensitive: true }, context.meter);
  return boosted(patternPlan(field, pattern, {}, context), field.boost);
}

export function fuzzyPlan(field: SearchField, text: string, options: FuzzyOptions, context: QueryContext): DraftPlan {
  requireStrings('fuzzy', field, context);
  checkFuzzyLength(text);
  const term = normalized(field, text);
  const { prefixLength, transpositions } = options;
  const pattern = fuzzyPattern(
    term,
    { maxEdits: term === '' ? 0 : options.fuzziness(text), prefixLength, transpositions },
    context.meter,
  );
  const { length } = codePointsOf(term);
  const closeness = (bytes: Uint8Array): number => {
    const other = fromUtf8(bytes);
    const edits = pattern.distance(other);
    return edits === 0 ? 1 : Math.fround(1 - Math.fround(edits / Math.min(length, codePointsOf(other).length)));
  };
  const byDefault = field.searchable ? topTermsBlended(options.maxExpansions) : CONSTANT_SCORE;
  return patternPlan(field, pattern, { rewrite: options.rewrite ?? byDefault, closeness }, context);
}

export const holdsStrings = ({ family }: SearchField): boolean =>
  family === 'text' || family === 'keyword' || family === 'wildcard' || family === 'flattened' || family === 'index';

export function requireStrings(query: string, field: SearchField, context: QueryContext): void {
  context.countClause?.();
  if (!holdsStrings(field)) throw wrongType(query, field, 'keyword and text');
  requireSearchable(field);
  if (field.family !== 'wildcard' && field.family !== 'index') requireExpensiveQueries(`[${query}]`, context);
}

export function patternPlan(
  field: SearchField,
  pattern: TermPattern,
  { rewrite = CONSTANT_SCORE, closeness }: { rewrite?: Rewrite; closeness?: Expansion['closeness'] },
  context: QueryContext,
): DraftPlan {
  if (field.family === 'index') return indexNamePlan((name) => pattern.matches(name), context);
  if (field.family === 'wildcard') return wildcardFieldPlan(field, { pattern }, context);
  if (field.runtime) return termSet(field.name, pattern.selector);
  const expansion = { field: field.name, name: pattern.name, selector: pattern.selector, closeness };
  return rewrite(
    field.family === 'flattened' ? expansionUnderKey(field, expansion, context.meter) : expansion,
    context,
  );
}
