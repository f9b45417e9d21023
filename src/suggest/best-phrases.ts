/** The likeliest phrases that can be made of one candidate for each word. */

import { ascending } from '../../base/ascending.ts';
import { COST } from '../../base/costs.ts';
import { illegalArgument } from '../../base/errors.ts';
import type { Meter } from '../../base/meter.ts';
import type { Corpus, LanguageModel, Word } from './language-models.ts';
import type { Choices } from './phrase-candidates.ts';
import type { SuggestedIndex } from './suggester.ts';
import { countTerms } from './term-counts.ts';

export interface PhraseRules {
  /** Has the words and their shingles. */
  readonly field: string;
  readonly separator: string;
  /** The most words in a shingle. */
  readonly gramSize: number;
  readonly model: LanguageModel;
  readonly mostErrors: number;
  /** A phrase must score above that of the typed words times this. */
  readonly confidence: number;
  readonly size: number;
}

export interface Phrase {
  readonly words: readonly { readonly text: string; readonly isChanged: boolean }[];
  readonly score: number;
}

/** Places among the choices of a word, and of up to two before it, nearest first. */
type Run = readonly number[];

/** Each is looked up, and held. */
const MAX_RUNS = 20_000;
const LONGEST_RUN = 3;
/** More than rounding can add to a sum of logarithms. */
const ROUNDING = 1e-9;

export async function bestPhrases(
  choices: readonly Choices[],
  rules: PhraseRules,
  index: SuggestedIndex,
  meter: Meter,
): Promise<{ phrases: Phrase[]; cutoff: number }> {
  const { mostErrors, confidence, size } = rules;
  const steps = await scoreRuns(choices, rules, index, meter);
  /** By place: the most that the words from there on can add. */
  const hopes = [0];
  for (const scores of steps.toReversed()) hopes.unshift(hopes[0] + Math.max(...scores.values()));

  const path = choices.map(() => 0);
  const stepTo = (at: number): number => {
    const run = path.slice(at + 1 - lengthOfRun(at, rules), at + 1).reverse();
    return steps[at].get(run.join()) as number;
  };
  const asTyped = Math.exp(path.reduce((sum, _, at) => sum + stepTo(at), 0));
  const cutoff = confidence > 0 ? asTyped * confidence : Number.MIN_VALUE;
  const phrases: Phrase[] = [];
  let floor = cutoff;
  function trim(): void {
    meter.spend(phrases.length * COST.sortedItem);
    phrases.sort(bestFirst).length = Math.min(size, phrases.length);
    if (phrases.length === size) floor = phrases[size - 1].score;
  }
  function extend(at: number, errors: number, sum: number): void {
    meter.spend(2 * COST.mapEntry);
    if (Math.exp(sum + hopes[at] + ROUNDING) < floor) return;
    if (at < choices.length) {
      const end = errors < mostErrors ? choices[at].length : 1;
      for (path[at] = 0; path[at] < end; path[at]++) extend(at + 1, errors + Math.sign(path[at]), sum + stepTo(at));
    } else if (Math.exp(sum) > cutoff) {
      meter.spend(path.length * COST.mapLookup);
      const words = path.map((choice, place) => ({ text: choices[place][choice].text, isChanged: choice > 0 }));
      if (phrases.push({ words, score: Math.exp(sum) }) >= 2 * size) trim();
    }
  }
  extend(0, 0, 0);
  trim();
  return { phrases, cutoff };
}

const bestFirst = (a: Phrase, b: Phrase): number =>
  b.score - a.score || a.words.reduce((order, { text }, at) => order || ascending(text, b.words[at].text), 0);

const lengthOfRun = (at: number, { gramSize }: PhraseRules): number => Math.min(at + 1, gramSize, LONGEST_RUN);

/**
 * By place and run: what the word adds to the logarithm of a phrase's score. As in Elasticsearch, decimal logarithms
 * are added up, and their sum is then taken for a natural one.
 */
async function scoreRuns(
  choices: readonly Choices[],
  rules: PhraseRules,
  index: SuggestedIndex,
  meter: Meter,
): Promise<Map<string, number>[]> {
  const { field, separator, model } = rules;
  const runs = listRuns(choices, rules, meter);
  const termOf = (words: readonly Word[]): string => words.map(({ text }) => text).join(separator);
  const likelihoodOf = (corpus: Corpus, at: number, run: Run): number => {
    const [word, ...before] = run.map((choice, back) => choices[at - back][choice]);
    return word.likelihood * model(corpus, word, ...before);
  };

  // A first pass, in which every term seems to be there, only learns which terms the model may ask for.
  const asked = new Set(choices.flat().map(({ text }) => text));
  const note = (...words: Word[]): number => {
    const term = termOf(words);
    meter.spend(COST.mapEntry + term.length * COST.character);
    return asked.add(term).size;
  };
  for (const [at, list] of runs.entries()) {
    for (const run of list) likelihoodOf({ count: note, occurrences: 1, distinctTerms: 1 }, at, run);
  }
  const counts = await countTerms(asked, field, index, meter);
  const { leaves, statistics } = index;
  const corpus: Corpus = {
    count: (...words) => counts.get(termOf(words))?.totalFreq ?? 0,
    occurrences: statistics.fieldStatistics(field).sumTotalFreq,
    // Only a merge of the dictionaries could tell. Lucene too takes the number of rows instead.
    distinctTerms: leaves.length === 1 ? (leaves[0].segment.terms(field)?.size ?? 0) : statistics.rows,
  };
  return runs.map((list, at) => new Map(list.map((run) => [run.join(), Math.log10(likelihoodOf(corpus, at, run))])));
}

/** By place: the runs that end there and have no more errors than are allowed. */
function listRuns(choices: readonly Choices[], rules: PhraseRules, meter: Meter): Run[][] {
  let total = 0;
  return choices.map((_, at) => {
    let runs: Run[] = [[]];
    for (let back = 0; back < lengthOfRun(at, rules); back++) {
      const longer: Run[] = [];
      for (const run of runs) {
        const end = run.filter((choice) => choice > 0).length < rules.mostErrors ? choices[at - back].length : 1;
        meter.spend(end * COST.jsonObject);
        for (let choice = 0; choice < end; choice++) longer.push([...run, choice]);
        if (total + longer.length > MAX_RUNS) {
          throw illegalArgument(
            `The [phrase] suggester would weigh more than ${MAX_RUNS} runs of words. Lower [max_errors] or [shard_size]`,
          );
        }
      }
      runs = longer;
    }
    total += runs.length;
    return runs;
  });
}
