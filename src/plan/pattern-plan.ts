import type { TermSelector } from '../../base/bytes/term-selector.ts';
import type { GramQuery } from '../../segments/grams/gram-query.ts';
import type { StageGrams, TextPattern } from '../automata/text-pattern.ts';
import type { Grader } from './grader.ts';
import type { Plan } from './plan.ts';

/**
 * The rows with a value that passes a test, which is run on the raw text of the candidates that grams leave. Scores 1,
 * unless it has a grader.
 */
export interface PatternPlan {
  readonly kind: 'pattern';
  /** The field that the query named. */
  readonly field: string;
  /** For profiles and explanations. */
  readonly description: string;
  /** A selector is held against whole values. */
  readonly test: TextPattern | TermSelector;
  readonly column?: ColumnValues;
  /** For the rows that are older than the column, or for all if there is none. */
  readonly source?: SourceValues;
  /** Only `source_regex` has this. */
  readonly clause?: RegexClause;
  /** Only for a pattern that `judgesLinesAlone`, and without `maxInspect`. */
  readonly grader?: Grader;
}

interface ColumnValues {
  /** A `wildcard` field. */
  readonly field: string;
  /** One for each stage of a pattern, or just one for a selector. */
  readonly grams: readonly StageGrams[];
}

export interface SourceValues {
  /** Where `_source` has the values. */
  readonly paths: readonly string[];
  /** The stored field to fall back on. */
  readonly stored: string | undefined;
  readonly nestedPath: string | undefined;
  /** The rows that are worth reading. */
  readonly candidates: Plan;
}

export interface RegexClause {
  /** The same for the same clause, in every index of a search and in its continuations. */
  readonly key: string;
  /** The plan's `test`, whose `spans` are what highlighting and matching lines show. */
  readonly pattern: TextPattern;
  readonly maxInspect: number | undefined;
  /** What makes a value a candidate, and so counts it against `maxInspect`, once it is folded for `language`. */
  readonly grams: GramQuery;
  readonly language: string | undefined;
}
