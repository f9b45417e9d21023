/** Phrases of analyzed words, whose last word may be unfinished. */
import { toUtf8 } from '../../../segments/bytes/utf8.ts';
import { queryError } from '../../../segments/errors.ts';
import type { TextField } from '../../../segments/schema/field.ts';
import { prefixPattern } from '../../automata/term-automata.ts';
import type { IndexReader } from '../../search/index-reader.ts';
import { NONE, type PhrasePlan, type Plan } from '../../search/plan.ts';
import { anyOf, bestOf, deferred } from '../combine.ts';
import { closestTerms } from '../fields/rewrite.ts';
import { requireSearchable, type SearchField, wrongType } from '../fields/search-field.ts';
import type { QueryContext } from '../query-type.ts';
import type { Slot } from './token-graph.ts';

export interface PhraseOptions {
  readonly slop: number;
  /** If given, the last word is a prefix that stands for up to so many terms. */
  readonly expansions?: number;
}

type Slots = PhrasePlan['slots'];

export function phrasePlan(field: SearchField, slots: Slot[], options: PhraseOptions, context: QueryContext): Plan {
  const { slop, expansions } = options;
  const text = requirePhrases(field, slots);
  if (expansions === undefined) return inOrder(text.name, encoded(slots), slop);
  return deferred(async (index) => inOrder(text.name, await completed(text.name, slots, expansions, index), slop));
}

/** Any of the readings of a text with synonyms, word for word. */
export function anyPhrasePlan(
  field: SearchField,
  readings: Slot[][],
  expansions: number | undefined,
  context: QueryContext,
): Plan {
  return bestOf(
    readings.map((slots) => phrasePlan(field, slots, { slop: 0, expansions }, context)),
    0,
  );
}

function requirePhrases(field: SearchField, slots: readonly Slot[]): TextField {
  if (field.family !== 'text') throw wrongType('phrase', field, 'text');
  requireSearchable(field);
  if (field.layout.positions || slots.length === 1) return field;
  throw queryError(`Field [${field.name}] was indexed without positions, so it cannot be searched for a phrase`);
}

const encoded = (slots: readonly Slot[]): Slots =>
  slots.map(({ offset, terms }) => ({ offset, terms: terms.map(toUtf8) }));

function inOrder(field: string, slots: Slots, slop: number): Plan {
  if (slots.length === 1) return anyOf(slots[0].terms.map((term) => ({ kind: 'term', field, term })));
  return slots.some(({ terms }) => terms.length === 0) ? NONE : { kind: 'phrase', field, slots, slop };
}

/** Replaces the prefixes in the last slot by the first terms that start with them. */
async function completed(
  field: string,
  slots: readonly Slot[],
  expansions: number,
  index: IndexReader,
): Promise<Slots> {
  const { offset, terms: prefixes } = slots[slots.length - 1];
  const distinct = prefixes.filter(
    (prefix, at) => !prefixes.some((other, before) => prefix.startsWith(other) && (prefix !== other || before < at)),
  );
  const found = await Promise.all(
    distinct.map((prefix) =>
      closestTerms({ field, selector: prefixPattern(prefix, {}, index.budget).selector }, expansions, index),
    ),
  );
  const terms = found
    .flat()
    .slice(0, expansions)
    .map(({ term }) => term);
  return [...encoded(slots.slice(0, -1)), { offset, terms }];
}
