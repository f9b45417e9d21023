import { toUtf8 } from '../../base/bytes/utf8.ts';
import { illegalArgument } from '../../base/errors.ts';
import type { Json, JsonObject } from '../../base/json.ts';
import type { KeywordField } from '../fields/field.ts';
import { choice, flag, integer, readText, TEXT, updatable } from '../fields/parameters.ts';
import { type FieldType, type IndexContext, indexTerms, VALUE_PARAMETERS } from './field-type.ts';

/** Lucene's limit, which mappings are written to respect. */
export const MAX_TERM_BYTES = 32_766;

export const isImmense = (term: string): boolean =>
  term.length * 3 > MAX_TERM_BYTES && toUtf8(term).length > MAX_TERM_BYTES;

type KeywordRules = Pick<KeywordField, 'normalizer' | 'ignoreAbove'>;

export const keywordRules = (mapping: JsonObject, { analysis }: IndexContext): KeywordRules => ({
  normalizer: mapping.normalizer === undefined ? undefined : analysis.normalizer(String(mapping.normalizer)),
  ignoreAbove: Number(mapping.ignore_above ?? Number.POSITIVE_INFINITY),
});

export function readKeyword(value: Json, { normalizer, ignoreAbove }: KeywordRules): string | undefined {
  const text = readText(value);
  if (text.length > ignoreAbove) return undefined;
  return normalizer ? normalizer.normalize(text) : text;
}

export const keywordType: FieldType = {
  parameters: {
    ...VALUE_PARAMETERS,
    normalizer: TEXT,
    ignore_above: updatable(integer()),
    index_options: choice(['docs', 'freqs'], 'docs'),
    norms: flag(false),
    similarity: TEXT,
    split_queries_on_whitespace: updatable(flag(false)),
    eager_global_ordinals: updatable(flag(false)),
  },
  create(common, mapping, context) {
    const field: KeywordField = {
      ...common,
      ...keywordRules(mapping, context),
      family: 'keyword',
      layout: {
        frequencies: mapping.index_options === 'freqs',
        positions: false,
        norms: mapping.norms === true,
        ordinals: common.docValues,
      },
      splitQueriesOnWhitespace: mapping.split_queries_on_whitespace === true,
    };
    const isLimited = field.searchable || field.docValues;
    const addTerms = indexTerms(field, field.layout);
    return {
      field,
      read: (value: Json) => readKeyword(value, field),
      index(terms: string[], entries) {
        if (isLimited && terms.some(isImmense)) {
          throw illegalArgument(
            `A value of the keyword [${field.name}] has more than ${MAX_TERM_BYTES} bytes. Set [ignore_above], or use [wildcard].`,
          );
        }
        addTerms(terms, entries);
      },
      show: String,
    };
  },
};
