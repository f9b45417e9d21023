/** The best completions of one segment, each from another live document. */

import { compareBytes } from '../../base/bytes/arrays.ts';
import { COST } from '../../base/costs.ts';
import type { CompletionField } from '../../schema/fields/field.ts';
import { rowsOf } from '../match/batches/match-lists.ts';
import { filteringIn } from '../match/batches/scope.ts';
import { scanAll } from '../match/batches/sweep.ts';
import { openMatcher } from '../match/open.ts';
import type { Leaf } from '../rank/leaf.ts';
import type { CompletionQuery } from './completion-query.ts';

export interface Completion {
  readonly place: number;
  readonly text: string;
  readonly score: number;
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

export async function topCompletions(
  leaf: Leaf,
  field: CompletionField,
  queries: readonly CompletionQuery[],
  { size, skipsDuplicates }: Wanted,
): Promise<Completion[]> {
  const byDocument = new Map<number, Completion>();
  const texts = new Set<string>();
  let used = 0;
  for (let kept = size * SURPLUS; ; kept *= SURPLUS) {
    const candidates = await bestTerms(leaf, field, queries, kept);
    for (; used < candidates.length; used += size) {
      const batch = candidates.slice(used, used + size);
      const documents = await Promise.all(batch.map(({ term }) => documentsWith(term, field, leaf, 2 * size)));
      for (const [at, { term, score }] of batch.entries()) {
        const text = field.inputOf(term);
        for (const row of documents[at]) {
          if (byDocument.has(row) || (skipsDuplicates && texts.has(text))) continue;
          texts.add(text);
          if (byDocument.set(row, { place: leaf.position + row, text, score }).size === size)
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
  for (const { selector, boost } of queries) {
    // Terms come in order, so one that only equals the worst that is kept cannot displace it.
    let floor = -1;
    // A plain prefix scores by weight alone, so the dictionary can pass over light terms without opening them.
    const filter = (term: Uint8Array): boolean => field.weightOf(term) > floor;
    const narrowed = selector.type === 'range' ? { ...selector, filter } : selector;
    for await (const batch of segment.terms(field.name)?.select(narrowed) ?? []) {
      state.budget.spend(batch.length * COST.comparison);
      for (const { term } of batch) {
        const [weight, factor] = [Math.fround(field.weightOf(term)), boost(term)];
        const score = factor === 0 ? weight : Math.fround((weight || 1) * factor);
        if (score > floor) best.push({ term, score });
      }
      if (best.length < count) continue;
      trim();
      if (queries.length === 1) floor = best[count - 1].score;
    }
  }
  trim();
  return best;
}

/** The first live documents that have a term, themselves or in a nested object. */
async function documentsWith(term: Uint8Array, field: CompletionField, leaf: Leaf, most: number): Promise<number[]> {
  const { segment } = leaf;
  const matcher = await openMatcher({ kind: 'term', field: field.name, term }, filteringIn(leaf));
  const nested = segment.nestedRows();
  const documents = new Set<number>();
  for await (const matches of scanAll(matcher, segment)) {
    leaf.state.budget.spend(COST.window + matches.length * COST.mapEntry);
    for (let row of rowsOf(matches)) {
      while (nested?.has(row)) row++;
      if (!segment.deleted?.has(row)) documents.add(row);
    }
    if (documents.size >= most) break;
  }
  return [...documents];
}
