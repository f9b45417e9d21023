/** Filters that bring the spellings of one script or language together. */
import { lazy } from '../../../base/lazy.ts';
import { INDIC_COMPOSITIONS } from '../data/indic.ts';
import { translate } from '../stemmers/suffixes.ts';
import { categoryOf } from '../unicode/characters.ts';

/** The stretching stroke, and the marks of vowels. */
const withoutArabicMarks = (term: string): string => term.replace(/\u0640|[\u064b-\u0652]/g, '');

/** Joins the forms of alef, of yeh and of heh. */
export const normalizeArabic = (term: string): string =>
  translate(withoutArabicMarks(term), '\u0622\u0623\u0625\u0649\u0629', '\u0627\u0627\u0627\u064a\u0647');

/** Yeh, kaf and heh take their Arabic forms, and a hamza above goes. */
export const normalizePersian = (term: string): string =>
  translate(term.replaceAll('\u0654', ''), '\u06cc\u06d2\u06a9\u06c0\u06c1', '\u064a\u064a\u0643\u0647\u0647');

/** A heh that joins no next letter is the vowel ae, and a reh at the start is rolled. */
export function normalizeSorani(term: string): string {
  const letters = translate(
    withoutArabicMarks(term.replace(/\u0647$/, '\u06d5')),
    '\u064a\u0649\u0643\u0629\u06be\u0692',
    '\u06cc\u06cc\u06a9\u06d5\u0647\u0695',
  );
  const isFormat = (char: string): boolean => categoryOf(char.charCodeAt(0)) === 'Cf';
  return letters
    .replace(/[^ -~\u200c]/g, (char) => (isFormat(char) ? '' : char))
    .replaceAll('\u0647\u200c', '\u06d5')
    .replaceAll('\u200c', '')
    .replace(/^\u0631/, '\u0695');
}

const compositions = lazy(() => {
  const composed = new Map(INDIC_COMPOSITIONS.split(/\s/).map((entry) => [entry.slice(0, -1), entry.slice(-1)]));
  return { composed, sequences: new RegExp([...composed.keys()].join('|'), 'g') };
});

export function normalizeIndic(term: string): string {
  const { composed, sequences } = compositions();
  return term.replace(sequences, (sequence) => composed.get(sequence) ?? sequence);
}

/** Letters lose their nukta, and vowels their length. After Prasad Pingali and Vasudeva Varma. */
export const normalizeHindi = (term: string): string =>
  translate(
    term.replaceAll('\u0928\u094d', '\u0902').replace(/\u093c|\u094d|\u200c|\u200d/g, ''),
    '\u0901\u0929\u0931\u0934\u0958\u0959\u095a\u095b\u095c\u095d\u095e\u095f\u0945\u0946\u0949\u094a\u090d' +
      '\u090e\u0911\u0912\u0972\u0906\u0908\u090a\u0960\u0961\u0910\u0914\u0940\u0942\u0944\u0963\u0948\u094c',
    '\u0902\u0928\u0930\u0933\u0915\u0916\u0917\u091c\u0921\u0922\u092b\u092f\u0947\u0947\u094b\u094b\u090f' +
      '\u090f\u0913\u0913\u0905\u0905\u0907\u0909\u090b\u090c\u090f\u0913\u093f\u0941\u0943\u0962\u0947\u094b',
  );

const CHANDRABINDU = '\u0981';
const VISARGA = '\u0983';
const VIRAMA = '\u09cd';
const SIGN_AA = '\u09be';
const SIGN_I = '\u09bf';
const SIGN_E = '\u09c7';

const plainBengali = (char: string): string =>
  translate(
    char,
    '\u09c0\u09c2\u0999\u09b6\u09b7\u09a3\u09dc\u09dd\u09ce',
    '\u09bf\u09c1\u0982\u09b8\u09b8\u09a8\u09b0\u09b0\u09a4',
  );

/** Spells a word as it sounds. After Naushad UzZaman and Mumit Khan's phonetic encoding. */
export function normalizeBengali(term: string): string {
  const sounds: string[] = [];
  for (let at = 0; at < term.length; at++) {
    const char = term[at];
    const count = sounds.length;
    const isConjunct = sounds.at(-1) === VIRAMA;
    if (char === 'ক' && term.startsWith(VIRAMA + SIGN_I, at + 1)) {
      sounds.push(...(count === 0 ? 'খ' : 'কখ'));
      at += 2;
    } else if (char === 'য' && isConjunct) {
      sounds.pop();
      if (count === 2) sounds.push(SIGN_E);
      if (count === 2 && term[at + 1] === SIGN_AA) at++;
    } else if (char === 'ব' && isConjunct && count > 1) {
      sounds.pop();
      const isSilent = count === 2 || (count >= 5 && sounds[count - 3] === VIRAMA);
      if (!isSilent) sounds.push(sounds[count - 2]);
    } else if (char === VISARGA) sounds.push(term[at + 1] ?? (count < 3 ? 'হ' : ''));
    else if (char !== CHANDRABINDU) sounds.push(plainBengali(char));
  }
  return sounds.join('');
}

const SERBIAN_DIGRAPHS: Record<string, string> = { ђ: 'dj', đ: 'dj', љ: 'lj', њ: 'nj', џ: 'dz' };

/** Both alphabets become Latin without accents. */
export const normalizeSerbian = (term: string): string =>
  translate(term, 'абвгдежзијклмнопрстћуфхцчшžčćš', 'abvgdezzijklmnoprstcufhccszccs').replace(
    /[ђđљњџ]/g,
    (char) => SERBIAN_DIGRAPHS[char],
  );
