/** Which analyzer reads a query's text. */

import { illegalArgument } from '../../../base/errors.ts';
import type { Analyzer, Token } from '../../../schema/analysis/components/analyzer.ts';
import { normalized, type SearchField } from '../fields/search-field.ts';
import type { QueryContext } from '../lowering/query-type.ts';

/** A text's tokens take some fifty times its room. */
const MAX_TEXT_LENGTH = 250_000;

/** Undefined for a field that takes the text whole. A keyword's normalizer comes later, with each term. */
export function searchAnalyzer(field: SearchField, isPhrase: boolean, { schema }: QueryContext): Analyzer | undefined {
  if (field.family === 'text') return isPhrase ? field.searchQuoteAnalyzer : field.searchAnalyzer;
  return 'splitQueriesOnWhitespace' in field && field.splitQueriesOnWhitespace
    ? schema.analysis.analyzer('whitespace')
    : undefined;
}

export function analyze(text: string, analyzer: Analyzer | undefined, { meter }: QueryContext): Token[] {
  if (analyzer && text.length > MAX_TEXT_LENGTH) {
    throw illegalArgument(
      `A query may analyze a text of at most ${MAX_TEXT_LENGTH} characters, but has one of ${text.length}`,
    );
  }
  if (analyzer) return analyzer.analyze(text, meter);
  return [{ term: text, start: 0, end: text.length, position: 0, positionLength: 1, type: 'word' }];
}

/** For prefixes, patterns and bounds, which must stay in one piece. */
export function normalizeFor(field: SearchField, text: string, analyzer: Analyzer | undefined): string {
  if (analyzer) return analyzer.normalize(text);
  return field.family === 'text' ? field.searchAnalyzer.normalize(text) : normalized(field, text);
}
