/** The Spanish algorithm of Snowball 2.0 (https://snowballstem.org/algorithms/spanish/stemmer.html). */
import { lazy } from '../../../base/lazy.ts';
import { applyStep, type Rule, regionAfter, Suffixes, strip, translate, within } from './suffixes.ts';

const VOWELS = 'aeiouáéíóúü';
const removeAccents = (word: string): string => translate(word, 'áéíóú', 'aeiou');

const VERB_SUFFIXES = `arían arías arán arás aríais aría aréis aríamos aremos ará aré erían erías erán erás eríais ería
eréis eríamos eremos erá eré irían irías irán irás iríais iría iréis iríamos iremos irá iré aba ada ida ía ara iera ad
ed id ase iese aste iste an aban ían aran ieran asen iesen aron ieron ado ido ando iendo ió ar er ir as abas adas idas
ías aras ieras ases ieses ís áis abais íais arais ierais aseis ieseis asteis isteis ados idos amos ábamos íamos imos
áramos iéramos iésemos ásemos`;

const STANDARD_SUFFIXES = `anza anzas ico ica icos icas ismo ismos able ables ible ibles ista istas oso osa osos osas
amiento amientos imiento imientos`;

const thenStrip = (...suffixes: string[]): Rule => within('r2', (stem, { r2 }) => strip(stem, r2, ...suffixes) ?? stem);

const steps = lazy(() => ({
  pronoun: new Suffixes({ 'me se sela selo selas selos la le lo las les los nos': true }),
  beforePronoun: new Suffixes({ 'iéndo ándo ár ér ír ando iendo ar er ir': '', yendo: 'u' }),
  standard: new Suffixes<Rule>({
    [STANDARD_SUFFIXES]: within('r2'),
    'adora ador ación adoras adores aciones ante antes ancia ancias': thenStrip('ic'),
    'logía logías': within('r2', (stem) => `${stem}log`),
    'ución uciones': within('r2', (stem) => `${stem}u`),
    'encia encias': within('r2', (stem) => `${stem}ente`),
    amente: within('r1', (stem, { r2 }) => strip(stem, r2, 'ativ') ?? strip(stem, r2, 'iv', 'os', 'ic', 'ad') ?? stem),
    mente: thenStrip('ante', 'able', 'ible'),
    'idad idades': thenStrip('abil', 'ic', 'iv'),
    'iva ivo ivas ivos': thenStrip('at'),
  }),
  verbWithY: new Suffixes<Rule>({
    'ya ye yan yen yeron yendo yo yó yas yes yais yamos': (stem) => (stem.endsWith('u') ? stem : undefined),
  }),
  verb: new Suffixes<Rule>({ 'en es éis emos': (stem) => stem.replace(/gu$/, 'g'), [VERB_SUFFIXES]: (stem) => stem }),
  residual: new Suffixes<Rule>({
    'os a o á í ó': within('rv'),
    'e é': within('rv', (stem, { rv }) => (stem.endsWith('gu') ? (strip(stem, rv, 'u') ?? stem) : stem)),
  }),
}));

function verbRegion(word: string): number {
  const isVowel = (at: number): boolean => VOWELS.includes(word[at]);
  if (!isVowel(0) && isVowel(1)) return 3;
  for (let at = 2; at < word.length; at++) if (isVowel(at) !== isVowel(1)) return at + 1;
  return word.length;
}

function removePronoun(word: string, rv: number): string {
  const verb = steps().pronoun.find(word)?.stem ?? '';
  const ending = steps().beforePronoun.find(verb);
  if (ending === undefined || ending.stem.length < rv || !ending.stem.endsWith(ending.value)) return word;
  return ending.stem + removeAccents(verb.slice(ending.stem.length));
}

export function stemSpanish(input: string): string {
  const { standard, verbWithY, verb, residual } = steps();
  const r1 = regionAfter(input, VOWELS);
  const regions = { rv: verbRegion(input), r1, r2: regionAfter(input, VOWELS, r1) };
  const word = removePronoun(input, regions.rv);
  const stem =
    applyStep(standard, word, regions) ??
    applyStep(verbWithY, word, regions, regions.rv) ??
    applyStep(verb, word, regions, regions.rv) ??
    word;
  return removeAccents(applyStep(residual, stem, regions) ?? stem);
}
