/** Stemmers that remove little more than inflections: Jacques Savoy's, and Donna Harman's for English plurals. */
import { isLetter } from '../unicode/characters.ts';
import { type Ending, rewrite, rewriteFirst } from './endings.ts';
import { translate } from './suffixes.ts';

const plainVowels = (word: string): string => translate(word, 'àáâäòóôöèéêëùúûüìíîï', 'aaaaooooeeeeuuuuiiii');

export const stemPossessive = (word: string): string => word.replace(/['’＇][sS]$/, '');

export const stemMinimalEnglish = (word: string): string =>
  rewrite(word, [
    [3, /(?<![ae])ies$/, 'y'],
    [2, /(?<![us]|[iaoe]e)s$/],
  ]);

const KEEP_THEIR_E =
  'shoes canoes oboes cliches avalanches mustaches moustaches quiches headaches heartaches porsches tranches caches';

/** OpenSearch's, which also takes the `e` off `boxes` and `tomatoes`. */
export function stemPluralEnglish(word: string): string {
  const keepsE = /[oh]es$/.test(word) && KEEP_THEIR_E.split(' ').some((it) => word.endsWith(it) || it.endsWith(word));
  return rewrite(word, [
    [4, /ies$/, 'y'],
    [3, keepsE ? /s$/ : /(?<=..x|o|.s[hs]|.ch)es$/s],
    [2, /(?<![us])s$/],
  ]);
}

export const stemLightGerman = (word: string): string =>
  rewrite(
    translate(word, 'äàáâöòóôïìíîüùúû', 'aaaaooooiiiiuuuu'),
    [
      [5, /ern$/],
      [4, /e[mnrs]$/],
      [3, /e$|(?<=[bdfghklmnt])s$/],
    ],
    [
      [5, /est$/],
      [4, /e[rn]$|(?<=[bdfghklmnt])st$/],
    ],
  );

export const stemMinimalGerman = (word: string): string =>
  word.length < 5
    ? word
    : rewrite(translate(word, 'äöü', 'aou'), [
        [6, /nen$/],
        [5, /(?:en|se|es|er)$/],
        [0, /[nesr]$/],
      ]);

export const stemLightSpanish = (word: string): string =>
  word.length < 5
    ? word
    : rewrite(plainVowels(word), [
        [0, /eses$/, 'es'],
        [0, /ces$/, 'z'],
        [0, /[oae]s?$/],
      ]);

export const stemLightItalian = (word: string): string =>
  word.length < 6 ? word : rewrite(plainVowels(word), [[0, /[ih]?[ei]$|i?[ao]$/]]);

const PORTUGUESE_PLURALS: Ending[] = [
  [4, /(?<=[rslz])es$/],
  [3, /ns$/, 'm'],
  [4, /[eé]is$/, 'el'],
  [4, /ais$/, 'al'],
  [4, /óis$/, 'ol'],
  [4, /is$/, 'il'],
  [3, /[õã]es$/, 'ão'],
  [6, /mente$/],
  [3, /s$/],
];

const PORTUGUESE_FEMININES: Ending[] = [
  [7, /(?<=inh|iac|eir)a$/, 'o'],
  [6, /ona$/, 'ão'],
  [6, /(?<=os|ic|id|ad|iv|am|n)a$/, 'o'],
  [6, /ora$/, 'or'],
  [6, /esa$/, 'ês'],
];

export function stemLightPortuguese(word: string): string {
  if (word.length < 4) return word;
  const stem = rewrite(word, PORTUGUESE_PLURALS, PORTUGUESE_FEMININES, [[4, /[eao]$/]]);
  return translate(plainVowels(stem), 'ãõç', 'aoc');
}

export function stemMinimalFrench(word: string): string {
  if (word.length < 6) return word;
  if (word.endsWith('x'))
    return rewrite(word, [
      [0, /aux$/, 'al'],
      [0, /x$/],
    ]);
  return undouble(word.replace(/é?e?r?s?$/, ''));
}

const undouble = (word: string): string =>
  word.at(-1) === word.at(-2) && isLetter(word.charCodeAt(word.length - 1)) ? word.slice(0, -1) : word;

const FRENCH_PLURALS: Ending[][] = [
  [
    [5, /(?<!e)aux$/, 'al'],
    [5, /x$/],
  ],
  [[3, /x$/]],
  [[3, /s$/]],
];

const FRENCH_AGENTS: Ending[] = [
  [9, /issement$/, 'ir'],
  [8, /issant$/, 'ir'],
  [7, /ivement$/, 'if'],
  [6, /ement$/, 'e'],
  [11, /ficatrice$/, 'fier'],
  [10, /ficateur$/, 'fier'],
  [9, /catrice$/, 'quer'],
  [8, /cateur$/, 'quer'],
  [8, /atrice$/, 'er'],
  [7, /ateur$/, 'er'],
  [7, /trice$/, 'ter'],
  [6, /trice$/, 'teur'],
  [5, /ième$/],
  [7, /teuse$/, 'ter'],
  [6, /teur$/, 'ter'],
  [5, /euse$/, 'eu'],
  [8, /ère$/, 'er'],
  [7, /ive$/, 'if'],
  [4, /(?<=[fm])olle$/, 'ou'],
  [9, /nnel(?:le)?$/, 'n'],
  [4, /ète$/, 'et'],
];

const FRENCH_NOUNS: Ending[][] = [
  [[8, /ique$/]],
  [
    [8, /esse$/, 'e'],
    [7, /inage$/, 'in'],
    [12, /ualisation$/, 'uel'],
    [9, /isat(?:ion|eur)$/],
    [8, /[ai]tion$/],
  ],
];

export function stemLightFrench(word: string): string {
  const singular = rewrite(word, ...FRENCH_PLURALS);
  let stem = rewriteFirst(singular, FRENCH_AGENTS) ?? rewrite(singular, ...FRENCH_NOUNS);
  if (stem.length > 4) {
    const plain = translate(stem, 'àáâôèéêùûîç', 'aaaoeeeuuic');
    stem = plain.replace(/(.)\1+/g, (run, char) => (isLetter(char.charCodeAt(0)) ? char : run));
  }
  stem = rewrite(stem, [[4, /ie$/]]);
  return stem.length > 4 ? undouble(stem.replace(/e?e?r?$/, '')) : stem;
}
