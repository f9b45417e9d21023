/**
 * Words as people type them, for the `instant` query. Indexes depend on these terms, so the rules must not change.
 *
 *   Harbour.bookMooring   harbour, bookmooring + book, mooring
 *   __max_size            __max_size + max, size
 *   l'été T-Shirt C++     lete + l, ete, tshirt + t, shirt, c++
 *   灯塔维护              灯塔, 塔维, 维护, 护
 *
 * A name that has parts shares the position of the first. A script without spaces gives a term for each character.
 */
import { lazy } from '../../../base/lazy.ts';
import type { Tokenizer, TokenSink } from '../components/components.ts';
import { foldToAscii } from '../filters/folding.ts';
import { isAscii } from '../unicode/characters.ts';

export const WORD = '<WORD>';
export const NAME = '<NAME>';
export const PART = '<PART>';
export const BIGRAM = '<BIGRAM>';

/** A longer run is data, of which only the start could be typed. It also keeps the patterns' stacks small. */
const LONGEST_NAME = 255;

const UNSPACED = String.raw`\p{sc=Han}\p{sc=Hiragana}\p{sc=Katakana}\p{sc=Thai}\p{sc=Lao}\p{sc=Khmer}\p{sc=Myanmar}ーｰ`;
const INVISIBLE = String.raw`\u00ad\u200c\u200d\u2060`;
const HYPHENS = String.raw`'’ʼ\-\u2010\u2011`;

function patternsFor(letter: string, mark: string, lower: string, upper: string, digit: string, unspaced: string) {
  const inName = `(?:${letter}|[_${mark}]|[${HYPHENS}](?=${letter})|(?<=${digit})\\.(?=${digit}))`;
  const signed = `[A-Za-z](?:\\+\\+|#)(?!${lower}|${upper})`;
  const name = `${signed}|(?:${letter}|_)${inName}{0,${LONGEST_NAME - 1}}`;
  // As in `bookMooring`, `utf8Name` and `HTTPServer`, but not `URLs`.
  const hump = `(?<=${lower}|${digit})(?=${upper}${lower})|(?<=${lower})(?=${upper})|(?<=${upper})(?=${upper}${lower}{2})`;
  return { token: new RegExp(`(${unspaced})|${name}`, 'gu'), cut: new RegExp(`[_.${HYPHENS}]+|${hump}`, 'gu') };
}

const asciiPatterns = lazy(() => patternsFor('[A-Za-z\\d]', '', '[a-z]', '[A-Z]', '\\d', '[]'));
const unicodePatterns = lazy(() => {
  const character = `(?=[\\p{L}\\p{N}])[${UNSPACED}][\\p{M}ﾞﾟ]{0,8}`;
  const letter = `(?![${UNSPACED}])[\\p{L}\\p{N}]`;
  const patterns = patternsFor(letter, `\\p{M}${INVISIBLE}`, '\\p{Ll}', '\\p{Lu}', '\\p{Nd}', character);
  return { ...patterns, character: new RegExp(character, 'uy') };
});

const unspacedStart = lazy(() => new RegExp(`^[${UNSPACED}]`, 'u'));
export const isUnspaced = (text: string): boolean => !isAscii(text) && unspacedStart().test(text);

/** Accents, but not the marks that are letters' equals, as in Thai and Hindi, or that make Cyrillic й. */
const ignorable = lazy(
  () =>
    new RegExp(
      String.raw`(?<=[\p{sc=Latin}\p{sc=Greek}\p{sc=Arabic}\p{sc=Hebrew}е])\p{M}+|[${INVISIBLE}\u0640\ufe00-\ufe0f]`,
      'gu',
    ),
);

/** Without case, accents, widths or ligatures. */
export function foldWord(word: string): string {
  if (isAscii(word)) return word.toLowerCase();
  const bare = word.normalize('NFKD').toLowerCase().replace(ignorable(), '').normalize('NFC');
  return foldToAscii(bare).toLowerCase().replaceAll('ς', 'σ');
}

const PLAIN = /^(?:[A-Z]?[a-z\d]*|[A-Z\d]*)$/;
const JOINERS = new RegExp(`[${HYPHENS}]`, 'g');

export const typedWordsTokenizer: Tokenizer = (text, add) => {
  const { token, cut } = isAscii(text) ? asciiPatterns() : unicodePatterns();
  for (const { 0: found, 1: character, index: start } of text.matchAll(token)) {
    const end = start + found.length;
    if (character !== undefined) addBigram(text, start, end, add);
    else if (PLAIN.test(found)) add(found.toLowerCase(), start, end, WORD);
    else addName(found, start, cut, add);
  }
};

function addBigram(text: string, start: number, middle: number, add: TokenSink): void {
  const { character } = unicodePatterns();
  character.lastIndex = middle;
  const end = character.test(text) ? character.lastIndex : middle;
  add(foldWord(text.slice(start, end)), start, end, end > middle ? BIGRAM : WORD);
}

function addName(name: string, start: number, cut: RegExp, add: TokenSink): void {
  const parts: [from: number, to: number][] = [];
  let from = 0;
  for (const { 0: joiner, index } of name.matchAll(cut)) {
    if (index > from) parts.push([from, index]);
    from = index + joiner.length;
  }
  if (from < name.length) parts.push([from, name.length]);
  if (parts.length === 0) return;
  const isWhole = parts[0][1] - parts[0][0] === name.length;
  add(foldWord(name.replace(JOINERS, '')), start, start + name.length, isWhole ? WORD : NAME);
  if (isWhole) return;
  for (const [at, [begin, end]] of parts.entries()) {
    add(foldWord(name.slice(begin, end)), start + begin, start + end, PART, at === 0 ? 0 : 1);
  }
}
