import { illegalArgument } from '../../base/errors.ts';
import type { JsonObject } from '../../base/json.ts';
import type { Pipeline } from '../analysis/pipeline.ts';
import type { Analysis } from '../analysis/registry.ts';
import type { CommonField, TextField } from '../fields/field.ts';
import { choice, flag, integer, OBJECT, type Parameters, readText, TEXT, updatable } from '../fields/parameters.ts';
import { COMMON_PARAMETERS, type FieldType, type Mapper } from './field-type.ts';

/** Wide enough that a phrase with a usual slop does not reach from one value into the next. */
export const DEFAULT_POSITION_GAP = 100;

export const ANALYZED_PARAMETERS: Parameters = {
  ...COMMON_PARAMETERS,
  index: flag(true),
  analyzer: TEXT,
  search_analyzer: updatable(TEXT),
  search_quote_analyzer: updatable(TEXT),
  index_options: choice(['docs', 'freqs', 'positions', 'offsets'], 'positions'),
  norms: flag(true),
  similarity: TEXT,
  term_vector: updatable(TEXT),
  doc_values: choice(['false'], 'false'),
};

type Analyzers = Record<'analyzer' | 'searchAnalyzer' | 'searchQuoteAnalyzer', Pipeline>;

function chooseAnalyzers(mapping: JsonObject, analysis: Analysis): Analyzers {
  const indexDefault = (name: string): string | undefined => (analysis.has(name) ? name : undefined);
  const search = mapping.search_analyzer ?? mapping.analyzer;
  const defaultSearch = indexDefault('default_search') ?? 'default';
  const quote = mapping.search_quote_analyzer ?? search ?? indexDefault('default_search_quoted') ?? defaultSearch;
  return {
    analyzer: analysis.analyzer(String(mapping.analyzer ?? 'default')),
    searchAnalyzer: analysis.analyzer(String(search ?? defaultSearch)),
    searchQuoteAnalyzer: analysis.analyzer(String(quote)),
  };
}

export function textField(common: CommonField, mapping: JsonObject, analysis: Analysis): TextField & Analyzers {
  const analyzers = chooseAnalyzers(mapping, analysis);
  const frequencies = mapping.index_options !== 'docs';
  const positions = frequencies && mapping.index_options !== 'freqs';
  const ordinals = mapping.fielddata === true;
  if (ordinals && !common.searchable) throw illegalArgument('[fielddata] needs the field to be indexed');
  return {
    ...common,
    ...analyzers,
    family: 'text',
    docValues: ordinals,
    layout: { frequencies, positions, norms: mapping.norms !== false, ordinals },
    analyzerName: String(mapping.analyzer ?? 'default'),
    termVector: String(mapping.term_vector ?? 'no'),
    positionGap: Number(mapping.position_increment_gap ?? analyzers.analyzer.positionGap ?? DEFAULT_POSITION_GAP),
  };
}

export function textMapper(field: TextField): Mapper<string> {
  const { name, layout, analyzer, positionGap, searchable } = field;
  return {
    field,
    read: readText,
    show: (value) => value,
    index(values, entries) {
      if (searchable) entries.push({ kind: 'text', field: name, layout, analyzer, positionGap, values });
    },
  };
}

export const textType: FieldType = {
  parameters: {
    ...ANALYZED_PARAMETERS,
    position_increment_gap: integer(0, 1_000_000),
    fielddata: flag(false),
    // These only trade space for speed in Elasticsearch.
    eager_global_ordinals: updatable(flag(false)),
    index_phrases: updatable(flag(false)),
    index_prefixes: updatable(OBJECT),
  },
  create: (common, mapping, { analysis }) => textMapper(textField(common, mapping, analysis)),
};

/** Text whose every match scores 1. Elasticsearch checks its phrases against `_source`; here positions do that. */
export const matchOnlyTextType: FieldType = {
  parameters: { ...textType.parameters, index_options: choice(['docs'], 'docs'), norms: flag(false) },
  create: (common, mapping, { analysis }) =>
    textMapper(textField({ ...common, similarity: 'boolean' }, { ...mapping, norms: false }, analysis)),
};
