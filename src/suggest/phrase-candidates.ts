/** For each word of a phrase, the words that may have been meant. */

import * as z from 'zod';
import { ascending } from '../../base/ascending.ts';
import { COST } from '../../base/costs.ts';
import type { Meter } from '../../base/meter.ts';
import { string } from '../../base/shapes.ts';
import type { Token } from '../../schema/analysis/components/analyzer.ts';
import { correct, correctionParameters } from './corrections.ts';
import type { Word } from './language-models.ts';
import type { SuggestedIndex } from './suggester.ts';
import { countTerms } from './term-counts.ts';

export const generatorShape = () =>
  z.strictObject({ ...correctionParameters(), pre_filter: string.optional(), post_filter: string.optional() });

/** Its `field` is a full name, and has terms. */
export type Generator = z.infer<ReturnType<typeof generatorShape>>;

export interface Candidate extends Word {
  /** How likely it is that someone who meant it typed what was typed. */
  readonly likelihood: number;
}

/** The first is the word as it was typed. */
export type Choices = readonly Candidate[];

export interface Drawing {
  readonly generators: readonly Generator[];
  /** The most alternatives to a word. */
  readonly size: number;
  /** The likelihood of a word that has no typing error. */
  readonly withoutError: number;
  readonly index: SuggestedIndex;
  readonly meter: Meter;
}

interface Alternative extends Candidate {
  /** Decides which are kept. */
  readonly promise: number;
}

/** Each word, followed by its synonyms. */
export function groupWords(tokens: readonly Token[]): string[][] {
  const groups: string[][] = [];
  for (const [at, { term, type, position }] of tokens.entries()) {
    if (type === 'SYNONYM' && position === tokens[at - 1]?.position) groups[groups.length - 1].push(term);
    else groups.push([term]);
  }
  return groups;
}

export async function choicesFor([word, ...synonyms]: readonly string[], drawing: Drawing): Promise<Choices> {
  const { generators, size, withoutError, index, meter } = drawing;
  const [first] = generators;
  const spellings = [word, ...synonyms].map((text) => preFiltered(text, first, drawing));
  const counts = await countTerms(spellings, first.field, index, meter);
  const [own, ...ofSynonyms] = spellings.map((text) => counts.get(text));
  const known = synonyms.flatMap((text, at) => {
    const occurrences = ofSynonyms[at]?.totalFreq;
    return occurrences ? alternativeOf({ text, occurrences }, withoutError, first, index) : [];
  });
  const drawn = await Promise.all(generators.map((generator) => draw(word, own?.docFreq ?? 0, generator, drawing)));
  // Of two that are spelled alike, a later generator's is kept, and the first of one generator's.
  const byText = new Map([known, ...drawn].flatMap((list) => list.toReversed()).map((one) => [one.text, one]));
  meter.spend(byText.size * COST.sortedItem);
  const best = [...byText.values()].sort((a, b) => b.promise - a.promise || ascending(a.text, b.text));
  return [{ text: word, occurrences: own?.totalFreq ?? 0, likelihood: withoutError }, ...best.slice(0, size)];
}

async function draw(word: string, docFreq: number, generator: Generator, drawing: Drawing): Promise<Alternative[]> {
  const { index, meter, withoutError } = drawing;
  const rules = { ...generator, min_doc_freq: leastFrequency(docFreq, generator, index) };
  const corrections = await correct(preFiltered(word, generator, drawing), index, rules, meter);
  const texts = corrections.map(({ text }) => text);
  const counts = await countTerms(texts, generator.field, index, meter);
  return corrections.flatMap(({ text, score }) => {
    const found = alternativeOf({ text, occurrences: counts.get(text)?.totalFreq ?? 0 }, score, generator, index);
    if (generator.post_filter === undefined) return found;
    const tokens = index.schema.analysis.analyzer(generator.post_filter).analyze(text, meter);
    return tokens.map(({ term, position }, at) =>
      term === text && position !== tokens[at - 1]?.position
        ? found
        : { ...found, text: term, likelihood: withoutError },
    );
  });
}

/** A word that is in the index is replaced only by one that is in several times as many documents. */
function leastFrequency(docFreq: number, generator: Generator, { statistics }: SuggestedIndex): number {
  const { min_doc_freq: asked, suggest_mode: mode } = generator;
  const plateau = Math.floor(asked >= 1 ? asked : Math.fround(asked * statistics.rows));
  if (mode === 'always' || docFreq <= plateau) return asked;
  return Math.max(asked, Math.round((docFreq * Math.log10(docFreq - plateau)) / Math.log10(5) + 1));
}

function alternativeOf(word: Word, likelihood: number, { field }: Generator, index: SuggestedIndex): Alternative {
  const share = (word.occurrences + 1) / (index.statistics.fieldStatistics(field).sumTotalFreq + 1);
  return { ...word, likelihood, promise: likelihood * share };
}

function preFiltered(word: string, { pre_filter: analyzer }: Generator, { index, meter }: Drawing): string {
  if (analyzer === undefined) return word;
  return index.schema.analysis.analyzer(analyzer).analyze(word, meter).at(-1)?.term ?? word;
}
