/** The light stemmers of Ljiljana Dolamic and Jacques Savoy for Russian, Czech and Bulgarian. */
import { lazy } from '../../../base/lazy.ts';
import { type Ending, rewrite } from './endings.ts';
import { suffixRemover } from './suffixes.ts';

const removeRussianCase = suffixRemover(
  3,
  `иями оями иям иях оях ями оям оьв ами его ему ери ими ого ому ыми оев ая яя ях юю ах ею их ия ию ьв ою ую ям ых ея
  ам ем ей ём ев ий им ое ой ом ов ые ый ым ми а е и о у й ы я ь`,
);

export const stemLightRussian = (word: string): string => rewrite(removeRussianCase(word), [[3, /(?:[ьи]|(?<=н)н)$/]]);

const removeCzechCase = suffixRemover(
  3,
  `atech ětem etem atům ech ich ích ého ěmi emi ému ěte ete ěti eti ího iho ími ímu imu ách ata aty ých ama ami ové ovi
  ými em es ém ím ům at ám os us ým mi ou a e i o u ů y á é í ý ě`,
);

const czechSteps = lazy((): Ending[][] => [
  [[5, /(?:ov|in|ův)$/]],
  [
    [0, /čt$/, 'ck'],
    [0, /št$/, 'sk'],
    [0, /[cč]$/, 'k'],
    [0, /[zž]$/, 'h'],
    [1, /e(?=.$)/s],
    [2, /ů(?=.$)/s, 'o'],
  ],
]);

export const stemCzech = (word: string): string => rewrite(removeCzechCase(word), ...czechSteps());

/** The article, the plural, and what is left. */
const bulgarianSteps = lazy((): Ending[][] => [
  [
    [6, /ият$/],
    [5, /(?:ът|т[оеа]|ия)$/],
    [4, /ят$/],
  ],
  [
    [6, /(?:(?<=о)вци|ове)$/],
    [6, /еве$/, 'й'],
    [5, /(?:ища|та)$/],
    [5, /ци$/, 'к'],
    [5, /зи$/, 'г'],
    [5, /е(.)и$/s, 'я$1'],
    [4, /си$/, 'х'],
    [4, /и$/],
  ],
  [[3, /(?:[аое]?я|[аое])$/]],
  [[4, /ен$/, 'н']],
  [[5, /ъ(?=.$)/s]],
]);

export const stemBulgarian = (word: string): string =>
  word.length > 5 && word.endsWith('ища') ? word.slice(0, -3) : rewrite(word, ...bulgarianSteps());
