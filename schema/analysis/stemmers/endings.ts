/** Stemmers as lists of patterns, of which the first that fits is applied. */

/** Rewrites the end of a word that is longer than the given length. */
export type Ending = [longerThan: number, ending: RegExp, replacement?: string];

export function rewriteFirst(word: string, endings: readonly Ending[]): string | undefined {
  const rule = endings.find(([longerThan, ending]) => word.length > longerThan && ending.test(word));
  return rule && word.replace(rule[1], rule[2] ?? '');
}

/** Applies the first rule that fits from each step. */
export const rewrite = (word: string, ...steps: (readonly Ending[])[]): string =>
  steps.reduce((stem, endings) => rewriteFirst(stem, endings) ?? stem, word);
