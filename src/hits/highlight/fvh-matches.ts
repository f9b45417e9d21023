/** What the `fvh` highlighter marks. Its offsets are into all of a field's values, with one character between each two. */

import { ascending } from '../../../base/ascending.ts';
import { COST } from '../../../base/costs.ts';
import type { Meter } from '../../../base/meter.ts';
import type { Span } from '../../automata/spans.ts';
import type { MemoryAccount } from '../../budget/memory-account.ts';
import type { Ending, FieldRuns, RunNode } from './fvh-query.ts';
import { BYTES_PER_MARK, type PlacedToken, soughtTokens, startsOf, type TextualField } from './marks.ts';

/** One term or phrase, from its first piece to its last. */
export interface RunMatch extends Span {
  /** Words at neighbouring positions make one piece, and so share a pair of tags. */
  readonly pieces: readonly Span[];
  readonly boost: number;
  readonly tag: number;
}

const matchOf = (pieces: readonly Span[], { boost, tag }: Omit<Ending, 'slop'>): RunMatch => ({
  start: pieces[0].start,
  end: pieces[pieces.length - 1].end,
  pieces,
  boost,
  tag,
});

/** The first `limit` matches. They ascend, and do not overlap. */
export function findRuns(
  values: readonly string[],
  field: TextualField,
  runs: FieldRuns,
  limit: number,
  meter: Meter,
  memory: MemoryAccount,
): RunMatch[] {
  const starts = startsOf(values);
  const { terms, termSets, patterns } = runs;
  const isSought = (term: string): boolean => terms.has(term) || termSets.some(({ accepts }) => accepts(term));
  const tokens =
    terms.size + termSets.length === 0 ? [] : soughtTokens(values, field, isSought, 1 + termSets.length, meter, memory);
  const places = byPosition(tokens);
  const matches: RunMatch[] = [];
  for (let at = 0; at < places.length && matches.length < limit; ) {
    const run = longestRun(places, at, runs, meter);
    at += run?.words.length ?? 1;
    if (run === undefined) continue;
    memory.claim(run.words.length * BYTES_PER_MARK);
    const match = matchOf(piecesOf(run.words, starts), run.ending);
    if (match.start >= (matches.at(-1)?.end ?? 0)) matches.push(match);
  }
  if (patterns.length === 0) return matches;
  for (const { spansIn, ending } of patterns) {
    for (const [value, text] of values.entries()) {
      for (const { start, end } of spansIn(text)) {
        memory.claim(2 * BYTES_PER_MARK);
        if (end > start) matches.push(matchOf([{ start: starts[value] + start, end: starts[value] + end }], ending));
      }
    }
  }
  return joinTouching(matches, meter).slice(0, limit);
}

/** The tokens of one position are in the order of their terms. */
function byPosition(tokens: readonly PlacedToken[]): PlacedToken[][] {
  const places: PlacedToken[][] = [];
  for (const token of tokens) {
    const last = places.at(-1);
    if (last?.[0].position === token.position) last.push(token);
    else places.push([token]);
  }
  for (const place of places) place.sort((a, b) => ascending(a.term, b.term));
  return places;
}

/** A term that a pattern accepts is a run by itself, and may begin a longer one too. */
function firstNode(term: string, { root, termSets }: FieldRuns): RunNode | undefined {
  const node = root.next.get(term);
  const ending = termSets.findLast(({ accepts }) => accepts(term))?.ending;
  return ending && ending.tag > (node?.ending?.tag ?? -1) ? { next: node?.next ?? new Map(), ending } : node;
}

/** A run takes one token from each place in turn. Its slop is allowed between each two of its words. */
function longestRun(
  places: readonly (readonly PlacedToken[])[],
  from: number,
  runs: FieldRuns,
  meter: Meter,
): { words: PlacedToken[]; ending: Ending } | undefined {
  const words: PlacedToken[] = [];
  let longest: { length: number; ending: Ending } | undefined;
  let widestGap = 0;
  let node: RunNode | undefined;
  for (let at = from; at < places.length; at++) {
    meter.spend(places[at].length * (1 + runs.termSets.length) * 2 * COST.mapLookup);
    const parent = node;
    const nodeOf = (term: string): RunNode | undefined => (parent ? parent.next.get(term) : firstNode(term, runs));
    const word = places[at].find(({ term }) => nodeOf(term) !== undefined);
    if (word === undefined) break;
    node = nodeOf(word.term) as RunNode;
    if (at > from) widestGap = Math.max(widestGap, word.position - places[at - 1][0].position - 1);
    words.push(word);
    if (node.ending && widestGap <= node.ending.slop) longest = { length: words.length, ending: node.ending };
  }
  return longest && { words: words.slice(0, longest.length), ending: longest.ending };
}

function piecesOf(words: readonly PlacedToken[], starts: readonly number[]): Span[] {
  const pieces: Span[] = [];
  for (const [at, { value, start, end, position }] of words.entries()) {
    const continued = at > 0 && words[at - 1].position === position - 1 ? pieces.pop() : undefined;
    pieces.push({ start: continued?.start ?? starts[value] + start, end: starts[value] + end });
  }
  return pieces;
}

function touchingGroups<T extends Span>(ascending: readonly T[]): { members: T[]; end: number }[] {
  const groups: { members: T[]; end: number }[] = [];
  for (const span of ascending) {
    const last = groups.at(-1);
    if (last === undefined || span.start > last.end) groups.push({ members: [span], end: span.end });
    else {
      last.members.push(span);
      last.end = Math.max(last.end, span.end);
    }
  }
  return groups;
}

const byOffsets = (a: Span, b: Span): number => a.start - b.start || a.end - b.end;

/** Matches that overlap or touch become one, with the tags of the first and the sum of the boosts. */
export function joinTouching(matches: readonly RunMatch[], meter: Meter): RunMatch[] {
  meter.spend(matches.length * (2 * COST.sortedItem + COST.jsonObject));
  return touchingGroups(matches.toSorted((a, b) => byOffsets(a, b) || a.boost - b.boost)).map(({ members }) => {
    if (members.length === 1) return members[0];
    const pieces = touchingGroups(members.flatMap((match) => match.pieces).sort(byOffsets));
    return matchOf(
      pieces.map(({ members: [{ start }], end }) => ({ start, end })),
      { tag: members[0].tag, boost: members.reduce((sum, { boost }) => Math.fround(sum + boost), 0) },
    );
  });
}
