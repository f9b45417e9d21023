import type { Meter } from '../../../base/meter.ts';
import type { Span } from '../../automata/spans.ts';
import type { MemoryAccount } from '../../budget/memory-account.ts';
import type { Mark, TextualField } from './marks.ts';
import type { HighlightOptions } from './options.ts';
import type { Phrase } from './phrases.ts';
import type { SpanQuery } from './spans.ts';

/** One field of one hit, and what the query matched in it. */
export interface MarkedField {
  readonly field: TextualField;
  readonly values: readonly string[];
  /** The parts of the values that may be analyzed. */
  readonly analyzed: readonly string[];
  readonly phrases: readonly Phrase[];
  readonly spans: readonly SpanQuery[];
  readonly marks: Mark[];
}

export interface Passage extends Span {
  /** Which of the field's values it is part of. */
  readonly value: number;
  readonly marks: Mark[];
}

/** Highlights one field's values for one query. What it needs meanwhile stays claimed of `memory`. */
export type FindPassages = (values: string[], memory: MemoryAccount) => Passage[];

/** Gives the passages to show, in the order to show them. Without marks, that is the field's opening. */
export type Highlighter = (marked: MarkedField, options: HighlightOptions, meter: Meter) => Passage[];
