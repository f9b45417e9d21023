/** Cuts values into passages around their marks, and picks the best, as Elasticsearch's unified highlighter does. */
import type { Span } from '../../automata/spans.ts';
import { Boundaries, endOfSentence, endOfWord } from './boundaries.ts';
import type { Highlighter, Passage } from './highlighter.ts';
import { type Mark, startsOf } from './marks.ts';
import type { HighlightOptions } from './options.ts';

export const unifiedPassages: Highlighter = ({ values, marks }, options) =>
  marks.length > 0 ? bestPassages(values, marks, options) : openingPassage(values, options.noMatchSize);

/** Gives the passage of a mark that starts at `offset`. It is asked in ascending order, and only past its last answer. */
type Cutter = (offset: number) => Span;

function cutterOf(text: string, { fragments, fragmentSize, boundaries }: HighlightOptions): Cutter {
  if (fragments === 0 || boundaries === 'value') return () => ({ start: 0, end: text.length });
  if (boundaries === 'sentence' && fragmentSize > 0) return boundedSentences(text, fragmentSize);
  const breaks = new Boundaries(text, boundaries === 'word' ? endOfWord : endOfSentence);
  return (offset) => ({ start: breaks.before(offset + 1), end: breaks.after(offset) });
}

/** As many whole sentences as fit in `size`. One that is too long is cut at words, to a little more than `size`. */
function boundedSentences(text: string, size: number): Cutter {
  const sentences = new Boundaries(text, endOfSentence);
  const words = new Boundaries(text, endOfWord);
  let sentencesEnd = 0;
  let end = 0;
  return (offset) => {
    const inside = offset + 1;
    let start = end;
    if (inside >= sentencesEnd) {
      start = sentences.before(inside);
      sentencesEnd = sentences.after(offset);
      while (sentencesEnd < text.length && sentences.after(sentencesEnd) - start <= size) {
        sentencesEnd = sentences.after(sentencesEnd);
      }
    }
    end = sentencesEnd;
    if (end - start > size) {
      if (inside - size > start) start = Math.max(start, words.before(inside - size));
      const reach = Math.max(inside, start + size);
      if (reach < end) end = Math.min(end, words.after(reach));
    }
    return { start, end };
  };
}

function bestPassages(values: readonly string[], marks: Mark[], options: HighlightOptions): Passage[] {
  marks.sort((a, b) => a.value - b.value || a.start - b.start || a.end - b.end);
  const passages: Passage[] = [];
  let cut: Cutter | undefined;
  for (const mark of marks) {
    const { value } = mark;
    const last = passages.at(-1);
    if (!cut || last?.value !== value) cut = cutterOf(values[value], options);
    if (last?.value === value && mark.start < last.end) last.marks.push(mark);
    else passages.push({ ...cut(mark.start), value, marks: [mark] });
  }
  const most = options.fragments || passages.length;
  if (passages.length <= most && !options.bestFirst) return passages;

  const scores = passages.map(passageScorer(values, marks));
  // Of equal passages, the later is kept.
  const ranked = [...passages.keys()].sort((a, b) => scores[b] - scores[a] || b - a).slice(0, most);
  return ranked.sort((a, b) => (options.bestFirst && scores[b] - scores[a]) || a - b).map((at) => passages[at]);
}

const K1 = 1.2;
const B = 0.75;
/** The length of a typical sentence. */
const PIVOT = 87;

/** BM25 with passages for documents, and a little more for those near the start. */
function passageScorer(values: readonly string[], marks: readonly Mark[]): (passage: Passage) => number {
  const starts = startsOf(values);
  const passagesInAll = 1 + (starts[values.length] - 1) / PIVOT;
  const inAll = countCauses(marks);
  return ({ value, start, end, marks }) => {
    const norm = K1 * (1 - B + (B * (end - start)) / PIVOT);
    let score = 0;
    for (const [cause, count] of countCauses(marks)) {
      const weight = (K1 + 1) * Math.log(1 + (passagesInAll + 0.5) / ((inAll.get(cause) ?? 0) + 0.5));
      score += (weight * count) / (count + norm);
    }
    return Math.fround(score * (1 + 1 / Math.log(PIVOT + starts[value] + start)));
  };
}

function countCauses(marks: readonly Mark[]): Map<unknown, number> {
  const counts = new Map<unknown, number>();
  for (const { cause } of marks) counts.set(cause, (counts.get(cause) ?? 0) + 1);
  return counts;
}

/** For a field without marks: the start of its first value, to the end of a word. */
function openingPassage(values: readonly string[], size: number): Passage[] {
  const value = values.findIndex((text) => text !== '');
  if (size <= 0 || value < 0) return [];
  return [{ value, start: 0, end: new Boundaries(values[value], endOfWord).after(size), marks: [] }];
}
