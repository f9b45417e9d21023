/** Phrases of analyzed words, whose last word may be unfinished. */
import { fromUtf8, toUtf8 } from '../../../base/bytes/utf8.ts';
import { queryError } from '../../../base/errors.ts';
import type { TextField } from '../../../schema/fields/field.ts';
import { prefixPattern } from '../../automata/term-automata.ts';
import { nonePaused, PAUSED, type Pausable } from '../../budget/pause.ts';
import { type DraftPlan, NONE, type PhrasePlan } from '../../plan/plan.ts';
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

export function phrasePlan(
  target: SearchField,
  words: Slot[],
  options: PhraseOptions,
  context: QueryContext,
): DraftPlan {
  const { slop, expansions } = options;
  const text = requirePhrases(target, words.length);
  const { field, slots } = (slop === 0 && asShingles(text, words, context)) || { field: text, slots: words };
  if (expansions === undefined) return inOrder(field.name, encoded(slots), slop);
  const indexed = slop === 0 ? withIndexedPrefix(field, slots) : undefined;
  return indexed ?? completing(field.name, [slots], expansions, context, ([whole]) => inOrder(field.name, whole, slop));
}

/** Any of the readings of a text with synonyms, word for word. */
export function anyPhrasePlan(
  target: SearchField,
  readings: Slot[][],
  expansions: number | undefined,
  context: QueryContext,
): DraftPlan {
  const { name: field } = requirePhrases(target, Math.max(...readings.map(({ length }) => length)));
  const anyOfThem = (phrases: Slots[]): DraftPlan => ({ kind: 'any_phrase', field, phrases });
  if (expansions === undefined) return anyOfThem(readings.map(encoded));
  return completing(field, readings, expansions, context, anyOfThem);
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

function inOrder(field: string, slots: Slots, slop: number): DraftPlan {
  if (slots.length === 1) return anyOf(slots[0].terms.map((term) => ({ kind: 'term', field, term })));
  return slots.some(({ terms }) => terms.length === 0) ? NONE : { kind: 'phrase', field, slots, slop };
}

/** Replaces the prefixes in each phrase's last slot by the first `limit` terms that start with them. */
function completing(
  field: string,
  phrases: readonly (readonly Slot[])[],
  limit: number,
  { meter }: QueryContext,
  planOf: (completed: Slots[]) => DraftPlan,
): DraftPlan {
  return deferred(async (statistics, pacer) => {
    const complete = async (slots: readonly Slot[]): Promise<Pausable<Slots>> => {
      const { offset, terms } = slots[slots.length - 1];
      const searches = [...new Set(terms)].map((prefix) => {
        const { name, selector } = prefixPattern(prefix, {}, meter);
        return statistics.closestTerms({ field, name, selector }, limit, pacer);
      });
      const found = await Promise.all(searches);
      if (!nonePaused(found)) return PAUSED;
      return [...encoded(slots.slice(0, -1)), { offset, terms: firstTerms(found, limit) }];
    };
    const completed = await Promise.all(phrases.map(complete));
    return nonePaused(completed) ? planOf(completed) : PAUSED;
  });
}

/** Of each prefix in turn. As in Lucene, the prefix after the one that meets the limit still adds its first term. */
function firstTerms(byPrefix: readonly (readonly { term: Uint8Array }[])[], limit: number): Uint8Array[] {
  const chosen = new Map<string, Uint8Array>();
  for (const found of byPrefix) {
    for (const { term } of found) if (chosen.set(fromUtf8(term), term).size >= limit) break;
    if (chosen.size > limit) break;
  }
  return [...chosen.values()];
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

/** A `search_as_you_type` field's shingles need no expansion: their prefixes are indexed at the same positions. */
function withIndexedPrefix(field: TextField, slots: readonly Slot[]): DraftPlan | undefined {
  const { terms } = slots[slots.length - 1];
  const isIndexed = field.shingleSize !== 1 && terms.every((prefix) => prefixFieldFor(field, prefix));
  if (!isIndexed || field.prefixField === undefined) return undefined;
  if (slots.length === 1) return synonymTerms(field.prefixField, terms);
  const phrase = encoded(slots).map((slot, at) =>
    at < slots.length - 1 ? slot : { ...slot, field: field.prefixField },
  );
  return { kind: 'any_phrase', field: field.name, phrases: [phrase] };
}
