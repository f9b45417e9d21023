/** From Fadillah Z. Tala, "A Study of Stemming Effects on Information Retrieval in Bahasa Indonesia". */
import { lazy } from '../../../base/lazy.ts';

/** `bars` are the suffixes that do not occur with the prefix. */
type Prefix = [pattern: RegExp, bars: string[], replacement?: string];

const prefixes = lazy(
  (): Record<'outer' | 'inner', Prefix[]> => ({
    outer: [
      [/^meny(?=[aeiou])/, ['an'], 's'],
      [/^(?:me(?:ng|n|m)?|di|ter)/, ['an']],
      [/^peny(?=[aeiou])/, ['kan', 'i'], 's'],
      [/^pen(?=[aeiou])/, ['kan', 'i'], 't'],
      [/^(?:pen[gy]?|pem|ke)/, ['kan', 'i']],
    ],
    inner: [
      [/^(?:ber|bel(?=ajar$)|be(?=[^aeiou]er))/, ['i']],
      [/^(?:per|pel(?=ajar$))/, []],
      [/^pe/, ['kan']],
    ],
  }),
);

export function stemIndonesian(word: string): string {
  let stem = word;
  let syllables = word.replace(/[^aeiou]/g, '').length;
  let barred: string[] = [];
  const removeAffix = (affix: RegExp, replacement = ''): boolean => {
    if (syllables <= 2 || !affix.test(stem)) return false;
    stem = stem.replace(affix, replacement);
    syllables--;
    return true;
  };
  const removePrefix = (choices: Prefix[]): boolean => {
    const removed = choices.find(([pattern, , replacement]) => removeAffix(pattern, replacement));
    barred = removed?.[1] ?? barred;
    return removed !== undefined;
  };
  const removeSuffix = (): boolean =>
    Object.entries({ kan: /kan$/, an: /an$/, i: /(?<!s)i$/ }).some(
      ([suffix, pattern]) => !barred.includes(suffix) && removeAffix(pattern),
    );

  removeAffix(/(?:kah|lah|pun)$/);
  removeAffix(/(?:ku|mu|nya)$/);
  if (!removePrefix(prefixes().outer)) {
    removePrefix(prefixes().inner);
    removeSuffix();
  } else if (removeSuffix()) removePrefix(prefixes().inner);
  return stem;
}
