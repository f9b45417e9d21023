/** Phrases of analyzed words, whose last word may be unfinished. */
import { toUtf8 } from '../../../base/bytes/utf8.ts';
import { queryError } from '../../../base/errors.ts';
import type { TextField } from '../../../schema/fields/field.ts';
import { prefixPattern } from '../../automata/term-automata.ts';
import { NONE, type PhrasePlan, type Plan } from '../../plan/plan.ts';
import type { IndexReader } from '../../statistics/index-reader.ts';
import { prefixFieldFor } from '../fields/patterns.ts';
import { requireSearchable, type SearchField, wrongType } from '../fields/search-field.ts';
import { anyOf, deferred } from '../lowering/combine.ts';
import type { QueryContext } from '../lowering/query-type.ts';
import type { Slot } from './token-graph.ts';
import { synonymTerms } from './words.ts';

interface PhraseOptions {
  readonly slop: number;
  /** If given, the last word is a prefix that stands for up to so many terms. */
  readonly expansions?: number;
}

type Slots = PhrasePlan['slots'];

export function phrasePlan(target: SearchField, words: Slot[], options: PhraseOptions, context: QueryContext): Plan {
  const { slop, expansions } = options;
  const text = requirePhrases(target, words.length);
  const { field, slots } = (slop === 0 && asShingles(text, words, context)) || { field: text, slots: words };
  if (expansions === undefined) return inOrder(field.name, encoded(slots), slop);
  return (
    (slop === 0 && withIndexedPrefix(field, slots)) ||
    deferred(async (index) => inOrder(field.name, await completed(field.name, slots, expansions, index), slop))
  );
}

/** Any of the readings of a text with synonyms, word for word. */
export function anyPhrasePlan(target: SearchField, readings: Slot[][], expansions: number | undefined): Plan {
  const { name: field } = requirePhrases(target, Math.max(...readings.map(({ length }) => length)));
  if (expansions === undefined) return { kind: 'any_phrase', field, phrases: readings.map(encoded) };
  return deferred(async (index) => {
    const phrases = await Promise.all(readings.map((slots) => completed(field, slots, expansions, index)));
    return { kind: 'any_phrase', field, phrases };
  });
}

function requirePhrases(field: SearchField, words: number): TextField {
  if (field.family !== 'text') throw wrongType('phrase', field, 'text');
  if (field.prefixField === field.name) throw queryError(`Field [${field.name}] holds prefixes, and no phrases`);
  requireSearchable(field);
  if (field.layout.positions || words === 1) return field;
  throw queryError(`Field [${field.name}] was indexed without positions, so it cannot be searched for a phrase`);
}

const encoded = (slots: readonly Slot[]): Slots =>
  slots.map(({ offset, terms }) => ({ offset, terms: terms.map(toUtf8) }));

function inOrder(field: string, slots: Slots, slop: number): Plan {
  if (slots.length === 1) return anyOf(slots[0].terms.map((term) => ({ kind: 'term', field, term })));
  return slots.some(({ terms }) => terms.length === 0) ? NONE : { kind: 'phrase', field, slots, slop };
}

/** Replaces the prefixes in the last slot by the first terms that start with them. */
async function completed(field: string, slots: readonly Slot[], limit: number, index: IndexReader): Promise<Slots> {
  const { offset, terms } = slots[slots.length - 1];
  const prefixes = [...new Set(terms)].filter(
    (term) => !terms.some((other) => other !== term && term.startsWith(other)),
  );
  const found = await Promise.all(
    prefixes.map((prefix) =>
      index.closestTerms({ field, selector: prefixPattern(prefix, {}, index.budget).selector }, limit),
    ),
  );
  return [
    ...encoded(slots.slice(0, -1)),
    {
      offset,
      terms: found
        .flat()
        .slice(0, limit)
        .map(({ term }) => term),
    },
  ];
}

/** A `search_as_you_type` field answers a plain run of words from the subfield with the longest shingles that fit. */
function asShingles(
  root: TextField,
  slots: Slot[],
  { schema }: QueryContext,
): { field: TextField; slots: Slot[] } | undefined {
  if (root.shingleSize !== 1 || slots.some(({ offset, terms }, at) => offset !== at || terms.length > 1))
    return undefined;
  for (let size = Math.min(slots.length, root.subfields.length + 1); size > 1; size--) {
    const field = schema.field(`${root.name}._${size}gram`);
    if (field?.family !== 'text') continue;
    const words = slots.map(({ terms }) => terms[0]);
    const shingles = words
      .slice(size - 1)
      .map((_, offset) => ({ offset, terms: [words.slice(offset, offset + size).join(' ')] }));
    return { field, slots: shingles };
  }
  return undefined;
}

/** Its shingle subfields need no expansion, since the prefixes of their terms are indexed at the same positions. */
function withIndexedPrefix(field: TextField, slots: readonly Slot[]): Plan | undefined {
  const { terms } = slots[slots.length - 1];
  const isIndexed = field.shingleSize !== 1 && terms.every((prefix) => prefixFieldFor(field, prefix));
  if (!isIndexed || field.prefixField === undefined) return undefined;
  if (slots.length === 1) return synonymTerms(field.prefixField, terms);
  const phrase = encoded(slots).map((slot, at) =>
    at < slots.length - 1 ? slot : { ...slot, field: field.prefixField },
  );
  return { kind: 'any_phrase', field: field.name, phrases: [phrase] };
}
