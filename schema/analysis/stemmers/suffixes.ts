/** What the stemmers share. */
import { lazy } from '../../../base/lazy.ts';

export type Stemmer = (word: string) => string;

/** Replaces each character of `from` by the one at the same place in `to`. */
export function translate(word: string, from: string, to: string): string {
  let translated = '';
  for (const char of word) translated += to[from.indexOf(char)] ?? char;
  return translated;
}

/** Snowball's R1, or R2 when `from` is R1: the place after the first non-vowel that follows a vowel. */
export function regionAfter(word: string, vowels: string, from = 0): number {
  for (let at = from + 1; at < word.length; at++) {
    if (vowels.includes(word[at - 1]) && !vowels.includes(word[at])) return at + 1;
  }
  return word.length;
}

/** The suffixes of one step of a Snowball algorithm: each key lists those that share a value. */
export class Suffixes<T> {
  private readonly values = new Map<string, T>();
  private longest = 0;

  constructor(groups: Record<string, T>) {
    for (const [suffixes, value] of Object.entries(groups)) {
      for (const suffix of suffixes.split(/\s+/)) {
        this.values.set(suffix, value);
        this.longest = Math.max(this.longest, suffix.length);
      }
    }
  }

  /** The longest suffix that begins at `limit` or later, and the word without it. */
  find(word: string, limit = 0): { stem: string; value: T } | undefined {
    for (let at = Math.max(limit, word.length - this.longest); at < word.length; at++) {
      const value = this.values.get(word.slice(at));
      if (value !== undefined) return { stem: word.slice(0, at), value };
    }
    return undefined;
  }
}

/** Removes the longest of these suffixes that leaves at least `minStem` characters. */
export function suffixRemover(minStem: number, suffixes: string): Stemmer {
  const table = lazy(() => new Suffixes({ [suffixes]: true }));
  return (word) => table().find(word, minStem)?.stem ?? word;
}

export interface Regions {
  rv: number;
  r1: number;
  r2: number;
}

export function regionsOf(word: string, vowels: string, rv = 0): Regions {
  const r1 = regionAfter(word, vowels);
  return { rv, r1, r2: regionAfter(word, vowels, r1) };
}

/** Given a word without its suffix, gives the new word, or undefined if the rule does not apply. */
export type Rule = (stem: string, regions: Regions) => string | undefined;

export const remove: Rule = (stem) => stem;

export const replaceBy =
  (ending: string): Rule =>
  (stem) =>
    stem + ending;

/** A rule that applies if what is before the suffix matches. */
export const after =
  (pattern: RegExp, rule: Rule = remove): Rule =>
  (stem, regions) =>
    pattern.test(stem) ? rule(stem, regions) : undefined;

/** A rule that applies if the suffix lies in the region. */
export const within =
  (region: keyof Regions, rule: Rule = remove): Rule =>
  (stem, regions) =>
    stem.length >= regions[region] ? rule(stem, regions) : undefined;

export function applyStep(step: Suffixes<Rule>, word: string, regions: Regions, limit = 0): string | undefined {
  const found = step.find(word, limit);
  return found?.value(found.stem, regions);
}

/** Applies each step in turn, to suffixes that begin at `limit` or later. */
export const applySteps = (steps: readonly Suffixes<Rule>[], word: string, regions: Regions, limit = 0): string =>
  steps.reduce((stem, step) => applyStep(step, stem, regions, limit) ?? stem, word);
