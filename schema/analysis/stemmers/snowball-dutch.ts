/** The Snowball algorithm for Dutch. `I` and `Y` stand for those letters where they are consonants. */
import { applyStep, type Regions, type Rule, regionAfter, Suffixes, strip, translate, within } from './suffixes.ts';

const VOWELS = 'aeiouyè';

const undouble = (word: string): string => (/(?:kk|dd|tt)$/.test(word) ? word.slice(0, -1) : word);

const afterConsonant = within('r1', (stem) => (VOWELS.includes(stem.slice(-1)) ? undefined : undouble(stem)));
const removeEn: Rule = (stem, regions) => (stem.endsWith('gem') ? undefined : afterConsonant(stem, regions));
const removeIg = within('r2', (stem) => (stem.endsWith('e') ? undefined : stem));

const E = new Suffixes({ e: afterConsonant });
const EN = new Suffixes({ en: removeEn });
const IG = new Suffixes({ ig: removeIg });

const INFLECTIONS = new Suffixes({
  heden: within('r1', (stem) => `${stem}heid`),
  'en ene': removeEn,
  's se': within('r1', (stem) => (`${VOWELS}j`.includes(stem.slice(-1)) ? undefined : stem)),
});

const HEID = new Suffixes({
  heid: within('r2', (stem, regions) => (stem.endsWith('c') ? undefined : (applyStep(EN, stem, regions) ?? stem))),
});

const DERIVATIONS = new Suffixes({
  'end ing': within('r2', (stem, regions) => applyStep(IG, stem, regions) ?? undouble(stem)),
  ig: removeIg,
  lijk: within('r2', (stem, regions) => applyStep(E, stem, regions) ?? stem),
  baar: within('r2'),
});

function markConsonants(word: string): string {
  const letters = word.replace(/^y/, 'Y').split('');
  for (let at = 1; at < letters.length; at++) {
    const isConsonant = letters[at] === 'y' || (letters[at] === 'i' && VOWELS.includes(letters[at + 1] ?? '-'));
    if (isConsonant && VOWELS.includes(letters[at - 1])) letters[at] = letters[at].toUpperCase();
  }
  return letters.join('');
}

export function stemDutch(word: string): string {
  let stem = markConsonants(translate(word, 'äáëéïíöóüú', 'aaeeiioouu'));
  const first = regionAfter(stem, VOWELS);
  const regions: Regions = { rv: 0, r1: Math.max(3, first), r2: regionAfter(stem, VOWELS, first) };
  stem = applyStep(INFLECTIONS, stem, regions) ?? stem;
  const withoutE = applyStep(E, stem, regions);
  stem = withoutE ?? stem;
  stem = applyStep(HEID, stem, regions) ?? stem;
  const withoutBar = withoutE === undefined ? undefined : strip(stem, regions.r2, 'bar');
  stem = withoutBar ?? applyStep(DERIVATIONS, stem, regions) ?? stem;
  return translate(stem.replace(/(?<=[^aeiouyè])([aeou])\1(?=[^aeiouyèI]$)/, '$1'), 'IY', 'iy');
}
