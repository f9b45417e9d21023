import * as z from 'zod';
import { COST } from '../../../base/costs.ts';
import { closedToFilteredKeys, illegalArgument, parsingError } from '../../../base/errors.ts';
import type { JsonObject } from '../../../base/json.ts';
import { remembered } from '../../../base/lazy.ts';
import {
  boolean,
  isScalar,
  listOf,
  nonNegative,
  nonNegativeFloat,
  object,
  oneOrMany,
  type Params,
  positive,
  string,
} from '../../../base/shapes.ts';
import type { Field, KeywordField, TextField } from '../../../schema/fields/field.ts';
import { ID_FIELD } from '../../../schema/fields/parsed-document.ts';
import { valuesAt } from '../../../schema/fields/source-paths.ts';
import { bool, type DraftPlan, NONE } from '../../plan/plan.ts';
import { termList } from '../fields/values.ts';
import { deferred } from '../lowering/combine.ts';
import { minimumShouldMatch, requireMatches } from '../lowering/minimum-should-match.ts';
import { defineQuery, type QueryContext } from '../lowering/query-type.ts';
import { analyze, searchAnalyzer } from '../text/analyzers.ts';
import { namedAnalyzer } from '../text/options.ts';
import { tellingTerms } from '../text/telling-terms.ts';

const parameters = () => {
  const document = z.strictObject({
    _index: string.optional(),
    _type: string.optional(),
    _id: string.optional(),
    doc: object.optional(),
    fields: listOf(string).optional(),
    routing: string.optional(),
  });
  const examples = oneOrMany(z.union([string, document]));
  return {
    like: examples,
    unlike: examples.default([]),
    fields: listOf(string, { min: 1 }).optional(),
    analyzer: string.optional(),
    max_query_terms: positive.default(25),
    min_term_freq: nonNegative.default(2),
    min_doc_freq: nonNegative.default(5),
    max_doc_freq: nonNegative.default(Number.POSITIVE_INFINITY),
    min_word_length: nonNegative.default(0),
    max_word_length: nonNegative.default(0),
    stop_words: listOf(string).default([]),
    minimum_should_match: minimumShouldMatch.prefault('30%'),
    boost_terms: nonNegativeFloat.default(0),
    include: boolean.default(false),
    fail_on_unsupported_field: boolean.default(true),
  };
};

type MoreLikeThis = Params<ReturnType<typeof parameters>>;
type Example = MoreLikeThis['like'][number];
type DocumentExample = Exclude<Example, string>;
type StringField = TextField | KeywordField;

/** Each field's terms, as often as they occur. */
type Terms = Map<StringField, string[]>;

const MAX_TOKENS_PER_TEXT = 5000;
const MAX_EXAMPLES = 100;

const isStringField = (field: Field): field is StringField =>
  !field.runtime && (field.family === 'text' || field.family === 'keyword');
const isText = (example: Example): example is string => typeof example === 'string';
const isDocument = (example: Example): example is DocumentExample => !isText(example);

export const moreLikeThis = defineQuery(parameters, (params, context) => {
  const { like, unlike } = params;
  if (like.length === 0) throw parsingError('[more_like_this] needs something in [like]');
  if (like.length + unlike.length > MAX_EXAMPLES) {
    throw illegalArgument(`[more_like_this] takes at most ${MAX_EXAMPLES} texts and documents`);
  }
  if (context.isFiltered) throw closedToFilteredKeys('[more_like_this]');
  const fields = chosenFields(params, context);
  if (fields.length === 0) return NONE;
  return deferred(async (statistics) => {
    const [fromTexts, unlikeTexts] = [like, unlike].map((examples) =>
      textTerms(examples.filter(isText), fields[0], params, context),
    );
    const [fromDocuments, unlikeDocuments] = await Promise.all(
      [like, unlike].map((examples) => documentTerms(examples.filter(isDocument), fields, context)),
    );
    const telling = (words: string[], among: StringField[]): Promise<DraftPlan[]> => {
      const [field] = among;
      const unwanted = new Set([
        ...params.stop_words,
        ...(field === fields[0] ? unlikeTexts : []),
        ...(unlikeDocuments.get(field) ?? []),
      ]);
      return tellingTerms(
        among.map(({ name }) => name),
        words.filter((word) => !unwanted.has(word)),
        params,
        statistics,
        context.meter,
      );
    };
    const [ofTexts, ...ofDocuments] = await Promise.all([
      telling(fromTexts, fields),
      ...Array.from(fromDocuments, ([field, words]) => telling(words, [field])),
    ]);
    const should = [ofDocuments.flat(), ofTexts].map((terms) =>
      requireMatches(bool({ should: terms }), params.minimum_should_match),
    );
    const ids = params.include ? [] : like.filter(isDocument).flatMap(({ _id }) => _id ?? []);
    return bool({ should, mustNot: [termList(ID_FIELD, ids)] });
  });
});

function chosenFields(params: MoreLikeThis, { schema, meter }: QueryContext): StringField[] {
  const names = params.fields ?? schema.defaultFields;
  if (!params.fields && names[0] === '*' && [...params.like, ...params.unlike].some(isText)) {
    throw illegalArgument('[more_like_this] needs [fields] to know how to analyze a text');
  }
  return names.flatMap((name) =>
    schema.fieldsMatching(name, meter).flatMap((field) => {
      if (isStringField(field)) return field;
      if (name.includes('*') || !params.fail_on_unsupported_field) return [];
      throw illegalArgument(`[more_like_this] only supports indexed text and keyword fields, not [${name}]`);
    }),
  );
}

/** Texts are read by the analyzer of the first field alone. */
function textTerms(texts: string[], field: StringField, params: MoreLikeThis, context: QueryContext): string[] {
  const analyzer =
    namedAnalyzer(params.analyzer, context) ?? searchAnalyzer(field, false, context) ?? indexAnalyzer(field);
  return texts
    .flatMap((text) => analyze(text, analyzer, context).slice(0, MAX_TOKENS_PER_TEXT))
    .map(({ term }) => term);
}

async function documentTerms(
  examples: DocumentExample[],
  fields: StringField[],
  context: QueryContext,
): Promise<Terms> {
  const sources = await Promise.all(examples.map((example) => sourceOf(example, context)));
  const terms: Terms = new Map();
  for (const [at, example] of examples.entries()) {
    // A document given inline is read whole, whatever the query's fields.
    const globs = example.fields ?? (example.doc && ['*']);
    const matching = globs?.flatMap((glob) => context.schema.fieldsMatching(glob, context.meter));
    for (const field of matching?.filter(isStringField) ?? fields) {
      context.meter.spend(2 * COST.mapEntry);
      const values = valuesAt(sources[at], field.sourcePath).filter(isScalar);
      if (values.length === 0) continue;
      context.meter.spend(COST.clause);
      const tokens = values.flatMap((value) => analyze(String(value), indexAnalyzer(field), context));
      const known = remembered(terms, field, () => []);
      for (const { term } of tokens) known.push(term);
    }
  }
  return terms;
}

const indexAnalyzer = (field: StringField) => (field.family === 'text' ? field.analyzer : field.normalizer);

async function sourceOf({ _index, _id, doc }: DocumentExample, context: QueryContext): Promise<JsonObject | undefined> {
  if ((_id === undefined) === (doc === undefined))
    throw parsingError('[more_like_this] a document needs either [_id] or [doc]');
  return _id === undefined ? doc : (await context.getDocument(_index ?? context.indexName, _id))?.source;
}
