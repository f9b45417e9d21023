/** What the stemmers share. */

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

/** The word without the first of these suffixes that it ends with, if that lies in the region. */
export function strip(word: string, region: number, ...suffixes: string[]): string | undefined {
  const suffix = suffixes.find((it) => word.endsWith(it));
  return suffix !== undefined && word.length - suffix.length >= region ? word.slice(0, -suffix.length) : undefined;
}

export interface Regions {
  rv: number;
  r1: number;
  r2: number;
}

/** Given a word without its suffix, gives the new word, or undefined if the rule does not apply. */
export type Rule = (stem: string, regions: Regions) => string | undefined;

/** A rule that applies if the suffix lies in the region. */
export const within =
  (region: keyof Regions, rule: Rule = (stem) => stem): Rule =>
  (stem, regions) =>
    stem.length >= regions[region] ? rule(stem, regions) : undefined;

export function applyStep(step: Suffixes<Rule>, word: string, regions: Regions, limit = 0): string | undefined {
  const found = step.find(word, limit);
  return found?.value(found.stem, regions);
}
