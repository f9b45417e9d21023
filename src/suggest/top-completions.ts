/** The best completions of one segment, each from another live document. */

import { ascending } from '../../base/ascending.ts';
import { compareBytes } from '../../base/bytes/arrays.ts';
import { byteKey } from '../../base/bytes/utf8.ts';
import { COST } from '../../base/costs.ts';
import { remembered } from '../../base/lazy.ts';
import type { CompletionField } from '../../schema/fields/field.ts';
import { contextOfTerm } from '../../schema/types/completion-contexts.ts';
import { rowsOf } from '../match/batches/match-lists.ts';
import { filteringIn } from '../match/batches/scope.ts';
import { matchRows, scanAll } from '../match/batches/sweep.ts';
import { openMatcher } from '../match/open.ts';
import type { Leaf } from '../rank/leaf.ts';
import { visibleTerms } from '../statistics/visible-terms.ts';
import type { CompletionQuery } from './completion-query.ts';

export interface Completion {
  readonly place: number;
  readonly text: string;
  readonly score: number;
  /** By name, the values that were asked for and that the input has. */
  readonly contexts?: Record<string, string[]>;
}

export interface Wanted {
  readonly size: number;
  readonly skipsDuplicates: boolean;
}

interface Candidate {
  readonly term: Uint8Array;
  readonly score: number;
}

/** Terms whose documents are deleted, or have a better input, yield nothing. So a few more are kept than are wanted. */
const SURPLUS = 4;

/** A completion, with the term that gave it and the row that has the term, which may be a nested one. */
interface Found extends Completion {
  readonly term: Uint8Array;
  readonly row: number;
}

export async function topCompletions(
  leaf: Leaf,
  field: CompletionField,
  queries: readonly CompletionQuery[],
  wanted: Wanted,
): Promise<Completion[]> {
  const found = await bestOfEachDocument(leaf, field, queries, wanted);
  return field.contexts.length === 0 || found.length === 0 ? found : withContexts(found, leaf, field, queries);
}

async function bestOfEachDocument(
  leaf: Leaf,
  field: CompletionField,
  queries: readonly CompletionQuery[],
  { size, skipsDuplicates }: Wanted,
): Promise<Found[]> {
  const byDocument = new Map<number, Found>();
  const texts = new Set<string>();
  let used = 0;
  for (let kept = size * SURPLUS; ; kept *= SURPLUS) {
    const candidates = await bestTerms(leaf, field, queries, kept);
    for (; used < candidates.length; used += size) {
      const batch = candidates.slice(used, used + size);
      const documents = await Promise.all(batch.map(({ term }) => documentsWith(term, field, leaf, 2 * size)));
      for (const [at, { term, score }] of batch.entries()) {
        const text = field.inputOf(term);
        for (const [document, row] of documents[at]) {
          if (byDocument.has(document) || (skipsDuplicates && texts.has(text))) continue;
          texts.add(text);
          if (byDocument.set(document, { place: leaf.position + document, text, score, term, row }).size === size)
            return [...byDocument.values()];
        }
      }
    }
    if (candidates.length < kept) return [...byDocument.values()];
  }
}

async function bestTerms(
  { segment, state }: Leaf,
  field: CompletionField,
  queries: readonly CompletionQuery[],
  count: number,
): Promise<Candidate[]> {
  let best: Candidate[] = [];
  const trim = (): void => {
    best = best.sort((a, b) => b.score - a.score || compareBytes(a.term, b.term)).slice(0, count);
  };
  for (const { selector, boost, owns } of queries) {
    // Terms come in order, so one that only equals the worst that is kept cannot displace it.
    let floor = -1;
    const scoreOf = (term: Uint8Array): number => {
      const [weight, factor] = [Math.fround(field.weightOf(term)), boost(term)];
      return factor === 0 ? weight : Math.fround((weight || 1) * factor);
    };
    // For a plain prefix, the dictionary can pass over light terms without opening them.
    const filter = (term: Uint8Array): boolean => scoreOf(term) > floor;
    const narrowed = selector.type === 'range' ? { ...selector, filter } : selector;
    for await (const batch of segment.terms(field.name)?.select(narrowed) ?? []) {
      state.budget.spend(batch.length * COST.comparison);
      // Most of a short prefix's terms may be hidden, and each that is kept costs a matcher.
      for (const { term } of segment.visible ? await visibleTerms(batch, segment, state.budget) : batch) {
        const score = scoreOf(term);
        if (score > floor && (owns?.(term) ?? true)) best.push({ term, score });
      }
      if (best.length < count) continue;
      trim();
      if (queries.length === 1) floor = best[count - 1].score;
    }
  }
  trim();
  return best;
}

/** The first live documents that have a term, each with the row that has it: its own, or a nested object's. */
async function documentsWith(
  term: Uint8Array,
  field: CompletionField,
  leaf: Leaf,
  most: number,
): Promise<Map<number, number>> {
  const { segment } = leaf;
  const matcher = await openMatcher({ kind: 'term', field: field.name, term }, filteringIn(leaf));
  const nested = segment.nestedRows();
  const documents = new Map<number, number>();
  for await (const matches of scanAll(matcher, segment)) {
    leaf.state.budget.spend(COST.window + matches.length * COST.mapEntry);
    for (const row of rowsOf(matches)) {
      let document = row;
      while (nested?.has(document)) document++;
      if (!segment.deleted?.has(document)) documents.set(document, row);
    }
    if (documents.size >= most) break;
  }
  return documents;
}

/** Adds those of the wanted contexts that each input has. They are its other terms, and so take a second walk. */
async function withContexts(
  found: readonly Found[],
  leaf: Leaf,
  field: CompletionField,
  queries: readonly CompletionQuery[],
): Promise<Completion[]> {
  const { segment, state } = leaf;
  const inputOf = (term: Uint8Array): string => byteKey(term.subarray(term.indexOf(0)));
  const byInput = new Map<string, Found[]>();
  for (const one of found.toSorted((a, b) => a.row - b.row)) remembered(byInput, inputOf(one.term), () => []).push(one);
  const weights = new Set(found.map(({ term }) => field.weightOf(term)));
  const filter = (term: Uint8Array): boolean => weights.has(field.weightOf(term));
  const contexts = new Map(found.map((one) => [one, new Map<string, Set<string>>()]));
  for (const { selector } of queries) {
    const narrowed = selector.type === 'range' ? { ...selector, filter } : selector;
    for await (const batch of segment.terms(field.name)?.select(narrowed) ?? []) {
      state.budget.spend(batch.length * COST.mapLookup);
      const tests = batch.map(async ({ term }) => {
        const candidates = byInput.get(inputOf(term));
        if (candidates === undefined) return;
        state.budget.spend(COST.clause + candidates.length * COST.mapEntry);
        const matcher = await openMatcher({ kind: 'term', field: field.name, term }, filteringIn(leaf));
        const rows = new Set(
          rowsOf(
            await matchRows(
              matcher,
              candidates.map(({ row }) => row),
            ),
          ),
        );
        const { context, value } = contextOfTerm(term, field.contexts);
        for (const one of candidates.filter(({ row }) => rows.has(row))) {
          remembered(contexts.get(one) as Map<string, Set<string>>, context.name, () => new Set()).add(value);
        }
      });
      await Promise.all(tests);
    }
  }
  return Array.from(contexts, ([one, byName]) => {
    const named = Array.from(byName, ([name, values]) => [name, [...values].sort()] as const);
    return { ...one, contexts: Object.fromEntries(named.sort(([a], [b]) => ascending(a, b))) };
  });
}
