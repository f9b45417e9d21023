/** Building, shrinking and printing gram queries. */
import type { GramQuery } from '../../segments/grams/gram-query.ts';

export const ANY_GRAMS: GramQuery = { op: 'all' };
const NO_GRAMS: GramQuery = { op: 'none' };

const sizes = new WeakMap<GramQuery, number>();

/** Its grams, repeats included. Remembered, because parts are shared while a query is being built. */
export function gramCount(query: GramQuery): number {
  if (!('queries' in query)) return query.op === 'gram' ? 1 : 0;
  const size = sizes.get(query) ?? query.queries.reduce((sum, part) => sum + gramCount(part), 0);
  sizes.set(query, size);
  return size;
}

const identityOf = (query: GramQuery): string | GramQuery => (query.op === 'gram' ? query.text : query);

/** Drops repeats, and parts that a sibling makes needless: `a OR (a AND b)` is `a`, and so is `a AND (a OR b)`. */
function distinct(queries: readonly GramQuery[], op: 'and' | 'or'): GramQuery[] {
  const parts = new Map(queries.map((query) => [identityOf(query), query]));
  const isAbsorbed = (part: GramQuery): boolean =>
    'queries' in part && part.op !== op && part.queries.some((inner) => parts.has(identityOf(inner)));
  return [...parts.values()].filter((part) => !isAbsorbed(part));
}

export function allOf(parts: readonly GramQuery[], sameLine: boolean): GramQuery {
  if (parts.some(({ op }) => op === 'none')) return NO_GRAMS;
  const needed = parts.filter(({ op }) => op !== 'all');
  if (needed.length <= 1) return needed[0] ?? ANY_GRAMS;
  const queries = distinct(
    needed.flatMap((part) => (part.op === 'and' && part.sameLine === sameLine ? part.queries : part)),
    'and',
  );
  return queries.length === 1 ? queries[0] : { op: 'and', queries, sameLine };
}

export function anyOf(parts: readonly GramQuery[]): GramQuery {
  if (parts.some(({ op }) => op === 'all')) return ANY_GRAMS;
  const possible = parts.filter(({ op }) => op !== 'none');
  if (possible.length <= 1) return possible[0] ?? NO_GRAMS;
  const queries = distinct(
    possible.flatMap((part) => (part.op === 'or' ? part.queries : part)),
    'or',
  );
  return queries.length === 1 ? queries[0] : { op: 'or', queries };
}

/** A query of at most `most` grams that lets through whatever this one does. */
export function loosen(query: GramQuery, most: number): GramQuery {
  if (gramCount(query) <= most) return query;
  if (most < 1 || !('queries' in query)) return ANY_GRAMS;
  const smallestFirst = query.queries.toSorted((a, b) => gramCount(a) - gramCount(b));
  let left = most;
  const parts = smallestFirst.map((part, i) => {
    // Every branch of an `or` must keep something, so they share alike.
    const loosened = loosen(part, query.op === 'or' ? Math.floor(left / (smallestFirst.length - i)) : left);
    left -= gramCount(loosened);
    return loosened;
  });
  return query.op === 'or' ? anyOf(parts) : allOf(parts, query.sameLine);
}

export function holdsGrams(query: GramQuery, hasGram: (text: string) => boolean): boolean {
  if (query.op === 'and') return query.queries.every((part) => holdsGrams(part, hasGram));
  if (query.op === 'or') return query.queries.some((part) => holdsGrams(part, hasGram));
  return query.op === 'gram' ? hasGram(query.text) : query.op === 'all';
}

/** Such as `"abd" OR ("abb" AND "bbd")`. */
export function printGrams(query: GramQuery): string {
  if (!('queries' in query)) return query.op === 'gram' ? JSON.stringify(query.text) : query.op.toUpperCase();
  const parts = query.queries.map((part) => ('queries' in part ? `(${printGrams(part)})` : printGrams(part)));
  return parts.join(query.op === 'and' ? ' AND ' : ' OR ');
}
