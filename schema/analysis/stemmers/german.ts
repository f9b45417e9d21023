/** Two further stemmers for German. */
import { lowercase } from '../unicode/case-folding.ts';
import { isAllLetters } from '../unicode/characters.ts';
import { LIBRARY_STEMMERS } from './snowball-library.ts';
import { translate } from './suffixes.ts';

/** Snowball's variant that reads `ae`, `oe` and `ue` as umlauts, but not in the two letters after `qu`. */
export function stemGerman2(word: string): string {
  const withUmlauts = word
    .replace(/([aeiouyäöü])([uy])(?=[aeiouyäöü])/g, (_all, vowel, glide) => vowel + glide.toUpperCase())
    .replace(/qu.{0,2}|[aou]e/gs, (found) => (found[0] === 'q' ? found : translate(found[0], 'aou', 'äöü')));
  return LIBRARY_STEMMERS.german(withUmlauts);
}

/** Each stands as the digit of its index while suffixes come off, and the second of two like letters as `*`. */
const CLUSTERS = ['sch', 'ch', 'ei', 'ie', 'ig', 'st'];

function maskClusters(word: string): string {
  const masked: string[] = [];
  for (let at = 0; at < word.length; at++) {
    const cluster = CLUSTERS.findIndex((it) => word.startsWith(it, at));
    if (word[at] === masked.at(-1)) masked.push('*');
    else if (word[at] === 'ß') masked.push('s', '*');
    else if (cluster < 0) masked.push(translate(word[at], 'äöü', 'aou'));
    else {
      masked.push(String(cluster));
      at += CLUSTERS[cluster].length - 1;
    }
  }
  return masked.join('');
}

/** `hidden` letters count towards the length. */
function removeSuffixes(masked: string, hidden: number): string {
  let end = masked.length;
  while (end > 3) {
    const pair = masked.slice(end - 2, end);
    if (end + hidden > (pair === 'nd' ? 5 : 4) && ['nd', 'em', 'er'].includes(pair)) end -= 2;
    else if ('esnt'.includes(pair[1])) end--;
    else break;
  }
  return masked.slice(0, end);
}

/** Jörg Caumanns, "A Fast and Simple Stemming Algorithm for German Words". */
export function stemCaumanns(input: string): string {
  const word = lowercase(input);
  if (!isAllLetters(word)) return word;
  const masked = maskClusters(word);
  const hidden = word.length - masked.length + 2 * (word.split('ß').length - 1);
  let stem = removeSuffixes(masked, hidden);
  if (stem.length > 5 && stem.endsWith('erin*')) stem = removeSuffixes(stem.slice(0, -1), hidden);
  const plain = stem
    .replace(/z$/, 'x')
    .replace(/(.)\*/g, '$1$1')
    .replace(/\d/g, (digit) => CLUSTERS[Number(digit)]);
  return plain.length > 4 ? plain.replace('gege', 'ge') : plain;
}
