/** `source_regex`: a pattern anywhere in a field's text as it was sent. `docs/regex.md` describes the options. */
import { illegalArgument, queryError } from '../../../base/errors.ts';
import { boolean, nonNegative, oneOf, type Params, positive, readShape, string } from '../../../base/shapes.ts';
import type { Field } from '../../../schema/fields/field.ts';
import { TRIGRAM_LENGTH } from '../../../segments/grams/gram-code.ts';
import { columnGrams, DEFAULT_MAX_EXPAND, DEFAULT_MAX_GRAMS } from '../../automata/column-grams.ts';
import { ANY_GRAMS, loosen, printGrams } from '../../automata/gram-algebra.ts';
import { leastLength } from '../../automata/syntax/expression.ts';
import {
  DEFAULT_MAX_SEARCH_STATES,
  NO_GRAMS_REASON,
  type TextPattern,
  textPattern,
  valueGrams,
} from '../../automata/text-pattern.ts';
import type { PatternPlan } from '../../plan/pattern-plan.ts';
import { type DraftPlan, NONE } from '../../plan/plan.ts';
import { checkRegexpLength } from '../fields/patterns.ts';
import { gramField, ngramCandidates, sourceValues, textColumn } from '../fields/regex-fields.ts';
import { wrongType } from '../fields/search-field.ts';
import { defineQuery, type QueryContext, requireExpensiveQueries } from '../lowering/query-type.ts';

const UNLIMITED = 2 ** 31 - 1;
const FOLDING_LANGUAGES = ['tr', 'el', 'ga'];

const parameters = () => ({
  regex: readShape('a pattern that is not empty', (input) => (typeof input === 'string' && input) || undefined),
  field: string,
  case_sensitive: boolean.default(false),
  locale: string.optional(),
  anchors: oneOf('none', 'value', 'line').default('none'),
  syntax: oneOf('lucene', 'grep', 'ripgrep').default('lucene'),
  multiline: boolean.optional(),
  crlf: boolean.optional(),
  load_from_source: boolean.optional(),
  ngram_field: string.optional(),
  gram_size: positive.default(TRIGRAM_LENGTH),
  max_expand: nonNegative.default(DEFAULT_MAX_EXPAND),
  max_states_traced: positive.default(10_000),
  max_ngrams_extracted: positive.default(DEFAULT_MAX_GRAMS),
  max_ngram_clauses: positive.default(1024),
  reject_unaccelerated: boolean.default(false),
  max_determinized_states: positive.default(DEFAULT_MAX_SEARCH_STATES),
  max_inspect: nonNegative.default(UNLIMITED),
});

type SourceRegex = Params<ReturnType<typeof parameters>>;

export const sourceRegex = defineQuery(parameters, (params, context): DraftPlan => {
  checkRegexpLength(params.regex, context);
  const { syntax, anchors, multiline, crlf, max_determinized_states: maxDeterminizedStates } = params;
  if (syntax !== 'ripgrep' && (multiline || crlf)) {
    throw illegalArgument(`[${crlf ? 'crlf' : 'multiline'}] belongs to the ripgrep syntax, and [syntax] is ${syntax}`);
  }
  if (syntax === 'ripgrep' && anchors === 'value') {
    throw illegalArgument('The ripgrep syntax takes no [anchors]. Set [multiline], and write \\A and \\z.');
  }
  const language = FOLDING_LANGUAGES.find((name) => name === params.locale?.split(/[-_]/)[0].toLowerCase());
  const options = { syntax, anchors, ignoreCase: !params.case_sensitive, language, maxDeterminizedStates };
  const pattern = textPattern(params.regex, { ...options, multiline, crlf }, context.meter);
  const field = context.schema.field(params.field);
  if (field === undefined) return NONE;
  if (field.family !== 'text' && field.family !== 'keyword' && field.family !== 'wildcard') {
    throw wrongType('source_regex', field, 'text, keyword and wildcard');
  }
  return planFor(field, pattern, language, params, context);
});

function planFor(
  field: Field,
  pattern: TextPattern,
  language: string | undefined,
  params: SourceRegex,
  context: QueryContext,
): PatternPlan {
  const { schema, meter } = context;
  const filterField = gramField(field, params.ngram_field, { size: params.gram_size, language }, schema);
  if (filterField) checkTracingLimit(pattern, params.max_states_traced);
  const ngrams = filterField?.family === 'text' ? filterField : undefined;
  const maxExpand = filterField ? params.max_expand : 0;
  const maxGrams = Math.min(params.max_ngrams_extracted, params.max_ngram_clauses);
  const gramOptions = ngrams ? { gramSize: params.gram_size, language } : { gramSize: TRIGRAM_LENGTH };
  const demanded = filterField ? valueGrams(pattern.grams({ ...gramOptions, maxExpand }, meter)) : ANY_GRAMS;
  if (demanded.op === 'all') allowScan(field, filterField !== undefined, params, context);
  const grams = loosen(demanded, maxGrams);

  const column = ngrams ? undefined : (filterField ?? textColumn(field, schema));
  const source = sourceValues(field, column !== undefined, schema);
  const filter = filterField && grams.op !== 'all' ? `${filterField.name}: ${printGrams(grams)}` : 'scan';
  return {
    kind: 'pattern',
    field: field.name,
    description: `/${params.regex}/ (${filter})`,
    test: pattern,
    column: column && { field: column.name, grams: columnGrams(pattern, { maxExpand, maxGrams }, meter) },
    source: ngrams ? { ...source, candidates: ngramCandidates(ngrams, grams, language, source.candidates) } : source,
    clause: {
      key: JSON.stringify(params),
      pattern,
      maxInspect: params.max_inspect === UNLIMITED ? undefined : params.max_inspect,
      grams,
      language: gramOptions.language,
    },
  };
}

function checkTracingLimit({ expression }: TextPattern, limit: number): void {
  const needed = leastLength(expression);
  if (needed <= limit) return;
  throw queryError(`A match has at least ${needed} characters, more than [max_states_traced] allows: ${limit}`);
}

function allowScan(field: Field, hasGramField: boolean, params: SourceRegex, context: QueryContext): void {
  const reason = hasGramField ? NO_GRAMS_REASON : `[${field.name}] has no suitable wildcard or ngram subfield`;
  if (params.reject_unaccelerated) {
    throw illegalArgument(`[source_regex] would have to scan, which [reject_unaccelerated] forbids: ${reason}`);
  }
  requireExpensiveQueries('Unaccelerated [source_regex]', context);
}
