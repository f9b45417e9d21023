/** Elasticsearch's `plain` highlighter: it cuts a value between tokens, at every multiple of the fragment size. */

import type { Meter } from '../../../base/meter.ts';
import type { Token } from '../../../schema/analysis/components/analyzer.ts';
import type { Highlighter, MarkedField, Passage } from './highlighter.ts';
import { type Mark, mayStandTogether, tokensOf, wordsTogether } from './marks.ts';
import type { HighlightOptions } from './options.ts';

export const plainPassages: Highlighter = (marked, options, meter) =>
  marked.marks.length > 0 ? bestPassages(marked, options, meter) : openingPassage(marked, options.noMatchSize, meter);

/** The best passages of each value in turn. A passage scores one for each different term in it. */
function bestPassages(marked: MarkedField, options: HighlightOptions, meter: Meter): Passage[] {
  const marksOf = marked.values.map((): Mark[] => []);
  for (const mark of marked.marks.sort((a, b) => a.start - b.start)) marksOf[mark.value].push(mark);
  const most = options.fragments || marked.values.length;
  const scored = marksOf.flatMap((own, value) => {
    if (own.length === 0) return [];
    const { tokens } = tokensOf(marked.analyzed[value], marked.field, meter);
    const { length } = marked.values[value];
    const cuts = options.fragments === 0 ? [] : cutsOf(tokens, length, marked, options, meter);
    return divide(own, [0, ...cuts, length])
      .map((passage) => ({ passage, score: new Set(passage.marks.map(({ term, cause }) => term ?? cause)).size }))
      .sort((a, b) => b.score - a.score)
      .slice(0, most);
  });
  if (options.bestFirst) scored.sort((a, b) => b.score - a.score);
  return scored.slice(0, most).map(({ passage }) => passage);
}

/** The stretches between `bounds` that have marks. Both lists ascend. */
function divide(marks: readonly Mark[], bounds: readonly number[]): Passage[] {
  const passages: Passage[] = [];
  let next = 0;
  for (const mark of marks) {
    if (mark.start >= bounds[next]) {
      while (next < bounds.length - 1 && mark.start >= bounds[next]) next++;
      passages.push({ value: mark.value, start: bounds[next - 1], end: bounds[next], marks: [] });
    }
    passages[passages.length - 1].marks.push(mark);
  }
  return passages;
}

/** The `span` fragmenter also keeps the rest of a phrase together, and leaves no short tail. */
function cutsOf(
  tokens: readonly Token[],
  length: number,
  marked: MarkedField,
  { fragmentSize, fragmenter }: HighlightOptions,
  meter: Meter,
): number[] {
  const phraseEnds = new Map<number, number>();
  for (const words of wordsTogether(marked, tokens, meter)) {
    const positions = words.map(({ position }) => position);
    phraseEnds.set(Math.min(...positions), Math.max(...positions));
  }
  const cuts: number[] = [];
  let reached = tokens.at(0)?.end ?? 0;
  // Lucene's count misses the first token and those that overlap another, so a phrase is held from its second word.
  let counted = -1;
  let heldUntil = -1;
  for (let at = 1; at < tokens.length; at++) {
    const { term, start, end, position } = tokens[at];
    const cut = reached;
    reached = Math.max(reached, end);
    if (start < cut) continue;
    if (fragmenter === 'span') {
      counted += position - tokens[at - 1].position;
      if (counted <= heldUntil) continue;
      if (phraseEnds.has(counted) && mayStandTogether(marked, term)) heldUntil = phraseEnds.get(counted) ?? -1;
      if (length - end < fragmentSize >>> 1) continue;
    }
    if (end >= fragmentSize * (cuts.length + 1)) cuts.push(cut);
  }
  return cuts;
}

/** For a field without marks: the tokens of its first value that end within `size`. */
function openingPassage({ field, analyzed }: MarkedField, size: number, meter: Meter): Passage[] {
  const [text = ''] = analyzed;
  const { tokens } = tokensOf(text, field, meter);
  const end = tokens.findLast((token) => token.end <= size)?.end ?? 0;
  return end > 0 ? [{ value: 0, start: 0, end, marks: [] }] : [];
}
