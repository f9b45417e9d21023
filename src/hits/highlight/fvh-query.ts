/**
 * A query as the `fvh` highlighter sees it: terms and runs of terms, each with a weight and a number that picks its
 * tags. They are numbered in the order of the query, whatever their fields. Lucene's passes over spans and intervals.
 */
import { compareBytes } from '../../../base/bytes/arrays.ts';
import { fromUtf8 } from '../../../base/bytes/utf8.ts';
import { COST } from '../../../base/costs.ts';
import { remembered } from '../../../base/lazy.ts';
import type { Meter } from '../../../base/meter.ts';
import type { MemoryAccount } from '../../budget/memory-account.ts';
import type { PhrasePlan, Plan } from '../../plan/plan.ts';
import { selectorTest } from '../../plan/selector-test.ts';
import { byKind } from '../../plan/walk.ts';
import { onText, type TermTest, type TextSearch } from './query-targets.ts';

/** Where a run is complete. */
export interface Ending {
  readonly slop: number;
  readonly boost: number;
  readonly tag: number;
}

/** A trie of runs, by term. */
export interface RunNode {
  readonly next: Map<string, RunNode>;
  ending?: Ending;
}

export interface FieldRuns {
  readonly root: RunNode;
  /** All that occur in the trie. */
  readonly terms: Set<string>;
  readonly termSets: { readonly accepts: TermTest; readonly ending: Ending }[];
  readonly patterns: { readonly spansIn: TextSearch; readonly ending: Ending }[];
}

interface Run {
  readonly field: string;
  readonly terms: readonly string[];
  readonly slop: number;
  readonly boost: number;
}

type Sought = Run | (Omit<Run, 'terms'> & ({ readonly accepts: TermTest } | { readonly spansIn: TextSearch }));

/** A phrase that has choices, and more terms than this, is taken as its terms. */
const MAX_TERMS_WITH_CHOICES = 16;
/** So few terms of a list each get their own tags. */
const MAX_TAGGED_TERMS = 1024;
const BYTES_PER_TERM = 300;

const termsIn = (field: string, terms: readonly Uint8Array[], boost: number): Run[] =>
  terms.map((term) => ({ field, terms: [fromUtf8(term)], slop: 0, boost }));

function phrasesIn(field: string, slots: PhrasePlan['slots'], slop: number, boost: number): Run[] {
  const all = slots.flatMap(({ terms }) => terms);
  if (all.length === slots.length) return [{ field, terms: all.map((term) => fromUtf8(term)), slop, boost }];
  if (all.length > MAX_TERMS_WITH_CHOICES) return termsIn(field, all, 1);
  let runs: string[][] = [[]];
  for (const { terms } of slots) runs = runs.flatMap((run) => terms.map((term) => [...run, fromUtf8(term)]));
  return runs.map((terms) => ({ field, terms, slop, boost: 1 }));
}

const nothing = (): Sought[] => [];
const inQuery = ({ query }: { query: Plan }, boost: number, meter: Meter): Sought[] => soughtBy(query, boost, meter);

function soughtBy(plan: Plan, boost: number, meter: Meter): Sought[] {
  const sought = soughtByKind(plan, boost, meter);
  meter.spend(COST.mapEntry + sought.length * ('field' in plan ? COST.jsonObject : COST.arrayItem));
  return sought;
}

const soughtByKind = byKind<[number, Meter], Sought[]>({
  all: nothing,
  none: nothing,
  numbers: nothing,
  slice: nothing,
  term: ({ field, term }, boost) => termsIn(field, [term], boost),
  synonyms: ({ field, terms }, boost) => terms.flatMap(({ term }) => termsIn(field, [term], boost)),
  combined_term: ({ fields, terms }, boost) => fields.flatMap(({ field }) => termsIn(field, terms, boost)),
  phrase: ({ field, slots, slop }, boost) => phrasesIn(field, slots, slop, boost),
  any_phrase: ({ field, phrases }, boost) => phrases.flatMap((slots) => phrasesIn(field, slots, 0, boost)),
  positions({ source, words, scoring }, boost) {
    if (scoring.as !== 'spans' || source.type !== 'word') return [];
    return termsIn(words[source.word].field, words[source.word].terms, boost);
  },
  term_set({ field, selector }, boost, meter) {
    if (selector.type === 'list' && selector.terms.length <= MAX_TAGGED_TERMS) {
      return termsIn(field, selector.terms.toSorted(compareBytes), boost);
    }
    return [{ field, slop: 0, boost, accepts: onText(selectorTest(selector, meter)) }];
  },
  pattern: ({ field, clause }, boost, meter) =>
    clause ? [{ field, slop: 0, boost, spansIn: (text) => clause.pattern.spans(text, meter) }] : [],
  bool: ({ must, should, filter }, boost, meter) =>
    [...must, ...should, ...filter].flatMap((clause) => soughtBy(clause, boost, meter)),
  dis_max: ({ queries }, boost, meter) => queries.flatMap((query) => soughtBy(query, boost, meter)),
  boost: (plan, boost, meter) => soughtBy(plan.query, Math.fround(boost * plan.boost), meter),
  constant: inQuery,
  function_score: inQuery,
  named: inQuery,
  nested: inQuery,
});

/** With each phrase come the longer ones that it makes with a later phrase that it overlaps, so that both are marked. */
export function soughtByQuery(query: Plan, matchesFields: boolean, meter: Meter, memory: MemoryAccount): Sought[] {
  const distinct = new Map<unknown, Sought>();
  const keyOf = (one: Sought): unknown =>
    'terms' in one ? JSON.stringify([one.field, one.terms, one.slop, one.boost]) : one;
  const add = (one: Sought): void => {
    const length = 'terms' in one ? one.terms.length : 1;
    meter.spend(COST.jsonObject + length * COST.mapEntry);
    remembered(distinct, keyOf(one), () => {
      memory.claim(length * BYTES_PER_TERM);
      return one;
    });
  };
  for (const one of soughtBy(query, 1, meter)) add(one);
  const written = [...distinct.values()];
  const phrases = written.filter((one): one is Run => 'terms' in one && one.terms.length > 1);
  distinct.clear();
  for (const one of written) {
    add(one);
    if (one !== phrases[0]) continue;
    const phrase = phrases.shift() as Run;
    for (const other of phrases) {
      meter.spend(2 * phrase.terms.length * other.terms.length * COST.arrayItem + COST.mapLookup);
      if (other.slop !== phrase.slop || (matchesFields && other.field !== phrase.field)) continue;
      for (const joined of overlaps(phrase, other)) add(joined);
      for (const joined of overlaps(other, phrase)) add(joined);
    }
  }
  return [...distinct.values()];
}

/** Where `first` ends as `second` begins. */
function* overlaps(first: Run, second: Run): Generator<Run> {
  for (let shared = Math.min(first.terms.length, second.terms.length) - 1; shared > 0; shared--) {
    const from = first.terms.length - shared;
    if (second.terms.every((term, at) => at >= shared || term === first.terms[from + at])) {
      yield { ...first, terms: [...first.terms, ...second.terms.slice(shared)], boost: 1 };
    }
  }
}

/** `counts` says whether the clauses on a field are of interest. Of two equal runs, the later holds. */
export function runsFor(
  sought: readonly Sought[],
  counts: (field: string) => boolean,
  meter: Meter,
  memory: MemoryAccount,
): FieldRuns {
  const runs: FieldRuns = { root: { next: new Map() }, terms: new Set(), termSets: [], patterns: [] };
  meter.spend(sought.length * COST.mapLookup);
  for (const [tag, one] of sought.entries()) {
    if (!counts(one.field)) continue;
    const ending = { slop: one.slop, boost: one.boost, tag };
    if ('accepts' in one) runs.termSets.push({ accepts: one.accepts, ending });
    else if ('spansIn' in one) runs.patterns.push({ spansIn: one.spansIn, ending });
    else {
      meter.spend(one.terms.length * 2 * COST.mapEntry);
      memory.claim(one.terms.length * BYTES_PER_TERM);
      let node = runs.root;
      for (const term of one.terms) {
        runs.terms.add(term);
        node = remembered(node.next, term, () => ({ next: new Map() }));
      }
      node.ending = ending;
    }
  }
  return runs;
}
