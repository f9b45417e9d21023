/** Lucene's stemmer for Brazilian Portuguese: a relative of Snowball's Portuguese that takes accents off first. */
import { lazy } from '../../../base/lazy.ts';
import { lowercase } from '../unicode/case-folding.ts';
import { isAllLetters } from '../unicode/characters.ts';
import { after, applyStep, type Rule, regionsOf, remove, replaceBy, Suffixes, translate, within } from './suffixes.ts';

const VOWELS = 'aeiou';

const steps = lazy(() => ({
  adverb: new Suffixes({ amente: within('r1') }),
  /** Those in R2. Lucene finds `logias` here, and `ira` among the verbs, but leaves them on. */
  noun: new Suffixes({
    [`imentos amentos adores adoras idades acoes imento amento adora ismos istas mente idade acao ezas icos icas ismo
      avel ivel ista osos osas ador ivas ivos eza ico ica oso osa iva ivo`]: remove,
    'uciones ucion': replaceBy('u'),
    'encias encia': replaceBy('ente'),
    logia: replaceBy('log'),
    logias: replaceBy('logias'),
  }),
  agent: new Suffixes({ 'ira iras': within('rv', after(/e$/, replaceBy('ir'))) }),
  verb: new Suffixes<Rule>({
    [`issemos essemos assemos ariamos eriamos iriamos iremos eremos aremos avamos iramos eramos aramos asseis esseis
      isseis arieis erieis irieis irmos iamos armos ermos areis ereis ireis asses esses isses astes assem essem issem
      ardes erdes irdes ariam eriam iriam arias erias irias estes istes aveis aria eria iria asse esse isse aste este
      iste arei erei irei aram eram iram avam arem erem irem ando endo indo arao erao irao adas idas aras eras iras
      avas ares eres ires ados idos amos emos imos ieis ada ida ara era iam ado ido ias ais eis ear ia ei am em ar er
      ir as es is eu iu ou`]: remove,
    ira: replaceBy('ira'),
  }),
  residual: new Suffixes({ 'os a i o': remove }),
}));

function verbRegion(word: string): number {
  const isVowel = (at: number): boolean => VOWELS.includes(word[at]);
  if (!isVowel(0) && isVowel(1)) return 3;
  for (let at = 2; at < word.length - 1; at++) if (isVowel(at) !== isVowel(1)) return at + 1;
  return 3;
}

export function stemBrazilian(input: string): string {
  const word = translate(lowercase(input), 'áâãéêíóôõúüçñ', 'aaaeeiooouucn').replace(/^["',;.?!-]|["',;.?!-]$/g, '');
  if (word.length < 3 || word.length >= 30) return input;
  if (!isAllLetters(word)) return word;
  const { adverb, noun, agent, verb, residual } = steps();
  const regions = regionsOf(word, VOWELS, verbRegion(word));
  const stem =
    applyStep(adverb, word, regions) ??
    applyStep(noun, word, regions, regions.r2) ??
    applyStep(agent, word, regions) ??
    applyStep(verb, word, regions, regions.rv) ??
    applyStep(residual, word, regions, regions.rv) ??
    word;
  // Whether a final `e` comes off depends on the end of the whole word, not on that of the stem.
  const tail = word.slice(regions.rv);
  if (!tail.endsWith('e')) return stem;
  return stem.replace(/(?:gue|cie)$/.test(tail) ? /[ui]?e$/ : /e$/, '');
}
