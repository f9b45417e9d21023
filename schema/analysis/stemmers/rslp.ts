/** The RSLP stemmers for Portuguese and Galician. */
import { lazy } from '../../../base/lazy.ts';
import { GALICIAN_RULES, PORTUGUESE_RULES } from '../data/rslp-rules.ts';
import { type Stemmer, translate } from './suffixes.ts';

interface Rule {
  minStem: number;
  suffix: string;
  replacement: string;
  exceptions: string[];
}

function parseRules(text: string): Rule[] {
  return text.split(/\s(?=\d)/).map((entry) => {
    const [head, ...exceptions] = entry.split(/\s/);
    const [suffix, replacement = ''] = head.replace(/^\d+/, '').split('>');
    return { minStem: Number.parseInt(head, 10), suffix, replacement, exceptions };
  });
}

function fits(word: string, { minStem, suffix, exceptions }: Rule): boolean {
  if (word.length - suffix.length < minStem || !word.endsWith(suffix)) return false;
  return !exceptions.some((it) => (it[0] === '=' ? word === it.slice(1) : word.endsWith(it.slice(1))));
}

function stepsOf<Name extends string>(texts: Record<Name, string>): Record<Name, Stemmer> {
  const steps = Object.entries<string>(texts).map(([name, text]) => {
    const rules = parseRules(text);
    const apply: Stemmer = (word) => {
      const rule = rules.find((it) => fits(word, it));
      return rule ? word.slice(0, -rule.suffix.length) + rule.replacement : word;
    };
    return [name, apply];
  });
  return Object.fromEntries(steps);
}

const portuguese = lazy(() => stepsOf(PORTUGUESE_RULES));
const galician = lazy(() => stepsOf(GALICIAN_RULES));

/** Stops after the first step that changes the length. */
const untilOneCuts = (word: string, ...steps: Stemmer[]): string =>
  steps.reduce((stem, step) => (stem.length === word.length ? step(stem) : stem), word);

export const stemMinimalPortuguese = (word: string): string => portuguese().plural(word);
export const stemMinimalGalician = (word: string): string => galician().plural(word);

export function stemRslpPortuguese(word: string): string {
  const { plural, adverb, feminine, augmentative, noun, verb, vowel } = portuguese();
  const stem = untilOneCuts(augmentative(feminine(adverb(plural(word)))), noun, verb, vowel);
  return translate(stem, 'àáâãäåçèéêëìíîïñòóôõöùúûüýÿ', 'aaaaaaceeeeiiiinooooouuuuyy');
}

export function stemGalician(word: string): string {
  const { plural, unification, adverb, augmentative, noun, verb, vowel } = galician();
  let stem = adverb(unification(plural(word)));
  for (let length = -1; stem.length !== length; stem = augmentative(stem)) length = stem.length;
  return translate(vowel(untilOneCuts(stem, noun, verb)), 'áéêíóú', 'aeeiou');
}
