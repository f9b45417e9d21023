/** The Snowball algorithm for Russian. Its steps see only the part of a word after the first vowel. */
import { regionAfter, Suffixes, strip } from './suffixes.ts';

const VOWELS = 'аеиоуыэюя';

/** Gives the word without its longest ending. Those of the second list count only after `а` or `я`. */
function endings(plain: string, afterA?: string): (word: string) => string | undefined {
  const suffixes = new Suffixes<boolean>({ [plain]: false, ...(afterA && { [afterA]: true }) });
  return (word) => {
    const found = suffixes.find(word);
    return found?.value && !/[ая]$/.test(found.stem) ? undefined : found?.stem;
  };
}

const gerund = endings('ив ивши ившись ыв ывши ывшись', 'в вши вшись');
const reflexive = endings('ся сь');
const adjective = endings('ее ие ые ое ими ыми ей ий ый ой ем им ым ом его ого ему ому их ых ую юю ая яя ою ею');
const participle = endings('ивш ывш ующ', 'ем нн вш ющ щ');
const verb = endings(
  'ила ыла ена ейте уйте ите или ыли ей уй ил ыл им ым ен ило ыло ено ят ует уют ит ыт ены ить ыть ишь ую ю',
  'ла на ете йте ли й л ем н ло но ет ют ны ть ешь нно',
);
const noun = endings(
  'а ев ов ие ье е иями ями ами еи ии и ией ей ой ий й иям ям ием ем ам ом о у ах иях ях ы ь ию ью ю ия ья я',
);

function removeInflection(word: string): string {
  const active = reflexive(word) ?? word;
  const adjectival = adjective(active);
  if (adjectival !== undefined) return participle(adjectival) ?? adjectival;
  return verb(active) ?? noun(active) ?? active;
}

const tidy = (word: string): string =>
  word.endsWith('ь') ? word.slice(0, -1) : word.replace(/ейше?$/, '').replace(/нн$/, 'н');

export function stemRussian(given: string): string {
  const word = given.replaceAll('ё', 'е');
  const rv = word.search(/[аеиоуыэюя]/) + 1;
  if (rv === 0) return word;
  const r2 = regionAfter(word, VOWELS, regionAfter(word, VOWELS));
  const rest = word.slice(rv);
  const stem = (gerund(rest) ?? removeInflection(rest)).replace(/и$/, '');
  return word.slice(0, rv) + tidy(strip(stem, r2 - rv, 'ость', 'ост') ?? stem);
}
